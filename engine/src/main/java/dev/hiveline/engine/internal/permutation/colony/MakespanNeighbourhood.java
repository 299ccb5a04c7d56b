package dev.hiveline.engine.internal.permutation.colony;

import dev.hiveline.engine.internal.permutation.kernel.Inserter;
import dev.hiveline.engine.internal.permutation.kernel.MakespanInserter;
import dev.hiveline.engine.internal.permutation.kernel.MoveScan;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A window of an order between a fixed head and tail, so that a move costs the same in a batch of any size. */
final class MakespanNeighbourhood implements Neighbourhood {
    /** Jobs per scan. It is fixed, so that the search is the same on lanes of any width. */
    private static final int GROUP = 32;

    /** A wider window finds hardly more, and each scan costs the square of its jobs. */
    private static final int FEWEST_GROUPS = 2;

    private static final int MOST_GROUPS = 4;

    /** Exchanges while jobs are out. One to three did equally well, and all better than none. */
    private static final int MENDS = 2;
    /** In mean durations; it cools to the 0.04 of Ruiz and Stützle (2007). */
    private static final double TEMPERATURE = 0.1;

    /** The part of the temperature that is left at the end. */
    private static final double COOLING = 0.4;

    private final ThreadState thread;
    private final ColonyState colony;
    private final SplittableRandom random;
    private final MakespanInserter whole;
    private final MakespanInserter window;
    private final MoveScan scan;
    private final @Nullable SegmentExchange exchange;
    private final long[] costs;
    private final int rows;
    private int start;

    MakespanNeighbourhood(ThreadState thread) {
        this.thread = thread;
        colony = thread.colony;
        random = thread.random;
        whole = new MakespanInserter(colony.tables);
        window = new MakespanInserter(colony.tables);
        scan = new MoveScan(colony.tables, colony.kernel);
        exchange = colony.uses(ColonyPart.EXCHANGES) && SegmentExchange.suits(colony.tables)
                ? new SegmentExchange(colony.tables, colony.kernel, thread.effort, GROUP * MOST_GROUPS)
                : null;
        costs = new long[colony.jobs() + 1];
        rows = colony.tables.forward().rows;
    }

    @Override
    public Inserter open(int[] order) {
        int size = Math.min(order.length, GROUP * random.nextInt(FEWEST_GROUPS, MOST_GROUPS + 1));
        start = thread.windowStart(size);
        whole.load(order, order.length);
        window.focus(whole, start, start + size);
        thread.effort.spend(2L * rows * order.length);
        return window;
    }

    @Override
    public int pick() {
        return random.nextInt(window.length());
    }

    @Override
    public void mend() {
        if (exchange != null) {
            long cost = window.cost();
            long before = Long.MAX_VALUE;
            for (int round = 0; round < MENDS && cost < before; round++) {
                before = cost;
                cost = exchange.improve(window, cost);
            }
        }
    }

    @Override
    public long insertBest(int job, int formerPosition) {
        int length = window.length();
        window.price(job, 0, length, costs);
        thread.effort.spend(5L * (rows + 3) * length);
        int best = 0;
        for (int k = 1, ties = 1; k <= length; k++) {
            if (costs[k] < costs[best]) {
                best = k;
                ties = 1;
            } else if (costs[k] == costs[best] && random.nextInt(++ties) == 0) {
                best = k;
            }
        }
        window.insert(best, job);
        return costs[best];
    }

    @Override
    public long descend(long cost) {
        long current = moveJobs(cost);
        while (exchange != null && !thread.effort.isOver()) {
            long exchanged = exchange.improve(window, current);
            if (exchanged == current) {
                break;
            }
            current = moveJobs(exchanged);
        }
        return current;
    }

    private long moveJobs(long cost) {
        int length = window.length();
        int groups = (length + GROUP - 1) / GROUP;
        int group = random.nextInt(groups);
        long current = cost;
        for (int quiet = 0; quiet < groups && length > 1 && !thread.effort.isOver(); group = (group + 1) % groups) {
            int from = length * group / groups;
            int to = length * (group + 1) / groups;
            scan.run(window, from, to, random.nextInt(length));
            thread.effort.spend((rows + 3L) * (5 * length + 4 * (to - from)));
            int best = bestScanned(from, to);
            if (scan.cost(best) < current) {
                current = scan.cost(best);
                window.insert(scan.target(best), window.remove(best));
                quiet = 0;
            } else {
                quiet++;
            }
        }
        return current;
    }

    @Override
    public long makespan(long cost) {
        return cost;
    }

    @Override
    public int[] order() {
        int[] order = whole.toArray();
        for (int k = 0; k < window.length(); k++) {
            order[start + k] = window.job(k);
        }
        return order;
    }

    @Override
    public double temperature(double progress) {
        return colony.tables.meanDuration() * TEMPERATURE * StrictMath.pow(COOLING, progress);
    }

    @Override
    public boolean descendsEveryRound() {
        return true;
    }

    private int bestScanned(int from, int to) {
        int best = from;
        for (int k = from + 1, ties = 1; k < to; k++) {
            if (scan.cost(k) < scan.cost(best)) {
                best = k;
                ties = 1;
            } else if (scan.cost(k) == scan.cost(best) && random.nextInt(++ties) == 0) {
                best = k;
            }
        }
        return best;
    }
}
