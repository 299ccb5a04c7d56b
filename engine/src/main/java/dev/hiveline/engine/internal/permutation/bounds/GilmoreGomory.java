package dev.hiveline.engine.internal.permutation.bounds;

import java.util.Arrays;

/**
 * The least waiting between two machines with no buffer between them, by Gilmore and Gomory's algorithm.
 *
 * <p>A job enters the second machine a lead after the first, and frees it a lag after the first. It follows another
 * job with a wait of {@code max(0, lag of the other - its own lead)}. The line's state before and after the jobs is one
 * more job, which closes the order to a tour. The cheapest tour pairs leads and lags in sorted order, then joins the
 * resulting cycles by a minimum spanning tree of exchanges between neighbours.
 */
public final class GilmoreGomory {
    private final long[] leads;
    private final long[] lags;
    private final long[] exchanges;
    private final int[] cycle;
    private int size;

    /** For tours of up to so many jobs and the line's state. For one thread. */
    public GilmoreGomory(int jobs) {
        leads = new long[jobs + 1];
        lags = new long[jobs + 1];
        exchanges = new long[jobs];
        cycle = new int[jobs + 1];
    }

    public void add(long lead, long lag) {
        leads[size] = SortKeys.of(lead, size);
        lags[size] = SortKeys.of(lag, size);
        cycle[size] = size;
        size++;
    }

    /** The total wait of the best tour through the jobs added since the last call. */
    public long leastWait() {
        Arrays.sort(leads, 0, size);
        Arrays.sort(lags, 0, size);
        long wait = 0;
        for (int i = 0; i < size; i++) {
            wait += Math.max(0, SortKeys.time(lags[i]) - SortKeys.time(leads[i]));
            join(SortKeys.index(lags[i]), SortKeys.index(leads[i]));
        }
        int count = 0;
        for (int i = 1; i < size; i++) {
            long cost = SortKeys.time(Math.min(lags[i], leads[i])) - SortKeys.time(Math.max(lags[i - 1], leads[i - 1]));
            if (cost <= 0) {
                joinNeighbours(i);
            } else {
                exchanges[count++] = SortKeys.of(Math.min(cost, SortKeys.LARGEST), i);
            }
        }
        Arrays.sort(exchanges, 0, count);
        for (int i = 0; i < count; i++) {
            wait += joinNeighbours(SortKeys.index(exchanges[i])) ? SortKeys.time(exchanges[i]) : 0;
        }
        size = 0;
        return wait;
    }

    private boolean joinNeighbours(int rank) {
        return join(SortKeys.index(lags[rank - 1]), SortKeys.index(lags[rank]));
    }

    private boolean join(int one, int other) {
        int a = root(one);
        int b = root(other);
        cycle[a] = b;
        return a != b;
    }

    private int root(int job) {
        int at = job;
        while (cycle[at] != at) {
            cycle[at] = cycle[cycle[at]];
            at = cycle[at];
        }
        return at;
    }
}
