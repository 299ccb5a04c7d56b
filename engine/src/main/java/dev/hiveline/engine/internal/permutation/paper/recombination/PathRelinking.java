package dev.hiveline.engine.internal.permutation.paper.recombination;

import dev.hiveline.engine.internal.permutation.best.PricedOrder;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.ToLongFunction;

/** A walk between two orders. Each step exchanges the first misplaced job into the place that it has in the goal. */
public final class PathRelinking {
    private final int[] order;
    private final int[] goalPosition;
    private int settled;

    public PathRelinking(int[] from, int[] goal) {
        order = from.clone();
        goalPosition = new int[goal.length];
        for (int position = 0; position < goal.length; position++) {
            goalPosition[goal[position]] = position;
        }
    }

    /** The cheapest order strictly between two, if there is one, among those seen before {@code over} is true. */
    public static Optional<PricedOrder> best(int[] from, int[] goal, ToLongFunction<int[]> cost, BooleanSupplier over) {
        var path = new PathRelinking(from, goal);
        PricedOrder best = null;
        while (!over.getAsBoolean() && path.step()) {
            long price = cost.applyAsLong(path.order);
            if (best == null || price < best.cost()) {
                best = new PricedOrder(path.order.clone(), price);
            }
        }
        return Optional.ofNullable(best);
    }

    /** Moves on, and says whether the walk is still short of the goal. */
    public boolean step() {
        if (arrived()) {
            return false;
        }
        int job = order[settled];
        order[settled] = order[goalPosition[job]];
        order[goalPosition[job]] = job;
        return !arrived();
    }

    /** Where the walk is now. The next step changes this array. */
    public int[] order() {
        return order;
    }

    private boolean arrived() {
        while (settled < order.length && goalPosition[order[settled]] == settled) {
            settled++;
        }
        return settled == order.length;
    }
}
