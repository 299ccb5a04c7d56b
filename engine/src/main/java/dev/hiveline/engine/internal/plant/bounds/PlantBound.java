package dev.hiveline.engine.internal.plant.bounds;

import static dev.hiveline.engine.internal.model.Plant.NONE;
import static dev.hiveline.engine.internal.model.Pricing.indexOf;

import dev.hiveline.engine.Goal.Term;
import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Pricing;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** For each level of the cost, a value that no plan of a plant is below. Deadlines, waits and ages are left aside. */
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
        long[] sums = new long[Pricing.TERMS];
        for (Load load : Load.all(plant, windows)) {
            makespan = Math.max(makespan, load.makespan());
            for (Term term : pricing.termsOfEnds()) {
                long others = alone(term, IntStream.range(0, plant.jobs()))
                        - alone(term, Arrays.stream(load.operations()).map(plant::jobOf));
                sums[indexOf(term)] = Math.max(sums[indexOf(term)], others + shares(term, load));
            }
        }
        for (Term term : pricing.termsOfEnds()) {
            sums[indexOf(term)] = Math.max(sums[indexOf(term)], alone(term, IntStream.range(0, plant.jobs())));
        }
        if (plant.isShop()) {
            makespan = Load.acrossSteps(plant, windows).stream()
                    .mapToLong(Load::makespan)
                    .reduce(makespan, Math::max);
            makespan = Math.max(makespan, new ShopBound(plant, windows).makespan());
        }
        long grain = grain();
        sums[indexOf(Term.MAKESPAN)] = (makespan + grain - 1) / grain * grain;
        sums[indexOf(Term.TIME_IN_PLANT)] = windows.leastTimeInPlant();
        sums[indexOf(Term.SETUP_TIME)] = pricing.counts(Term.SETUP_TIME) ? SetupBound.of(plant) : 0;
        return pricing.cost(0, sums);
    }

    /** What jobs add to a sum if each has the line to itself. */
    private long alone(Term term, IntStream jobs) {
        return jobs.mapToLong(job -> pricing.share(term, job, windows.jobEnd(job)))
                .sum();
    }

    /** What the jobs of a load add to a sum at least, were its resources one machine as fast as all of them. */
    private long shares(Term term, Load load) {
        return switch (term) {
            case FLOW_TIME -> Math.max(bySmithsRule(load), byRank(load, true));
            case TARDINESS -> byRank(load, false);
            case LATE_JOBS -> byMooresRule(load);
            case MAKESPAN, SETUP_TIME, EARLINESS, TIME_IN_PLANT, CHANGES -> 0;
        };
    }

    private long bySmithsRule(Load load) {
        long sum = 0;
        long work = 0;
        for (int op : load.sortedBy(op -> Double.doubleToLongBits(
                (double) windows.work(op) / Math.max(Double.MIN_VALUE, (double) pricing.weight(plant.jobOf(op)))))) {
            work += windows.work(op);
            sum += pricing.share(
                    Term.FLOW_TIME, plant.jobOf(op), load.firstHead() + work / load.resources() + windows.tail(op));
        }
        return sum;
    }

    /** The k-th end is no earlier than the k shortest operations allow, and is best paired with the k-th due time. */
    private long byRank(Load load, boolean flow) {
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
                certain += pricing.share(Term.LATE_JOBS, job, Ticks.NEVER);
            } else if (pricing.dueAt(job) < Ticks.NEVER) {
                mayBeLate.add(pricing.share(Term.LATE_JOBS, job, Ticks.NEVER));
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

    /** A number of ticks that divides every time in an earliest timetable. */
    private long grain() {
        if (plant.closes()
                || plant.batch().crews().stream()
                        .anyMatch(crew -> crew.shifts().size() + crew.away().size() > 0)
                || !plant.batch().ages().isEmpty()
                || pricing.startsLate()) {
            return 1;
        }
        long grain =
                IntStream.range(0, plant.resources()).mapToLong(plant::freeAt).reduce(0, Ticks::gcd);
        grain = plant.batch().setups().stream()
                .mapToLong(setup -> Ticks.of(setup.duration()))
                .reduce(grain, Ticks::gcd);
        for (int job = 0; job < plant.jobs(); job++) {
            grain = Ticks.gcd(grain, pricing.readyAt(job));
            for (int op = plant.first(job); op != NONE; op = plant.next(op)) {
                grain = Ticks.gcd(
                        Ticks.gcd(plant.minWait(op), plant.maxWait(op) == Ticks.NEVER ? 0 : plant.maxWait(op)), grain);
                for (int r : plant.options(op)) {
                    grain = Ticks.gcd(
                            plant.facts().has(op)
                                    ? Ticks.gcd(
                                            plant.facts().start(op),
                                            plant.facts().end(op))
                                    : plant.work(op, r),
                            grain);
                }
            }
        }
        return Math.max(1, grain);
    }
}
