package dev.hiveline.formats.internal.role;

import dev.hiveline.engine.Goal;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.request.ChosenGoals;
import dev.hiveline.formats.internal.table.Heading;
import dev.hiveline.formats.internal.table.Instants;
import dev.hiveline.formats.internal.table.LoadHeaders;
import dev.hiveline.formats.internal.table.Profile;
import dev.hiveline.formats.internal.table.Spellings;
import dev.hiveline.formats.internal.table.StepNames;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Vocabulary;
import dev.hiveline.formats.internal.text.Words;
import dev.hiveline.formats.internal.time.Moment;
import dev.hiveline.formats.internal.time.Weekday;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Finds the columns that say something about a job other than its work, in any layout. */
public record DetailColumns(Table table, List<Row> rows, Columns columns) {
    private static final Pattern TIME_OF_DAY = Pattern.compile("(?i)\\d{1,2}:\\d\\d(:\\d\\d)? ?([ap]m)?");

    private static final Pattern BARE_TIME = Pattern.compile("([01]?\\d|2[0-3])([0-5]\\d){1,2}");

    /** The moment column whose dates this column gives the time of day for: one headed alike, or the nearest before. */
    public static int dateOf(Table table, Columns columns, int timeColumn) {
        List<Integer> moments = Role.MOMENTS.stream()
                .map(columns::of)
                .filter(c -> c >= 0)
                .sorted()
                .toList();
        return moments.stream()
                .filter(c -> table.term(c) == table.term(timeColumn))
                .findFirst()
                .orElse(moments.stream().filter(c -> c < timeColumn).reduce(-1, Math::max));
    }

    public void find() {
        List<Integer> due = columns.open(c -> table.term(c) == Term.DUE && holdsTimes(c));
        if (due.size() > 1 || columns.of(Role.DUE) >= 0) {
            columns.offer(Role.DEADLINE, "it is a deadline beside a due time", c -> due.contains(c) && isDeadline(c));
        }
        for (Role role : Role.MOMENTS) {
            columns.offer(role, Columns.BY_HEADER, c -> table.term(c) == role.term() && holdsDates(c));
            columns.offer(role, Columns.BY_HEADER, c -> table.term(c) == role.term() && holdsTimes(c));
        }
        columns.offer(
                Role.WEIGHT,
                Columns.BY_HEADER,
                c -> table.term(c) == Term.WEIGHT && columns.profile(c).isNumeric());
        columns.offerByHeader(Role.FAMILY);
        columns.offer(
                Role.ONLY_ON,
                Columns.BY_HEADER,
                c -> table.term(c) == Term.ONLY_ON && !columns.profile(c).isNumeric());
        for (int column : columns.open()) {
            int date = dateOf(table, columns, column);
            Heading heading = table.heading(column);
            boolean named = date >= 0
                    && (heading.term() == table.term(date)
                            || (date == column - 1
                                    && (heading.text().isEmpty()
                                            || Vocabulary.mentions(heading.text(), Term.TIME_OF_DAY))
                                    && !StepNames.isKnown(heading.name())));
            if (named
                    && holdsDates(date)
                    && columns.profile(column).filled() > 0
                    && (all(column, TIME_OF_DAY.asMatchPredicate())
                            || (heading.term() == table.term(date) && all(column, BARE_TIME.asMatchPredicate())))) {
                columns.assign(column, Role.TIME_OF_DAY, "it holds the times of day of " + table.columnName(date));
            }
        }
    }

    /** A size may be any measure of a product, unless the file has an oven. */
    public void findSize(boolean ovens) {
        columns.offer(
                Role.SIZE,
                ovens ? "its header says so, and the file has a capacity" : Columns.BY_HEADER,
                c -> (ovens
                                ? LoadHeaders.isSize(table.title(c))
                                : table.title(c).equalsIgnoreCase(LoadHeaders.PLAIN_SIZE))
                        && (columns.profile(c).filled() == 0
                                || table.spots(rows, List.of(c))
                                        .anyMatch(spot ->
                                                spot.withoutSuffix().cell().isValue())));
    }

    boolean isTimeOfLeftOutDate(int column) {
        return Vocabulary.mentions(table.title(column), Term.TIME_OF_DAY)
                && !StepNames.isKnown(table.title(column))
                && columns.all(Role.LEFT_OUT).contains(column - 1)
                && holdsDates(column - 1)
                && all(column, TIME_OF_DAY.asMatchPredicate())
                && columns.all(Role.MACHINE).stream()
                        .anyMatch(c -> !columns.profile(c).statesUnits());
    }

