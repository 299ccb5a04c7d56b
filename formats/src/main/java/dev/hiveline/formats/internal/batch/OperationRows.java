package dev.hiveline.formats.internal.batch;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Job;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.grid.Cell;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.region.LineHints;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.role.Body;
import dev.hiveline.formats.internal.role.Columns;
import dev.hiveline.formats.internal.role.OperationColumns;
import dev.hiveline.formats.internal.role.Role;
import dev.hiveline.formats.internal.role.RowRole;
import dev.hiveline.formats.internal.role.Rows;
import dev.hiveline.formats.internal.role.StrayRows;
import dev.hiveline.formats.internal.table.Heading;
import dev.hiveline.formats.internal.table.Notation;
import dev.hiveline.formats.internal.table.Spot;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads a table with one row per job and machine, as planning systems export a routing. */
final class OperationRows {
    private static final int MOST_COLUMNS = 120;

    private final Table table;
    private final ReadOptions options;
    private final PartialBatch batch;
    private final Warnings warnings;

    private final Rows roles;
    private final List<Row> rows = new ArrayList<>();
    private final Columns columns;
    private final boolean perUnit;
    private final int run;

    OperationRows(
            Table table, Rows roles, LineHints hints, ReadOptions options, PartialBatch batch, Warnings warnings) {
        if (table.columns().size() > MOST_COLUMNS) {
            throw Words.tooMany("", "columns in a table of operations", MOST_COLUMNS);
        }
        this.table = table;
        this.roles = roles;
        this.options = options;
        this.batch = batch;
        this.warnings = warnings;
        var body = new Body(table, roles, true, warnings);
        for (Row row : body.aboutLine().values()) {
            throw table.at(row, row.first())
                    .fault("cannot be a row when rows are operations. Give it as a column or an option.");
        }
        columns = new Columns(table, body.data(), true, options);
        perUnit = new OperationColumns(table, body.data(), columns).decide(hints, options, warnings);
        run = OperationColumns.run(columns);
        body.totals().forEach(row -> roles.leaveOut(row, "it holds totals"));
        for (Row row : body.data()) {
            table.checkLength(row, Math.max(columns.of(Role.MACHINE), run));
            Cell machine = row.at(columns.of(Role.MACHINE));
            if (roles.told(row) == null
                    && (Term.of(machine.text()) == Term.TOTAL
                            || (machine.isEmpty() && Heading.of(row.label()).term() == Term.TOTAL))) {
                roles.leaveOut(row, "it holds totals");
            } else if (roles.told(row) != null || StrayRows.isOperation(row, columns, roles)) {
                rows.add(row);
            }
        }
    }

    /** Puts each job in {@code products}. */
    JobTable read(LineHints hints, LineFacts facts, Map<String, String> products) {
        var routings = new Routings(table, columns, rows, products);
        Map<String, Map<String, Routings.Visit>> routes = routings.lay(hints, batch, warnings);
        batch.remove(BatchField.RESOURCES, resource -> !batch.steps().contains(resource.machine()));
        List<Integer> work =
                Stream.concat(Stream.of(run), columns.all(Role.SETUP).stream()).toList();
        Notation notation = Notation.settle(table.spots(rows, work), options, hints.hasShifts(), warnings);
        var details = new JobDetails(table, rows, columns, work, notation);
        details.know(routes.keySet(), batch.steps());
        batch.builder().jobs(jobs(routings, routes, details));
        details.warn(warnings);
        hints.addResourcesTo(batch);
        for (Role role : Role.OF_MACHINE) {
            if (columns.of(role) >= 0 && !batch.jobs().isEmpty()) {
                facts.read(
                        RowRole.of(role.term()),
                        perStep(role, routes.values()),
                        !columns.listed().isEmpty(),
                        details.instants());
            }
        }
        return new JobTable(columns, roles, notation.units());
    }

    private List<Job> jobs(Routings routings, Map<String, Map<String, Routings.Visit>> routes, JobDetails details) {
        var work = new Work(table, columns, details.durations(), perUnit);
        int setup = columns.of(Role.SETUP);
        List<Integer> least = columns.all(Role.MIN_WAIT);
        List<Integer> most = columns.all(Role.MAX_WAIT);
        var jobs = new ArrayList<Job>();
        var missing = new ArrayList<String>();
        routes.forEach((name, route) -> {
            var visits = new Visits();
            List<Row> own = routings.rowsOf(name);
            route.forEach((step, visit) -> visit.rows().forEach((machine, row) -> {
                Double time = work.of(table.at(row, run), setup < 0 ? null : table.at(row, setup), own);
                if (time == null) {
                    details.durations().skipped(table.at(row, run));
                }
                visits.add(step, machine.equals(visit.centre()) ? step : machine, time);
                Double wait = details.wait(row, least);
                visits.addWait(step, wait == null || wait == 0 ? null : wait, details.wait(row, most));
            }));
            batch.firstVisits().stream()
                    .filter(centre -> route.values().stream()
                            .noneMatch(visit -> visit.centre().equals(centre)))
                    .forEach(centre -> missing.add(Words.brief(name) + " on " + Words.brief(centre)));
            warnOfChoices(name, route.values());
            if (visits.isEmpty()) {
                warnings.add("Job " + quote(name) + " was left out: it has no durations.");
            } else {
                Job job = visits.job(name, batch);
                visits.lostWaits(job).forEach(step -> details.loseWait(job, step));
                jobs.add(details.describe(job, own));
            }
        });
        if (!missing.isEmpty() && columns.of(Role.STEP) < 0) {
            warnings.add("There is no row for " + Words.list(missing) + ", so the job skips that machine.");
        }
        return jobs;
    }

    /** The column Only on is about the job, so it cannot tell two visits to a centre apart by their rows. */
    private void warnOfChoices(String job, Collection<Routings.Visit> route) {
        int column = columns.of(Role.ONLY_ON);
        var first = new HashMap<String, String>();
        for (Routings.Visit visit : route) {
            String text = visit.rows().values().iterator().next().text(column);
            if (!first.computeIfAbsent(visit.centre(), centre -> text).equalsIgnoreCase(text) && !text.contains("@")) {
                warnings.add(
                        "What %s lists for job %s holds at each of its visits to %s. For one visit, name the resource itself as that row's machine."
                                .formatted(table.columnName(column), quote(job), quote(visit.centre())));
            }
        }
    }

    /**
     * The cell that gives a fact about each work centre, at its first step. Its rows may repeat it or leave it empty, but not
     * disagree.
     */
    private List<Spot> perStep(Role role, Collection<Map<String, Routings.Visit>> routes) {
        var cells = new HashMap<String, Spot>();
        int column = columns.of(role);
        routes.stream()
                .flatMap(route -> route.values().stream())
                .forEach(visit -> visit.rows().forEach((machine, row) -> {
                    Spot written = table.at(row.unbounded(), column);
                    // Each of a step's alternatives may count itself.
                    boolean single = role == Role.COUNT
                            && written.cell().roughly() == 1
                            && !visit.centre().equals(machine);
                    Spot spot = single ? written.holding(Cell.EMPTY) : written;
                    Spot first = cells.merge(
                            visit.centre(),
                            spot,
                            (earlier, later) -> earlier.cell().isEmpty() ? later : earlier);
                    if (!spot.cell().isEmpty() && !spot.text().equalsIgnoreCase(first.text())) {
                        throw spot.differsFrom(first, "machine");
                    }
                }));
        return batch.steps().stream()
                .map(step -> cells.getOrDefault(step, table.at(Row.NONE, column)))
                .toList();
    }
}
