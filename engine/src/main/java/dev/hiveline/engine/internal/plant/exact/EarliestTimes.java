package dev.hiveline.engine.internal.plant.exact;

import static dev.hiveline.engine.internal.model.Plant.NONE;
import static dev.hiveline.engine.internal.model.Pricing.indexOf;

import dev.hiveline.engine.Goal.Term;
import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.KeepableWaits;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Pricing;
import dev.hiveline.engine.internal.plant.bounds.Windows;
import dev.hiveline.engine.internal.time.Calendar;
import dev.hiveline.engine.internal.time.Ticks;
import dev.hiveline.engine.internal.timing.OperationTimes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Times that no completion of a partial plan beats. A missing operation goes behind the queue of whichever resource
 * suits it best, with no setup, shared buffers never fill, and ages hold nothing back.
 * Otherwise the times of a complete plan are its earliest.
 */
final class EarliestTimes {
    private static final int SWEEPS_PER_OPERATION_WITH_CLOSED_TIME = 21;

    private final Plant plant;
    private final Windows windows;
    private final PartialPlan plan;
    private final KeepableWaits waits;
    private final Term[] termsOfEnds;
    private final long leastTimeInPlant;
    private final int mostSweeps;
    private final long[] scratch;
    private final OperationTimes times;
    /** The times at each depth of the tree: starts, then ends. */
    private final List<long[]> saved = new ArrayList<>();

    private final int operations;
    private int depth;
    private long timed;
    private boolean moved;

    EarliestTimes(Plant plant, Windows windows, PartialPlan plan) {
        this.plant = plant;
        this.windows = windows;
        this.plan = plan;
        waits = new KeepableWaits(plant);
        termsOfEnds = plant.pricing().termsOfEnds();
        leastTimeInPlant = windows.leastTimeInPlant();
        operations = plant.operations();
        mostSweeps = (operations + 2) * (plant.closes() ? SWEEPS_PER_OPERATION_WITH_CLOSED_TIME : 1);
        scratch = new long[Math.max(plant.jobs(), plant.resources())];
        times = new OperationTimes(plant, plan.resources());
    }

    /** Saves the times, for {@link #pop} to bring back. */
    void push() {
        if (depth == saved.size()) {
            saved.add(new long[2 * operations]);
        }
        System.arraycopy(times.start, 0, saved.get(depth), 0, operations);
        System.arraycopy(times.end, 0, saved.get(depth++), operations, operations);
    }

    void pop() {
        System.arraycopy(saved.get(--depth), 0, times.start, 0, operations);
        System.arraycopy(saved.get(depth), operations, times.end, 0, operations);
    }

    /** How many operations it has timed in all: a measure of its work. */
    long timed() {
        return timed;
    }

    /** Brings the times up to the plan, and gives the least cost of a completion; WORST if that cannot beat {@code best}. */
    Cost settle(Cost best) {
        for (int sweep = 0; sweep < mostSweeps; sweep++) {
            moved = false;
            timed += operations;
            for (int job = 0; job < plant.jobs(); job++) {
                if (!raiseJob(job)) {
                    return Cost.WORST;
                }
            }
            Cost cost = cost(!moved);
            if (!cost.isBelow(best)) {
                return Cost.WORST;
            }
            if (!moved) {
                return cost;
            }
        }
        return Cost.WORST;
    }

    private boolean raiseJob(int job) {
        for (int op = plant.firstOpen(job); op != NONE; op = plant.next(op)) {
            long arrival = Math.max(times.start[op], times.arrival(job, op));
            if (!plan.isMissing(op)) {
                moved |= times.place(op, Math.max(arrival, prepared(op)));
            } else if (!raiseMissing(op, arrival)) {
                return false;
            }
        }
        boolean waitsKnown = plant.batch().shifts().isEmpty() || plan.hasAllOfJob(job);
        for (int op = plant.previous(plant.last(job)); waitsKnown && op != NONE; op = plant.previous(op)) {
            if (plant.maxWait(op) < Ticks.NEVER && plant.isOpen(op) && !plan.isMissing(op)) {
                moved |= times.delayEnd(op, times.start[plant.next(op)] - waits.after(op, times.resource));
            }
        }
        return true;
    }

