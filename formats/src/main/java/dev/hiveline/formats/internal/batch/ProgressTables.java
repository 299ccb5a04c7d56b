package dev.hiveline.formats.internal.batch;

import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Lock;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.engine.StartedOperation;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.region.Region;
import dev.hiveline.formats.internal.region.RegionKinds;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.table.Instants;
import dev.hiveline.formats.internal.table.Notation;
import dev.hiveline.formats.internal.table.Spellings;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the tables that say where the work stands: what has started, what is locked, and the order on each resource so far. */
final class ProgressTables {
    private ProgressTables() {}

    static void started(Region region, Notation notation, PartialBatch batch) {
        var side = new SideTable(region);
        Table table = side.table();
        int job = side.take(
                header -> Term.of(header).namesJobs() || Term.of(header).isId());
        int step = side.take(Term.STEP);
        int machine = step >= 0 ? step : side.take(Term.MACHINE);
        int resource = side.take(Term.MACHINE);
        int start = side.take(RegionKinds::isFrom);
        int end = side.take(RegionKinds::isTo);
        Instants instants = notation.instants(table, table.columns());
        var jobs = new Spellings(batch.jobNames());
        var started = new ArrayList<StartedOperation>();
        for (Row row : table.rows()) {
            List<String> named =
                    SideTable.places(table.at(row, row.at(resource).isEmpty() ? machine : resource), batch);
            if (named.size() != 1 || row.at(end).isEmpty()) {
                throw table.at(row, job).fault("needs one machine, a start and an end.");
            }
            String place = named.get(0);
            Optional<Resource> own = batch.resources().stream()
                    .filter(each -> each.name().equals(place))
                    .findFirst();
            started.add(new StartedOperation(
                    jobs.of(row.text(job)),
                    stepOf(
                            own.map(Resource::steps).orElse(List.of(place)),
                            row.text(machine),
                            jobs.of(row.text(job)),
                            started,
                            batch),
                    (own.isPresent() && !batch.steps().contains(place))
                                    || !row.at(resource).isEmpty()
                            ? place
                            : null,
                    instants.read(table.at(row, start), false),
                    instants.read(table.at(row, end), false)));
        }

        batch.add(BatchField.STARTED, started);
        side.warnOfUnused(notation.warnings());
    }

    /** Of a resource's steps: the one that the row names, or else the job's first that has not started. */
    private static String stepOf(
            List<String> served, String written, String job, List<StartedOperation> started, PartialBatch batch) {
        Optional<String> named = new Spellings(batch.steps())
                .find(written)
                .filter(step ->
                        served.contains(step) || served.contains(batch.centres().of(step)));
        if (named.isPresent() || served.size() == 1) {
            return named.orElse(served.get(0));
        }
        List<String> skips = batch.jobs().stream()
                .filter(each -> each.name().equals(job))
                .flatMap(each -> each.skips().stream())
                .toList();
        return batch.steps().stream()
                .filter(step -> served.contains(step) && !skips.contains(step))
                .filter(step -> started.stream()
                        .noneMatch(
                                fact -> fact.job().equals(job) && fact.machine().equals(step)))
                .findFirst()
                .orElse(served.get(0));
    }

    /** A row per job, or per list of jobs, in the order in which they come first on their resource. */
    static void locks(Region region, PartialBatch batch, Warnings warnings) {
        var side = new SideTable(region);
        Table table = side.table();
        int job = side.take(
                header -> Term.of(header).namesJobs() || Term.of(header).isId());
        int machine = side.take(Term.MACHINE);
        int resource = machine >= 0 ? machine : side.take(Term.STEP);
        int step = side.take(Term.STEP);
        int frozen = side.take("Frozen"::equalsIgnoreCase);
        var steps = new Spellings(batch.steps());
        var names = new Spellings(batch.jobNames());
        var rows = new LinkedHashMap<String, List<Row>>();
        List<String> place = List.of();
        for (Row row : table.rows()) {
            // An empty cell repeats the resource above it, as under a merged cell.
            place = row.at(resource).isEmpty() ? place : SideTable.places(table.at(row, resource), batch);
            if (place.size() != 1 || row.at(job).isEmpty()) {
                throw row.fault("needs one resource, and the jobs that come first on it.");
            }
            rows.computeIfAbsent(place.get(0), name -> new ArrayList<>()).add(row);
        }
        Function<Row, Stream<String>> jobs = row -> names.split(row.text(job)).stream()
                .map(name -> names.find(name)
                        .orElseThrow(() -> table.at(row, job)
                                .fault("is not a job of this batch. " + Words.suggest(name, batch.jobNames()))));
        rows.forEach((name, own) -> batch.add(
                BatchField.LOCKS,
                List.of(new Lock(
                        name,
                        own.stream().flatMap(jobs).toList(),
                        own.stream()
                                .filter(row -> table.at(row, frozen).isYes())
                                .flatMap(jobs)
                                .toList(),
                        own.stream()
                                .filter(row -> !row.at(step).isEmpty())
                                .flatMap(row -> jobs.apply(row).map(each -> steps.of(row.text(step))))
                                .toList()))));
        side.warnOfUnused(warnings);
    }

    /** A row per job and resource, in order, with its step, its load and its turns if the plan has those. */
    static Plan plan(Region region, Warnings warnings) {
        var side = new SideTable(region);
        int job = side.take(Term.JOB);
        int resource = side.take(Term.MACHINE);
        int turn = side.take("Buffer turn"::equalsIgnoreCase);
        int step = side.take(Term.STEP);
        int load = side.take("Load"::equalsIgnoreCase);
        int startTurn = side.take("Start turn"::equalsIgnoreCase);
        int setupTurn = side.take("Setup turn"::equalsIgnoreCase);
        side.warnOfUnused(warnings);
        var rows = new LinkedHashMap<String, List<Row>>();
        side.table()
                .rows()
                .forEach(row -> rows.computeIfAbsent(row.text(resource), name -> new ArrayList<>())
                        .add(row));
        return new Plan(rows.entrySet().stream()
                .map(order -> new ResourceOrder(
                        order.getKey(),
                        order.getValue().stream().map(row -> row.text(job)).toList(),
                        numbers(order.getValue(), turn),
                        order.getValue().stream()
                                .map(row -> row.text(step))
                                .filter(text -> !text.isEmpty())
                                .toList(),
                        numbers(order.getValue(), load),
                        numbers(order.getValue(), startTurn),
                        numbers(order.getValue(), setupTurn)))
                .toList());
    }

    private static List<Integer> numbers(List<Row> rows, int column) {
        return rows.stream()
                .filter(row -> row.at(column).isValue())
                .map(row -> (int) row.at(column).roughly())
                .toList();
    }
}
