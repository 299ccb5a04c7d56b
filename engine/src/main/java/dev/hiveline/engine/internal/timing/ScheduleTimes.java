package dev.hiveline.engine.internal.timing;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.Operation;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.ClockJoin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** A finished schedule in the numbers and ticks of a plant that has its jobs and resources. */
public final class ScheduleTimes {
    public final OperationTimes times;

    private final Plant plant;
    private final ClockJoin clock;
    private final Operation[] stated;
    private final int[] before;
    private final Map<Integer, List<Integer>> loads = new HashMap<>();
    private final List<Integer> byResource = new ArrayList<>();

    /** Its times are read on another clock, and its resources go by the names that {@code rename} gives them. */
    public ScheduleTimes(Plant plant, Schedule schedule, ClockJoin clock, UnaryOperator<String> rename) {
        this.plant = plant;
        this.clock = clock;
        times = new OperationTimes(plant);
        stated = new Operation[plant.operations()];
        before = new int[plant.operations()];
        for (int i = 0; i < stated.length; i++) {
            Operation given = schedule.operations().get(i);
            int op = plant.operation(plant.jobNumber(given.job()), i % plant.steps());
            stated[op] = given;
            times.set(op, clock.ticks(given.start()), clock.ticks(given.end()));
        }
        for (ResourceOrder order : schedule.plan().orders()) {
            int resource = plant.resourceNumber(rename.apply(order.resource()));
            int last = NONE;
            for (int i = 0; i < order.jobs().size(); i++) {
                int step = order.machines().isEmpty()
                        ? plant.stepOfResource(resource)
                        : schedule.machines().indexOf(order.machines().get(i));
                int op = plant.operation(plant.jobNumber(order.jobs().get(i)), step);
                times.resource[op] = resource;
                before[op] = order.sharesLoad(i) ? before[last] : last;
                if (order.sharesLoad(i)) {
                    List<Integer> load = loads.computeIfAbsent(last, first -> new ArrayList<>(List.of(first)));
                    load.add(op);
                    loads.put(op, load);
                }
                byResource.add(op);
                last = op;
            }
        }
    }

    /** Every operation that is not skipped, in the order of each resource. */
    public List<Integer> byResource() {
        return byResource;
    }

    /** The operations that start and end with this one as a load, in order and with itself; none for NONE. */
    public List<Integer> load(int op) {
        return op == NONE ? List.of() : loads.getOrDefault(op, List.of(op));
    }

    /** The last operation before this one's load on its resource, or NONE. */
    public int before(int op) {
        return before[op];
    }

    public long start(int op) {
        return times.start[op];
    }

    public long end(int op) {
        return times.end[op];
    }

    public long freed(int op) {
        return clock.ticks(stated[op].freedAt());
    }

    public long setupStart(int op) {
        return clock.ticks(stated[op].setupStart());
    }

    public long setupEnd(int op) {
        return clock.ticks(stated[op].setupEnd());
    }

    public boolean hasSetup(int op) {
        return setupEnd(op) > setupStart(op);
    }

    /** Whether it was started work when the schedule was made. */
    public boolean isFact(int op) {
        return stated[op].started();
    }

    public String job(int op) {
        return stated[op].job();
    }

    public String machine(int op) {
        return stated[op].machine();
    }

    public String resource(int op) {
        return plant.resource(times.resource[op]).name();
    }
}
