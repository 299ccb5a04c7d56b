package dev.hiveline.formats.internal.batch;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.Resource;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.region.CarriedTables;
import dev.hiveline.formats.internal.region.Region;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.table.Instants;
import dev.hiveline.formats.internal.table.Notation;
import dev.hiveline.formats.internal.table.Spellings;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Warnings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Reads the plan back from a schedule that Hiveline wrote. A planner changes it by renumbering Position or moving rows,
 * and where each resource has its own order, by Resource and Turn. The times show what the order was before.
 */
final class PlanRows {
    private final Table table;
    private final PartialBatch batch;
    private final Notation notation;
    private final Warnings warnings;
    private final Instants instants;
    private final int resources;

    private final Map<String, Job> jobs = new HashMap<>();
    private final List<Row> rows;
    private final boolean ownOrders;

    PlanRows(Region region, Notation notation, PartialBatch batch) {
        this.batch = batch;
        this.notation = notation;
        warnings = notation.warnings();
        table = ScheduleRows.table(region);
        instants = notation.instants(table, List.of(3));
        resources = ScheduleRows.column(table, "Resource");

        batch.jobs().forEach(job -> jobs.put(job.name(), job));
        rows = table.rows().stream()
                .filter(row -> jobs.containsKey(row.text(1)))
                .toList();
        ownOrders = notation.options().get(ReadOption.OVERTAKING).equals(Optional.of("yes"))
                || batch.steps().stream()
                        .anyMatch(step -> batch.resourcesOf(step).size() > 1)
                || batch.resources().stream().anyMatch(each -> !each.also().isEmpty() || each.capacity() != null);
    }

    /**
     * Sets the batch's initial sequence or plan.
     *
     * @param sequence the sheet with a row per job, in a workbook
     * @param saved the plan as it was written, for its loads and its turns
     * @return the times of the file, unless a warning has said that the plan is another
     */
    Optional<WrittenTimes> read(Optional<Region> sequence, Plan saved) {
        Map<String, List<Row>> lanes = lanes();
        checkSteps(lanes);
        List<String> numbered = byPosition(rows);
        List<String> listed = names(rows);
        boolean untouched = ownOrders ? opensInOrder(numbered) : runsInOrder(numbered, lanes);
        boolean moved = untouched && !listed.equals(numbered) && !isSorted(listed, lanes);
        List<String> order = moved ? listed : numbered;
        String source = moved ? "the order of the rows" : "Position";
        boolean changed = moved || !untouched;
        if (sequence.isPresent()) {
            Table sheet = sequence.get().plainTable();
            List<Row> own = sheet.rows().stream()
                    .filter(row -> jobs.containsKey(row.text(1)))
                    .toList();
            List<String> there = byPosition(own).equals(numbered) ? names(own) : byPosition(own);
            if (!changed && !there.equals(numbered)) {
                order = there;
                source = "the sheet Sequence";
                changed = true;
            }
            warnOfEditsElsewhere(sheet);
        }
        warnOfEditsElsewhere(table);
        if (changed) {
            warnings.add("The order was changed, and was read from " + source
                    + ". The times in the file were not used for it.");
        }
        boolean whole = lanes.values().stream().mapToInt(List::size).sum()
                == batch.jobs().stream()
                        .mapToInt(job -> batch.steps().size() - job.skips().size())
                        .sum();
        boolean crews = !batch.builder().get(BatchField.CREWS).isEmpty();
        if ((ownOrders || crews) && !changed && whole) {
            batch.builder().initialPlan(new LaneOrders(table, batch, instants, saved).plan(lanes));
        } else {
            batch.builder().initialPlan(Plan.EMPTY).initialSequence(order);
            if (ownOrders) {
                warnings.add("The jobs or their order have changed, so each was given its resources anew.");
            }
        }
        return changed || !whole
                ? Optional.empty()
                : Optional.of(
                        new WrittenTimes(table, sequence.map(Region::plainTable).orElse(null), notation));
    }

    private Map<String, List<Row>> lanes() {
        var lanes = new LinkedHashMap<String, List<Row>>();
        var names = new Spellings(batch.places());
        for (Row row : rows) {
            Job job = Objects.requireNonNull(jobs.get(row.text(1)));
            if (!row.at(3).isEmpty() && !job.skips().contains(row.text(2))) {
                lanes.computeIfAbsent(
                                names.of(row.text(row.at(resources).isEmpty() ? 2 : resources)),
                                name -> new ArrayList<>())
                        .add(row);
            }
        }
        return lanes;
    }

    /** Without the tables of its line, a result would give each step of a shared resource a machine of its own. */
    private void checkSteps(Map<String, List<Row>> lanes) {
        lanes.forEach((resource, lane) -> {
            boolean known = batch.places().contains(resource);
            for (Row row : lane) {
                String step = row.text(2);
                if (known
                        ? !step.equals(resource) && !batch.resourcesOf(step).contains(resource)
                        : !step.equals(lane.get(0).text(2))) {
                    throw table.at(row, resources)
                            .fault("is not listed as a resource of " + quote(step)
                                    + ". If it serves several steps, the file needs its table Equipment, or its column "
                                    + CarriedTables.HEADER + ".");
                }
            }
        });
    }

