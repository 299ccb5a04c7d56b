package dev.hiveline.formats.internal.batch;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Limits;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.grid.Cell;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.region.LineHints;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.role.Alternatives;
import dev.hiveline.formats.internal.role.Body;
import dev.hiveline.formats.internal.role.Columns;
import dev.hiveline.formats.internal.role.OperationColumns;
import dev.hiveline.formats.internal.role.Role;
import dev.hiveline.formats.internal.role.RowRole;
import dev.hiveline.formats.internal.role.Rows;
import dev.hiveline.formats.internal.role.StrayRows;
import dev.hiveline.formats.internal.table.Heading;
import dev.hiveline.formats.internal.table.JobNames;
import dev.hiveline.formats.internal.table.Notation;
import dev.hiveline.formats.internal.table.Numbers;
import dev.hiveline.formats.internal.table.Spellings;
import dev.hiveline.formats.internal.table.Spot;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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

    /** For each job, its row on each machine. */
    private final Map<String, Map<String, Row>> routes = new LinkedHashMap<>();

    OperationRows(Table table, Rows roles, ReadOptions options, PartialBatch batch, Warnings warnings) {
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
        perUnit = new OperationColumns(table, body.data(), columns).decide(options, warnings);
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
        gather(products);
        var alternatives = new Alternatives(columns, routes, hints, batch);
        batch.builder().machines(line(alternatives));
        PartialBatch.checkSize(routes.size(), batch.steps().size());
        batch.remove(BatchField.RESOURCES, resource -> !batch.steps().contains(resource.machine()));
        List<Integer> work =
                Stream.concat(Stream.of(run), columns.all(Role.SETUP).stream()).toList();
        Notation notation = Notation.settle(table.spots(rows, work), options, hints.hasShifts(), warnings);
        var details = new JobDetails(table, rows, columns, work, notation);
        details.know(routes.keySet());
        batch.builder().jobs(jobs(alternatives, details));
        details.warn(warnings);
        hints.addResourcesTo(batch);
        for (Role role : Role.OF_MACHINE) {
            if (columns.of(role) >= 0 && !batch.jobs().isEmpty()) {
                facts.read(
                        RowRole.of(role.term()),
                        perStep(role, alternatives),
                        !columns.listed().isEmpty(),
                        details.instants());
            }
        }
        return new JobTable(columns, roles, notation.units());
    }

    private List<Job> jobs(Alternatives alternatives, JobDetails details) {
        var work = new Work(table, columns, details.durations(), perUnit);
        int setup = columns.of(Role.SETUP);
        List<Integer> least = columns.all(Role.MIN_WAIT);
        List<Integer> most = columns.all(Role.MAX_WAIT);
        var jobs = new ArrayList<Job>();
        var missing = new ArrayList<String>();
        routes.forEach((name, route) -> {
            var visits = new Visits();
            var steps = new HashSet<String>();
            route.forEach((machine, row) -> {
                String step = alternatives.stepOf(machine);
                steps.add(step);
                Double time = batch.steps().contains(step)
                        ? work.of(table.at(row, run), setup < 0 ? null : table.at(row, setup), route.values())
                        : null;
                if (time == null && batch.steps().contains(step)) {
                    details.durations().skipped(table.at(row, run));
                }
                visits.add(step, machine, time);
                Double wait = details.wait(row, least);
                visits.addWait(step, wait == null || wait == 0 ? null : wait, details.wait(row, most));
            });
            batch.steps().stream()
                    .filter(step -> !steps.contains(step))
                    .forEach(step -> missing.add(Words.brief(name) + " on " + Words.brief(step)));
            if (visits.isEmpty()) {
                warnings.add("Job " + quote(name) + " was left out: it has no durations.");
            } else {
                Job job = visits.job(name, batch);
                visits.lostWaits(job).forEach(step -> details.loseWait(job, step));
                jobs.add(details.describe(job, route.values()));
            }
        });
        if (!missing.isEmpty() && columns.of(Role.STEP) < 0) {
            warnings.add("There is no row for " + Words.list(missing) + ", so the job skips that machine.");
        }
        return jobs;
    }

    /** Groups the rows by job. An empty job cell repeats the one above, as under a merged cell. */
    private void gather(Map<String, String> products) {
        var jobNames = new Spellings();
        var machineNames = new Spellings(columns.listed());
        var orders = new LinkedHashMap<String, List<Map<String, Row>>>();
        var uses = new HashMap<List<String>, Integer>();
        var inOrder = new ArrayList<Map.Entry<String, Map<String, Row>>>();
        String job = "";
        for (Row row : rows) {
            Spot named = table.at(row, columns.of(Role.JOB));
            Spot on = table.at(row, columns.of(Role.MACHINE));
            job = named.cell().isEmpty() ? job : jobNames.of(named.text());
            if (job.isEmpty() || on.cell().isEmpty()) {
                throw (job.isEmpty() ? named : on).fault("is empty, but an operation needs a job and a machine.");
            }
            String machine = machineNames.of(on.text());
            List<Map<String, Row>> alike = orders.computeIfAbsent(job, name -> new ArrayList<>());
            int use = uses.merge(List.of(job, machine), 1, Integer::sum) - 1;
            if (use > 0 && !isOrderedAgain(alike.get(0).get(machine), row)) {
                throw twice(job, machine, alike.get(0), row);
            }
            if (use == alike.size()) {
                alike.add(new LinkedHashMap<>());
                inOrder.add(Map.entry(job, alike.get(use)));
                PartialBatch.checkSize(inOrder.size() > Limits.JOBS ? inOrder.size() : 0, 1);
            }
            alike.get(use).put(machine, row);
        }
        List<String> names =
                JobNames.numbered(inOrder.stream().map(Map.Entry::getKey).toList());
        for (int i = 0; i < names.size(); i++) {
            String product = inOrder.get(i).getKey();
            Map<String, Row> route = inOrder.get(i).getValue();
            Map<String, Row> first =
                    orders.getOrDefault(product, List.of(route)).get(0);
            if (route.size() < first.size()) {
                Map.Entry<String, Row> again = route.entrySet().iterator().next();
                throw twice(product, again.getKey(), first, again.getValue());
            }
            routes.put(names.get(i), route);
            products.putIfAbsent(names.get(i), product);
        }
    }

    /** A product's whole route may come again, as a second order; a route that returns to a machine may not. */
    private boolean isOrderedAgain(@Nullable Row first, Row row) {
        int step = columns.of(Role.STEP);
        return JobNames.mayRepeat(table.heading(columns.of(Role.JOB)))
                && first != null
                && first.text(step).equals(row.text(step));
    }

    private InvalidInputException twice(String job, String machine, Map<String, Row> route, Row row) {
        return new InvalidInputException(
                table.address(row, columns.of(Role.MACHINE)),
                "Duplicate operation: %s and %s both put job %s on machine %s. A job visits each machine once."
                        .formatted(
                                table.rowName(route.getOrDefault(machine, row)),
                                table.rowName(row),
                                quote(job),
                                quote(machine)));
    }

    private List<String> line(Alternatives alternatives) {
        var order = new MachineOrder();
        int step = columns.of(Role.STEP);
        boolean numbered = step >= 0 && columns.profile(step).isNumeric();
        routes.forEach((job, route) -> {
            var visits = new ArrayList<>(route.entrySet());
            if (numbered) {
                visits.sort(Comparator.comparingDouble(
                        visit -> Numbers.amount(table.at(visit.getValue(), step), "a step number.")
                                .roughly()));
            }
            var first = new LinkedHashMap<String, Row>();
            for (var visit : visits) {
                Row other = first.putIfAbsent(alternatives.stepOf(visit.getKey()), visit.getValue());
                if (other != null
                        && numbered
                        && other.at(step).roughly() != visit.getValue().at(step).roughly()) {
                    throw twice(job, alternatives.stepOf(visit.getKey()), first, visit.getValue());
                }
            }
            order.add(job, List.copyOf(first.keySet()));
        });
        PartialBatch.checkSize(0, order.size());
        return columns.listed().isEmpty()
                ? order.inferred(numbered, warnings)
                : order.chosen(columns.listed(), warnings);
    }

    /** The cell that gives a fact about each step. Its rows may repeat it or leave it empty, but not disagree. */
    private List<Spot> perStep(Role role, Alternatives alternatives) {
        var cells = new HashMap<String, Spot>();
        int column = columns.of(role);
        routes.values()
                .forEach(route -> route.forEach((machine, row) -> {
                    Spot written = table.at(row.unbounded(), column);
                    // Each of a step's alternatives may count itself.
                    boolean single = role == Role.COUNT
                            && written.cell().roughly() == 1
                            && !alternatives.stepOf(machine).equals(machine);
                    Spot spot = single ? written.holding(Cell.EMPTY) : written;
                    Spot first = cells.merge(
                            alternatives.stepOf(machine),
                            spot,
                            (earlier, later) -> earlier.cell().isEmpty() ? later : earlier);
                    if (!spot.cell().isEmpty() && !spot.text().equalsIgnoreCase(first.text())) {
                        throw spot.differsFrom(first, "machine");
                    }
                }));
        return batch.steps().stream()
                .map(step -> Objects.requireNonNull(cells.get(step)))
                .toList();
    }
}
