package dev.hiveline.bench.kernel;

import dev.hiveline.engine.internal.permutation.kernel.Direction;
import dev.hiveline.engine.internal.permutation.kernel.HeadsOrTails;
import dev.hiveline.engine.internal.permutation.kernel.MakespanInserter;
import java.util.Arrays;

/**
 * The yardstick: the vector kernel's own method, one job at a time. It uses ints, whose maximum needs no branch, and one
 * fused loop per position, and it supports no setups and reports no positions, so it does less than the kernels do.
 */
final class IntScan {
    private final Half forward;
    private final Half backward;
    private final MakespanInserter order;

    IntScan(MakespanInserter order) {
        this.order = order;
        forward = new Half(order.heads(), order.tails());
        backward = new Half(order.tails(), order.heads());
    }

    /** Sets each position's cost to the makespan after the best move of its job. */
    void run(long[] costs) {
        int length = order.length();
        order.heads().reach(length);
        order.tails().reach(length);
        forward.loadTails();
        backward.loadTails();
        for (int position = 0; position < length; position++) {
            costs[position] = Math.min(forward.best(position, length), backward.best(length - 1 - position, length));
        }
    }

    private static final class Half {
        private final HeadsOrTails near;
        private final HeadsOrTails far;
        private final Direction direction;
        private final int rows;
        private final int[] enter;
        private final int[] leave;
        private final int[] tails;
        private final int[] passed;
        private final int[] placed;

        Half(HeadsOrTails near, HeadsOrTails far) {
            this.near = near;
            this.far = far;
            direction = near.direction;
            rows = direction.rows;
            enter = Arrays.stream(direction.enter).mapToInt(Math::toIntExact).toArray();
            leave = Arrays.stream(direction.leave).mapToInt(Math::toIntExact).toArray();
            tails = new int[far.states.length];
            passed = new int[rows];
            placed = new int[rows];
        }

        void loadTails() {
            for (int at = 0; at < tails.length; at += rows) {
                for (int r = 0; r < rows; r++) {
                    tails[at + r] = (int) far.states[at + direction.twin[r]];
                }
            }
        }

        int best(int depth, int length) {
            int best = Integer.MAX_VALUE;
            if (depth + 1 == length) {
                return best;
            }
            int first = near.job(depth + 1) * rows;
            for (int r = 0, origin = Integer.MIN_VALUE; r < rows; r++) {
                origin = Math.max(origin, (int) near.states[depth * rows + r] - enter[first + r]);
                passed[r] = origin;
            }
            int own = near.job(depth) * rows;
            for (int k = depth + 2; k < length + 2; k++) {
                int previous = near.job(Math.min(k, length) - 1) * rows;
                int cost = pass(previous, near.job(Math.min(k, length - 1)) * rows, own, (length + 1 - k) * rows);
                best = k > depth + 2 ? Math.min(best, cost) : best;
            }
            return best;
        }

        private int pass(int previous, int next, int own, int tail) {
            int passing = Integer.MIN_VALUE;
            int placing = Integer.MIN_VALUE;
            int longest = Integer.MIN_VALUE;
            for (int r = 0; r < rows; r++) {
                int anchor = direction.anchor[r];
                int free = passed[anchor] + leave[previous + r];
                longest = Math.max(longest, placed[anchor] + leave[own + r] + tails[tail + r]);
                passing = Math.max(passing, free - enter[next + r]);
                placing = Math.max(placing, free - enter[own + r]);
                passed[r] = passing;
                placed[r] = placing;
            }
            return longest;
        }
    }
}
