package dev.hiveline.engine.internal.permutation.colony;

import dev.hiveline.engine.internal.permutation.kernel.Columns;
import dev.hiveline.engine.internal.permutation.kernel.Direction;
import dev.hiveline.engine.internal.permutation.kernel.Expansion;
import dev.hiveline.engine.internal.permutation.kernel.HeadsOrTails;
import dev.hiveline.engine.internal.permutation.kernel.Kernel;
import dev.hiveline.engine.internal.permutation.kernel.MakespanInserter;
import dev.hiveline.engine.internal.permutation.kernel.Tables;

/**
 * For every two cuts of an order, the time that is lost where the head at one meets the tail at the other:
 *
 * <pre>
 * cost[a][b] = max over rows of (head[a] + setup + tail[b]) - makespan - clock[a] + clock[b]
 * </pre>
 *
 * <p>A cut's clock is about when the order passes it. The clocks take the work between two cuts out of their join, and
 * cancel in any set of joins that makes a whole order again. The maximum is an {@link Expansion} with a tail per column.
 */
final class JoinCosts {
    /** Times are coarsened to so many bits, so that the sum of three join costs fits an int. */
    private static final int TIME_BITS = 26;

    private final Direction line;
    private final long margin;
    private final Expansion expansion;
    private final Columns columns;
    private final int[][] table;
    private final int[][] cheap;
    private final int[] cheapCounts;
    private final long[] clocks;
    /** A state per row, then the expansion's base of 0. */
    private final int[] head;

    private int limit;

    JoinCosts(Tables tables, Kernel kernel, int capacity) {
        line = tables.forward();
        margin = tables.margin();
        expansion = kernel.expansion();
        columns = new Columns(line.families, line.rows, capacity + 1);
        columns.factor[line.rows - 1] = 1;
        table = new int[capacity + 1][columns.stride];
        cheap = new int[capacity + 1][columns.stride + 1];
        cheapCounts = new int[capacity + 1];
        clocks = new long[capacity + 1];
        head = new int[line.rows + 1];
    }

    /** Measures an order of this makespan, and returns the effort. A join is cheap up to a third of {@code loss}. */
    long measure(MakespanInserter order, long makespan, long loss) {
        int jobs = order.length();
        int rows = line.rows;
        int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(makespan + margin) - TIME_BITS);
        HeadsOrTails heads = order.heads();
        heads.reach(jobs);
        order.tails().reach(jobs);
        limit = (int) (loss >> shift);
        columns.count = jobs + 1;
        for (int cut = 0; cut <= jobs; cut++) {
            clocks[cut] = clock(order, cut);
            fillColumn(order.tails(), cut, jobs - cut, makespan - clocks[cut], shift);
        }
        for (int cut = 0; cut <= jobs; cut++) {
            for (int r = 0; r < rows; r++) {
                head[r] = (int) ((heads.states[cut * rows + r] - clocks[cut]) >> shift);
            }
            cheapCounts[cut] =
                    expansion.run(columns, head, 0, heads.family(cut), limit / 3 + 1, table[cut], cheap[cut]);
        }
        return (long) jobs * rows * (5 + line.families + jobs / 16);
    }

    /** The loss that was given, in the unit of the join costs. */
    int limit() {
        return limit;
    }

    /** The join costs of the head at a cut, by the tail's cut. Nobody writes to the array. */
    int[] from(int cut) {
        return table[cut];
    }

    int cheapCount(int cut) {
        return cheapCounts[cut];
    }

    int cheapTail(int cut, int index) {
        return cheap[cut][index];
    }

    /** It leaves out the first row, which may stand for the ready times. */
    private long clock(MakespanInserter order, int cut) {
        int rows = line.rows;
        int first = Math.min(1, rows - 1);
        long[] heads = order.heads().states;
        long[] tails = order.tails().states;
        int tail = (order.length() - cut) * rows;
        long sum = 0;
        for (int r = first; r < rows; r++) {
            sum += heads[cut * rows + r] - tails[tail + line.twin[r]];
        }
        return sum / (2L * (rows - first));
    }

    private void fillColumn(HeadsOrTails tails, int column, int depth, long origin, int shift) {
        int rows = line.rows;
        for (int family = 0, cell = column; family < line.families; family++) {
            int setup = line.setupRow(family, tails.family(depth));
            for (int r = 0; r < rows; r++, cell += columns.stride) {
                long tail = tails.states[depth * rows + line.twin[r]] + line.setups[setup + r];
                columns.enter[cell] = (int) ((origin - tail) >> shift);
            }
        }
    }
}
