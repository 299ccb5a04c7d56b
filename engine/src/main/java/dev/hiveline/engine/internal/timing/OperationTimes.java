package dev.hiveline.engine.internal.timing;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Facts;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Calendar;

/**
 * Where and when each operation runs, and the rules that say how early it can. The decoder, the exact search and
 * re-planning all time work through this class. The plain evaluator does not, so that it can check them.
 */
public final class OperationTimes {
    public final int[] resource;
    public final long[] start;
    public final long[] end;
    private final Plant plant;

    /** Facts are there from the start. */
    public OperationTimes(Plant plant) {
        this(plant, new int[plant.operations()]);
    }

    /** The caller goes on to fill {@code resource}. */
    public OperationTimes(Plant plant, int[] resource) {
        this.plant = plant;
        this.resource = resource;
        start = new long[plant.operations()];
        end = new long[plant.operations()];
        Facts facts = plant.facts();
        for (int r = 0; r < plant.resources(); r++) {
            for (int op : facts.on(r)) {
                resource[op] = r;
                start[op] = facts.start(op);
                end[op] = facts.end(op);
            }
        }
    }

    /** When the job can be at an operation. */
    public long arrival(int job, int op) {
        int previous = plant.previous(op);
        if (previous != NONE) {
            return end[previous] + plant.minWait(previous);
        }
        long ready = plant.pricing().readyAt(job);
        for (int earlier : plant.follows(job)) {
            ready = Math.max(ready, end[plant.last(earlier)]);
        }
        return ready;
    }

    /** When the blocking rule frees the operation's resource. A full buffer can make it later. */
    public long release(int op) {
        int by = plant.freedBy(op);
        return plant.isFreedAtEnd(op) ? end[by] : start[by];
    }

    /** Starts the operation as soon after {@code earliest} as its resource is open, and says whether it has moved. */
    public boolean place(int op, long earliest) {
        Calendar calendar = plant.calendar(resource[op]);
        long work = plant.work(op, resource[op]);
        long from = calendar.earliestStart(earliest, work);
        return set(op, from, calendar.finish(from, work));
    }

    /** As {@link #place}, but the operation never moves to an earlier time. */
    public boolean delay(int op, long earliest) {
        return earliest > start[op] && place(op, earliest);
    }

    /** Delays the operation until it does not end before a time. */
    public boolean delayEnd(int op, long earliest) {
        return delay(op, plant.calendar(resource[op]).startToEndAt(earliest, plant.work(op, resource[op])));
    }

    /** Says whether the times have changed. */
    public boolean set(int op, long from, long to) {
        boolean moved = from != start[op] || to != end[op];
        start[op] = from;
        end[op] = to;
        return moved;
    }
}
