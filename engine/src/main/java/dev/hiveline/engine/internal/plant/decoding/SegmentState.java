package dev.hiveline.engine.internal.plant.decoding;

import static dev.hiveline.engine.internal.model.Pricing.indexOf;

import dev.hiveline.engine.Goal.Term;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Pricing;
import dev.hiveline.engine.internal.model.Segments.Segment;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * How the jobs placed so far leave a segment, in one array so that it is saved by one copy. The layout: the
 * excess of waits and ages, that of deadlines, the makespan and the sum of each counted term; for each resource its free
 * time, in one cell its family and the highest pinned rank that it has served, and when it next closes; for each limited buffer the latest times at which jobs leave it, one for each place,
 * rising; and, where changes count, for each resource its last job of the initial plan.
 */
public final class SegmentState {
    /** The free time of a resource that started work may still hold. */
    static final long HELD = -1;

    static final int PER_RESOURCE = 3;

    private static final int TOO_LONG = 0;
    private static final int TOO_LATE = 1;
    private static final int MAKESPAN = 2;
    private static final int SUMS = 3;

    private final Plant plant;
    private final long[] cells;
    /** The terms of {@link Pricing#termsOfEnds}, then the setup time and the changes if either counts. */
    private final Term[] terms;

    private final int termsOfEnds;
    private final int resourcesFrom;
    private final int earlierJobAt;
    private final int offset;
    private final int resourcesEnd;
    private final int[] bufferAt;

    SegmentState(Plant plant, Segment segment) {
        this.plant = plant;
        int first = plant.resourcesOf(segment.from())[0];
        int[] ofLastStep = plant.resourcesOf(segment.to() - 1);
        int last = ofLastStep[ofLastStep.length - 1];
        Pricing pricing = plant.pricing();
        termsOfEnds = pricing.termsOfEnds().length;
        terms = Stream.concat(
                        Arrays.stream(pricing.termsOfEnds()),
                        pricing.counts(Term.SETUP_TIME) || pricing.counts(Term.CHANGES)
                                ? Stream.of(Term.SETUP_TIME, Term.CHANGES)
                                : Stream.empty())
                .toArray(Term[]::new);
        resourcesFrom = SUMS + terms.length;
        offset = resourcesFrom - PER_RESOURCE * first;
        resourcesEnd = offset + PER_RESOURCE * (last + 1);
        bufferAt = new int[plant.steps()];
        int size = resourcesEnd;
        for (int step = segment.from(); step < segment.to(); step++) {
            bufferAt[step] = size;
            size += plant.places(step);
        }
        earlierJobAt = size - first;
        cells = new long[plant.initialPlan().isEmpty() ? size : earlierJobAt + last + 1];
        for (int r = first; r <= last; r++) {
            use(
                    r,
                    plant.facts().isEmpty() ? plant.freeAt(r) : HELD,
                    plant.changeovers().initialFamily(r),
                    0);
            if (!plant.initialPlan().isEmpty()) {
                cells[earlierJobAt + r] = plant.initialPlan().lastStartedOn(r);
            }
        }
    }

    /** For an inner loop, which reads a resource's cells from {@link #cellOf} on. */
    long[] cells() {
        return cells;
    }

    int cellOf(int resource) {
        return offset + PER_RESOURCE * resource;
    }

    /** Work that ends by this time meets no closed stretch. */
    long openUntil(int resource) {
        return cells[cellOf(resource) + 2];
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
        return (int) (cells[offset + PER_RESOURCE * resource + 1] >> 32);
    }

    void use(int resource, long free, int family, int rank) {
        int at = offset + PER_RESOURCE * resource;
        cells[at] = free;
        cells[at + 1] = (long) rank << 32 | family;
        if (free >= cells[at + 2]) {
            cells[at + 2] = plant.calendar(resource).nextClosing(free);
        }
    }

    /** Whether started work may still hold any resource. */
    boolean isHeld() {
        for (int at = resourcesFrom; at < resourcesEnd; at += PER_RESOURCE) {
            if (cells[at] == HELD) {
                return true;
            }
        }
        return false;
    }

    /** The mean time at which the resources are free. */
    public double meanFree() {
        double sum = 0;
        for (int at = resourcesFrom; at < resourcesEnd; at += PER_RESOURCE) {
            sum += cells[at];
        }
        return sum * PER_RESOURCE / (resourcesEnd - resourcesFrom);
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
        cells[TOO_LONG] += excess;
    }

    boolean countsOrders() {
        return terms.length > termsOfEnds;
    }

    /** Counts the setup and the change of an operation that is about to {@link #use} a resource. */
    void countOrder(int job, int op, int resource) {
        cells[SUMS + termsOfEnds] += plant.changeovers()
                .setup(resource, family(resource), plant.changeovers().family(job));
        if (plant.initialPlan().has(job)) {
            cells[SUMS + termsOfEnds + 1] +=
                    plant.initialPlan().changes(op, resource, (int) cells[earlierJobAt + resource]) ? Pricing.ONE : 0;
            cells[earlierJobAt + resource] = job;
        }
    }

    void finish(int job, long end) {
        Pricing pricing = plant.pricing();
        cells[TOO_LATE] += pricing.pastDeadline(job, end);
        for (int i = 0; i < termsOfEnds; i++) {
            cells[SUMS + i] += pricing.share(terms[i], job, end);
        }
        cells[MAKESPAN] = Math.max(cells[MAKESPAN], end);
    }

    public long violation() {
        return cells[TOO_LONG] + cells[TOO_LATE];
    }

    /** The part of the violation that is not of deadlines. */
    public long excess() {
        return cells[TOO_LONG];
    }

    public long makespan() {
        return cells[MAKESPAN];
    }

    /** Its setup time and its changes, each times the price of its term. */
    public double pricedOrders(double[] perTerm) {
        double sum = 0;
        for (int i = termsOfEnds; i < terms.length; i++) {
            sum += perTerm[indexOf(terms[i])] * cells[SUMS + i];
        }
        return sum;
    }

    void addTo(long[] sums) {
        sums[indexOf(Term.MAKESPAN)] = Math.max(sums[indexOf(Term.MAKESPAN)], cells[MAKESPAN]);
        for (int i = 0; i < terms.length; i++) {
            sums[indexOf(terms[i])] += cells[SUMS + i];
        }
    }
}
