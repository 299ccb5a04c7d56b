package dev.hiveline.wire;

import dev.hiveline.engine.Goal;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.MachineUse;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Operation;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.run.RunResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the JSON result and the Avro result have in common. They differ in how they list the operations. */
public final class ResultBinding {
    private static final Set<String> PLANT_ONLY =
            Set.of("feasible", "violations", "plan", "resources", "crews", "closed");

    /** Makes the operations of a document, which leaves out what follows from the plan. */
    public interface Timetable {
        /**
         * The operation of the job at a position in the sequence, on the step with an index in the line.
         *
         * @param visit how many earlier steps the job visits
         * @param resource where the plan puts it; null if the job skips the step
         * @param free since when that resource is free for it: the time of a setup with no length
         */
        Operation at(int position, int step, int visit, @Nullable String resource, double free);
    }

    private ResultBinding() {}

    public static Fields fields(RunResult result) {
        RunResult.SearchReport search = result.search();
        Schedule schedule = result.schedule();
        Fields fields = Fields.of(result, search, schedule, schedule == null ? null : schedule.lineState())
                .with("elapsedSeconds", search == null ? null : search.elapsed());
        if (schedule == null) {
            return fields.with("lowerBound", null).with("gapPercent", null);
        }
        return schedule.plant()
                ? fields.with("resources", resources(schedule))
                : name -> PLANT_ONLY.contains(name) ? null : fields.get(name);
    }

    /** Walks the plan, resource by resource. An empty plan is that of a line with one order. */
    public static List<Operation> operations(Fields result, List<String> sequence, Plan plan, Timetable timetable) {
        List<String> machines = result.list("machines", String.class);
        var uses = new HashMap<String, Fields>();
        for (Fields use : result.list(plan.isEmpty() ? "machineUse" : "resources", Fields.class)) {
            uses.put(use.required(plan.isEmpty() ? "machine" : "name", String.class), use);
        }
        Map<String, Integer> positions = positions(sequence);
        List<ResourceOrder> orders = (plan.isEmpty() ? Plan.ofSequence(machines, sequence) : plan).orders();
        int steps = machines.size();
        var visited = new BitSet();
        var cells = new ArrayList<int[]>();
        for (ResourceOrder order : orders) {
            cells.add(cells(order, uses.get(order.resource()), machines, positions));
            Arrays.stream(cells.get(cells.size() - 1)).forEach(visited::set);
        }
        var operations = new Operation[sequence.size() * steps];
        for (int at = 0; at < orders.size(); at++) {
            ResourceOrder order = orders.get(at);
            double free = Objects.requireNonNullElse(
                    Objects.requireNonNull(uses.get(order.resource())).optional("firstFreeAt", Double.class), 0.0);
            int[] own = cells.get(at);
            for (int i = 0; i < own.length; i++) {
                int visit = visited.get(own[i] - own[i] % steps, own[i]).cardinality();
                double since = order.sharesLoad(i) ? operations[own[i - 1]].start() : free;
                operations[own[i]] = timetable.at(own[i] / steps, own[i] % steps, visit, order.resource(), since);
                free = Math.max(free, operations[own[i]].freedAt());
            }
        }
        for (int i = 0; i < operations.length; i++) {
            if (operations[i] == null) {
                operations[i] = timetable.at(i / steps, i % steps, 0, null, 0);
            }
        }
        return List.of(operations);
    }

    /** Where each entry of an order stands among the operations. */
    private static int[] cells(
            ResourceOrder order, @Nullable Fields use, List<String> machines, Map<String, Integer> positions) {
        int ownStep = use == null ? -1 : machines.indexOf(use.required("machine", String.class));
        int[] cells = new int[order.jobs().size()];
        if (ownStep < 0 || !(order.machines().isEmpty() || order.machines().size() == cells.length)) {
            throw misfit();
        }
        for (int i = 0; i < cells.length; i++) {
            Integer position = positions.get(order.jobs().get(i));
            int step = order.machines().isEmpty()
                    ? ownStep
                    : machines.indexOf(order.machines().get(i));
            if (position == null || step < 0) {
                throw misfit();
            }
            cells[i] = position * machines.size() + step;
        }
        return cells;
    }

    /** The schedule of a result whose jobs, operations and plan are the model's. */
    public static Schedule schedule(Fields result) {
        List<Goal> goals = result.list("goals", Goal.class);
        Objective objective = goals.isEmpty()
                ? result.required("objective", Objective.class)
                : goals.get(0).objective().orElse(Objective.MAKESPAN);
        if (result.list("goalValues", Double.class).size() != goals.size()) {
            throw new InvalidInputException("goalValues", "Its goals and goalValues do not fit together.");
        }
        var line = new Schedule(
                result.list("machines", String.class),
                result.list("blocking", Rule.class),
                objective,
                result.list("jobs", JobOutcome.class),
                result.list("operations", Operation.class),
                result.list("machineUse", MachineUse.class),
                result.required("makespan", Double.class),
                result.required("objectiveValue", Double.class),
                result.required("givenOrderValue", Double.class));
        boolean plant = !result.required("plan", Plan.class).isEmpty();
        List<Fields> resources = result.list("resources", Fields.class).stream()
                .map(use -> use.with("resource", use.get("name")).with("closed", use.get("closedTime")))
                .toList();
        return (plant ? result.with("resources", resources) : result.with("resources", line.resources()))
                .with("plan", plant ? result.get("plan") : line.plan())
                .with("plant", plant)
                .with("objective", objective)
                .as(Schedule.class);
    }

    /** When a step is first free, which is what its times leave of the makespan. */
    public static double firstFree(MachineUse use, double makespan) {
        return Math.max(0, Math.round((makespan - use.busy() - use.blocked() - use.setup() - use.idle()) * 1e3) / 1e3);
    }

    /** The index of each job in a sequence. */
    public static Map<String, Integer> positions(List<String> sequence) {
        var positions = new HashMap<String, Integer>();
        sequence.forEach(job -> positions.put(job, positions.size()));
        return positions;
    }

    public static InvalidInputException misfit() {
        return new InvalidInputException("plan", "Its plan, resources and operations do not fit together.");
    }

    private static List<Fields> resources(Schedule schedule) {
        var firstFree = new HashMap<String, Double>();
        schedule.operations().stream()
                .filter(operation -> !operation.skipped() && !operation.started())
                .forEach(operation -> firstFree.merge(operation.resource(), operation.setupStart(), Math::min));
        return schedule.resources().stream()
                .map(use -> Fields.of(use)
                        .with("name", use.resource())
                        .with("closedTime", use.closed())
                        .with("firstFreeAt", firstFree.get(use.resource())))
                .toList();
    }
}
