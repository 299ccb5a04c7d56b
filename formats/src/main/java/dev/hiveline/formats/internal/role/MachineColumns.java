package dev.hiveline.formats.internal.role;

import dev.hiveline.engine.Goal;
import dev.hiveline.engine.Rule;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.grid.Cell;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.region.LineHints;
import dev.hiveline.formats.internal.request.ChosenGoals;
import dev.hiveline.formats.internal.table.Heading;
import dev.hiveline.formats.internal.table.LoadHeaders;
import dev.hiveline.formats.internal.table.Profile;
import dev.hiveline.formats.internal.table.StepNames;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Gives each column of a table with one row per job its role. What the sheet says of a column beats its header. */
public final class MachineColumns {
    private static final int USUAL_WEIGHT = 10;

    private final Table table;
    private final List<Row> rows;
    private final Columns columns;
    private final Map<RowRole, Row> aboutLine;
    private final LineHints hints;
    private final DetailColumns details;
    private final Set<Integer> certain = new HashSet<>();

    public MachineColumns(Table table, Body body, Columns columns, LineHints hints) {
        this.table = table;
        this.rows = body.data();
        this.columns = columns;
        this.aboutLine = body.aboutLine();
        this.hints = hints;
        details = new DetailColumns(table, rows, columns);
    }

    /** Returns whether times that state no basis are per unit. */
    public boolean decide(ReadOptions options, Warnings warnings) {
        boolean chosen = !columns.listed().isEmpty();
        if (!chosen) {
            findBySheet();
        }
        details.find();
        details.findSize(hints.hasOvens() || aboutLine.containsKey(RowRole.CAPACITY));
        NameColumn.find(table, rows, columns);
        details.findFollows();
        boolean named = new PartColumns(table, columns).find();
        WorkColumns.findUnits(table, rows, columns, table.columns(this::holdsTimes));
        List<Integer> runs =
                table.columns(c -> isMachine(c) || (!chosen && columns.open().contains(c) && holdsTimes(c)));
        boolean perUnit = RunBasis.settle(table, columns, runs, named, options, warnings);
        for (int column : columns.open()) {
            if (chosen) {
                columns.tell(column, Role.LEFT_OUT, "the list of columns does not name it");
            } else {
                classify(column);
            }
        }
        if (!chosen) {
            Totals.dropColumn(table, rows, columns, this::isCertain);
            leaveOutSideTable();
            doubtDetails(options);
            new StrayColumns(table, columns, aboutLine, this::isCertain).decide();
        }
        WorkColumns.doubtMissingQuantity(table, rows, columns, runs, perUnit);
        details.doubtSoftDeadline(options);
        return perUnit;
    }

    private boolean isMachine(int column) {
        return List.of(Role.MACHINE, Role.ALTERNATIVE, Role.PER_UNIT, Role.RATE).contains(columns.role(column));
    }

    private boolean isCertain(int column) {
        return certain.contains(column) || columns.isTold(column) || PartColumns.hasSetup(table, columns, column);
    }

    private boolean holdsTimes(int column) {
        return isMachine(column)
                || columns.role(column) == Role.SETUP
                || (table.term(column) == Term.NONE && columns.profile(column).isNumeric());
    }

    /** A column is a machine, whatever its header, if it has a rule, a count or a setup. */
    private void findBySheet() {
        var seen = new HashSet<String>();
        for (int column : columns.open()) {
            Heading heading = table.heading(column);
            Optional<String> step = hints.stepHeaded(heading);
            String reason = null;
            if (step.isPresent() && column != table.columns().get(0) && seen.add(step.get())) {
                table.name(column, step.get());
                reason = "the table of steps or resources names it";
            } else if (heading.term() != Term.TOTAL && !heading.text().isEmpty() && step.isEmpty()) {
                reason = evidence(column);
            }
            if (reason != null) {
                columns.assign(column, Role.MACHINE, reason);
                certain.add(column);
            }
        }
    }

    private @Nullable String evidence(int column) {
        Heading heading = table.heading(column);
        if (PartColumns.isSetupOfAnother(table, column)) {
            return null;
        }
        for (var about : aboutLine.entrySet()) {
            Cell cell = about.getValue().at(column);
            boolean counts = about.getKey() == RowRole.BLOCKING
                    ? Rule.find(cell.text()).isPresent()
                    : cell.isValue()
                            && cell.roughly() > 0
                            && couldHoldTimes(column)
                            && (heading.term() == Term.NONE
                                    || heading.term() == Term.WEIGHT
                                    || heading.term() == Term.GOODS);
            if (counts) {
                return "the " + about.getKey().label() + " row has a cell for it";
            }
        }
        boolean couldBe = heading.term() == Term.NONE || heading.term() == Term.WEIGHT || heading.term() == Term.GOODS;
        if (couldBe && couldHoldTimes(column) && hints.mentions(heading.name())) {
            return "another table names it";
        }
        return heading.term() == Term.WEIGHT && heading.unit() != null ? "it has a unit of time" : null;
    }

    /** On some days every job skips a machine. */
    private boolean couldHoldTimes(int column) {
        return columns.profile(column).isNumeric()
                || (columns.profile(column).filled() == 0
                        && rows.stream().anyMatch(row -> !row.at(column).isEmpty()));
    }

