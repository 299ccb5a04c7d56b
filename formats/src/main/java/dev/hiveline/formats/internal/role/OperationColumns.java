package dev.hiveline.formats.internal.role;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.region.LineHints;
import dev.hiveline.formats.internal.table.Heading;
import dev.hiveline.formats.internal.table.LoadHeaders;
import dev.hiveline.formats.internal.table.Measure;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Vocabulary;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.List;
import java.util.function.IntPredicate;

/** Gives each column of a table with one row per operation its role. */
public record OperationColumns(Table table, List<Row> rows, Columns columns) {

    /** The column of run times. */
    public static int run(Columns columns) {
        return columns.all(Role.DURATION, Role.PER_UNIT, Role.RATE).stream()
                .findFirst()
                .orElse(-1);
    }

    /** Returns whether times that state no basis are per unit. */
    public boolean decide(LineHints hints, ReadOptions options, Warnings warnings) {
        columns.offerByHeader(Role.JOB);
        findMachine();
        findTimes();
        Role.OF_MACHINE.forEach(columns::offerByHeader);
        var details = new DetailColumns(table, rows, columns);
        details.find();
        details.findSize(hints.hasOvens());
        findJob();
        guess(Role.JOB, is(Term.NONE));
        guess(Role.MACHINE, is(Term.NONE));
        if (run(columns) < 0) {
            guess(Role.DURATION, is(Term.NONE).and(this::isNumeric));
        }
        details.findFollows();
        int run = run(columns);
        WorkColumns.findUnits(
                table,
                rows,
                columns,
                columns.all(Role.DURATION, Role.PER_UNIT, Role.RATE, Role.SETUP, Role.MIN_WAIT, Role.MAX_WAIT));
        Term term = table.term(run);
        boolean perUnit = RunBasis.settle(
                table, columns, List.of(run), term == Term.RUN || term == Term.MACHINE, options, warnings);
        for (int column : columns.open()) {
            if (columns.profile(column).filled() == 0) {
                columns.assign(column, Role.LEFT_OUT, "it is empty");
            } else if (!isNumeric(column)) {
                details.leaveOutText(column);
            } else if (table.term(column) == Term.QUANTITY) {
                columns.leaveOut(column, "the durations were read as for the whole quantity", Role.QUANTITY);
            } else if (LoadHeaders.isCapacity(table.title(column))) {
                columns.leaveOut(column, "an oven's capacity is read only from the table Equipment");
            } else if (isNeverTime(table.heading(column))) {
                columns.assign(column, Role.LEFT_OUT, "it holds labels, money or a measure other than time");
            } else {
                columns.leaveOut(
                        column,
                        "only one column gives durations",
                        columns.of(Role.SETUP) < 0 ? new Role[] {Role.SETUP} : new Role[0]);
            }
        }
        WorkColumns.doubtMissingQuantity(table, rows, columns, List.of(run), perUnit);
        details.doubtSoftDeadline(options);
        return perUnit;
    }

    private static boolean isNeverTime(Heading heading) {
        return heading.term().isId()
                || heading.term().isLabel()
                || heading.term() == Term.STEP
                || heading.statesOtherMeasure()
                || Vocabulary.words(heading.name()).stream()
                        .reduce((first, last) -> last)
                        .filter(Term.ID::matches)
                        .isPresent();
    }

    private void findMachine() {
        columns.offer(
                Role.MACHINE,
                Columns.BY_HEADER,
                is(Term.MACHINE).and(c -> columns.profile(c).hasWords()));
        columns.offerByHeader(Role.MACHINE);
        columns.offer(
                Role.MACHINE,
                "Business Central heads it so",
                c -> table.title(c).equals("No.")
                        && table.any(each -> table.title(each).equals("Operation No.")));
        columns.offer(
                Role.MACHINE, "no other column names machines", is(Term.STEP).and(c -> !isNumeric(c)));
        columns.offer(Role.MACHINE, "no other column names machines", is(Term.STEP));
        columns.offer(
                Role.STEP,
                Columns.BY_HEADER,
                is(Term.STEP).and(this::isNumeric).and(c -> columns.profile(c).distinct() > 1));
        columns.offer(Role.STEP, Columns.BY_HEADER, is(Term.STEP).and(this::isNumeric));
        columns.offer(
                Role.STEP,
                Columns.BY_HEADER,
                is(Term.STEP).and(c -> columns.profile(c).filled() == rows.size()));
    }

