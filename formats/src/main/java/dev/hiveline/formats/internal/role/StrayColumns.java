package dev.hiveline.formats.internal.role;

import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.table.Heading;
import dev.hiveline.formats.internal.table.Profile;
import dev.hiveline.formats.internal.table.StepNames;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Vocabulary;
import dev.hiveline.formats.internal.text.Words;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Weighs the evidence that a column of numbers is no machine, by comparing it with the other machines: what the sheet
 * says about them, their headers, their place and their numbers.
 */
final class StrayColumns {
    private static final int OUT_OF_SCALE = 20;
    private static final double OFF_SCALE = 2.5;
    private static final double FAR_OFF_SCALE = 6;
    private static final double NARROW = 0.35;
    private static final int SMALL = 6;
    private static final Pattern PLURAL = Pattern.compile(".*[^sui]s");
    private static final Pattern PER_TIME = Pattern.compile(".*/ ?(h|hr|min|s)");

    private final Table table;
    private final List<Row> rows;
    private final Columns columns;
    private final Map<RowRole, Row> aboutLine;
    private final IntPredicate certain;
    private final List<Integer> machines;
    private final Set<Integer> likely = new HashSet<>();
    private final Set<Integer> plural = new HashSet<>();
    private final Set<Integer> withUnits = new HashSet<>();
    private final Map<Integer, Double> medians = new HashMap<>();
    private final Map<Integer, Integer> places = new HashMap<>();

    /** {@code certain} tells the columns that the sheet or the caller has shown to be machines. */
    StrayColumns(Table table, List<Row> rows, Columns columns, Map<RowRole, Row> aboutLine, IntPredicate certain) {
        this.table = table;
        this.rows = rows;
        this.columns = columns;
        this.aboutLine = aboutLine;
        this.certain = certain;
        machines = columns.all(Role.MACHINE, Role.PER_UNIT, Role.RATE).stream()
                .sorted()
                .toList();
        for (int column : machines) {
            String name = table.heading(column).name();
            if (certain.test(column) || StepNames.isKnown(name) || StepNames.isNumbered(name) || name.length() < 2) {
                likely.add(column);
            }
            if (PLURAL.matcher(Words.brief(name)).matches()) {
                plural.add(column);
            }
            Profile profile = columns.profile(column);
            if (table.heading(column).measure().isStated() || profile.statesUnits()) {
                withUnits.add(column);
            }
            medians.put(column, profile.median());
            places.put(column, profile.fixedPlaces());
        }
    }

    void decide() {
        for (int column : machines) {
            if (table.isHidden(column)) {
                columns.doubt(column, "it is hidden", Role.LEFT_OUT);
            } else if (!certain.test(column) && machines.size() > 1) {
                Evidence evidence = weigh(column);
                Role[] others =
                        exceedsTheRest(column) ? new Role[] {Role.LEFT_OUT, Role.DUE} : new Role[] {Role.LEFT_OUT};
                if (evidence.isStrong() && 2 * likely.size() >= machines.size() && !likely.contains(column)) {
                    others[0] = Role.MACHINE;
                    columns.leaveOut(column, evidence.toString(), others);
                } else if (evidence.raisesDoubt()) {
                    columns.doubt(column, evidence.toString(), others);
                }
            }
        }
    }

    private Evidence weigh(int column) {
        var evidence = new Evidence();
        Heading heading = table.heading(column);
        Profile profile = columns.profile(column);
        List<Integer> others =
                machines.stream().filter(other -> other != column).toList();
        boolean mostlyKnown = 2 * others.stream().filter(likely::contains).count() > others.size()
                || (others.size() == 2 && others.stream().anyMatch(likely::contains));
        List<Integer> peers =
                mostlyKnown ? others.stream().filter(likely::contains).toList() : others;
        boolean outside = column < peers.get(0) || column > peers.get(peers.size() - 1);
        evidence.add(isSuspect(heading) || numbersAFigure(column, others), 2, "its header suggests otherwise");
        if (heading.measure().isStated() || (withUnits.contains(column) && 2 * withUnits.size() > machines.size())) {
            return evidence;
        }
        evidence.add(
                others.stream().anyMatch(c -> table.heading(c).measure().isStated())
                        || (others.size() > 1 && withUnits.containsAll(others)),
                2,
                "unlike other machines it states no unit");
        evidence.add(
                profile.values().size() > 3
                        && profile.looksLikeIds()
                        && others.stream().anyMatch(c -> !columns.profile(c).looksLikeIds()),
                2,
                "its numbers look like serial numbers");
        evidence.add(
                isPassedOver(column, others) || isPassedOverFirst(column),
                isPassedOver(column, others) ? 2 : 1,
                "the rows about the machines pass it over");
        evidence.add(
                outside && !likely.contains(column) && standsApart(column, peers),
                1,
                "it stands apart from the machines");
        if (!likely.contains(column)) {
            weighHeader(column, others, outside && mostlyKnown, evidence);
        }
        weighNumbers(column, peers, outside, evidence);
        return evidence;
    }

