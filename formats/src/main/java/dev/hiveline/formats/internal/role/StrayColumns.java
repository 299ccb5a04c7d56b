package dev.hiveline.formats.internal.role;

import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.table.Heading;
import dev.hiveline.formats.internal.table.Profile;
import dev.hiveline.formats.internal.table.StepNames;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Vocabulary;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Looks for signs that a column of numbers is no machine. One sign raises a question. With two, a column whose header
 * names no known step is left out until the question is answered.
 *
 * @param certain tells the columns that the sheet or the caller has shown to be machines
 */
record StrayColumns(Table table, Columns columns, Map<RowRole, Row> aboutLine, IntPredicate certain) {
    private static final int OFF_SCALE = 4;
    private static final int FAR_OFF_SCALE = 20;
    private static final Pattern PER_TIME = Pattern.compile(".*/ ?(h|hr|min|s)");

    void decide() {
        List<Integer> machines = columns.all(Role.MACHINE, Role.PER_UNIT, Role.RATE).stream()
                .sorted()
                .toList();
        List<Integer> known = machines.stream().filter(this::isKnown).toList();
        Set<Integer> withUnits = machines.stream()
                .filter(c -> table.heading(c).measure().isStated()
                        || columns.profile(c).statesUnits())
                .collect(Collectors.toSet());
        Map<Integer, Double> medians = machines.stream()
                .collect(Collectors.toMap(c -> c, c -> columns.profile(c).median()));
        for (int column : machines) {
            if (table.isHidden(column)) {
                columns.doubt(column, "it is hidden", Role.LEFT_OUT);
            } else if (!certain.test(column)) {
                List<Integer> others =
                        machines.stream().filter(c -> c != column).toList();
                List<String> signs = signs(column, others, known.contains(column), withUnits, medians);
                String cause = String.join(", and ", signs);
                if (signs.size() > 1 && !known.contains(column) && 2 * known.size() >= machines.size()) {
                    columns.leaveOut(column, cause, Role.MACHINE, Role.DUE);
                } else if (!signs.isEmpty()) {
                    columns.doubt(column, cause, Role.LEFT_OUT, others.isEmpty() ? Role.JOB : Role.DUE);
                }
            }
        }
    }

    private List<String> signs(
            int column, List<Integer> others, boolean known, Set<Integer> withUnits, Map<Integer, Double> medians) {
        var signs = new ArrayList<String>();
        if (!others.isEmpty() && (isSuspect(table.heading(column)) || numbersAFigure(column, others))) {
            signs.add("its header suggests otherwise");
        }
        if (withUnits.contains(column)) {
            return signs;
        }
        if (!known && !others.isEmpty() && isPlural(column) && others.stream().noneMatch(this::isPlural)) {
            signs.add("its header is a plural, as that of a count is");
        }
        if (!others.isEmpty()
                && (others.stream().anyMatch(c -> table.heading(c).measure().isStated())
                        || (others.size() > 1 && withUnits.containsAll(others)))) {
            signs.add("unlike other machines it states no unit");
        }
        if (holdsSerialNumbers(column, known) && others.stream().noneMatch(c -> holdsSerialNumbers(c, false))) {
            signs.add("its numbers look like serial numbers");
        }
        if (isPassedOver(column, others, known)) {
            signs.add("the rows about the machines pass it over");
        }
        if (!known
                && others.size() > 1
                && StepNames.areAlike(
                        others.stream().map(c -> table.heading(c).name()).toList())) {
            signs.add("the other machines are numbered");
        }
        if (isOffScale(column, others, known, medians)) {
            signs.add("its numbers are on another scale than the machines'");
        }
        return signs;
    }

    private boolean isPlural(int column) {
        return Words.brief(table.heading(column).name()).matches(".*[^sui]s");
    }

    private boolean isKnown(int column) {
        String name = table.heading(column).name();
        return certain.test(column) || StepNames.isKnown(name) || StepNames.isNumbered(name) || name.length() < 2;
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

    private boolean holdsSerialNumbers(int column, boolean known) {
        Profile profile = columns.profile(column);
        return (profile.values().size() > 3 && profile.looksLikeIds())
                || (!known && profile.distinct() == profile.filled() && profile.all(text -> text.matches("\\d{5,}")));
    }

    /** The last machine has no rule, but it has a count; and no machine stands after one without a rule. */
    private boolean isPassedOver(int column, List<Integer> others, boolean known) {
        return aboutLine.entrySet().stream().anyMatch(about -> {
            Row row = about.getValue();
            List<Integer> given =
                    others.stream().filter(c -> !row.at(c).isEmpty()).toList();
            if (given.isEmpty() || !row.at(column).isEmpty() || about.getKey().isOfOven()) {
                return false;
            }
            boolean pastTheLast = others.stream().anyMatch(c -> c > given.get(given.size() - 1) && c < column);
            boolean complete = about.getKey().isBetweenMachines()
                    ? given.size() + 1 >= others.size() && (column < given.get(0) || pastTheLast)
                    : given.size() == others.size();
            return (complete && !known) || (pastTheLast && about.getKey() == RowRole.BLOCKING);
        });
    }

    /** A known step may well be slow. It is in doubt only at an end of the line, where a due time would stand. */
    private boolean isOffScale(int column, List<Integer> others, boolean known, Map<Integer, Double> medians) {
        double[] sizes = others.stream()
                .mapToDouble(c -> medians.getOrDefault(c, 0.0))
                .filter(size -> size > 0)
                .sorted()
                .toArray();
        double own = medians.getOrDefault(column, 0.0);
        if (sizes.length == 0 || own == 0) {
            return false;
        }
        boolean larger = own > OFF_SCALE * sizes[sizes.length - 1];
        if (!known) {
            return larger || OFF_SCALE * own < sizes[0];
        }
        String name = table.heading(column).name();
        return (column < others.get(0) || column > others.get(others.size() - 1))
                && !StepNames.isSlow(name)
                && (own > FAR_OFF_SCALE * sizes[sizes.length / 2] || (larger && Term.STEP_OR_FIGURE.matches(name)));
    }
}
