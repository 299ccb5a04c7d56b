package dev.hiveline.formats.internal.batch;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Resource;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.role.Role;
import dev.hiveline.formats.internal.role.RowRole;
import dev.hiveline.formats.internal.table.Goods;
import dev.hiveline.formats.internal.table.LoadHeaders;
import dev.hiveline.formats.internal.table.Notation;
import dev.hiveline.formats.internal.table.Numbers;
import dev.hiveline.formats.internal.table.Spellings;
import dev.hiveline.formats.internal.table.Spot;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Collects the cells that make ovens of resources, and applies them once the resources and the jobs' sizes are known. */
final class OvenCells {
    /** More jobs than this in one load are likelier to be hours or litres, unless the jobs have sizes. */
    private static final int FEW_JOBS = 9;

    private static final String EXPECTED = "a capacity. Write a number above 0, or leave the cell empty.";

    /** {@code settled} is whether the cell's row was already judged to hold capacities. */
    private record Given(RowRole fact, String place, Spot spot, String label, boolean settled) {}

    private final PartialBatch batch;
    private final List<Given> cells = new ArrayList<>();
    private final Map<String, Spot> first = new HashMap<>();

    OvenCells(PartialBatch batch) {
        this.batch = batch;
    }

    /** A cell under a machine in the table of jobs. */
    void fromRow(RowRole fact, String place, Spot spot, String label) {
        if (!spot.isNothing()) {
            cells.add(new Given(fact, place, spot, label, true));
        }
    }

    /** A cell beside a step or a resource in a table of those. */
    void fromColumn(RowRole fact, String place, Spot spot) {
        if (!spot.isNothing()) {
            cells.add(new Given(fact, place, spot, spot.table().title(spot.column()), false));
        }
    }

    void apply(JobTable jobs, Notation notation) {
        Table table = jobs.rows().table();
        int sizes = jobs.columns().of(Role.SIZE);
        Set<String> units = sizes < 0
                ? Set.of()
                : table.spots(table.rows(), List.of(sizes))
                        .filter(spot -> !spot.isNothing())
                        .map(spot -> unit(spot, table.title(sizes)))
                        .filter(unit -> !unit.isEmpty())
                        .collect(Collectors.toSet());
        List<Given> doubtful = cells.stream()
                .filter(cell -> cell.fact == RowRole.CAPACITY
                        && sizes < 0
                        && !cell.settled
                        && !LoadHeaders.isLoadSize(cell.label))
                .toList();
        if (!doubtful.isEmpty()) {
            judge(doubtful, notation.warnings());
        }
        var numbers = new IdentityHashMap<Table, Numbers>();
        for (Given cell : cells) {
            List<String> resources = resources(cell.place);
            if (resources.isEmpty()) {
                notation.warnings()
                        .add(cell.spot.cited() + " was left out: --resources has replaced " + quote(cell.place) + ".");
            } else if (cell.fact == RowRole.MIXES_FAMILIES) {
                if (cell.spot.isYes()) {
                    change(resources, resource -> resource.withMixesFamilies(true));
                }
            } else {
                checkUnit(cell, units);
                capacity(
                        cell,
                        resources,
                        numbers.computeIfAbsent(
                                cell.spot.table(),
                                own -> notation.durations(own, own.columns()).numbers()));
            }
        }
    }

    /** Without sizes a capacity counts jobs, and its header does not say so. */
    private void judge(List<Given> doubtful, Warnings warnings) {
        boolean few = doubtful.stream()
                .allMatch(cell -> cell.spot.cell().isValue()
                        && cell.spot.cell().roughly() <= FEW_JOBS
                        && LoadHeaders.unit(cell.label).isEmpty());
        String column = "The column " + quote(doubtful.get(0).label) + " of the resources";
        if (!few) {
            cells.removeAll(doubtful);
            warnings.add(
                    column
                            + " was left out: no column gives the jobs a Size. If it counts the jobs in one load, head it Batch size.");
        } else if (doubtful.stream().anyMatch(cell -> cell.spot.cell().roughly() != 1)) {
            warnings.add(
                    column
                            + " was read as the jobs in one load. Head it Batch size to say so, or Number of machines if it counts those.");
        }
    }

    private void capacity(Given cell, List<String> resources, Numbers numbers) {
        double room = numbers.plain(cell.spot.withoutSuffix(), EXPECTED);
        if (room == 0) {
            throw cell.spot.fault("is not " + EXPECTED);
        }
        for (String resource : resources) {
            Spot earlier = first.putIfAbsent(resource, cell.spot);
            if (earlier != null
                    && earlier.withoutSuffix().cell().roughly()
                            != cell.spot.withoutSuffix().cell().roughly()) {
                throw cell.spot.fault("disagrees with what the file says of " + quote(resource) + " elsewhere. "
                        + earlier.cited() + " says otherwise.");
            }
        }
        // A planner writes 1 under a machine that takes one job at a time, whatever its size.
        boolean single = room == 1
                && (cell.settled
                        ? batch.jobs().stream().noneMatch(job -> job.size() < 1)
                        : batch.jobs().stream().allMatch(job -> job.size() > 1));
        if (!single) {
            change(resources, resource -> resource.withCapacity(room));
        }
    }

    private static void checkUnit(Given cell, Set<String> ofSizes) {
        String own = unit(cell.spot, cell.label);
        for (String other : ofSizes) {
            if (!own.isEmpty() && !own.equals(other) && !Goods.areSame(own, other)) {
                throw cell.spot.fault(
                        "counts " + own + ", but the jobs' sizes count " + other + ". Give both in one unit.");
            }
        }
    }

    private static String unit(Spot spot, String label) {
        String suffix = spot.text().substring(spot.withoutSuffix().text().length());
        return Words.key(suffix.isEmpty() ? LoadHeaders.unit(label) : suffix);
    }

    /** A step stands for all its resources, or for the one that has its name. */
    private List<String> resources(String place) {
        var names = new Spellings(batch.places());
        return names.find(place)
                .map(name -> batch.resourcesOf(name).isEmpty() ? List.of(name) : batch.resourcesOf(name))
                .orElse(List.of());
    }

    private void change(List<String> names, UnaryOperator<Resource> change) {
        for (String name : names) {
            if (batch.resources().stream().noneMatch(resource -> resource.name().equals(name))) {
                batch.put(Resource.of(name, name));
            }
        }
        batch.change(
                BatchField.RESOURCES, resource -> names.contains(resource.name()) ? change.apply(resource) : resource);
    }
}