    private void weighHeader(int column, List<Integer> others, boolean besideKnown, Evidence evidence) {
        boolean work = Vocabulary.endsIn(table.heading(column).name(), Term.PROCESS_ENDING);
        boolean series = others.size() > 1
                && StepNames.areAlike(
                        others.stream().map(c -> table.heading(c).name()).toList());
        evidence.add(besideKnown && !work, 1, "unlike the others its header names no known step");
        evidence.hint(series && !work, 1, "the other machines are numbered");
        evidence.add(
                plural.contains(column)
                        && others.stream()
                                .filter(c -> likely.isEmpty() || likely.contains(c))
                                .noneMatch(plural::contains),
                1,
                "its header is a plural");
    }

    private void weighNumbers(int column, List<Integer> peers, boolean outside, Evidence evidence) {
        Heading heading = table.heading(column);
        Profile profile = columns.profile(column);
        double[] sizes = peers.stream()
                .mapToDouble(c -> medians.getOrDefault(c, 0.0))
                .filter(size -> size > 0)
                .sorted()
                .toArray();
        boolean huge = sizes.length > 0 && profile.typical() > OUT_OF_SCALE * sizes[sizes.length / 2];
        boolean larger = sizes.length > 0 && profile.median() > OFF_SCALE * sizes[sizes.length - 1];
        if (likely.contains(column)) {
            boolean figure = larger && Term.STEP_OR_FIGURE.matches(heading.name()) && exceedsTheRest(column);
            evidence.add(
                    (huge || figure) && outside && !StepNames.isSlow(heading.name()),
                    2,
                    "its numbers are far larger than the other machines'");
            return;
        }
        boolean far = larger
                && peers.size() > 1
                && likely.containsAll(peers)
                && !Vocabulary.endsIn(heading.name(), Term.PROCESS_ENDING)
                && profile.typical() > FAR_OFF_SCALE * sizes[sizes.length - 1];
        boolean smaller = sizes.length > 0 && OFF_SCALE * profile.median() < sizes[0];
        evidence.hint(isFormattedOtherwise(column, peers), 2, "it lacks the number format of the machines");
        evidence.add(
                larger || (outside && exceedsTheRest(column)),
                huge || (far && !outside) ? 2 : 1,
                "its numbers are larger than the machines'");
        evidence.add(smaller && !isHeadCount(column, sizes), 1, "its numbers are smaller than the machines'");
        evidence.add(isHeadCount(column, sizes), 1, "it holds a few small whole numbers");
        evidence.hint(
                outside && isWrittenOtherwise(profile, peers), 1, "its numbers are of another kind than the machines'");
        evidence.add(profile.filled() < rows.size() && namesJobs(profile), 2, "its numbers are names of jobs");
    }

    private static boolean isSuspect(Heading heading) {
        Term term = heading.term();
        if (PER_TIME.matcher(heading.name()).matches() || term == Term.MIN_WAIT || term == Term.PLACES) {
            return true;
        }
        if (Term.PROCESS.matches(heading.name()) || term == Term.TO || term == Term.FROM) {
            return false;
        }
        List<String> words = Vocabulary.words(heading.name());
        boolean endsInStep = words.isEmpty()
                || StepNames.isKnown(words.get(words.size() - 1))
                || StepNames.isNumbered(heading.name());
        boolean ratio = words.size() > 2
                && (Term.PER.matches(words.get(1)) || Term.TO.matches(words.get(1)))
                && !StepNames.isKnown(words.get(0));
        return term != Term.NONE
                || ratio
                || Vocabulary.mentions(heading.name(), Term.SETUP)
                || (!endsInStep && Vocabulary.endsIn(heading.name(), Term.FIGURE_ENDING))
                || (!endsInStep
                        && Stream.of(Term.SUSPECT, Term.OTHER, Term.GOODS, Term.QUANTITY, Term.DUE, Term.RATE)
                                .anyMatch(word -> Vocabulary.mentions(heading.name(), word))
                        && !words.get(words.size() - 1).equalsIgnoreCase("line"));
    }

