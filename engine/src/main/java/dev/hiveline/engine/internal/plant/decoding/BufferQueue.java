package dev.hiveline.engine.internal.plant.decoding;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.timing.OperationTimes;

/** The unlimited buffer between two segments that are decoded side by side: which job leaves it next, and what that rests on. */
final class BufferQueue {
    /** A job passes at most so many others. */
    private static final int MOST_PASSED = 7;

    private final Plant plant;
    private final SegmentDecoder before;
    private final SegmentDecoder behind;
    private final OperationTimes times;
    private final int[] nextResources;

    /** Only jobs on different resources can arrive out of order, so fewer than there are resources need to be looked past. */
    private final int passed;

    /** Per position behind the buffer: the jobs that were passed over and still wait, oldest first, and room for one more. */
    private final int[] waiting;

    /** Per position behind the buffer: on how many positions before the buffer the jobs up to there rest. */
    private final int[] restsOn;

    BufferQueue(Plant plant, SegmentDecoder before, SegmentDecoder behind, OperationTimes times) {
        this.plant = plant;
        this.before = before;
        this.behind = behind;
        this.times = times;
        nextResources = plant.resourcesOf(behind.segment().from());
        int resources = plant.resourcesOf(before.segment().to() - 1).length;
        passed = Math.min(Math.min(MOST_PASSED, plant.jobs() - 1), resources - 1);
        waiting = new int[(plant.jobs() + 1) * (passed + 1)];
        restsOn = new int[plant.jobs() + 1];
    }

    /** By how many jobs the segment before must be ahead. */
    int lead(Queueing queueing) {
        return queueing == Queueing.WITHOUT_DELAY ? passed : 0;
    }

    /** The first position behind the buffer, up to a given one, that rests on a job which is not placed before the buffer. */
    int firstInDoubt(int position) {
        int at = Math.min(position, behind.position());
        while (at > 0 && restsOn[at] > before.position()) {
            at--;
        }
        return at;
    }

    /** Lets a job go that is placed before the buffer. */
    void pass(int job) {
        int at = behind.position();
        restsOn[at + 1] = Math.max(restsOn[at], before.placeOf(job) + 1);
    }

    /** Chooses the next job to go. The segment before must have its {@link #lead}. */
    int takeNext(int[] arriving, Queueing queueing) {
        int at = behind.position();
        int lead = lead(queueing);
        restsOn[at + 1] = Math.min(arriving.length, at + lead + 1);
        if (lead == 0) {
            return arriving[at];
        }
        int row = at * (passed + 1);
        int count = restsOn[at + 1] - at;
        if (at == 0) {
            System.arraycopy(arriving, 0, waiting, 0, passed);
        }
        if (count > passed) {
            waiting[row + passed] = arriving[at + passed];
        }
        int chosen = firstToStart(row, count);
        for (int i = 0; i < count - 1; i++) {
            waiting[row + passed + 1 + i] = waiting[row + (i < chosen ? i : i + 1)];
        }
        return waiting[row + chosen];
    }

    private int firstToStart(int row, int count) {
        long free = Long.MAX_VALUE;
        for (int r : nextResources) {
            free = Math.min(free, behind.frontier().free(r));
        }
        int chosen = 0;
        long first = Long.MAX_VALUE;
        for (int i = 0; i < count && first > free; i++) {
            int job = waiting[row + i];
            int entry = behind.entry(job);
            long start = entry == NONE || plant.rank(job) != Plant.UNPINNED ? -1 : times.arrival(job, entry);
            chosen = start < first ? i : chosen;
            first = Math.min(first, start);
        }
        return chosen;
    }
}