    /** Where one of a job's rows has another position than the rest, that is the one that was changed. */
    private static List<String> byPosition(List<Row> rows) {
        var positions = new LinkedHashMap<String, Map<Double, Integer>>();
        rows.forEach(row -> positions
                .computeIfAbsent(row.text(1), name -> new LinkedHashMap<>())
                .merge(row.at(0).isValue() ? row.at(0).roughly() : Double.MAX_VALUE, 1, Integer::sum));
        return positions.entrySet().stream()
                .sorted(Comparator.comparingDouble(
                        job -> Collections.min(job.getValue().entrySet(), Map.Entry.comparingByValue())
                                .getKey()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static List<String> names(List<Row> rows) {
        return rows.stream().map(row -> row.text(1)).distinct().toList();
    }

    /** Sorting the rows by time, machine or name changes no plan. */
    private boolean isSorted(List<String> listed, Map<String, List<Row>> lanes) {
        long blocks = IntStream.range(0, rows.size())
                .filter(i -> i == 0 || !rows.get(i).at(1).equals(rows.get(i - 1).at(1)))
                .count();
        boolean byName = listed.size() > 3
                && listed.equals(
                        listed.stream().sorted(String.CASE_INSENSITIVE_ORDER).toList());
        return byName || blocks > listed.size() || runsInOrder(listed, lanes);
    }

    private boolean runsInOrder(List<String> order, Map<String, List<Row>> lanes) {
        Map<String, Integer> place = places(order);
        return lanes.values().stream()
                .allMatch(lane -> rises(lane.stream()
                        .sorted(Comparator.comparingInt(row -> place.getOrDefault(row.text(1), 0)))
                        .mapToDouble(this::start)
                        .toArray()));
    }

    private boolean opensInOrder(List<String> order) {
        var first = new HashMap<String, Double>();
        rows.stream()
                .filter(row -> !row.at(3).isEmpty())
                .forEach(row -> first.merge(row.text(1), start(row), Math::min));
        return rises(order.stream()
                .filter(first::containsKey)
                .mapToDouble(job -> first.getOrDefault(job, 0.0))
                .toArray());
    }

    private static Map<String, Integer> places(List<String> order) {
        return IntStream.range(0, order.size()).boxed().collect(Collectors.toMap(order::get, i -> i));
    }

    private static boolean rises(double[] times) {
        return IntStream.range(1, times.length).allMatch(i -> times[i] >= times[i - 1]);
    }

    private double durationOf(Job job, int step, Row row) {
        return job.on().stream()
                .filter(on -> on.resource().equals(row.text(resources))
                        && (on.machine() == null || row.text(2).equals(on.machine())))
                .map(Alternative::duration)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(job.durations().get(step));
    }

    /** A load takes as long as its longest job. */
    private Map<List<String>, Double> loadLengths() {
        Set<String> ovens = batch.resources().stream()
                .filter(each -> each.capacity() != null)
                .map(Resource::name)
                .collect(Collectors.toSet());
        var lengths = new HashMap<List<String>, Double>();
        for (Row row : rows) {
            int step = ovens.contains(row.text(resources)) ? batch.steps().indexOf(row.text(2)) : -1;
            if (step >= 0) {
                lengths.merge(
                        load(row), durationOf(Objects.requireNonNull(jobs.get(row.text(1))), step, row), Math::max);
            }
        }
        return lengths;
    }

    private List<String> load(Row row) {
        return List.of(row.text(resources), row.text(3));
    }

    private double start(Row row) {
        return instants.read(table.at(row, 3), false);
    }

    /** A schedule repeats some of what other sheets or columns say, and there an edit would be lost in silence. */
    private void warnOfEditsElsewhere(Table sheet) {
        int family = ScheduleRows.column(sheet, "Family");
        int due = ScheduleRows.column(sheet, "Due");
        int duration = ScheduleRows.column(sheet, "Duration");
        Set<List<String>> started = batch.builder().get(BatchField.STARTED).stream()
                .map(fact -> List.of(fact.job(), fact.machine()))
                .collect(Collectors.toSet());
        Map<List<String>, Double> loads = loadLengths();
        for (Row row : sheet.rows()) {
            Job job = jobs.get(row.text(1));
            int step = batch.steps().indexOf(row.text(2));
            if (job == null) {
                continue;
            }
            double time = row.at(duration).roughly();
            boolean differs = (family >= 0
                            && new Spellings(List.of(Objects.requireNonNullElse(job.family(), "")))
                                    .find(row.text(family))
                                    .isEmpty())
                    || (!row.at(due).isEmpty()
                            && job.dueAt() != null
                            && Math.abs(instants.readDue(sheet.at(row, due)) - job.dueAt()) > 0.51)
                    || (step >= 0
                            && row.at(duration).isValue()
                            && !started.contains(List.of(job.name(), row.text(2)))
                            && Math.abs(time - durationOf(job, step, row)) > 0.002
                            && Math.abs(time - loads.getOrDefault(load(row), -1.0)) > 0.002);
            if (differs) {
                warnings.add("A change to " + quote(job.name()) + " in " + sheet.rowName(row)
                        + " of the schedule was not used. Make it in the sheet Jobs, or in a CSV file under Only on.");
                return;
            }
        }
    }
}
