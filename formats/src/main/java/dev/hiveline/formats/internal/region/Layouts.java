package dev.hiveline.formats.internal.region;

import dev.hiveline.formats.Ambiguity;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.request.Answer;
import dev.hiveline.formats.internal.table.HeaderRow;
import dev.hiveline.formats.internal.table.Profile;
import dev.hiveline.formats.internal.table.StepNames;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells what one row of a table is. */
public final class Layouts {
    public static final String JOBS = "job-rows";
    public static final String MACHINES = "machine-rows";
    public static final String OPERATIONS = "operation-rows";

    private static final Pattern MACHINE_NAME = Pattern.compile("(m|mc|machine|maschine|station|stage|step)\\d+");
    private static final Pattern JOB_NAME = Pattern.compile("(j|job|order|batch|auftrag)\\d+");
    private static final Pattern DURATION_CHOSEN = Pattern.compile("(^|,)\\s*duration\\s*=", Pattern.CASE_INSENSITIVE);

    private static final int MOST_LEADING = 24;

    private Layouts() {}

    public static String of(Table table, LineHints hints, ReadOptions options, Warnings warnings) {
        Optional<String> told = options.get(ReadOption.LAYOUT);
        if (told.isPresent()) {
            return told.get();
        }
        if (table.find(Term.JOB) >= 0
                && !hints.steps().isEmpty()
                && hints.steps().stream()
                        .allMatch(step -> table.any(
                                c -> hints.stepHeaded(table.heading(c)).equals(Optional.of(step))))) {
            return JOBS;
        }
        if (DURATION_CHOSEN.matcher(options.get(ReadOption.COLUMNS).orElse("")).find()
                || Answer.all(options, ReadOption.ROLES).stream()
                        .anyMatch(answer -> !answer.saved() && answer.role().equals("duration"))
                || listsOperations(table)) {
            return OPERATIONS;
        }
        int first = table.columns().get(0);
        List<String> labels = table.rows().stream()
                .filter(row -> row.values() > 0)
                .map(row -> row.text(first))
                .toList();
        List<String> headers = table.columns().stream()
                .skip(1)
                .map(c -> table.heading(c).name())
                .toList();
        Term corner = table.term(first);
        if (table.rows().stream().anyMatch(row -> Term.of(row.label()) == Term.BLOCKING)
                || mostly(headers, MACHINE_NAME)
                || mostly(labels, JOB_NAME)) {
            return JOBS;
        }
        boolean labelled = table.profile(first).hasWords();
        boolean namedSteps = corner == Term.STEP && labelled && table.find(Term.JOB) < 0 && !has(table, Term::isLabel);
        boolean namedMachines = corner == Term.MACHINE
                || (table.find(Term.MACHINE) >= 0 && !has(table, Term::isLabel) && !corner.isFigure() && !labelled);
        if ((namedMachines && table.find(Term.JOB) < 0)
                || namedSteps
                || table.find(Term.BLOCKING) >= 0
                || mostly(headers, JOB_NAME)
                || (corner == Term.NONE && mostly(labels, MACHINE_NAME))) {
            return MACHINES;
        }
        if (table.header().number() == 0 && !labelled) {
            return ofBareMatrix(labels.size(), table.columns().size(), warnings);
        }
        if (labelled
                && corner == Term.NONE
                && 2 * headers.stream().filter(StepNames::isKnown).count() <= headers.size()
                && table.all(c -> table.term(c) == Term.NONE)) {
            warnings.add(
                    "No header says what the rows are, so each was read as a job. They could be machines. Settle it with --layout machine-rows.");
        }
        return JOBS;
    }

    /** Batches have more jobs than machines, as a rule. */
    private static String ofBareMatrix(int rows, int columns, Warnings warnings) {
        if (rows == columns && rows > 1) {
            throw Ambiguity.fault(
                    "layout",
                    "The table is a square of %d by %d numbers with no header, so its rows could be jobs or machines."
                            .formatted(rows, columns),
                    ReadOption.LAYOUT,
                    List.of(JOBS, MACHINES));
        }
        boolean jobs = rows >= columns;
        warnings.add(
                "The table has no header. Its %s were read as %s, its longer side being the jobs, but it may be the other way round. Settle it with --layout %s."
                        .formatted(Words.count(rows, "row"), jobs ? "jobs" : "machines", jobs ? MACHINES : JOBS));
        return jobs ? JOBS : MACHINES;
    }

    static boolean listsOperations(Table table) {
        boolean namesJobs = has(table, term -> term.namesJobs() || term.isFigure());
        int machine = table.find(Term.MACHINE) >= 0 ? table.find(Term.MACHINE) : table.find(Term.STEP);
        List<Integer> unknown = table.columns(c -> table.term(c) == Term.NONE);
        if (machine >= 0
                && has(table, term -> term.isWork() || term == Term.SETUP)
                && (namesJobs || unknown.size() == 1)) {
            return true;
        }
        if (machine >= 0 && namesJobs && unknown.size() == 1) {
            Profile machines = table.profile(machine);
            return (machines.hasWords() && machines.distinct() > 1 && machines.distinct() < machines.filled())
                    || repeatsJobsOverMachines(table);
        }
        if (repeatsJobsOverMachines(table)) {
            return true;
        }
        if (table.columns().size() != 3) {
            return false;
        }
        List<Profile> all = table.columns().stream().map(c -> table.profile(c)).toList();
        return all.get(2).isNumeric()
                && !all.get(1).isNumeric()
                && all.get(1).distinct() > 1
                && all.subList(0, 2).stream()
                        .allMatch(names -> names.filled() > 0 && 2 * names.distinct() <= names.filled());
    }

    /** Most jobs have several rows, a column of text names machines, and no column of numbers is headed as one. */
    private static boolean repeatsJobsOverMachines(Table table) {
        List<Row> rows = table.rows().subList(0, Math.min(table.rows().size(), HeaderRow.REACH));
        int machine = table.columns().stream()
                .limit(MOST_LEADING)
                .filter(c -> table.term(c) == Term.MACHINE
                        || (table.term(c) == Term.NONE
                                && rows.stream()
                                        .allMatch(row -> !row.at(c).isValue() && StepNames.isKnown(row.text(c)))))
                .findFirst()
                .orElse(-1);
        if (machine < 0
                || !Profile.of(table, rows, machine).hasWords()
                || Profile.of(table, rows, machine).distinct() < 2) {
            return false;
        }
        return table.any(c -> table.term(c).namesJobs()
                        && 3 * Profile.of(table, rows, c).distinct() <= 2 * rows.size())
                && !table.any(c -> table.term(c) == Term.NONE
                        && (StepNames.isKnown(table.title(c)) || StepNames.isNumbered(table.title(c))))
                && !table.any(c ->
                        table.term(c) == Term.JOB && Profile.of(table, rows, c).distinct() == rows.size());
    }

    private static boolean has(Table table, Predicate<Term> test) {
        return table.any(c -> test.test(table.term(c)));
    }

    private static boolean mostly(List<String> names, Pattern like) {
        Stream<String> keys = names.stream().map(Words::brief).map(Words::key);
        return 2 * keys.filter(like.asMatchPredicate()).count() > names.size();
    }
}