    private long prepared(int op) {
        int r = plan.resources()[op];
        return plant.calendar(r).finish(freeAfter(r, plan.before(op)), plan.setup(op));
    }

    private boolean raiseMissing(int op, long arrival) {
        long start = Ticks.NEVER;
        long end = Ticks.NEVER;
        for (int r : plant.options(op)) {
            if (plan.admits(op, r)) {
                Calendar calendar = plant.calendar(r);
                long there = calendar.earliestStart(Math.max(arrival, free(r)), plant.work(op, r));
                start = Math.min(start, there);
                end = Math.min(end, calendar.finish(there, plant.work(op, r)));
            }
        }
        moved |= times.set(op, start, end);
        return start < Ticks.NEVER;
    }

    /** When a resource is free behind its queue. */
    long free(int resource) {
        return freeAfter(resource, plan.last(resource));
    }

    private long freeAfter(int resource, int op) {
        if (op == NONE) {
            return plant.freeAt(resource);
        }
        long freed = times.release(op);
        int step = plant.stepOfResource(resource);
        if (plant.places(step) > 0 && !plant.sharesBuffer(step) && plant.next(op) != NONE) {
            freed = Math.max(freed, Math.min(times.start[plant.next(op)], placeOpens(op, plant.places(step))));
        }
        return Math.max(plant.freeAt(resource), freed);
    }

    private long placeOpens(int op, int places) {
        int count = 0;
        for (int earlier = plan.before(op); earlier != NONE; earlier = plan.before(earlier)) {
            if (plant.next(earlier) != NONE) {
                scratch[count++] = times.start[plant.next(earlier)];
            }
        }
        Arrays.sort(scratch, 0, count);
        return count < places ? 0 : scratch[count - places];
    }

    /** A wait behind open work can still shrink, so it is left out. */
    private Cost cost(boolean withLoads) {
        long violation = 0;
        long[] sums = new long[Pricing.TERMS];
        long makespan = 0;
        for (int job = 0; job < plant.jobs(); job++) {
            long end = times.end[plant.last(job)];
            violation += plant.pricing().pastDeadline(job, end);
            for (Term term : termsOfEnds) {
                sums[indexOf(term)] += plant.pricing().share(term, job, end);
            }
            makespan = Math.max(makespan, end);
            int open = plant.firstOpen(job);
            int fact = open == NONE ? NONE : plant.previous(open);
            violation += fact == NONE ? 0 : Math.max(0, times.start[open] - times.end[fact] - plant.maxWait(fact));
        }
        for (int step = 0; withLoads && step < plant.steps(); step++) {
            makespan = plan.hasAllOfStep(step) ? makespan : Math.max(makespan, loadBound(step));
        }
        sums[indexOf(Term.MAKESPAN)] = makespan;
        sums[indexOf(Term.TIME_IN_PLANT)] = leastTimeInPlant;
        sums[indexOf(Term.SETUP_TIME)] = plan.setupTime();
        sums[indexOf(Term.CHANGES)] = plan.changes() * Pricing.ONE;
        return plant.pricing().cost(violation, sums);
    }

    /** Spreads the missing work of a step evenly over the resources that are free first. */
    private long loadBound(int step) {
        long total = 0;
        long head = Ticks.NEVER;
        long tail = Ticks.NEVER;
        for (int op = step; op < operations; op += plant.steps()) {
            if (plan.isMissing(op)) {
                total += windows.work(op) + windows.hold(op);
                head = Math.min(head, times.start[op]);
                tail = Math.min(tail, windows.tailToMakespan(op) - windows.hold(op));
            }
        }
        int count = 0;
        for (int r : plant.resourcesOf(step)) {
            if (!plan.isFull(r)) {
                scratch[count++] = Math.max(head, free(r));
            }
        }
        Arrays.sort(scratch, 0, count);
        long even = Ticks.NEVER;
        for (int used = 1; used <= count; used++) {
            total += scratch[used - 1];
            even = Math.min(even, total / used);
        }
        return even + tail;
    }
}
