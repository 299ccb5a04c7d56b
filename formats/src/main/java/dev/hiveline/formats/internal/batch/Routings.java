package dev.hiveline.formats.internal.batch;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Limits;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.region.LineHints;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.role.Alternatives;
import dev.hiveline.formats.internal.role.Columns;
import dev.hiveline.formats.internal.role.Role;
import dev.hiveline.formats.internal.route.ShortLine;
import dev.hiveline.formats.internal.table.JobNames;
import dev.hiveline.formats.internal.table.Numbers;
import dev.hiveline.formats.internal.table.Spellings;
import dev.hiveline.formats.internal.table.Spot;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Warnings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Groups the rows of a table of operations into the route of each job, and finds a line that holds them all. */
final class Routings {
    /** One stay at a work centre, with the row of each machine that can do it. */
    record Visit(String centre, Map<String, Row> rows) {}

    private final Table table;
    private final Columns columns;
    private boolean grouped = true;
    private final Map<String, List<Alternatives.Listed>> routes = new LinkedHashMap<>();

    /** An empty job cell repeats the one above, as under a merged cell. Puts each job in {@code products}. */
    Routings(Table table, Columns columns, List<Row> rows, Map<String, String> products) {
        this.table = table;
        this.columns = columns;
        var jobNames = new Spellings();
        var machineNames = new Spellings(columns.listed());
        var orders = new HashMap<String, List<List<Alternatives.Listed>>>();
        var uses = new HashMap<List<String>, Integer>();
        var inOrder = new ArrayList<Map.Entry<String, List<Alternatives.Listed>>>();
        // A product's whole route may come again, as a second order.
        boolean mayRepeat = JobNames.mayRepeat(table.heading(columns.of(Role.JOB)));
        String job = "";
        for (Row row : rows) {
            Spot named = table.at(row, columns.of(Role.JOB));
            Spot on = table.at(row, columns.of(Role.MACHINE));
            String above = job;
            job = named.cell().isEmpty() ? job : jobNames.of(named.text());
            grouped &= job.equals(above) || !orders.containsKey(job);
            if (job.isEmpty() || on.cell().isEmpty()) {
                throw (job.isEmpty() ? named : on).fault("is empty, but an operation needs a job and a machine.");
            }
            var listed = new Alternatives.Listed(machineNames.of(on.text()), row);
            List<List<Alternatives.Listed>> alike = orders.computeIfAbsent(job, name -> new ArrayList<>());
            int use = uses.merge(List.of(job, listed.machine(), step(row)), 1, Integer::sum) - 1;
            if (use > 0 && !mayRepeat && !returnsUnnumbered(alike.get(0), listed)) {
                throw twice(job, alike.get(0), listed);
            }
            int order = mayRepeat ? use : 0;
            if (order == alike.size()) {
                alike.add(new ArrayList<>());
                inOrder.add(Map.entry(job, alike.get(order)));
                PartialBatch.checkSize(inOrder.size() > Limits.JOBS ? inOrder.size() : 0, 1);
            }
            alike.get(order).add(listed);
        }
        List<String> names =
                JobNames.numbered(inOrder.stream().map(Map.Entry::getKey).toList());
        for (int i = 0; i < names.size(); i++) {
            String product = inOrder.get(i).getKey();
            List<Alternatives.Listed> route = inOrder.get(i).getValue();
            List<Alternatives.Listed> first =
                    orders.getOrDefault(product, List.of(route)).get(0);
            if (route.size() < first.size()) {
                throw twice(product, first, route.get(0));
            }
            routes.put(names.get(i), route);
            products.putIfAbsent(names.get(i), product);
        }
    }

    /** In the order of the file. */
    List<Row> rowsOf(String job) {
        return routes.getOrDefault(job, List.of()).stream()
                .map(Alternatives.Listed::row)
                .toList();
    }

