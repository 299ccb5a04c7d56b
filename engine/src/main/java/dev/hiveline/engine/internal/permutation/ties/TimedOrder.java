package dev.hiveline.engine.internal.permutation.ties;

import dev.hiveline.engine.Objective;
import dev.hiveline.engine.internal.permutation.best.OrderScore;
import dev.hiveline.engine.internal.permutation.kernel.Direction;
import dev.hiveline.engine.internal.permutation.kernel.Tables;
import dev.hiveline.engine.internal.permutation.line.Instance;
import dev.hiveline.engine.internal.search.Effort;
import java.util.Arrays;

/**
 * An order whose cost and makespan stay within a limit while parts of it are rearranged. The head before a place, and the
 * tail from that place on, both start at {@code [place * rows]}.
 */
final class TimedOrder {
    /** Nobody else writes to it. */
    final int[] order;

    private final Instance instance;
    private final Direction forward;
    private final Direction backward;
    private final OrderScore limit;
    private final Effort effort;
    private final int rows;
    private final long[] heads;
    private final long[] tails;
    private final long[] costBefore;
    private final long[] state;

    TimedOrder(Tables tables, int[] start, OrderScore limit, Effort effort) {
        this.limit = limit;
        this.effort = effort;
        instance = tables.instance();
        forward = tables.forward();
        backward = tables.backward();
        rows = forward.rows;
        order = start.clone();
        heads = Arrays.copyOf(forward.edge, (order.length + 1) * rows);
        tails = new long[heads.length];
        System.arraycopy(backward.edge, 0, tails, order.length * rows, rows);
        costBefore = new long[order.length + 1];
        costBefore[0] = instance.pinnedCost();
        state = new long[rows];
        retime(0, order.length);
    }

    /** Takes an order that differs only from {@code from} to before {@code to} if it keeps the limit, and says so. */
    boolean tryToTake(int[] trial, int from, int to) {
        if (!keepsLimit(trial, from, to)) {
            return false;
        }
        System.arraycopy(trial, from, order, from, to - from);
        retime(from, to);
        return true;
    }

    private boolean keepsLimit(int[] trial, int from, int to) {
        System.arraycopy(heads, from * rows, state, 0, rows);
        long cost = costBefore[from];
        for (int k = from; k < trial.length; k++) {
            forward.step(trial[k], familyBefore(trial, k), state, 0, state, 0);
            effort.spend(rows);
            cost = instance.accumulate(cost, trial[k], state[rows - 1]);
            if (cost > limit.cost() || (k + 1 == to && makespan(trial, to) > limit.makespan())) {
                return false;
            }
            if (k + 1 >= to && instance.objective() == Objective.MAKESPAN) {
                return true;
            }
            // From a state that is as before, the rest costs what it did.
            if (k >= to && Arrays.equals(state, 0, rows, heads, (k + 1) * rows, (k + 2) * rows)) {
                return cost + costBefore[trial.length] - costBefore[k + 1] <= limit.cost();
            }
        }
        return true;
    }

    private long makespan(int[] trial, int place) {
        return forward.join(state, 0, familyBefore(trial, place), tails, place * rows, familyAt(place));
    }

    private void retime(int from, int to) {
        for (int k = from; k < order.length; k++) {
            forward.step(order[k], familyBefore(order, k), heads, k * rows, heads, (k + 1) * rows);
            costBefore[k + 1] = instance.accumulate(costBefore[k], order[k], heads[(k + 2) * rows - 1]);
        }
        for (int k = to - 1; k >= 0; k--) {
            backward.step(order[k], familyAt(k + 1), tails, (k + 1) * rows, tails, k * rows);
        }
        effort.spend((long) rows * (order.length - from + to));
    }

    private int familyBefore(int[] jobs, int place) {
        return place == 0 ? forward.edgeFamily : forward.family[jobs[place - 1]];
    }

    private int familyAt(int place) {
        return place == order.length ? backward.edgeFamily : forward.family[order[place]];
    }
}