    /** Once the jobs have their names: finds the column of those that each follows. */
    void findFollows() {
        Spellings jobs = jobs();
        for (int column : columns.open()) {
            boolean headed = table.term(column) == Term.FOLLOWS;
            if (columns.of(Role.FOLLOWS) < 0 && (headed || Term.AFTER.matches(table.title(column)))) {
                if (namesOtherJobs(column, jobs) > 0 || (headed && all(column, "0"::equals))) {
                    columns.assign(column, Role.FOLLOWS, "its header says so, and it names jobs");
                } else if (headed) {
                    columns.leaveOut(column, "it names no job of this batch", Role.FOLLOWS);
                }
            }
        }
    }

    /** Makes a column of text a note, and asks if it looks as though it should change the schedule. */
    void leaveOutText(int column) {
        Profile profile = columns.profile(column);
        Term term = table.term(column);
        if ((profile.any(Instants::isPointInTime) || profile.all(text -> text.contains(":") && Weekday.isOne(text)))
                && !term.isFigure()) {
            columns.leaveOut(
                    column,
                    "it holds dates or times, but its header does not say which",
                    Role.DUE,
                    Role.READY,
                    Role.DEADLINE);
        } else if (Role.MOMENTS.stream().anyMatch(role -> role.term() == term) && !profile.all(Weekday::isOne)) {
            String text = rows.stream()
                    .map(row -> row.text(column))
                    .filter(each -> profile.texts().contains(each) && !Weekday.isOne(each))
                    .findFirst()
                    .orElseThrow();
            columns.leaveOut(
                    column,
                    "it holds text such as " + Words.quote(text)
                            + ", which is not a time. Write a number, 14:00, Mon 14:00, or a date with its year, as in 2026-04-15");
        } else if (profile.filled() < rows.size() && namesOtherJobs(column, jobs()) == profile.filled()) {
            columns.leaveOut(column, "it holds text, which names other jobs", Role.FOLLOWS);
        } else if (Term.CREW.matches(table.title(column)) || Term.SETTER.matches(table.title(column))) {
            columns.leaveOut(
                    column,
                    "people and tools are planned only from a table Crews, or from a column Operator in the table Equipment");
        } else if (term == Term.MACHINE && !columns.areOfOperations() && profile.distinct() > 1) {
            columns.leaveOut(column, "it holds text, which could say where each job must run", Role.ONLY_ON);
        } else if ((term.compareTo(Term.SETUP) >= 0 && term.compareTo(Term.UNIT) < 0)
                || (term == Term.NONE && (!profile.values().isEmpty() || StepNames.isKnown(table.title(column))))) {
            columns.leaveOut(column, "it holds text");
        } else {
            columns.assign(column, Role.LEFT_OUT, "it holds text");
        }
    }

    /** Under the makespan a due time changes nothing, which a planner who wrote Deadline does not expect. */
    void doubtSoftDeadline(ReadOptions options) {
        int due = columns.of(Role.DUE);
        if (due >= 0
                && isDeadline(due)
                && columns.of(Role.DEADLINE) < 0
                && !ChosenGoals.have(options, Goal.Term::isWeighted)) {
            columns.doubt(due, "a due time may be missed, and a deadline may not", Role.DEADLINE);
        }
    }

    private boolean isDeadline(int column) {
        return Term.DEADLINE.matches(table.heading(column).name());
    }

    private Spellings jobs() {
        return new Spellings(
                rows.stream().map(row -> row.text(columns.of(Role.JOB))).toList());
    }

    private long namesOtherJobs(int column, Spellings jobs) {
        int names = columns.of(Role.JOB);
        return rows.stream()
                .filter(row -> !row.at(column).isEmpty() && !row.text(column).equalsIgnoreCase(row.text(names)))
                .filter(row -> jobs.split(row.text(column)).stream()
                        .anyMatch(name -> !name.isEmpty() && jobs.find(name).isPresent()))
                .count();
    }

    private boolean holdsTimes(int column) {
        Profile profile = columns.profile(column);
        return profile.isNumeric()
                || profile.filled() == 0
                || profile.any(Instants::isPointInTime)
                || profile.all(Weekday::isOne);
    }

    private boolean holdsDates(int column) {
        return columns.profile(column).any(text -> Moment.packed(text).isPresent() || Moment.isDate(text));
    }

    private boolean all(int column, Predicate<String> test) {
        return columns.profile(column).all(test);
    }
}
