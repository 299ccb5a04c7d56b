package dev.hiveline.engine.internal.simd;

import dev.hiveline.engine.internal.kernel.Direction;
import dev.hiveline.engine.internal.kernel.Side;
import dev.hiveline.engine.internal.kernel.Walk;
import java.util.Arrays;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * A walk with one moving job per lane. The build derives the wider walks from this file by replacing its lane type.
 *
 * <p>All lanes pass the other jobs together, so those jobs' times are broadcasts. A lane joins just behind its own job,
 * from the order's own head. Each pass over the rows does three things, one job apart from each other: it lets the next
 * job go by, places the lane's job behind the one before, and joins the placement before that to the order's own tail.
 *
 * <p>Per-lane tables are {@code [row * LANES + lane]}, once per neighbouring family. Times are shifted by a bias to use
 * the whole signed range; what is only added may wrap.
 */
final class ShortWalk implements Walk {
    private static final VectorSpecies<Short> SPECIES = ShortVector.SPECIES_PREFERRED;
    static final int LANES = SPECIES.length();

    private final Direction direction;
    private final int rows;
    private final short bias;
    private final short[] enter;
    private final short[] leave;
    private final short[] setups;
    private final int[] anchorCell;
    private final short[] laneNumbers = new short[LANES];
    private final short[] laneFamilies = new short[LANES];
    private final short[] bestCosts = new short[LANES];
    private final short[] bestTargets = new short[LANES];
    private final short[] laneEnter;
    private final short[] laneLeave;
    private final short[] passed;
    private final short[] placed;

    ShortWalk(Direction direction, long margin) {
        this.direction = direction;
        rows = direction.rows;
        bias = (short) (Short.MIN_VALUE + margin);
        enter = narrow(direction.enter);
        leave = narrow(direction.leave);
        setups = narrow(direction.setups);
        anchorCell = Arrays.stream(direction.anchor).map(row -> row * LANES).toArray();
        for (int lane = 0; lane < LANES; lane++) {
            laneNumbers[lane] = (short) lane;
        }
        laneEnter = new short[direction.families * rows * LANES];
        laneLeave = new short[direction.families * rows * LANES];
        passed = new short[rows * LANES];
        placed = new short[rows * LANES];
    }

    @Override
    public void run(Side near, Side far, int length, int from, int to, int tieLimit, long[] costs, int[] targets) {
        for (int first = from; first < to; first += LANES) {
            int count = Math.min(LANES, to - first);
            loadLanes(near, first, count);
            Arrays.fill(bestCosts, Short.MAX_VALUE);
            for (int k = first + 1; k < length + 2; k++) {
                pass(near, far, length, k, k - 1 - first, k - 2 < tieLimit ? 1 : 0);
            }
            for (int lane = 0; lane < count; lane++) {
                costs[first + lane] = (long) bestCosts[lane] - bias;
                targets[first + lane] = (int) bestTargets[lane];
            }
        }
    }

