package dev.hiveline.formats.internal.role;

import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.table.Heading;
import dev.hiveline.formats.internal.table.StepNames;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Looks for signs that a row with numbers under the machines is no job, such as one that counts the staff. One sign
 * raises a question. A row whose label names a figure is left out if it shows a second.
 */
public final class StrayRows {
    /** How many rows at the top and at the bottom are looked at, whatever their label. */
    private static final int EDGE = 2;

    /** So many jobs numbered alike make the one row without a number stand out. */
    private static final int SERIES = 4;

    private static final int OFF_SCALE = 4;

    private final Table table;
    private final Rows roles;
    private final List<Row> rows;
    private final List<Integer> line;
    private final int names;
    private final double[] medians;
    private final List<Integer> details;

    public StrayRows(Table table, Rows roles, List<Row> rows, List<Integer> line, Columns columns) {
        this.table = table;
        this.roles = roles;
        this.rows = rows;
        this.line = line;
        names = columns.of(Role.JOB);
        medians = line.stream().mapToDouble(c -> columns.profile(c).median()).toArray();
        details = table.columns(c -> c != names
                && !line.contains(c)
                && columns.role(c) != Role.DROPPED
                && columns.role(c) != Role.SETUP
                && columns.profile(c).filled() >= Math.max(2, rows.size() - 1));
    }

    /** With one row per operation only a job's name can give a stray away. Records any doubt. */
    public static boolean isOperation(Row row, Columns columns, Rows roles) {
        String name = row.text(columns.of(Role.JOB));
        Term term = isCode(name) ? Term.NONE : Term.of(name);
        if (term.describesLine() && Vocabulary.words(name).size() > 1) {
            roles.leaveOut(row, "it is about a machine, which takes a column when rows are operations");
            return false;
        }
        if (term.describesLine() || term == Term.OTHER || term == Term.SETUP) {
            roles.doubt(row, RowRole.JOB, "its label names a figure", RowRole.LEFT_OUT);
        }
        return true;
    }

    /** The rows that are kept as jobs, some of them in doubt. */
    public List<Row> jobs() {
        var jobs = new ArrayList<Row>();
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            boolean edge = i < EDGE || i >= rows.size() - EDGE || table.isTurned();
            boolean open = roles.told(row) == null && !roles.isInDoubt(row) && !isCode(row.text(names));
            List<String> signs = open && (edge || Term.of(row.text(names)) == Term.OTHER) ? signs(row) : List.of();
            String cause = String.join(", and ", signs);
            if (signs.size() > 1 && namesFigure(row) && (!jobs.isEmpty() || i + 1 < rows.size())) {
                roles.doubt(row, RowRole.LEFT_OUT, cause, others(row, RowRole.JOB));
                continue;
            }
            if (!signs.isEmpty()) {
                roles.doubt(row, RowRole.JOB, cause, others(row, RowRole.LEFT_OUT));
            }
            jobs.add(row);
        }
        return jobs;
    }

    private RowRole[] others(Row row, RowRole opposite) {
        return endsEarly(row)
                ? new RowRole[] {opposite, RowRole.PLACES, RowRole.MIN_WAIT, RowRole.MAX_WAIT}
                : Body.holdsFew(row) ? new RowRole[] {opposite, RowRole.COUNT} : new RowRole[] {opposite};
    }

    private List<String> signs(Row row) {
        var signs = new ArrayList<String>();
        if (namesFigure(row)) {
            signs.add("its label names a figure");
        } else if (Vocabulary.mentions(row.text(names), Term.OVERHEAD)) {
            signs.add("its label could name time that goes to no job");
        }
        if (standsOutsideSeries(row)) {
            signs.add("it alone stands outside the series of names");
        }
        if (!details.isEmpty()
                && details.stream().allMatch(c -> row.at(c).isEmpty())
                && (details.size() > 1 || !signs.isEmpty() || Term.GOODS.matches(row.text(names)))) {
            signs.add("it lacks what the other rows say about a job");
        }
        if (rows.size() > 2 && (isOffScale(row, OFF_SCALE) || isOffScale(row, 1.0 / OFF_SCALE))) {
            signs.add("its numbers are on another scale than the jobs'");
        }
        if (row.number() == rows.get(0).number()
                && endsEarly(row)
                && rows.stream().filter(this::endsEarly).count() == 1) {
            signs.add("like a row of buffers or waits it has nothing under the last machine");
        }
        return signs;
    }

    /** Loaves can name a job in a row, but as a column it more often counts them. */
    private boolean namesFigure(Row row) {
        String label = row.text(names);
        Heading heading = Heading.of(label);
        Term term = heading.term();
        return (term.isFigure() && (term != Term.GOODS || table.isTurned()))
                || term.isWork()
                || term == Term.DUE
                || Vocabulary.split(label, Set.of(Term.NUMBER_OF, Term.DURATION))
                        .isPresent()
                || heading.measure().isStated();
    }

    /** Such as J1 to J9, or A to E. */
    private boolean standsOutsideSeries(Row row) {
        List<String> others = rows.stream()
                .filter(other -> other.number() != row.number())
                .map(other -> other.text(names))
                .toList();
        return others.size() >= SERIES
                && others.stream().allMatch(StrayRows::isCode)
                && StepNames.areAlike(others.stream()
                        .map(name -> name.length() == 1 ? "" : name)
                        .toList());
    }

    /** Whether each of its numbers differs from its machine's usual one by this factor or more. */
    private boolean isOffScale(Row row, double factor) {
        double[] ratios = IntStream.range(0, line.size())
                .filter(j -> row.at(line.get(j)).roughly() > 0)
                .mapToDouble(j -> row.at(line.get(j)).roughly() / medians[j])
                .toArray();
        return ratios.length > 1
                && Arrays.stream(ratios).allMatch(ratio -> factor > 1 ? ratio >= factor : ratio <= factor);
    }

    private boolean endsEarly(Row row) {
        return line.size() > 2
                && row.at(line.get(line.size() - 1)).isEmpty()
                && line.stream().filter(c -> row.at(c).isValue()).count() == line.size() - 1;
    }

    private static boolean isCode(String label) {
        return label.chars().anyMatch(Character::isDigit) || (label.length() == 1 && label.charAt(0) < 128);
    }
}
