package dev.hiveline.engine.internal.permutation.kernel;

import dev.hiveline.engine.internal.permutation.line.Instance;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * {@link #LANES} orders of a line without setups, one in each lane, for trying one move on all of them at once.
 *
 * <p>Times are scaled to 16 bits. So a cost here is the tardiness in those units, and only the instance prices an order
 * exactly. The job at a position has the next higher slot, because slot 0 holds the state of the line at the start. Tables
 * are {@code [(slot * rows + row) * LANES + lane]}, or {@code [slot * LANES + lane]}. The recurrence is that of
 * {@link Direction}. For one thread.
 */
public final class OrderLanes {
    /** The same on every processor, so that a seed gives one order everywhere. */
    public static final int LANES = 32;

    /** With a mean duration of fewer scaled units, the rounding would mislead a search. */
    private static final int LEAST_RESOLUTION = 16;

    public final int rows;
    public final int[] anchor;
    public final short[] enter;
    public final short[] leave;
    public final short[] due;
    public final short[] weight;

    /** Of the job that was timed last, {@code [row * LANES + lane]}. */
    public final short[] origins;

    /** The cost so far, at {@link #sumAt}. */
    public final int[] sums = new int[LANES];

    private final OrderReplay replay;
    private final double unit;
    private final double weightUnit;
    private final int slots;
    private final short[] jobEnter;
    private final short[] jobLeave;
    private final short[] jobDue;
    private final short[] jobWeight;
    private final int[][] orders;
    private final int[] unmoved;
    private final int[] sources;
    private final short[] headOrigins;
    private final int[] headSums;

    /** The heads are right up to this slot. */
    private int timed;

    /** Every lane starts with this order. */
    public OrderLanes(Tables tables, Kernel kernel, int[] order) {
        Instance instance = tables.instance();
        Direction forward = tables.forward();
        replay = kernel.orderReplay();
        rows = forward.rows;
        anchor = forward.anchor;
        unit = unit(tables);
        slots = order.length + 1;
        jobEnter = scaled(forward.enter);
        jobLeave = scaled(forward.leave);
        jobDue = scaled(
                IntStream.range(0, order.length).mapToLong(instance::dueAt).toArray());
        jobWeight = new short[order.length];
        weightUnit = weightUnit(instance);
        for (int job = 0; job < order.length; job++) {
            jobWeight[job] = (short) Math.ceil(instance.weight(job) / weightUnit);
        }
        enter = new short[slots * rows * LANES];
        leave = new short[enter.length];
        due = new short[slots * LANES];
        weight = new short[due.length];
        origins = new short[rows * LANES];
        headOrigins = new short[enter.length];
        headSums = new int[due.length];
        unmoved = IntStream.range(0, slots).toArray();
        sources = unmoved.clone();
        orders = new int[LANES][order.length];
        short[] edge = scaled(forward.edge);
        for (int row = 0; row < rows; row++) {
            Arrays.fill(leave, row * LANES, (row + 1) * LANES, edge[row]);
        }
        IntStream.range(0, LANES).forEach(lane -> load(lane, order));
    }

    public static boolean suits(Tables tables) {
        double unit = unit(tables);
        return tables.forward().families == 1 && (unit == 1 || tables.meanDuration() >= LEAST_RESOLUTION * unit);
    }

    /** Even lanes come first, because a vector of ints reads a pair of lanes as one number. */
    public static int sumAt(int lane) {
        return (lane & 1) * (LANES / 2) + (lane >> 1);
    }

    /** The scaled unit, in the instance's. No job of any order ends later than it would if no job ever waited. */
    private static double unit(Tables tables) {
        Direction forward = tables.forward();
        long[] firstEntry = new long[forward.rows];
        Arrays.fill(firstEntry, Long.MAX_VALUE);
        for (int cell = 0; cell < forward.enter.length; cell++) {
            int row = cell % forward.rows;
            firstEntry[row] = Math.min(firstEntry[row], Math.max(0, forward.enter[cell]));
        }
        double horizon = tables.margin() + Arrays.stream(forward.edge).max().orElse(0);
        for (int job = 0; job < forward.jobs; job++) {
            long delay = 0;
            for (int row = 0; row < forward.rows; row++) {
                delay = Math.max(delay, forward.leave[job * forward.rows + row] - firstEntry[row]);
            }
            horizon += delay;
        }
        return Math.max(1, horizon / (Short.MAX_VALUE - forward.jobs - 1));
    }

    /** Scaled weights, each rounded up, add up to less than 2^15 plus one a job. So a cost fits an int. */
    private static double weightUnit(Instance instance) {
        return Math.max(
                1,
                IntStream.range(0, instance.jobs())
                                .mapToDouble(instance::weight)
                                .sum()
                        / Short.MAX_VALUE);
    }

    private short[] scaled(long[] times) {
        short[] scaled = new short[times.length];
        for (int i = 0; i < times.length; i++) {
            scaled[i] = (short) Math.min(Short.MAX_VALUE, Math.round(times[i] / unit));
        }
        return scaled;
    }

    /** What one unit of a cost here is worth in the instance's costs. */
    public double costUnit() {
        return unit * weightUnit;
    }

    public int[] order(int lane) {
        return orders[lane].clone();
    }

    public void load(int lane, int[] order) {
        for (int position = 0; position < order.length; position++) {
            put(lane, position, order[position]);
        }
        timed = 0;
    }

    /** Prices the orders as they are. */
    public void price() {
        reach(slots - 1);
    }

    /** Prices the orders with a move made. That is quickest if no move that was made began further in front. */
    public void price(PositionMove move) {
        int from = move.first() + 1;
        reach(from - 1);
        for (int position = move.first(); position <= move.last(); position++) {
            sources[position + 1] = move.source(position) + 1;
        }
        replay.run(this, sources, from, slots);
        System.arraycopy(unmoved, from, sources, from, move.last() + 2 - from);
    }

    /** The cost that was priced last. */
    public int cost(int lane) {
        return sums[sumAt(lane)];
    }

    public void make(int lane, PositionMove move) {
        int[] order = orders[lane];
        int front = order[move.first()];
        int back = order[move.last()];
        switch (move.kind()) {
            case EXCHANGE -> {
                put(lane, move.first(), back);
                put(lane, move.last(), front);
            }
            case LATER -> {
                for (int position = move.first(); position < move.last(); position++) {
                    put(lane, position, order[position + 1]);
                }
                put(lane, move.last(), front);
            }
            case EARLIER -> {
                for (int position = move.last(); position > move.first(); position--) {
                    put(lane, position, order[position - 1]);
                }
                put(lane, move.first(), back);
            }
        }
        timed = Math.min(timed, move.first());
    }

    private void put(int lane, int position, int job) {
        orders[lane][position] = job;
        int slot = position + 1;
        due[slot * LANES + lane] = jobDue[job];
        weight[slot * LANES + lane] = jobWeight[job];
        for (int row = 0, cell = slot * rows * LANES + lane; row < rows; row++, cell += LANES) {
            enter[cell] = jobEnter[job * rows + row];
            leave[cell] = jobLeave[job * rows + row];
        }
    }

    /** Leaves the state behind a slot in the origins and sums. */
    private void reach(int slot) {
        int known = Math.min(timed, slot);
        System.arraycopy(headOrigins, known * origins.length, origins, 0, origins.length);
        System.arraycopy(headSums, known * LANES, sums, 0, LANES);
        while (timed < slot) {
            timed++;
            replay.run(this, unmoved, timed, timed + 1);
            System.arraycopy(origins, 0, headOrigins, timed * origins.length, origins.length);
            System.arraycopy(sums, 0, headSums, timed * LANES, LANES);
        }
    }
}
