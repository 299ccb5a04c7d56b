package dev.hiveline.formats.internal.role;

import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.table.JobNames;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Words;
import dev.hiveline.formats.internal.time.Amount;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells jobs from rows of totals, by label and by arithmetic, since either alone can mislead. */
public final class TotalRows {
    private static final Pattern COULD_BE_A_NAME = Pattern.compile("total|sum|suma|soma|somme|som");

    private final Table table;
    private final Body body;
    private final List<Integer> line;
    private final int names;
    private final Rows roles;
    private final List<Row> jobs = new ArrayList<>();
    private final double[] largest;
    private final double[] sum;
    private final double[] groupSum;

    /** {@code names} is the column of job names, or -1. */
    public TotalRows(Table table, Body body, List<Integer> line, int names, Rows roles) {
        this.table = table;
        this.body = body;
        this.line = line;
        this.names = names;
        this.roles = roles;
        PartialBatch.checkSize(0, line.size());
        largest = line.stream()
                .mapToDouble(c -> body.data().stream()
                        .mapToDouble(row -> row.at(c).roughly())
                        .max()
                        .orElse(0))
                .toArray();
        sum = new double[line.size()];
        groupSum = new double[line.size()];
    }

    public List<Row> jobs() {
        var labelled = body.totals().stream().map(Row::number).collect(Collectors.toSet());
        int last = body.data().get(body.data().size() - 1).number();
        int lastMachine = Collections.max(line);
        for (Row row : Stream.concat(body.data().stream(), body.totals().stream())
                .sorted(Comparator.comparingInt(Row::number))
                .toList()) {
            if (roles.told(row) != null
                    && line.stream().anyMatch(c -> !table.at(row, c).isNothing())) {
                add(row, false);
            } else if (labelled.contains(row.number()) ? !isJobDespiteLabel(row) : addsUp(row, row.number() == last)) {
                roles.leaveOut(row, "it holds totals");
                Arrays.fill(groupSum, 0);
            } else if (line.stream().allMatch(c -> table.at(row, c).isNothing())) {
                roles.leaveOut(row, "it has no durations");
            } else {
                table.checkLength(row, lastMachine);
                add(row, row.number() == last);
            }
        }
        return jobs;
    }

    private void add(Row row, boolean last) {
        if (roles.told(row) == null
                && (mentionsTotal(row) || Term.of(row.label()) == Term.TOTAL || (last && isSumOfSeveral(row)))) {
            roles.doubt(row, RowRole.JOB, "it could hold totals", RowRole.LEFT_OUT);
        }
        jobs.add(row);
        for (int j = 0; j < line.size(); j++) {
            double value = row.at(line.get(j)).roughly();
            sum[j] += value;
            groupSum[j] += value;
        }
    }

    /** Even an outdated total is seldom smaller than a single job. */
    private boolean isJobDespiteLabel(Row row) {
        int smaller = 0;
        for (int j = 0; j < line.size(); j++) {
            Amount amount = row.at(line.get(j)).amount();
            if (amount == null) {
                return false;
            }
            smaller += amount.roughly() < largest[j]
                            && !(amount.comma() > amount.point() || amount.point() > amount.comma())
                    ? 1
                    : 0;
        }
        return 2 * smaller >= line.size()
                && COULD_BE_A_NAME.matcher(Words.key(row.label())).matches()
                && !equalsSums(row, groupSum);
    }

    private boolean addsUp(Row row, boolean last) {
        if (mentionsTotal(row) || (names >= 0 && row.at(names).isEmpty())) {
            return equalsSums(row, groupSum) || equalsSums(row, sum);
        }
        return last && names >= 0 && isSumOfSeveral(row) && Totals.isVaried(jobs, line);
    }

    private boolean isSumOfSeveral(Row row) {
        return jobs.size() > 2 && line.size() > 1 && equalsSums(row, sum);
    }

    private boolean equalsSums(Row row, double[] sums) {
        return Arrays.stream(sums).anyMatch(each -> each > 0)
                && IntStream.range(0, sums.length)
                        .allMatch(j -> Totals.near(row.at(line.get(j)).roughly(), sums[j]));
    }

    private static boolean mentionsTotal(Row row) {
        return JobNames.mentionsTotal(row.label());
    }
}
