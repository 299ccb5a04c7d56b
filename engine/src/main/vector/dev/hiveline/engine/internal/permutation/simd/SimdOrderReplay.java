package dev.hiveline.engine.internal.permutation.simd;

import static dev.hiveline.engine.internal.permutation.kernel.OrderLanes.LANES;

import dev.hiveline.engine.internal.permutation.kernel.OrderLanes;
import dev.hiveline.engine.internal.permutation.kernel.OrderReplay;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** A replay with one order per lane. Costs are summed as ints, each of which reads an even and an odd lane. */
final class SimdOrderReplay implements OrderReplay {
    private static final VectorSpecies<Short> TIMES = Species.SHORTS;
    private static final VectorSpecies<Integer> COSTS = Species.INTS;
    private static final int LOW_HALF = 0xFFFF;

    @Override
    public void run(OrderLanes lanes, int[] sources, int from, int to) {
        for (int slot = from; slot < to; slot++) {
            for (int lane = 0; lane < LANES; lane += TIMES.length()) {
                pass(lanes, sources[slot - 1], sources[slot], lane);
                charge(lanes, sources[slot], lane);
            }
        }
    }

    private static void pass(OrderLanes lanes, int previous, int next, int lane) {
        short[] origins = lanes.origins;
        short[] leave = lanes.leave;
        short[] enter = lanes.enter;
        int[] anchor = lanes.anchor;
        int leaveAt = previous * origins.length + lane;
        int enterAt = next * origins.length + lane;
        ShortVector origin = ShortVector.zero(TIMES);
        for (int r = 0; r < anchor.length; r++) {
            origin = origin.max(ShortVector.fromArray(TIMES, leave, leaveAt + r * LANES)
                    .sub(ShortVector.fromArray(TIMES, enter, enterAt + r * LANES))
                    .add(ShortVector.fromArray(TIMES, origins, anchor[r] * LANES + lane)));
            origin.intoArray(origins, r * LANES + lane);
        }
    }

    private static void charge(OrderLanes lanes, int slot, int lane) {
        int lastRow = (lanes.rows - 1) * LANES + lane;
        IntVector late = ShortVector.fromArray(TIMES, lanes.origins, lastRow)
                .add(ShortVector.fromArray(TIMES, lanes.leave, slot * lanes.origins.length + lastRow))
                .sub(ShortVector.fromArray(TIMES, lanes.due, slot * LANES + lane))
                .max(ShortVector.zero(TIMES))
                .reinterpretAsInts();
        IntVector weight =
                ShortVector.fromArray(TIMES, lanes.weight, slot * LANES + lane).reinterpretAsInts();
        int even = OrderLanes.sumAt(lane);
        int odd = OrderLanes.sumAt(lane + 1);
        late.and(LOW_HALF)
                .mul(weight.and(LOW_HALF))
                .add(IntVector.fromArray(COSTS, lanes.sums, even))
                .intoArray(lanes.sums, even);
        late.lanewise(VectorOperators.LSHR, Short.SIZE)
                .mul(weight.lanewise(VectorOperators.LSHR, Short.SIZE))
                .add(IntVector.fromArray(COSTS, lanes.sums, odd))
                .intoArray(lanes.sums, odd);
    }
}