    private void findTimes() {
        IntPredicate times = c -> isNumeric(c)
                || (table.term(c) == Term.DURATION && !columns.profile(c).hasWords());
        for (IntPredicate test : List.of(
                is(Term.DURATION).and(times).and(c -> !isTimeOfDay(c)),
                is(Term.RUN).or(is(Term.PER_UNIT)).and(times),
                is(Term.MACHINE)
                        .and(this::isNumeric)
                        .and(c -> table.find(Term.SETUP) >= 0
                                && Words.key(table.heading(c).name()).matches("machine|maschine")),
                is(Term.RATE).and(this::isNumeric),
                is(Term.DURATION).or(is(Term.RUN)))) {
            if (run(columns) < 0) {
                columns.open(test).stream()
                        .findFirst()
                        .ifPresent(c -> columns.assign(c, roleOfRun(table.heading(c)), Columns.BY_HEADER));
            }
        }
        int whole = run(columns);
        int each = columns.open(c -> roleOfRun(table.heading(c)) == Role.PER_UNIT && isNumeric(c)).stream()
                .findFirst()
                .orElse(-1);
        if (each >= 0
                && columns.role(whole) == Role.DURATION
                && !columns.isTold(whole)
                && table.find(Term.SETUP) < 0
                && !WorkColumns.couldBeTotal(table, whole, each)) {
            columns.assign(whole, Role.SETUP, "it is the fixed time beside " + table.columnName(each));
            columns.assign(each, Role.PER_UNIT, Columns.BY_HEADER);
        }
        int run = run(columns);
        boolean includesSetup = run >= 0
                && table.term(run) == Term.DURATION
                && columns.open().stream().anyMatch(is(Term.RUN).or(is(Term.PER_UNIT))::test);
        if (!includesSetup) {
            columns.offer(
                    Role.SETUP,
                    Columns.BY_HEADER,
                    is(Term.SETUP).and(c -> !columns.profile(c).hasWords() || isNumeric(c)));
        }
        for (Role wait : List.of(Role.MIN_WAIT, Role.MAX_WAIT)) {
            columns.open(is(wait.term()).and(this::isNumeric)).forEach(c -> columns.assign(c, wait, Columns.BY_HEADER));
        }
    }

    private boolean isTimeOfDay(int column) {
        return column > 0
                && Role.MOMENTS.stream().anyMatch(role -> role.term() == table.term(column - 1))
                && Term.TIME_OF_DAY.matches(table.title(column))
                && rows.get(0).text(column).contains(":");
    }

    private static Role roleOfRun(Heading heading) {
        if (heading.term() == Term.RATE || heading.measure().basis() == Measure.Basis.RATE) {
            return Role.RATE;
        }
        return heading.term() == Term.PER_UNIT || heading.measure().basis() == Measure.Basis.PIECE
                ? Role.PER_UNIT
                : Role.DURATION;
    }

    private void findJob() {
        IntPredicate order = c -> table.term(c) == Term.ORDER_ID
                || Term.ORDER_ID.matches(table.title(c))
                || Term.ORDER_ID.matches(table.title(c) + " no");
        columns.offer(Role.JOB, Columns.BY_HEADER, order.and(c -> table.term(c) != Term.NONE));
        for (Term term : List.of(Term.LABEL, Term.PRODUCT, Term.PRODUCT_ID)) {
            columns.offer(Role.JOB, Columns.BY_HEADER, is(term));
        }
    }

    private void guess(Role role, IntPredicate test) {
        if (columns.of(role) >= 0) {
            return;
        }
        columns.offer(role, "no other column could be", test);
        if (columns.of(role) < 0) {
            throw new InvalidInputException(
                    "columns",
                    "With one row per operation the table needs a %s column. Settle it with --roles HEADER=%s."
                            .formatted(role.label(), role.label()));
        }
        columns.doubt(columns.of(role), "its header does not say so", Role.LEFT_OUT);
    }

    private IntPredicate is(Term term) {
        return c -> table.term(c) == term;
    }

    private boolean isNumeric(int column) {
        return columns.profile(column).isNumeric();
    }
}
