package dev.hiveline.engine.internal.permutation.kernel;

import dev.hiveline.engine.internal.permutation.line.Instance;
import java.util.Arrays;

/** Prices insertions under flow time or tardiness. A sum has no tails, so each place replays the jobs behind it. */
public final class SumInserter extends Inserter {
    private final Instance instance;
    private final Direction forward;
    private final HeadsOrTails heads;
    private final long[] costBefore;
    private final long[] makespans;
    private final long[] state;
    private final SumReplay replay;
    private int summed;

    public SumInserter(Tables tables, Kernel kernel) {
        super(tables.instance().jobs());
        replay = kernel.replay(tables, bits(tables));
        instance = tables.instance();
        forward = tables.forward();
        heads = new HeadsOrTails(forward, this, false);
        costBefore = new long[instance.jobs() + 1];
        costBefore[0] = instance.pinnedCost();
        makespans = new long[instance.jobs() + 1];
        state = new long[forward.rows];
    }

    /** The lane width that holds the cost of any order. */
    static int bits(Tables tables) {
        Instance instance = tables.instance();
        double setup = Arrays.stream(tables.forward().setups).max().orElse(0);
        double horizon =
                tables.margin() + Arrays.stream(instance.startFree()).max().orElse(0);
        double weights = 1;
        for (int job = 0; job < instance.jobs(); job++) {
            horizon += setup + instance.offset(job, instance.machines());
            weights += instance.weight(job);
        }
        double most = instance.pinnedCost() + horizon * weights;
        return most < Short.MAX_VALUE ? 16 : most < Integer.MAX_VALUE ? 32 : 64;
    }

    public HeadsOrTails heads() {
        return heads;
    }

    /** The cost of the jobs before a position. */
    public long costBefore(int position) {
        heads.reach(position);
        for (; summed < position; summed++) {
            long end = heads.states[(summed + 2) * forward.rows - 1];
            costBefore[summed + 1] = instance.accumulate(costBefore[summed], order[summed], end);
        }
        return costBefore[position];
    }

    @Override
    public long cost() {
        return costBefore(length);
    }

    @Override
    public void price(int job, int first, int last, long[] costs) {
        replay.price(this, job, first, last, costs, makespans);
    }

    /** The makespan that goes with the cost of a place that was just priced. */
    public long makespanAt(int position) {
        return makespans[position];
    }

    void replay(int job, int first, int last, long[] costs, long[] ends) {
        int end = forward.rows - 1;
        for (int k = first; k <= last; k++) {
            long cost = costBefore(k);
            forward.step(job, heads.family(k), heads.states, k * forward.rows, state, 0);
            cost = instance.accumulate(cost, job, state[end]);
            int previous = job;
            for (int next = k; next < length; next++) {
                forward.step(order[next], forward.family[previous], state, 0, state, 0);
                previous = order[next];
                cost = instance.accumulate(cost, previous, state[end]);
            }
            costs[k] = cost;
            ends[k] = state[end];
        }
    }

    @Override
    void changed(int front, int back) {
        heads.keep(front);
        summed = Math.min(summed, front);
    }
}
