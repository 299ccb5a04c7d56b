package dev.hiveline.formats.internal.table;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.grid.Cell;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.request.Draft;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;

/** Reads a table with one row per job and machine, as planning systems export a routing. */
final class OperationRows {
    private static final int MOST_COLUMNS = 60;

    /** What the rows of one job have said so far. */
    private record Route(Map<String, Row> steps, Map<Role, Spot> details) {}

    private final Table table;
    private final ReadOptions options;
    private final Draft draft;
    private final List<Row> rows;
    private final Columns columns;
    private final Map<String, Route> routes = new LinkedHashMap<>();

    private OperationRows(Table table, ReadOptions options, Draft draft) {
        this.table = table;
        this.options = options;
        this.draft = draft;
        var body = new Body(table, draft.warnings);
        for (Term term : List.of(Term.BLOCKING, Term.FREE_AT, Term.PREVIOUS_FAMILY)) {
            Row row = body.about(term);
            if (row != null) {
                throw table.at(row, row.first())
                        .fault("cannot be a row when rows are operations. Give it as a column or an option.");
            }
        }
        columns = new Columns(table, body.data(), options);
        findColumns();
        body.totals().forEach(row -> body.leaveOut(row, "it holds totals"));
        rows = new ArrayList<>();
        for (Row row : body.data()) {
            table.checkLength(row, Math.max(columns.of(Role.MACHINE), columns.of(Role.DURATION)));
            Cell machine = row.at(columns.of(Role.MACHINE));
            if (Term.of(machine.text()) == Term.TOTAL
                    || (machine.isEmpty() && Heading.of(row.label()).term() == Term.TOTAL)) {
                body.leaveOut(row, "it holds totals");
            } else {
                rows.add(row);
            }
        }
    }

    static void read(Table table, ReadOptions options, Draft draft) {
        if (table.columns().size() > MOST_COLUMNS) {
            throw Words.tooMany("", "columns in a table of operations", MOST_COLUMNS);
        }
        new OperationRows(table, options, draft).read();
    }

    private void findColumns() {
        IntPredicate numeric = c -> columns.profile(c).isNumeric();
        IntPredicate unknown = c -> table.heading(c).term() == Term.NONE;
        columns.offerByHeader(Role.JOB);
        columns.offerByHeader(Role.MACHINE);
        columns.offer(Role.MACHINE, c -> table.heading(c).term() == Term.STEP && !numeric.test(c));
        columns.offer(Role.MACHINE, c -> table.heading(c).term() == Term.STEP);
        columns.offer(Role.STEP, c -> table.heading(c).term() == Term.STEP && numeric.test(c));
        columns.offer(
                Role.DURATION,
                c -> table.heading(c).term() == Term.DURATION
                        && !Words.key(table.title(c)).matches("(setup|changeover|rust).*"));
        columns.offerByHeader(Role.BLOCKING);
        columns.offerByHeader(Role.FREE_AT);
        JobDetails.findColumns(table, columns);
        columns.offer(
                Role.JOB,
                c -> Words.key(table.title(c))
                        .matches("(work|production)?(order|batch|auftrags)(no|nr|number|nummer|id)?"));
        columns.offer(Role.JOB, c -> table.heading(c).term() == Term.LABEL);
        for (Role role : List.of(Role.JOB, Role.MACHINE, Role.DURATION)) {
            if (columns.of(role) < 0) {
                columns.offer(role, role == Role.DURATION ? unknown.and(numeric) : unknown);
                if (columns.of(role) < 0) {
                    throw new InvalidInputException(
                            "columns",
                            "With one row per operation the table needs a %s column. Name it with --columns %s=HEADER."
                                    .formatted(role.label(), role.label()));
                }
                columns.doubt(
                        columns.of(role),
                        "its header does not say so. Choose another with --columns " + role.label() + "=HEADER");
            }
        }
        columns.open()
                .forEach(c ->
                        columns.leaveOut(c, numeric.test(c) ? "only one column gives durations" : "it holds text"));
    }

