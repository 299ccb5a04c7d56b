package dev.hiveline.engine.internal.plant.decoding;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Pricing;
import dev.hiveline.engine.internal.model.Segments.Segment;

/**
 * How the jobs placed so far leave a segment, in one array so that it is saved by one copy. The layout: three totals;
 * for each resource its free time, its family and the highest pinned rank that it has served; for each limited buffer
 * the latest times at which jobs leave it, one for each place, rising.
 */
public final class SegmentState {
    /** The free time of a resource that started work may still hold. */
    static final long HELD = -1;

    private static final int VIOLATION = 0;
    private static final int SHARES = 1;
    private static final int MAKESPAN = 2;
    private static final int TOTALS = 3;
    private static final int PER_RESOURCE = 3;

    private final Plant plant;
    private final long[] cells;
    private final int offset;
    private final int resourcesEnd;
    private final int[] bufferAt;

    SegmentState(Plant plant, Segment segment) {
        this.plant = plant;
        int first = plant.resourcesOf(segment.from())[0];
        int[] ofLastStep = plant.resourcesOf(segment.to() - 1);
        int last = ofLastStep[ofLastStep.length - 1];
        offset = TOTALS - PER_RESOURCE * first;
        resourcesEnd = offset + PER_RESOURCE * (last + 1);
        bufferAt = new int[plant.steps()];
        int size = resourcesEnd;
        for (int step = segment.from(); step < segment.to(); step++) {
            bufferAt[step] = size;
            size += plant.places(step);
        }
        cells = new long[size];
        for (int r = first; r <= last; r++) {
            int fact = plant.facts().lastOn(r);
            int family = fact == NONE
                    ? plant.changeovers().initialFamily(r)
                    : plant.changeovers().family(plant.jobOf(fact));
            use(r, plant.facts().isEmpty() ? plant.freeAt(r) : HELD, family, 0);
        }
    }

    int size() {
        return cells.length;
    }

    void saveTo(long[] store, int slot) {
        System.arraycopy(cells, 0, store, slot * cells.length, cells.length);
    }

    void restoreFrom(long[] store, int slot) {
        System.arraycopy(store, slot * cells.length, cells, 0, cells.length);
    }

    public long free(int resource) {
        return cells[offset + PER_RESOURCE * resource];
    }

    int family(int resource) {
        return (int) cells[offset + PER_RESOURCE * resource + 1];
    }

    int rank(int resource) {
        return (int) cells[offset + PER_RESOURCE * resource + 2];
    }

    void use(int resource, long free, int family, int rank) {
        int at = offset + PER_RESOURCE * resource;
        cells[at] = free;
        cells[at + 1] = family;
        cells[at + 2] = rank;
    }

    /** The mean time at which the resources are free. */
    public double meanFree() {
        double sum = 0;
        for (int at = TOTALS; at < resourcesEnd; at += PER_RESOURCE) {
            sum += cells[at];
        }
        return sum * PER_RESOURCE / (resourcesEnd - TOTALS);
    }

    /** Lets a job that goes on at {@code leaves} claim a place after a step, and says when it frees its resource. */
    long claimPlace(int step, long end, long leaves) {
        int at = bufferAt[step];
        long opens = cells[at];
        if (leaves > opens) {
            int last = at + plant.places(step) - 1;
            for (; at < last && cells[at + 1] < leaves; at++) {
                cells[at] = cells[at + 1];
            }
            cells[at] = leaves;
        }
        return Math.max(end, Math.min(leaves, opens));
    }

    void addViolation(long excess) {
        cells[VIOLATION] += excess;
    }

    void finish(int job, long end) {
        Pricing pricing = plant.pricing();
        cells[VIOLATION] += pricing.pastDeadline(job, end);
        cells[SHARES] += pricing.share(job, end);
        cells[MAKESPAN] = Math.max(cells[MAKESPAN], end);
    }

    public long violation() {
        return cells[VIOLATION];
    }

    public long shares() {
        return cells[SHARES];
    }

    long makespan() {
        return cells[MAKESPAN];
    }
}