    /** Lets the job at depth k go by; {@code joining} is the lane whose own job is the one before. */
    private void pass(Side near, Side far, int length, int k, int joining, int tie) {
        int previous = near.job(Math.min(k - 1, length - 1));
        int next = near.job(Math.min(k, length - 1));
        int behind = Math.min(length + 1 - k, length - 1);
        int previousRow = previous * rows;
        int nextRow = next * rows;
        int headRow = Math.min(k - 1, length - 1) * rows;
        int tailRow = behind * rows;
        boolean hasSetups = direction.families > 1;
        int enterCell = 0;
        int leaveCell = 0;
        int setup = 0;
        int joinSetup = 0;
        if (hasSetups) {
            enterCell = direction.family[previous] * rows * LANES;
            leaveCell = far.family(behind) * rows * LANES;
            setup = direction.setupRow(direction.family[previous], direction.family[next]);
            joinSetup = direction.setupRow(near.family(Math.min(k - 1, length - 1)), direction.family[next]);
        }
        long[] heads = near.states;
        long[] tails = far.states;
        int[] twin = direction.twin;
        ShortVector lanes = ShortVector.fromArray(SPECIES, laneNumbers, 0);
        VectorMask<Short> joins = lanes.eq((short) joining);
        ShortVector passing = ShortVector.broadcast(SPECIES, Short.MIN_VALUE);
        ShortVector placing = passing;
        ShortVector longest = passing;
        for (int r = 0; r < rows; r++) {
            int cell = r * LANES;
            int anchor = anchorCell[r];
            short head = (short) (heads[headRow + r] + bias);
            short entry = enter[nextRow + r];
            if (hasSetups) {
                head = (short) (head + setups[joinSetup + r] - setups[setup + r]);
                entry = (short) (entry - setups[setup + r]);
            }
            ShortVector free = ShortVector.fromArray(SPECIES, passed, anchor)
                    .add(leave[previousRow + r])
                    .blend(head, joins);
            longest = longest.max(ShortVector.fromArray(SPECIES, placed, anchor)
                    .add(ShortVector.fromArray(SPECIES, laneLeave, leaveCell + cell))
                    .add((short) tails[tailRow + twin[r]]));
            passing = passing.max(free.sub(entry));
            placing = placing.max(free.sub(ShortVector.fromArray(SPECIES, laneEnter, enterCell + cell)));
            passing.intoArray(passed, cell);
            placing.intoArray(placed, cell);
        }
        ShortVector best = ShortVector.fromArray(SPECIES, bestCosts, 0);
        ShortVector cost =
                longest.blend(Short.MAX_VALUE, lanes.lt((short) (joining - 1)).not());
        VectorMask<Short> better = cost.sub((short) tie).lt(best);
        best.min(cost).intoArray(bestCosts, 0);
        ShortVector.fromArray(SPECIES, bestTargets, 0)
                .blend((short) (k - 2), better)
                .intoArray(bestTargets, 0);
    }

    private void loadLanes(Side near, int first, int count) {
        for (int lane = 0; lane < count; lane++) {
            int job = near.job(first + lane);
            laneFamilies[lane] = (short) direction.family[job];
            for (int r = 0; r < rows; r++) {
                laneEnter[r * LANES + lane] = enter[job * rows + r];
                laneLeave[r * LANES + lane] = leave[job * rows + r];
            }
        }
        for (int family = 1; family < direction.families; family++) {
            if (direction.families <= LANES) {
                blendSetups(family);
            } else {
                gatherSetups(family, count);
            }
        }
    }

    /** Fills the lane tables for one neighbouring family from those for family 0, which has no setups. */
    private void blendSetups(int neighbour) {
        ShortVector families = ShortVector.fromArray(SPECIES, laneFamilies, 0);
        for (int r = 0; r < rows; r++) {
            ShortVector before = ShortVector.zero(SPECIES);
            ShortVector after = before;
            for (int own = 1; own < direction.families; own++) {
                VectorMask<Short> members = families.eq((short) own);
                before = before.blend(setups[direction.setupRow(neighbour, own) + r], members);
                after = after.blend(setups[direction.setupRow(own, neighbour) + r], members);
            }
            int cell = (neighbour * rows + r) * LANES;
            ShortVector.fromArray(SPECIES, laneEnter, r * LANES).sub(before).intoArray(laneEnter, cell);
            ShortVector.fromArray(SPECIES, laneLeave, r * LANES).add(after).intoArray(laneLeave, cell);
        }
    }

    private void gatherSetups(int neighbour, int count) {
        for (int lane = 0; lane < count; lane++) {
            int before = direction.setupRow(neighbour, (int) laneFamilies[lane]);
            int after = direction.setupRow((int) laneFamilies[lane], neighbour);
            for (int r = 0; r < rows; r++) {
                int cell = (neighbour * rows + r) * LANES + lane;
                laneEnter[cell] = (short) (laneEnter[r * LANES + lane] - setups[before + r]);
                laneLeave[cell] = (short) (laneLeave[r * LANES + lane] + setups[after + r]);
            }
        }
    }

    private static short[] narrow(long[] values) {
        short[] narrowed = new short[values.length];
        for (int i = 0; i < values.length; i++) {
            narrowed[i] = (short) values[i];
        }
        return narrowed;
    }
}
