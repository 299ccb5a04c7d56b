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
                    own.map(Resource::machine).orElse(place),
                    own.isPresent() || !row.at(resource).isEmpty() ? place : null,
                    instants.read(table.at(row, start), false),
                    instants.read(table.at(row, end), false)));
        }

        batch.add(BatchField.STARTED, started);
        side.warnOfUnused(notation.warnings());
    }

    /** A row per job, or per list of jobs, in the order in which they come first on their resource. */
    static void locks(Region region, PartialBatch batch, Warnings warnings) {
        var side = new SideTable(region);
        Table table = side.table();
        int job = side.take(
                header -> Term.of(header).namesJobs() || Term.of(header).isId());
        int machine = side.take(Term.MACHINE);
        int resource = machine >= 0 ? machine : side.take(Term.STEP);
        int frozen = side.take("Frozen"::equalsIgnoreCase);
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
                                .toList()))));
        side.warnOfUnused(warnings);
    }

    /** A row per job and resource, in order, with the turn at shared buffer places if the plan has those. */
    static Plan plan(Region region, Warnings warnings) {
        var side = new SideTable(region);
        int job = side.take(Term.JOB);
        int resource = side.take(Term.MACHINE);
        int turn = side.take("Buffer turn"::equalsIgnoreCase);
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
                        order.getValue().stream()
                                .filter(row -> row.at(turn).isValue())
                                .map(row -> (int) row.at(turn).roughly())
                                .toList()))
                .toList());
    }
}
