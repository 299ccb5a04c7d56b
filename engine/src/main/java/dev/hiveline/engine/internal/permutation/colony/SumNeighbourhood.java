package dev.hiveline.engine.internal.permutation.colony;

import dev.hiveline.engine.internal.permutation.kernel.Inserter;
import dev.hiveline.engine.internal.permutation.kernel.SumInserter;
import dev.hiveline.engine.internal.permutation.line.Instance;
import java.util.stream.IntStream;

/** A zone of an order under a sum objective. Only its jobs move, and each no further than a reach. */
final class SumNeighbourhood implements Neighbourhood {
    /** Jobs that leave together should be near enough to take each other's places. */
    private static final int ZONE = 24;

    /** Two vectors of places; one visit in eight looks further, for the rare long move. */
    private static final int PLACES = 32;

    private static final int PLACES_NOW_AND_THEN = 128;
    private static final int PLACES_IF_SHORT = 48;

    /** In mean durations times the late weight from the zone on, which is what a delay there costs. */
    private static final double TEMPERATURE = 0.045;

    /** In mean weights, added to the late weight so that the end of an order, and a small batch, anneal too. */
    private static final int LEAST_WEIGHT = 30;

    /** The part of the temperature that is left at the end of an anneal, when hardly a worse order is taken. */
    private static final double COOLING = 0.05;

    private static final double COOLING_IF_SHORT = 0.22;

    private final ThreadState thread;
    private final SumInserter order;
    private final long[] costs;
    private final Instance instance;
    private final double leastWeight;
    private final boolean isShort;
    private double temperature;
    private int from;
    private int size;
    private int places;
    private long makespan;

    SumNeighbourhood(ThreadState thread) {
        this.thread = thread;
        ColonyState colony = thread.colony;
        order = new SumInserter(colony.tables, colony.kernel);
        costs = new long[colony.jobs() + 1];
        isShort = colony.isShortUnderTardiness();
        instance = colony.tables.instance();
        leastWeight = LEAST_WEIGHT
                * IntStream.range(0, instance.jobs())
                        .mapToLong(instance::weight)
                        .average()
                        .orElse(1);
    }

    @Override
    public Inserter open(int[] jobs) {
        order.load(jobs, jobs.length);
        size = isShort ? jobs.length : Math.min(jobs.length, ZONE);
        from = thread.windowStart(size);
        places = thread.random.nextInt(8) == 0 ? PLACES_NOW_AND_THEN : isShort ? PLACES_IF_SHORT : PLACES;
        double lateWeight = leastWeight;
        for (int k = from; k < jobs.length; k++) {
            lateWeight += order.costBefore(k + 1) > order.costBefore(k) ? instance.weight(jobs[k]) : 0;
        }
        temperature = TEMPERATURE * thread.colony.tables.meanDuration() * lateWeight;
        return order;
    }

    @Override
    public int pick() {
        return Math.min(order.length() - 1, from + thread.random.nextInt(size));
    }

    @Override
    public long insertBest(int job, int formerPosition) {
        int length = order.length();
        int first = Math.max(0, Math.min(formerPosition - places / 2, length + 1 - places));
        int last = Math.min(length, first + places - 1);
        order.price(job, first, last, costs);
        thread.effort.spend(
                (order.heads().direction.rows + 3L) * (last - first + 16) * (2 + (length - (first + last) / 2) / 8));
        int best = first;
        for (int k = first + 1, ties = 1; k <= last; k++) {
            long rise = costs[k] == costs[best] ? order.makespanAt(k) - order.makespanAt(best) : costs[k] - costs[best];
            if (rise < 0) {
                best = k;
                ties = 1;
            } else if (rise == 0 && thread.random.nextInt(++ties) == 0) {
                best = k;
            }
        }
        makespan = order.makespanAt(best);
        order.insert(best, job);
        return costs[best];
    }

    @Override
    public long descend(long cost) {
        long current = cost;
        int offset = thread.random.nextInt(size);
        for (int quiet = 0; quiet < size && !thread.effort.isOver(); offset = (offset + 1) % size) {
            int position = Math.min(order.length() - 1, from + offset);
            long moved = insertBest(order.remove(position), position);
            quiet = moved < current ? 0 : quiet + 1;
            current = moved;
        }
        return current;
    }

    @Override
    public long makespan(long cost) {
        return makespan;
    }

    @Override
    public int[] order() {
        return order.toArray();
    }

    @Override
    public double temperature(double progress) {
        return temperature * StrictMath.pow(isShort ? COOLING_IF_SHORT : COOLING, Anneals.phase(progress));
    }

    @Override
    public boolean descendsEveryRound() {
        return false;
    }
}
