package dev.hiveline.formats.internal.sheet;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Operation;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Schedule;
import dev.hiveline.formats.internal.region.CarriedTables;
import dev.hiveline.formats.internal.sheet.Sheet.Column;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The columns that let a table with a row per operation say its whole batch.
 *
 * @param unit ends the header of a column of times
 */
record ReadBackColumns(BatchSheets sheets, Batch batch, String unit) {

    List<Column> of(Schedule schedule, Collection<String> headers) {
        Map<String, Job> byName = batch.jobs().stream().collect(Collectors.toMap(Job::name, job -> job));
        List<Operation> operations = schedule.operations();
        List<Job> jobs = operations.stream()
                .map(operation -> byName.get(operation.job()))
                .toList();
        int steps = batch.machines().size();
        Set<Operation> heldBack = heldBackByLoads(operations, byName);
        var columns = new ArrayList<Column>();
        List<Sheet> line = sheets.line(schedule.plan(), false);
        boolean plain = line.size() == 1
                && line.get(0).columns().size() == 2
                && batch.blocking().stream().allMatch(rule -> rule == Rule.WB);
        Sheet.Cells duration = row ->
                operations.get(row).skipped() ? null : jobs.get(row).durations().get(row % steps);
        if (headers.stream().noneMatch(header -> header.startsWith("Duration"))) {
            columns.add(new Column("Duration" + unit, true, plain && !batch.isPlant() ? row -> null : duration));
        } else {
            columns.add(new Column(
                    CarriedTables.USUAL_DURATION,
                    true,
                    row -> differsFromUsual(operations.get(row), jobs.get(row))
                                    || heldBack.contains(operations.get(row))
                            ? duration.at(row)
                            : null));
        }
        sheets.addDetails(new Sheet.Builder<>(jobs)).named("").columns().stream()
                .filter(column -> !isShown(column, headers))
                .forEach(columns::add);
        for (boolean least : List.of(true, false)) {
            columns.add(new Column(
                    (least ? "Min wait" : "Max wait") + unit,
                    true,
                    row -> BatchSheets.wait(jobs.get(row), operations.get(row).machine(), least)));
        }
        List<String> packed =
                plain && !batch.isPlant() ? List.of() : CarriedTables.pack(texts(line), operations.size());
        columns.add(new Column(
                CarriedTables.HEADER,
                true,
                row -> packed.isEmpty() || packed.get(row).isEmpty() ? null : packed.get(row)));
        return new Sheet("", operations.size(), columns).trimmed().columns();
    }

    private boolean isShown(Column column, Collection<String> headers) {
        var inSchedule = Map.of("Family", "Family", "Due" + unit, "Due", "Must end by" + unit, "Deadline");
        return inSchedule.containsKey(column.header()) && headers.contains(inSchedule.get(column.header()));
    }

    /** The schedule shows the time on the chosen resource, or the time that started work really took. */
    private boolean differsFromUsual(Operation operation, Job job) {
        return operation.started()
                || job.on().stream()
                        .anyMatch(on -> on.resource().equals(operation.resource()) && on.duration() != null);
    }

    /** The work that shares a load with work of another length, and so may show that length. */
    private Set<Operation> heldBackByLoads(List<Operation> operations, Map<String, Job> jobs) {
        Set<String> ovens = batch.resources().stream()
                .filter(each -> each.capacity() != null)
                .map(Resource::name)
                .collect(Collectors.toSet());
        var heldBack = new HashSet<Operation>();
        operations.stream()
                .filter(each -> !each.skipped() && ovens.contains(each.resource()))
                .collect(Collectors.groupingBy(each -> Map.entry(each.resource(), each.start())))
                .values()
                .forEach(load -> {
                    var lengths = new HashSet<Double>();
                    for (Operation each : load) {
                        Job job = Objects.requireNonNull(jobs.get(each.job()));
                        lengths.add(
                                differsFromUsual(each, job)
                                        ? Double.valueOf(-1)
                                        : job.durations().get(batch.machines().indexOf(each.machine())));
                    }
                    if (lengths.size() > 1) {
                        heldBack.addAll(load);
                    }
                });
        return heldBack;
    }

    private static Map<String, List<List<String>>> texts(List<Sheet> sheets) {
        var texts = new LinkedHashMap<String, List<List<String>>>();
        for (Sheet sheet : sheets) {
            texts.put(
                    sheet.name(),
                    IntStream.range(-1, sheet.rows())
                            .mapToObj(row -> sheet.columns().stream()
                                    .map(column -> row < 0 ? column.header() : column.text(row))
                                    .toList())
                            .toList());
        }
        return texts;
    }
}
