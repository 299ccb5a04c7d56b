package dev.hiveline.formats.internal.role;

import dev.hiveline.formats.internal.table.Heading;
import dev.hiveline.formats.internal.table.Measure;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Vocabulary;
import dev.hiveline.formats.internal.text.Words;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;

/** Finds the columns that belong to a machine without being one: its setup time, and the waits after it. */
record PartColumns(Table table, Columns columns) {
    private static final Set<Term> RUNS = EnumSet.of(Term.RUN, Term.DURATION, Term.PER_UNIT, Term.RATE);
    private static final Set<Term> PARTS = EnumSet.of(Term.SETUP, Term.MIN_WAIT, Term.MAX_WAIT);

    /** The machine that a header such as Saw setup or Max wait after Saw names; empty if it names none. */
    static String subject(Heading heading) {
        if (PARTS.contains(heading.term())) {
            return "";
        }
        String rest = Vocabulary.split(heading.name(), PARTS)
                .map(Vocabulary.Split::rest)
                .orElse("");
        return Vocabulary.split(rest, Set.of(Term.AFTER))
                .map(Vocabulary.Split::rest)
                .orElse(rest);
    }

    /** Whether the column holds the run times of the machine with this name. */
    static boolean isRunOf(String machine, Heading heading) {
        String key = Words.key(machine);
        return !key.isEmpty()
                && (Words.key(heading.name()).equals(key)
                        || Words.key(withoutRun(heading)).equals(key));
    }

    /** Saw for Saw run time. */
    static String withoutRun(Heading heading) {
        return Vocabulary.split(heading.name(), RUNS)
                .map(Vocabulary.Split::rest)
                .orElse(heading.name());
    }

    static boolean isSetupOfAnother(Table table, int column) {
        Heading heading = table.heading(column);
        String subject = Vocabulary.mentions(heading.name(), Term.SETUP) ? subject(heading) : "";
        return (heading.term() == Term.SETUP && repeats(table, column))
                || table.any(c -> c != column && isRunOf(subject, table.heading(c)));
    }

    static boolean hasSetup(Table table, Columns columns, int column) {
        return columns.all(Role.SETUP).stream()
                .anyMatch(c -> isRunOf(subject(table.heading(c)), table.heading(column)));
    }

    /** Returns whether the run times beside setup times are headed Run, which may or may not be per unit. */
    boolean find() {
        boolean named = false;
        for (int column : columns.open()) {
            Heading heading = table.heading(column);
            if (!columns.profile(column).isNumeric() && columns.profile(column).filled() > 0) {
                continue;
            }
            Term part = PARTS.contains(heading.term())
                    ? heading.term()
                    : Vocabulary.split(heading.name(), PARTS)
                            .map(Vocabulary.Split::term)
                            .orElse(Term.NONE);
            String subject = part == Term.NONE ? "" : subject(heading);
            Optional<Integer> run = table.columns().stream()
                    .filter(c -> c != column && isRunOf(subject, table.heading(c)))
                    .findFirst();
            if (part == Term.SETUP && run.isPresent()) {
                columns.assign(column, Role.SETUP, "it is the setup time of " + Words.brief(subject));
                named |= Vocabulary.mentions(table.heading(run.get()).name(), Term.RUN);
            } else if (part == Term.SETUP && subject.isEmpty() && repeats(table, column)) {
                columns.assign(column, Role.SETUP, "there is one beside each machine");
            } else if (part != Term.NONE
                    && part != Term.SETUP
                    && (run.isPresent() || (subject.isEmpty() && !Term.PROCESS.matches(heading.name())))) {
                columns.assign(column, part == Term.MIN_WAIT ? Role.MIN_WAIT : Role.MAX_WAIT, Columns.BY_HEADER);
            } else if (part == Term.NONE
                    && heading.term() == Term.NONE
                    && columns.listed().isEmpty()) {
                Term basis = Vocabulary.split(heading.name(), RUNS)
                        .map(Vocabulary.Split::term)
                        .orElse(Term.NONE);
                if (basis == Term.PER_UNIT) {
                    columns.assign(column, Role.PER_UNIT, Columns.BY_HEADER);
                } else if (basis == Term.RATE && heading.measure().basis() != Measure.Basis.RATE) {
                    columns.leaveOut(
                            column,
                            "it looks like a rate, but its header does not say per what time, as in Fill (units/h)",
                            Role.MACHINE);
                }
            }
        }
        findFixedTimes();
        return named;
    }

    /** A time beside a time per unit or a rate of the same machine is added to that, as a setup time is. */
    private void findFixedTimes() {
        IntPredicate varies =
                c -> RunBasis.basis(table, columns, c) != Measure.Basis.WHOLE || table.term(c) == Term.PER_UNIT;
        List<Integer> runs =
                table.columns(c -> varies.test(c) && columns.profile(c).isNumeric());
        columns.open(c -> runs.contains(c)
                        && RUNS.contains(table.term(c))
                        && table.term(c) != Term.RATE
                        && table.heading(c).measure().basis() != Measure.Basis.RATE
                        && columns.listed().isEmpty())
                .forEach(c -> columns.assign(c, Role.PER_UNIT, Columns.BY_HEADER));
        for (int column : columns.open(
                c -> !runs.isEmpty() && !varies.test(c) && columns.profile(c).isNumeric())) {
            int run = runs.stream()
                    .filter(c -> areOfOneMachine(table.heading(column), table.heading(c)))
                    .findFirst()
                    .orElse(-1);
            if (run >= 0 && !hasSetup(table, columns, run)) {
                columns.assign(column, Role.SETUP, "it is the fixed time beside " + table.columnName(run));
                if (WorkColumns.couldBeTotal(table, column, run)) {
                    columns.doubt(
                            column, "it could be the total that " + table.columnName(run) + " gives", Role.LEFT_OUT);
                }
            }
        }
    }

    /** Both name the same machine, or neither names any. */
    static boolean areOfOneMachine(Heading fixed, Heading run) {
        return (fixed.term() == Term.NONE && isRunOf(withoutRun(fixed), run))
                || (RUNS.contains(run.term()) && (fixed.term() == Term.DURATION || fixed.term() == Term.SETUP));
    }

    private static boolean repeats(Table table, int column) {
        return table.any(c -> c != column && table.title(c).equalsIgnoreCase(table.title(column)));
    }
}
