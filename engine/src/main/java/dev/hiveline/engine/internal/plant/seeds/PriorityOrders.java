package dev.hiveline.engine.internal.plant.seeds;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.Objective;
import dev.hiveline.engine.internal.model.JobOrders;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Pricing;
import dev.hiveline.engine.internal.plant.bounds.Windows;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** Orders of entry by the rules of thumb of a planner. */
public final class PriorityOrders {
    /** Into how many runs of due times the jobs are cut, before each run is grouped by family. */
    private static final int[] CAMPAIGNS = {1, 2, 4, 8, 16};

    private final Plant plant;
    private final Windows windows;
    private final Pricing pricing;

    public PriorityOrders(Plant plant, Windows windows) {
        this.plant = plant;
        this.windows = windows;
        pricing = plant.pricing();
    }

    public List<int[]> all() {
        int[] urgent = byUrgency();
        var orders = new ArrayList<>(List.of(
                urgent,
                JobOrders.by(plant, job -> pricing.readyAt(job) + length(job)),
                JobOrders.by(plant, this::johnsonKey)));
        if (pricing.objective() == Objective.LATE_JOBS) {
            orders.add(JobOrders.by(
                    plant,
                    job -> Math.min(pricing.deadline(job), pricing.dueAt(job))
                            + 2.0 * plant.jobs() / plant.steps() * length(job)));
        }
        if (!plant.locks().isEmpty()) {
            orders.add(IntStream.concat(
                            Arrays.stream(urgent).filter(this::isLocked),
                            Arrays.stream(urgent).filter(job -> !isLocked(job)))
                    .toArray());
        }
        if (plant.changeovers().families() > 1) {
            Arrays.stream(CAMPAIGNS)
                    .filter(runs -> runs < plant.jobs())
                    .forEach(runs -> orders.add(inCampaigns(urgent, runs)));
        }
        return orders;
    }

    /** By deadline, or due time where that counts; then the longest first, or under the flow time the shortest. */
    public int[] byUrgency() {
        boolean dueCounts = pricing.objective() == Objective.TARDINESS || pricing.objective() == Objective.LATE_JOBS;
        Comparator<Integer> size = Comparator.comparingDouble(job -> pricing.objective() == Objective.FLOW_TIME
                ? length(job) / Math.max(1e-9, (double) pricing.weight(job))
                : -length(job));
        return JobOrders.sorted(
                plant,
                Comparator.<Integer>comparingLong(
                                job -> Math.min(pricing.deadline(job), dueCounts ? pricing.dueAt(job) : Ticks.NEVER))
                        .thenComparing(size));
    }

    private boolean isLocked(int job) {
        return IntStream.range(0, plant.steps())
                .anyMatch(step -> plant.locks().resource(plant.operation(job, step)) != NONE);
    }

    private double length(int job) {
        int first = plant.firstOpen(job);
        return first == NONE ? 0 : windows.work(first) + windows.tail(first);
    }

    /** Johnson's rule on the two halves of the line. */
    private double johnsonKey(int job) {
        int op = plant.firstOpen(job);
        double front = 0;
        for (; op != NONE && 2 * plant.stepOf(op) < plant.steps(); op = plant.next(op)) {
            front += windows.work(op);
        }
        double back = length(job) - front;
        return front < back ? -1 / (1 + front) : 1 / (1 + back);
    }

    /** Within each run, the next job is the first of those with the cheapest changeover. */
    private int[] inCampaigns(int[] urgent, int runs) {
        IntStream.Builder order = IntStream.builder();
        int family = plant.changeovers().initialFamily(0);
        for (int run = 0; run < runs; run++) {
            var waiting = new LinkedHashMap<Integer, List<Integer>>();
            for (int i = urgent.length * run / runs; i < urgent.length * (run + 1) / runs; i++) {
                waiting.computeIfAbsent(plant.changeovers().family(urgent[i]), key -> new ArrayList<>())
                        .add(urgent[i]);
            }
            while (!waiting.isEmpty()) {
                family = cheapestAfter(family, waiting.keySet());
                Objects.requireNonNull(waiting.remove(family)).forEach(order::add);
            }
        }
        return order.build().toArray();
    }

    private int cheapestAfter(int from, Set<Integer> families) {
        int cheapest = NONE;
        long least = Long.MAX_VALUE;
        for (int to : families) {
            long sum = 0;
            for (int step = 0; step < plant.steps(); step++) {
                sum += plant.changeovers().setup(plant.resourcesOf(step)[0], from, to);
            }
            cheapest = sum < least ? to : cheapest;
            least = Math.min(least, sum);
        }
        return cheapest;
    }
}