    private void classify(int column) {
        Profile profile = columns.profile(column);
        Heading heading = table.heading(column);
        Term term = heading.term();
        boolean step = Term.PROCESS.matches(heading.name()) && !term.isFigure();
        if (term == Term.TOTAL) {
            columns.drop(column, "it is a totals column");
        } else if (profile.filled() == 0) {
            columns.assign(column, Role.LEFT_OUT, "it is empty");
            if (term == Term.NONE) {
                columns.doubt(column, "it is empty", Role.MACHINE);
            }
        } else if (!profile.isNumeric()) {
            details.leaveOutText(column);
        } else if (details.isTimeOfLeftOutDate(column)) {
            columns.assign(column, Role.LEFT_OUT, "it holds the times of day of " + table.columnName(column - 1));
            columns.doubt(
                    column - 1,
                    "it holds dates, but its header does not say which",
                    Role.DUE,
                    Role.READY,
                    Role.DEADLINE);
        } else if (heading.text().isEmpty() && table.header().number() > 0) {
            unnamed(column, profile);
        } else if (table.isJoined() && (term.isId() || term.isLabel())) {
            columns.assign(column, Role.LEFT_OUT, "it holds labels");
        } else if (LoadHeaders.isSize(table.title(column))) {
            columns.leaveOut(
                    column,
                    "by its header it is not a machine, and no machine has a Capacity",
                    Role.MACHINE,
                    Role.SIZE);
        } else if (term == Term.QUANTITY) {
            columns.leaveOut(
                    column,
                    "by its header it is a quantity, and no time is said to be per unit",
                    Role.QUANTITY,
                    Role.MACHINE);
        } else if (!step && isNoMachine(term, profile)) {
            boolean priority = Words.key(table.title(column)).startsWith("prio");
            columns.leaveOut(column, "by its header it is not a machine", priority ? Role.WEIGHT : Role.MACHINE);
        } else {
            columns.assign(
                    column,
                    Role.MACHINE,
                    heading.measure().isStated()
                            ? "it has a unit of time"
                            : StepNames.isKnown(heading.name())
                                    ? "it holds numbers, and its header names a step"
                                    : "it holds numbers like those of a machine");
        }
    }

    private static boolean isNoMachine(Term term, Profile profile) {
        return term.isFigure()
                || List.of(Term.UNIT, Term.JOB, Term.RATE, Term.DUE, Term.DEADLINE, Term.COUNT)
                        .contains(term)
                || ((term.isLabel() || term == Term.STEP) && profile.looksLikeIds());
    }

    /** Past an empty column, a column of text with numbers after it is another table. */
    private void leaveOutSideTable() {
        int start = table.columns().stream()
                .filter(c -> !table.columns().contains(c - 1)
                        && !columns.isTold(c)
                        && columns.profile(c).hasWords())
                .filter(c -> table.any(other -> other < c && isMachine(other)))
                .filter(c ->
                        columns.role(c) == Role.LEFT_OUT && columns.profile(c).filled() < rows.size())
                .findFirst()
                .orElse(Integer.MAX_VALUE);
        table.columns().stream()
                .filter(c -> c >= start && !isCertain(c))
                .forEach(c -> columns.drop(
                        c,
                        "it is part of another table, beside the jobs"
                                + (c == start
                                        ? ". To use that table, move it below them, after an empty row and a title such as Setups or Shifts"
                                        : "")));
    }

    /** A machine can be called Weight or Release, which shows in its place and its numbers. */
    private void doubtDetails(ReadOptions options) {
        List<Integer> machines = columns.all(Role.MACHINE).stream().sorted().toList();
        if (machines.isEmpty()
                || machines.stream()
                        .allMatch(c -> hints.declares(table.heading(c).name()) && table.find(Term.WEIGHT) > c)) {
            return;
        }
        IntPredicate among = c -> c > machines.get(0) && c < machines.get(machines.size() - 1);
        int weight = columns.of(Role.WEIGHT);
        if (weight >= 0 && !columns.isTold(weight)) {
            Profile profile = columns.profile(weight);
            boolean used = columns.of(Role.DUE) >= 0 || ChosenGoals.have(options, Goal.Term::isWeighted);
            boolean usual = profile.isMultipleOf(1)
                    && profile.values().stream().allMatch(cell -> cell.roughly() <= USUAL_WEIGHT);
            boolean leads = machines.contains(weight + 1);
            if (!used && !usual && leads) {
                columns.assign(weight, Role.MACHINE, "it stands with the machines, and nothing is due");
                columns.doubt(weight, "its header could mean the job's weight", Role.WEIGHT, Role.LEFT_OUT);
                certain.add(weight);
            } else if (!used) {
                columns.doubt(weight, "nothing is due, and the makespan has no use for it", Role.MACHINE);
            } else if (among.test(weight) || (leads && !usual)) {
                columns.doubt(weight, "it stands with the machines", Role.MACHINE);
            }
        }
        for (Role role : Role.MOMENTS) {
            int column = columns.of(role);
            if (column >= 0
                    && columns.profile(column).isNumeric()
                    && (among.test(column)
                            || Words.key(table.heading(column).name()).equals("release"))) {
                columns.doubt(column, "it could be a step of the line", Role.MACHINE);
            }
        }
    }

    private void unnamed(int column, Profile profile) {
        boolean sums = Totals.isSum(rows, column, columns.all(Role.MACHINE));
        boolean aside = table.separator() == null && 2 * profile.filled() < rows.size();
        if (sums || aside || profile.looksLikeIds()) {
            columns.drop(column, sums ? "it is a totals column" : "it has no header");
            return;
        }
        Row row = rows.stream()
                .filter(each -> !each.at(column).isEmpty())
                .findFirst()
                .orElseThrow();
        throw table.at(row, column)
                .ambiguity(
                        "stands in a column with no header. Name the machine, or check that the row's cells have not slipped.",
                        ReadOption.IGNORE,
                        List.of(table.title(column)));
    }
}
