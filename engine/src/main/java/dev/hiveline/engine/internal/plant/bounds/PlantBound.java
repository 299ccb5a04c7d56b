package dev.hiveline.engine.internal.plant.bounds;

import dev.hiveline.engine.Objective;
import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Pricing;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** A value and a makespan that no plan of a plant is below. Deadlines and longest waits are left aside. */
public final class PlantBound {
    private final Plant plant;
    private final Pricing pricing;
    private final Windows windows;

    private PlantBound(Plant plant, Windows windows) {
        this.plant = plant;
        this.windows = windows;
        pricing = plant.pricing();
    }

    public static Cost of(Plant plant, Windows windows) {
        return new PlantBound(plant, windows).find();
    }

    private Cost find() {
        long makespan = IntStream.range(0, plant.jobs())
                .mapToLong(windows::jobEnd)
                .max()
                .orElse(0);
        long alone =
                IntStream.range(0, plant.jobs()).mapToLong(this::shareAlone).sum();
        long shares = alone;
        for (Load load : Load.all(plant, windows)) {
            makespan = Math.max(makespan, load.makespan());
            long others = alone
                    - Arrays.stream(load.operations())
                            .map(plant::jobOf)
                            .mapToLong(this::shareAlone)
                            .sum();
            shares = Math.max(shares, others + shares(load));
        }
        long grain = plant.grain();
        return pricing.cost(0, shares, (makespan + grain - 1) / grain * grain);
    }

    private long shareAlone(int job) {
        return pricing.share(job, windows.jobEnd(job));
    }

    /** What the jobs of a load add to the sum at least, were its resources one machine as fast as all of them. */
    private long shares(Load load) {
        return switch (pricing.objective()) {
            case MAKESPAN -> 0;
            case FLOW_TIME -> Math.max(bySmithsRule(load), byRank(load));
            case TARDINESS -> byRank(load);
            case LATE_JOBS -> byMooresRule(load);
        };
    }

    private long bySmithsRule(Load load) {
        long sum = 0;
        long work = 0;
        for (int op : load.sortedBy(op -> Double.doubleToLongBits(
                (double) windows.work(op) / Math.max(Double.MIN_VALUE, (double) pricing.weight(plant.jobOf(op)))))) {
            work += windows.work(op);
            sum += pricing.share(plant.jobOf(op), load.firstHead() + work / load.resources() + windows.tail(op));
        }
        return sum;
    }

    /** The k-th end is no earlier than the k shortest operations allow, and is best paired with the k-th due time. */
    private long byRank(Load load) {
        boolean flow = pricing.objective() == Objective.FLOW_TIME;
        long[] due = Arrays.stream(load.operations())
                .mapToLong(op ->
                        (flow ? pricing.readyAt(plant.jobOf(op)) : pricing.dueAt(plant.jobOf(op))) - windows.tail(op))
                .sorted()
                .toArray();
        long[] shortest = Arrays.stream(load.operations())
                .mapToLong(windows::work)
                .sorted()
                .toArray();
        long sum = 0;
        long work = 0;
        for (int k = 0; k < due.length; k++) {
            work += shortest[k];
            sum += Math.max(0, load.timeFor(work) - due[k]);
        }
        return sum
                * Arrays.stream(load.operations())
                        .mapToLong(op -> pricing.weight(plant.jobOf(op)))
                        .min()
                        .orElse(0);
    }

    /** Moore and Hodgson's rule gives the fewest late jobs; these weigh at least as much as the lightest ones. */
    private long byMooresRule(Load load) {
        var onTime = new PriorityQueue<Long>(Comparator.reverseOrder());
        var mayBeLate = new ArrayList<Long>();
        long certain = 0;
        long work = 0;
        for (int op : load.sortedBy(op -> pricing.dueAt(plant.jobOf(op)) - windows.tail(op))) {
            int job = plant.jobOf(op);
            if (windows.jobEnd(job) > pricing.dueAt(job)) {
                certain += shareAlone(job);
            } else if (pricing.dueAt(job) < Ticks.NEVER) {
                mayBeLate.add(pricing.share(job, Ticks.NEVER));
                onTime.add(windows.work(op));
                work += windows.work(op);
                work -= work > load.capacityUntil(pricing.dueAt(job) - windows.tail(op)) ? onTime.remove() : 0;
            }
        }
        return certain
                + mayBeLate.stream()
                        .sorted()
                        .limit(mayBeLate.size() - onTime.size())
                        .mapToLong(share -> share)
                        .sum();
    }
}