    private void read() {
        gather();
        int durations = columns.of(Role.DURATION);
        var details = new JobDetails(table, rows, columns, List.of(durations), options, draft);
        draft.machines = line();
        var jobs = new ArrayList<Job>();
        var skipped = new ArrayList<String>();
        routes.forEach((name, route) -> {
            double[] times = new double[draft.machines.size()];
            for (int j = 0; j < times.length; j++) {
                Row row = route.steps().get(draft.machines.get(j));
                if (row == null) {
                    skipped.add(Words.brief(name) + " on " + Words.brief(draft.machines.get(j)));
                } else {
                    times[j] = details.durations().onMachine(table.at(row, durations));
                }
            }
            Job job = Job.of(name, times);
            for (Row row : route.steps().values()) {
                details.checkAgrees(row, route.details());
                job = details.describe(job, row);
            }
            jobs.add(job);
        });
        draft.jobs = jobs;
        if (!skipped.isEmpty()) {
            draft.warnings.add("There is no row for " + Words.list(skipped) + ", so the duration is 0.");
        }
        details.durations().warnOfBlanks(draft.warnings);
        if (columns.of(Role.BLOCKING) >= 0 && !jobs.isEmpty()) {
            LineRules.read(perMachine(Role.BLOCKING), !columns.listed().isEmpty(), options, draft);
        }
        if (columns.of(Role.FREE_AT) >= 0) {
            draft.machinesFreeAt =
                    perMachine(Role.FREE_AT).stream().map(details::freeAt).toList();
        }
        columns.report(draft);
    }

    /** Groups the rows by job. An empty job cell repeats the one above, as under a merged cell. */
    private void gather() {
        var jobNames = new Spellings();
        var machineNames = new Spellings(columns.listed());
        var machines = new HashSet<String>();
        String job = "";
        for (Row row : rows) {
            Spot named = table.at(row, columns.of(Role.JOB));
            Spot on = table.at(row, columns.of(Role.MACHINE));
            job = named.cell().isEmpty() ? job : jobNames.of(named.text());
            if (job.isEmpty() || on.cell().isEmpty()) {
                throw (job.isEmpty() ? named : on).fault("is empty, but an operation needs a job and a machine.");
            }
            String machine = machineNames.of(on.text());
            machines.add(machine);
            Row first = routes.computeIfAbsent(job, name -> new Route(new LinkedHashMap<>(), new EnumMap<>(Role.class)))
                    .steps()
                    .putIfAbsent(machine, row);
            if (first != null) {
                throw new InvalidInputException(
                        table.address(row, on.column()),
                        "Duplicate operation: %s and %s both put job %s on machine %s."
                                .formatted(table.rowName(first), table.rowName(row), quote(job), quote(machine)));
            }
        }
        Draft.checkSize(routes.size(), machines.size());
    }

    private List<String> line() {
        var order = new MachineOrder();
        int step = columns.of(Role.STEP);
        routes.forEach((job, route) -> {
            var visits = new ArrayList<>(route.steps().entrySet());
            if (step >= 0) {
                visits.sort(Comparator.comparingDouble(
                        visit -> Numbers.amount(table.at(visit.getValue(), step), "a step number.")
                                .roughly()));
            }
            order.add(job, visits.stream().map(Map.Entry::getKey).toList());
        });
        return columns.listed().isEmpty()
                ? order.inferred(step >= 0, draft.warnings)
                : order.chosen(columns.listed(), draft.warnings);
    }

    /** The cell that gives a fact about each machine. Its rows may repeat it or leave it empty, but not disagree. */
    private List<Spot> perMachine(Role role) {
        var cells = new ArrayList<Spot>();
        for (String machine : draft.machines) {
            List<Spot> spots = routes.values().stream()
                    .map(route -> route.steps().get(machine))
                    .filter(Objects::nonNull)
                    .map(row -> table.at(new Row(row.number(), row.cells(), Row.UNBOUNDED, false), columns.of(role)))
                    .toList();
            Spot first = spots.stream()
                    .filter(spot -> !spot.cell().isEmpty())
                    .findFirst()
                    .orElse(spots.get(0));
            for (Spot spot : spots) {
                if (!spot.cell().isEmpty() && !spot.text().equalsIgnoreCase(first.text())) {
                    throw spot.fault("differs from " + quote(first.text()) + " in " + table.rowName(first.row())
                            + ", which is the same machine.");
                }
            }
            cells.add(first);
        }
        return cells;
    }
}
