package dev.hiveline.engine.internal.plant.parallel;

import static dev.hiveline.engine.internal.permutation.kernel.FirstComeStep.LANES;

import dev.hiveline.engine.internal.permutation.kernel.FirstComeStep;
import java.util.Arrays;

/**
 * Prices an order of entry from both ends. Its first half runs through the line, and its second half runs backwards through the
 * mirror image. On each step, the resource that one half leaves first goes on with the one that the other half needs longest.
 *
 * <p>Time is lost mostly while a line fills and empties. Run in one direction, any change would stir up the last jobs, and that
 * noise would hide the small gains at the start.
 */
final class TwoEndedLine {
    /** The part of a step's estimate that is its busiest resource. The rest is their mean, since they can be evened out later. */
    private static final double UNBALANCED = 0.15;

    private final ParallelLine line;
    private final FirstComeLine front;
    private final FirstComeLine back;
    private final EntryMoves mirrored = new EntryMoves();
    private final int[] reversed;
    private final int[] sums = new int[LANES];
    private final int[] longest = new int[LANES];

    TwoEndedLine(ParallelLine line, FirstComeStep routine) {
        this.line = line;
        front = new FirstComeLine(line, line.jobs() / 2, routine);
        back = new FirstComeLine(line.mirrored(), line.jobs() - line.jobs() / 2, routine);
        reversed = new int[line.jobs()];
    }

    /** Gives about the makespan after each lane's move, in ticks: the highest of the steps' estimates. */
    void estimate(int[] order, EntryMoves moves, double[] estimates) {
        mirrored.mirror(moves, order.length);
        int[][] before = front.run(order, moves);
        int[][] behind = back.run(reverse(order), mirrored);
        Arrays.fill(estimates, 0);
        for (int step = 0; step < before.length; step++) {
            join(before[step], behind[before.length - 1 - step]);
            double perSum = front.unit() * (1 - UNBALANCED) / line.resources(step);
            for (int lane = 0; lane < LANES; lane++) {
                double estimate = perSum * sums[lane] + front.unit() * UNBALANCED * longest[lane];
                estimates[lane] = Math.max(estimates[lane], estimate);
            }
        }
    }

    /** Makes the queues those of an order. */
    void dispatch(int[] order, Queues queues) {
        queues.dispatch(front.lists(order), back.lists(reverse(order)));
    }

    private void join(int[] before, int[] behind) {
        Arrays.fill(sums, 0);
        Arrays.fill(longest, 0);
        for (int row = 0; row < before.length; row += LANES) {
            int opposite = behind.length - LANES - row;
            for (int lane = 0; lane < LANES; lane++) {
                int length = before[row + lane] + behind[opposite + lane];
                sums[lane] += length;
                longest[lane] = Math.max(longest[lane], length);
            }
        }
    }

    private int[] reverse(int[] order) {
        for (int at = 0; at < order.length; at++) {
            reversed[at] = order[order.length - 1 - at];
        }
        return reversed;
    }
}
