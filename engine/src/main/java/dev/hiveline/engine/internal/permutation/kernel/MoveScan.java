package dev.hiveline.engine.internal.permutation.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds the best other place for each of several jobs under makespan, on the narrowest lanes that fit. */
public final class MoveScan {
    private final Tables tables;
    private final Kernel kernel;
    private final @Nullable OneWayScan[] scans = new OneWayScan[6];
    private final long[] costs;
    private final int[] targets;
    private final long[] backwardCosts;
    private final int[] backwardTargets;

    public MoveScan(Tables tables, Kernel kernel) {
        this.tables = tables;
        this.kernel = kernel;
        int jobs = tables.instance().jobs();
        costs = new long[jobs];
        targets = new int[jobs];
        backwardCosts = new long[jobs];
        backwardTargets = new int[jobs];
    }

    /**
     * Scans the jobs from one position up to another, in an order of two or more.
     *
     * @param tiePosition of equal moves, one near this position wins
     */
    public void run(MakespanInserter order, int from, int to, int tiePosition) {
        int length = order.length();
        order.heads().reach(to - 1);
        order.tails().reach(length - from - 1);
        int bits = tables.laneBits(order.cost());
        Arrays.fill(costs, from, to, Long.MAX_VALUE);
        int end = Math.min(to, length - 1);
        if (from < end) {
            oneWayScan(false, bits).run(order.heads(), order.tails(), length, from, end, tiePosition, costs, targets);
        }
        int first = Math.max(from, 1);
        if (first < to) {
            oneWayScan(true, bits)
                    .run(
                            order.tails(),
                            order.heads(),
                            length,
                            length - to,
                            length - first,
                            length - tiePosition,
                            backwardCosts,
                            backwardTargets);
        }
        for (int position = first; position < to; position++) {
            long cost = backwardCosts[length - 1 - position];
            if (cost < costs[position] || (cost == costs[position] && tiePosition <= position)) {
                costs[position] = cost;
                targets[position] = length - 1 - backwardTargets[length - 1 - position];
            }
        }
    }

    /** The makespan after the best move of a scanned job. */
    public long cost(int position) {
        return costs[position];
    }

    /** Where that move leaves the job. */
    public int target(int position) {
        return targets[position];
    }

    private OneWayScan oneWayScan(boolean backward, int bits) {
        int slot = bits / 32 * 2 + (backward ? 1 : 0);
        OneWayScan scan = scans[slot];
        if (scan == null) {
            scan = kernel.oneWayScan(tables, backward, bits);
            scans[slot] = scan;
        }
        return scan;
    }
}
