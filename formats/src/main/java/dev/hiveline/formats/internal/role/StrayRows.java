package dev.hiveline.formats.internal.role;

import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.table.Heading;
import dev.hiveline.formats.internal.table.Profile;
import dev.hiveline.formats.internal.table.StepNames;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Vocabulary;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Weighs the evidence that a row with numbers under the machines is no job, such as one that counts the staff. */
public final class StrayRows {
    /** How many rows at the top and at the bottom are looked at without a gap that sets them apart. */
    private static final int EDGE = 3;

    /** So many jobs numbered alike make the one row without a number stand out. */
    private static final int SERIES = 4;

    private static final int SMALL = 6;
    private static final int OFF_SCALE = 4;
    private static final int FAR_OFF_SCALE = 12;
    private static final double ROUNDING = 0.051;

    private final Table table;
    private final Rows roles;
    private final List<Row> rows;
    private final List<Integer> line;
    private final double[] medians;
    private final List<Integer> details;

    private final long withCodes;
    private final int names;
    private final int core;
    private final int coreEnd;

    public StrayRows(Table table, Rows roles, List<Row> rows, List<Integer> line, Columns columns) {
        names = columns.of(Role.JOB);
        this.table = table;
        this.roles = roles;
        this.rows = rows;
        this.line = line;
        int from = 0;
        int to = rows.size();
        for (int i = 1; i < rows.size(); i++) {
            if (hasGapBefore(i)) {
                from = from == 0 && 2 * i < rows.size() && i <= EDGE ? i : from;
                to = i;
            }
        }
        core = from;
        coreEnd = 2 * to >= rows.size() ? to : rows.size();
        List<Row> main = rows.subList(core, coreEnd);
        medians = line.stream()
                .mapToDouble(c -> Profile.of(table, main, c).median())
                .toArray();
        details = table.columns(c -> c != names
                && !line.contains(c)
                && columns.role(c) != Role.DROPPED
                && columns.role(c) != Role.SETUP
                && isMostly(main.stream().filter(row -> !row.at(c).isEmpty()).count(), main));
        withCodes = main.stream().filter(row -> isCode(row.text(names))).count();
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
        List<Evidence> all = IntStream.range(0, rows.size())
                .mapToObj(i -> isSettled(i) ? new Evidence() : weigh(i))
                .toList();
        boolean strayBlock = all.subList(coreEnd, rows.size()).stream().anyMatch(Evidence::raisesDoubt);
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            Evidence evidence = all.get(i);
            evidence.hint(
                    strayBlock && i >= coreEnd && !isSettled(i) && !evidence.raisesDoubt(),
                    1,
                    "a row beside it is in doubt");
            if (evidence.isStrong() && (!jobs.isEmpty() || i + 1 < rows.size())) {
                roles.doubt(row, RowRole.LEFT_OUT, evidence.toString(), others(row, RowRole.JOB));
                continue;
            }
            if (evidence.raisesDoubt()) {
                roles.doubt(row, RowRole.JOB, evidence.toString(), others(row, RowRole.LEFT_OUT));
            }
            jobs.add(row);
        }
        return jobs;
    }

    private boolean isSettled(int index) {
        return roles.told(rows.get(index)) != null || roles.isInDoubt(rows.get(index));
    }

    private RowRole[] others(Row row, RowRole opposite) {
        if (endsEarly(row)) {
            return new RowRole[] {opposite, RowRole.PLACES, RowRole.MIN_WAIT, RowRole.MAX_WAIT};
        }
        return isSmall(row) ? new RowRole[] {opposite, RowRole.COUNT} : new RowRole[] {opposite};
    }

    private Evidence weigh(int index) {
        Row row = rows.get(index);
        var evidence = new Evidence();
        boolean apart = index < core || index >= coreEnd;
        String label = row.text(names);
        if (!apart
                && index >= EDGE
                && index < rows.size() - EDGE
                && !table.isTurned()
                && Term.of(label) != Term.OTHER) {
            return evidence;
        }
        if (!isCode(label)) {
            Heading heading = Heading.of(label);
            Term term = heading.term();
            boolean figure = (term.isFigure() && (term != Term.GOODS || !namesGoods(row)))
                    || term.isWork()
                    || term == Term.DUE
                    || Vocabulary.split(label, Set.of(Term.NUMBER_OF, Term.DURATION))
                            .isPresent()
                    || heading.measure().isStated();
            // Loaves can name a job in a row, but as a column it more often counts them.
            int asGoods = table.isTurned() ? 2 : 1;
            evidence.add(
                    figure,
                    term == Term.GOODS ? asGoods : Term.of(label) == Term.NONE ? 2 : 3,
                    "its label names a figure");
            evidence.add(
                    !figure
                            && Stream.of(
                                            Term.OTHER,
                                            Term.MACHINE,
                                            Term.SETUP,
                                            Term.DURATION,
                                            Term.RATE,
                                            Term.MIN_WAIT,
                                            Term.PLACES,
                                            Term.QUANTITY)
                                    .anyMatch(word -> Vocabulary.mentions(label, word)),
                    1,
                    "its label could name a figure");
            evidence.add(isMostly(withCodes, rows.subList(core, coreEnd)), 1, "its name is no code as the others are");
            evidence.hint(
                    !figure && Vocabulary.mentions(label, Term.OVERHEAD),
                    Term.OVERHEAD.matches(label) ? 2 : 1,
                    "its label could name time that goes to no job");
        }
        long lacking = details.stream().filter(c -> row.at(c).isEmpty()).count();
        evidence.add(
                lacking > 0 && lacking == details.size(),
                lacking > 2 ? 2 : 1,
                "it lacks what the other rows say about a job");
        evidence.add(
                apart,
                apart && isSmall(row) && everyValue(row, (value, median) -> OFF_SCALE * value <= median) ? 2 : 1,
                "an empty row sets it apart");
        boolean outermost = index == 0 || index == rows.size() - 1;
        if (outermost && !isCode(label)) {
            evidence.hint(othersFormASeries(row), 1, "it alone stands outside their series");
            // An empty cell is warned of anyway, so this doubt costs a clean sheet nothing.
            evidence.hint(
                    index == 0
                            && endsEarly(row)
                            && rows.stream().filter(this::endsEarly).count() == 1,
                    row.at(line.get(line.size() - 1)).isEmpty() ? 2 : 1,
                    "like a row of buffers or waits it has nothing under the last machine");
            evidence.hint(
                    couldCount(row)
                            && rows.size() > 2
                            && rows.stream().filter(this::isSmall).count() == 1,
                    1,
                    "its numbers could count machines");
        }
        weighNumbers(index, isCode(label), evidence);
        return evidence;
    }

    private void weighNumbers(int index, boolean coded, Evidence evidence) {
        Row row = rows.get(index);
        if (rows.size() > 2 && line.size() > 1) {
            boolean below = everyValue(row, (value, median) -> OFF_SCALE * value <= median);
            boolean above = everyValue(row, (value, median) -> value >= OFF_SCALE * median);
            boolean far = everyValue(row, (value, median) -> value >= FAR_OFF_SCALE * median);
            boolean smaller = isSmall(row) && everyValue(row, (value, median) -> 2 * value <= median);
            evidence.add(
                    below || above || smaller,
                    !coded && ((below && isSmall(row)) || far) ? 2 : 1,
                    "its numbers are unlike the jobs'");
        }
        evidence.hint(
                !coded && index == rows.size() - 1 && index > 2 && line.size() > 2 && sumsUp(row),
                2,
                "it holds the mean, the least or the most of the rows above");
    }

    /** Such as J1 to J9, or A to E. */
    private boolean othersFormASeries(Row row) {
        return withCodes >= SERIES
                && withCodes + 1 == rows.size()
                && rows.stream()
                                .filter(other -> other.number() != row.number())
                                .map(other -> other.text(names))
                                .map(name -> name.length() == 1 ? "" : StepNames.stem(name))
                                .distinct()
                                .count()
                        == 1;
    }

    private boolean sumsUp(Row row) {
        List<DoubleSummaryStatistics> above = line.stream()
                .map(c -> rows.subList(0, rows.size() - 1).stream()
                        .filter(each -> each.at(c).isValue())
                        .mapToDouble(each -> each.at(c).roughly())
                        .summaryStatistics())
                .toList();
        return above.stream().allMatch(column -> column.getMax() - column.getMin() > 1)
                && rows.stream()
                                .filter(other ->
                                        line.stream().allMatch(c -> other.at(c).equals(row.at(c))))
                                .count()
                        == 1
                && Stream.<ToDoubleFunction<DoubleSummaryStatistics>>of(
                                DoubleSummaryStatistics::getAverage,
                                DoubleSummaryStatistics::getMin,
                                DoubleSummaryStatistics::getMax)
                        .anyMatch(figure -> IntStream.range(0, line.size())
                                .allMatch(j ->
                                        Math.abs(row.at(line.get(j)).roughly() - figure.applyAsDouble(above.get(j)))
                                                <= ROUNDING));
    }

    private boolean endsEarly(Row row) {
        return line.size() > 2
                && table.at(row, line.get(line.size() - 1)).isNothing()
                && line.stream().filter(c -> row.at(c).isValue()).count() == line.size() - 1;
    }

    /** Most steps of a line have one machine or two. */
    private boolean couldCount(Row row) {
        return isSmall(row)
                && line.size() > 1
                && line.stream().allMatch(c -> row.at(c).roughly() >= 1)
                && 2 * line.stream().filter(c -> row.at(c).roughly() <= 2).count() > line.size();
    }

    /** Cans is a fair name for a job where another is Bottles. */
    private boolean namesGoods(Row row) {
        return rows.stream().anyMatch(other -> other.number() != row.number() && Term.GOODS.matches(other.text(names)));
    }

    private boolean everyValue(Row row, BiPredicate<Double, Double> test) {
        return line.stream().filter(c -> row.at(c).isValue()).count() > 1
                && IntStream.range(0, line.size())
                        .allMatch(j -> !row.at(line.get(j)).isValue()
                                || test.test(row.at(line.get(j)).roughly(), medians[j]));
    }

    private boolean isSmall(Row row) {
        return line.stream()
                .mapToDouble(c -> row.at(c).roughly())
                .allMatch(value -> value <= SMALL && value == Math.rint(value));
    }

    /** Whether an empty row, or a row without numbers, stands before this one. */
    private boolean hasGapBefore(int index) {
        int from = rows.get(index - 1).number();
        int to = rows.get(index).number();
        return to > from + 1
                && table.rows().stream()
                                .filter(row -> row.number() > from && row.number() < to && row.filled() > 1)
                                .count()
                        < to - from - 1;
    }

    private static boolean isMostly(long count, List<Row> rows) {
        return count > 1 && count >= rows.size() - Math.max(1, Math.min(EDGE, rows.size() / 3));
    }

    private static boolean isCode(String label) {
        return label.chars().anyMatch(Character::isDigit) || (label.length() == 1 && label.charAt(0) < 128);
    }
}