    /** Gives the batch its steps, and returns each job's visit to each step. */
    Map<String, Map<String, Visit>> lay(LineHints hints, PartialBatch batch, Warnings warnings) {
        var alternatives = new Alternatives(columns, routes, hints, batch);
        int step = columns.of(Role.STEP);
        boolean numbered = step >= 0 && columns.profile(step).isNumeric();
        var visits = new LinkedHashMap<String, List<Visit>>();
        var order = new MachineOrder();
        routes.forEach((job, route) -> visits.put(job, visits(route, alternatives, numbered)));
        visits.forEach((job, route) -> order.add(job, centres(route)));
        PartialBatch.checkSize(0, order.size());
        List<String> listed = columns.listed();
        if (!listed.isEmpty()) {
            order.chosen(listed, warnings);
            visits.values().forEach(route -> route.removeIf(visit -> !listed.contains(visit.centre())));
        }
        boolean returns = visits.values().stream()
                .anyMatch(route -> Set.copyOf(centres(route)).size() < route.size());
        // Without numbers, rows that are not grouped by job may be in any order, so a disagreement is no route.
        boolean oneLine = !returns && (!listed.isEmpty() || order.isOneLine() || (!numbered && !grouped));
        List<String> line;
        if (oneLine) {
            line = listed.isEmpty() ? order.inferred(numbered, warnings) : listed;
            PartialBatch.checkSize(routes.size(), line.size());
        } else {
            line = ShortLine.of(visits.values().stream().map(Routings::centres).toList());
            if (!numbered) {
                warnings.add(
                        "No column numbers the operations, so the order of each job's rows was read as its route. "
                                + (returns
                                        ? "Some job returns to a machine: check that no row is there twice."
                                        : "The routes disagree on the order. If all jobs take one order, list the machines with --columns."));
            }
        }
        List<String> steps = batch.centres().name(line, batch.places());
        batch.builder().machines(steps);
        var laid = new LinkedHashMap<String, Map<String, Visit>>();
        visits.forEach((job, route) -> {
            List<Integer> places = oneLine
                    ? centres(route).stream().map(line::indexOf).toList()
                    : ShortLine.places(line, centres(route));
            var own = new LinkedHashMap<String, Visit>();
            IntStream.range(0, route.size()).forEach(i -> own.put(steps.get(places.get(i)), route.get(i)));
            laid.put(job, own);
        });
        return laid;
    }

    /** Rows of one centre and one step are a choice of machines, until a machine comes again. */
    private List<Visit> visits(List<Alternatives.Listed> route, Alternatives alternatives, boolean numbered) {
        var sorted = new ArrayList<>(route);
        if (numbered) {
            sorted.sort(Comparator.comparingDouble(each -> Numbers.amount(
                            table.at(each.row(), columns.of(Role.STEP)), "a step number.")
                    .roughly()));
        }
        var visits = new ArrayList<Visit>();
        var open = new HashMap<List<String>, Visit>();
        for (Alternatives.Listed each : sorted) {
            String centre = alternatives.stepOf(each.machine());
            List<String> key = List.of(centre, step(each.row()));
            Visit visit = open.get(key);
            if (visit == null || visit.rows().containsKey(each.machine())) {
                visit = new Visit(centre, new LinkedHashMap<>());
                open.put(key, visit);
                visits.add(visit);
            }
            visit.rows().put(each.machine(), each.row());
        }
        return visits;
    }

    private static List<String> centres(List<Visit> route) {
        return route.stream().map(Visit::centre).toList();
    }

    private String step(Row row) {
        return Alternatives.key(row.at(columns.of(Role.STEP)));
    }

    /** Without a number, a row that directly repeats the job's machine is likelier to be a slip. */
    private boolean returnsUnnumbered(List<Alternatives.Listed> route, Alternatives.Listed next) {
        return step(next.row()).isEmpty()
                && !route.get(route.size() - 1).machine().equals(next.machine());
    }

    private InvalidInputException twice(String job, List<Alternatives.Listed> route, Alternatives.Listed again) {
        Row first = route.stream()
                .filter(each -> each.machine().equals(again.machine())
                        && step(each.row()).equals(step(again.row())))
                .map(Alternatives.Listed::row)
                .reduce(again.row(), (earlier, later) -> later);
        return new InvalidInputException(
                table.address(again.row(), columns.of(Role.MACHINE)),
                "Duplicate operation: %s and %s both put job %s on machine %s. A job visits each machine once, unless a column Step gives each visit its own number."
                        .formatted(
                                table.rowName(first), table.rowName(again.row()), quote(job), quote(again.machine())));
    }
}
