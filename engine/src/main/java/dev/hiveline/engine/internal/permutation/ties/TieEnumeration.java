package dev.hiveline.engine.internal.permutation.ties;

import dev.hiveline.engine.internal.permutation.best.OrderScore;
import dev.hiveline.engine.internal.permutation.kernel.Direction;
import dev.hiveline.engine.internal.permutation.kernel.Tables;
import dev.hiveline.engine.internal.permutation.line.Instance;
import dev.hiveline.engine.internal.search.Effort;
import java.util.Arrays;

/**
 * Branch and bound for the lowest {@link TieCosts} of a few jobs, among the orders that keep a value and a makespan. The
 * order grows from the front, and the jobs behind the depth are open. The state at a depth starts at {@code [depth * rows]}.
 */
final class TieEnumeration {
    private final TieCosts costs;
    private final Instance instance;
    private final Direction line;
    private final OrderScore limit;
    private final Effort effort;
    private final int jobs;
    private final int rows;
    private final long[] entries;
    private final int[] order;
    private final long[] states;
    private final int[] best;
    private long bestTies;
    private long lastStep;

    TieEnumeration(TieCosts costs, Tables tables, int[] start, OrderScore limit, Effort effort) {
        this.costs = costs;
        this.limit = limit;
        this.effort = effort;
        instance = tables.instance();
        line = tables.forward();
        jobs = start.length;
        rows = line.rows;
        entries = costs.leastEntries();
        order = start.clone();
        states = Arrays.copyOf(line.edge, (jobs + 1) * rows);
        best = start.clone();
        bestTies = costs.of(start);
    }

    /** Searches until the effort has reached so many steps or the time is up, and gives the best order. */
    int[] run(long steps) {
        lastStep = steps;
        extend(0, instance.pinnedCost(), 0);
        return best;
    }

    /** Says whether it has seen every order that could be better. */
    private boolean extend(int depth, long cost, long ties) {
        if (depth == jobs) {
            bestTies = ties;
            System.arraycopy(order, 0, best, 0, jobs);
            return true;
        }
        int lastFamily = costs.familyBefore(order, depth);
        int lastRank = costs.rankBefore(order, depth);
        boolean whole = effort.spent() < lastStep && !effort.isOver();
        for (int k = depth; k < jobs && whole; k++) {
            swap(depth, k);
            int job = order[depth];
            long withJob = ties + costs.ofJob(job, lastFamily, lastRank);
            effort.spend(2L * jobs);
            if (withJob + leastOpenTies(depth + 1) < bestTies) {
                line.step(job, lastFamily, states, depth * rows, states, (depth + 1) * rows);
                long reached = instance.accumulate(cost, job, states[(depth + 2) * rows - 1]);
                effort.spend((long) rows * (jobs - depth));
                whole = !canKeepLimit(depth + 1, reached) || extend(depth + 1, reached, withJob);
            }
            swap(depth, k);
        }
        return whole;
    }

    /** Each open family but the last one placed must be entered, and a job changes unless its predecessor is open or last. */
    private long leastOpenTies(int depth) {
        int lastFamily = costs.familyBefore(order, depth);
        int lastRank = costs.rankBefore(order, depth);
        long least = 0;
        for (int k = depth; k < jobs; k++) {
            int family = costs.family(order[k]);
            int rank = costs.rank(order[k]);
            boolean entered = family == lastFamily;
            boolean unchanged = rank < 0 || rank == lastRank + 1;
            for (int other = depth; other < jobs; other++) {
                entered |= other < k && costs.family(order[other]) == family;
                unchanged |= rank > 0 && costs.rank(order[other]) == rank - 1;
            }
            least += (entered ? 0 : entries[family]) + (unchanged ? 0 : costs.change);
        }
        return least;
    }

    /** Every open job still holds each row, and the last of them must then leave the line. */
    private boolean canKeepLimit(int depth, long cost) {
        long end = states[(depth + 1) * rows - 1];
        long least = cost;
        for (int k = depth; k < jobs; k++) {
            least = instance.accumulate(least, order[k], end + held(order[k], rows - 1));
        }
        boolean can = least <= limit.cost() && end <= limit.makespan();
        for (int r = 0; r < rows && can && depth < jobs; r++) {
            long free = states[depth * rows + r];
            long rest = Long.MAX_VALUE;
            for (int k = depth; k < jobs; k++) {
                free += held(order[k], r);
                rest = Math.min(rest, line.leave[(order[k] + 1) * rows - 1] - line.leave[order[k] * rows + r]);
            }
            can = free + rest <= limit.makespan();
        }
        return can;
    }

    private long held(int job, int row) {
        return line.leave[job * rows + row] - line.enter[job * rows + row];
    }

    private void swap(int a, int b) {
        int job = order[a];
        order[a] = order[b];
        order[b] = job;
    }
}