    /** Such as Week 12 beside Mix and Fill. */
    private boolean numbersAFigure(int column, List<Integer> others) {
        String stem = StepNames.stem(table.heading(column).name());
        return Term.of(stem) == Term.OTHER
                && !stem.equalsIgnoreCase("line")
                && others.stream()
                        .anyMatch(c -> StepNames.isKnown(table.heading(c).name()));
    }

    /** The last machine has no rule, but it has a count; and no machine stands after one without a rule. */
    private boolean isPassedOver(int column, List<Integer> others) {
        return aboutLine.entrySet().stream().anyMatch(about -> {
            Row row = about.getValue();
            List<Integer> given =
                    others.stream().filter(c -> !row.at(c).isEmpty()).toList();
            if (given.isEmpty() || !row.at(column).isEmpty()) {
                return false;
            }
            int last = given.get(given.size() - 1);
            if (about.getKey() == RowRole.BLOCKING && others.stream().anyMatch(c -> c > last && c < column)) {
                return true;
            }
            boolean complete = about.getKey().isBetweenMachines()
                    ? given.size() + 1 >= others.size()
                            && (column < given.get(0) || others.stream().anyMatch(c -> c > last && c < column))
                    : given.size() == others.size();
            return complete && given.size() > 1 && !likely.contains(column);
        });
    }

    private boolean isPassedOverFirst(int column) {
        return column == machines.get(0)
                && !likely.contains(column)
                && aboutLine.values().stream()
                        .anyMatch(row -> row.at(column).isEmpty()
                                && !row.at(machines.get(1)).isEmpty());
    }

    private boolean standsApart(int column, List<Integer> peers) {
        int from = column < peers.get(0) ? column : peers.get(peers.size() - 1);
        int to = column < peers.get(0) ? peers.get(0) : column;
        return IntStream.range(from + 1, to).anyMatch(c -> !machines.contains(c) && columns.role(c) != Role.SETUP);
    }

    /** As a due time does. */
    private boolean exceedsTheRest(int column) {
        List<Integer> others = machines.stream()
                .filter(c -> c != column && (likely.isEmpty() || likely.contains(c)))
                .toList();
        return others.size() > 1
                && rows.size() > 1
                && rows.stream()
                        .allMatch(row -> !row.at(column).isValue()
                                || row.at(column).roughly()
                                        >= others.stream()
                                                .mapToDouble(c -> row.at(c).roughly())
                                                .sum());
    }

    private boolean isHeadCount(int column, double[] sizes) {
        Profile profile = columns.profile(column);
        return sizes.length > 0
                && sizes[0] > SMALL
                && profile.isMultipleOf(1)
                && profile.values().stream().allMatch(cell -> cell.roughly() <= SMALL);
    }

    /** The machines show their whole numbers as 40.0, and this column does not. */
    private boolean isFormattedOtherwise(int column, List<Integer> peers) {
        int usual = places.getOrDefault(peers.get(0), -1);
        return usual > 0
                && peers.size() > 1
                && places.getOrDefault(column, -1) != usual
                && peers.stream().allMatch(c -> places.getOrDefault(c, -1) == usual)
                && peers.stream()
                        .flatMap(c -> columns.profile(c).values().stream())
                        .anyMatch(cell -> cell.roughly() % 1 == 0);
    }

    private boolean isWrittenOtherwise(Profile profile, List<Integer> peers) {
        if (profile.values().size() < 3) {
            return false;
        }
        boolean narrow = profile.values().size() > 4
                && profile.spread() < NARROW
                && peers.stream().allMatch(c -> columns.profile(c).spread() > 2 * NARROW);
        return narrow
                || IntStream.of(1, 10, 12)
                        .anyMatch(step -> profile.isMultipleOf(step)
                                && 2
                                                * peers.stream()
                                                        .filter(c -> columns.profile(c)
                                                                .isMultipleOf(step))
                                                        .count()
                                        < peers.size())
                || (!profile.isMultipleOf(1)
                        && peers.stream().allMatch(c -> columns.profile(c).isMultipleOf(1)));
    }

    private boolean namesJobs(Profile profile) {
        int job = columns.of(Role.JOB);
        Set<String> names = rows.stream().map(row -> row.text(job)).collect(Collectors.toSet());
        return profile.values().stream().allMatch(cell -> names.contains(cell.text()));
    }
}
