package dev.hiveline.formats.internal.batch;

import dev.hiveline.engine.Plan;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.table.Instants;
import dev.hiveline.formats.internal.table.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Makes a plan of the rows that a schedule has for each resource.
 *
 * @param table the schedule's operations
 * @param batch its line
 * @param instants reads the table's times
 * @param saved the plan as it was written. Its turns hold only while the orders that they are about are unchanged.
 */
record LaneOrders(Table table, PartialBatch batch, Instants instants, Plan saved) {
    /** Takes each resource's rows out of {@code lanes}. */
    Plan plan(Map<String, List<Row>> lanes) {
        var byStep = new ArrayList<List<ResourceOrder>>();
        for (String step : batch.steps()) {
            List<Resource> own = batch.resourcesOf(step).isEmpty()
                    ? List.of(Resource.of(step, step))
                    : batch.resources().stream()
                            .filter(each -> each.machine().equals(step))
                            .toList();
            byStep.add(own.stream()
                    .map(each -> order(each, Objects.requireNonNullElse(lanes.remove(each.name()), List.of())))
                    .toList());
        }
        for (List<Row> lane : lanes.values()) {
            throw table.at(lane.get(0), ScheduleRows.column(table, "Resource"))
                    .fault("is not a resource of this line.");
        }
        List<ResourceOrder> all = byStep.stream().flatMap(List::stream).toList();
        if (saved.orders().stream().anyMatch(old -> !old.startTurns().isEmpty())) {
            boolean unchanged = all.stream()
                    .allMatch(order -> order.jobs().isEmpty() || asSaved(order).isPresent());
            return new Plan(
                    unchanged
                            ? all.stream()
                                    .map(order -> asSaved(order).orElse(order))
                                    .toList()
                            : all);
        }
        return new Plan(byStep.stream()
                .flatMap(here -> {
                    List<ResourceOrder> before = here.stream()
                            .map(order -> asSaved(order).orElse(order))
                            .toList();
                    return (before.stream()
                                            .allMatch(order -> order.turns().size()
                                                    == order.jobs().size())
                                    ? before
                                    : here)
                            .stream();
                })
                .toList());
    }

    private Optional<ResourceOrder> asSaved(ResourceOrder order) {
        return saved.orders().stream()
                .filter(old ->
                        old.resource().equals(order.resource()) && old.jobs().equals(order.jobs()))
                .filter(old -> old.machines().isEmpty()
                        || order.machines().isEmpty()
                        || old.machines().equals(order.machines()))
                .findFirst();
    }

    /** On an oven, neighbours that start together are one load, and may share a turn. */
    private ResourceOrder order(Resource resource, List<Row> lane) {
        int turns = ScheduleRows.column(table, "Turn");
        boolean oven = resource.capacity() != null;
        boolean numbered = oven
                ? lane.stream().allMatch(row -> row.at(turns).isValue())
                : lane.stream()
                                .mapToDouble(row -> row.at(turns).roughly())
                                .distinct()
                                .count()
                        == lane.size();
        var before = new HashMap<List<String>, Integer>();
        saved.orders().stream()
                .filter(old -> old.resource().equals(resource.name()))
                .forEach(old -> IntStream.range(0, old.jobs().size())
                        .forEach(i -> before.put(List.of(old.jobs().get(i), old.stepAt(i, resource.machine())), i)));
        List<Row> rows = lane.stream()
                .sorted(Comparator.<Row>comparingDouble(
                                row -> numbered ? row.at(turns).roughly() : 0)
                        .thenComparingDouble(this::start)
                        .thenComparingInt(row -> before.getOrDefault(List.of(row.text(1), row.text(2)), 0)))
                .toList();
        var loads = new ArrayList<Integer>();
        for (int i = 0; oven && i < rows.size(); i++) {
            loads.add(i == 0 ? 0 : loads.get(i - 1) + (start(rows.get(i)) == start(rows.get(i - 1)) ? 0 : 1));
        }
        return new ResourceOrder(
                resource.name(),
                rows.stream().map(row -> row.text(1)).toList(),
                List.of(),
                resource.also().isEmpty()
                        ? List.of()
                        : rows.stream().map(row -> row.text(2)).toList(),
                loads,
                List.of(),
                List.of());
    }

    private double start(Row row) {
        return instants.read(table.at(row, 3), false);
    }
}
