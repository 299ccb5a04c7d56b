package dev.hiveline.engine.internal.late;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Ticks;

/**
 * Lets each job in turn, first to last, start when it gets through the plant soonest: after the jobs before it have
 * cleared its way, or when one of its resources next opens.
 */
final class ShortStays {
    private final Plant plant;
    private final PlanNetwork network;
    /** Per step: the starts of the way that was last tried. */
    private final long[] tried;

    private final long[] slid;
    private final long[] best;

    ShortStays(Plant plant, PlanNetwork network) {
        this.plant = plant;
        this.network = network;
        tried = new long[plant.steps()];
        slid = new long[plant.steps()];
        best = new long[plant.steps()];
    }

    /** Nothing starts after its time in {@code latest}, which is a timetable. Says whether any job has moved. */
    boolean shorten(long[] latest) {
        boolean moved = false;
        for (int op : network.operations()) {
            int job = plant.jobOf(op);
            if (op == plant.first(job) && plant.pricing().weight(job) > 0) {
                network.passOnUpTo(plant.last(job));
                moved |= shorten(job, latest);
            }
        }
        network.passOn();
        return moved;
    }

    private boolean shorten(int job, long[] latest) {
        int first = plant.first(job);
        long least = 0;
        for (int op = first; op != NONE; op = plant.next(op)) {
            least += network.length(op) + plant.minWait(op);
        }
        long present = network.end[plant.last(job)] - network.start[first];
        if (present == least) {
            return false;
        }
        long shortest = stay(job, first, 0, latest);
        System.arraycopy(tried, 0, slid, 0, tried.length);
        System.arraycopy(tried, 0, best, 0, tried.length);
        for (int op = first; op != NONE && shortest > least; op = plant.next(op)) {
            long opens = network.calendar(op).nextOpening(slid[plant.stepOf(op)]);
            long stay = opens > latest[op] ? Ticks.NEVER : stay(job, op, opens, latest);
            if (stay < shortest) {
                shortest = stay;
                System.arraycopy(tried, 0, best, 0, tried.length);
            }
        }
        for (int op = first; op != NONE && shortest < present; op = plant.next(op)) {
            network.delay(op, best[plant.stepOf(op)]);
        }
        return shortest < present;
    }

    /** The job's time in the plant if one operation waits for a time, and those before it start as late as they can. */
    private long stay(int job, int waiting, long until, long[] latest) {
        long arrival = 0;
        for (int op = plant.first(job); op != NONE; op = plant.next(op)) {
            long earliest = Math.max(network.start[op], op == waiting ? Math.max(arrival, until) : arrival);
            tried[plant.stepOf(op)] = network.calendar(op).earliestStart(earliest, network.length(op));
            arrival = network.endFrom(op, tried[plant.stepOf(op)]) + plant.minWait(op);
        }
        long start = tried[plant.stepOf(plant.last(job))];
        for (int op = plant.previous(plant.last(job)); op != NONE; op = plant.previous(op)) {
            long by = Math.min(latest[op], network.startToEndBy(op, start - plant.minWait(op)));
            start = network.calendar(op).latestStart(by, network.length(op));
            tried[plant.stepOf(op)] = start;
        }
        return arrival - start;
    }
}
