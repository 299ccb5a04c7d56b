package dev.hiveline.engine.internal.permutation.simd;

import dev.hiveline.engine.internal.permutation.kernel.FirstComeStep;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** A step with one list per lane. Up to five resources keep their keys in registers. */
final class SimdFirstComeStep implements FirstComeStep {
    private static final VectorSpecies<Integer> SPECIES = Species.INTS;
    private static final int IN_REGISTERS = 5;

    @Override
    public void serve(int[] keys, int[] work, int from, int to, int resources, int timeBits) {
        for (int lane = 0; lane < LANES; lane += SPECIES.length()) {
            if (resources <= IN_REGISTERS) {
                serveFew(keys, work, from + lane, to + lane, resources, timeBits);
            } else {
                serveMany(keys, work, from + lane, to + lane, resources, timeBits);
            }
        }
    }

    private static void serveFew(int[] keys, int[] work, int from, int to, int resources, int timeBits) {
        IntVector times = IntVector.broadcast(SPECIES, timeBits);
        IntVector first = IntVector.zero(SPECIES);
        IntVector second = IntVector.broadcast(SPECIES, resources > 1 ? 0 : Integer.MAX_VALUE);
        IntVector third = IntVector.broadcast(SPECIES, resources > 2 ? 0 : Integer.MAX_VALUE);
        IntVector fourth = IntVector.broadcast(SPECIES, resources > 3 ? 0 : Integer.MAX_VALUE);
        IntVector fifth = IntVector.broadcast(SPECIES, resources > 4 ? 0 : Integer.MAX_VALUE);
        int behind = resources * LANES;
        for (int at = from; at < to; at += LANES) {
            IntVector end = first.max(IntVector.fromArray(SPECIES, keys, at))
                    .and(times)
                    .add(IntVector.fromArray(SPECIES, work, at));
            first.intoArray(keys, at - behind);
            first = second.min(end);
            second = third.min(second.max(end));
            third = fourth.min(third.max(end));
            fourth = fifth.min(fourth.max(end));
            fifth = fifth.max(end);
        }
        // Those of resources that the step lacks go first, to the last row, where the true last key replaces them.
        int last = to - LANES;
        fifth.intoArray(keys, Math.min(last, to - behind + 4 * LANES));
        fourth.intoArray(keys, Math.min(last, to - behind + 3 * LANES));
        third.intoArray(keys, Math.min(last, to - behind + 2 * LANES));
        second.intoArray(keys, Math.min(last, to - behind + LANES));
        first.intoArray(keys, to - behind);
    }

    private static void serveMany(int[] keys, int[] work, int from, int to, int resources, int timeBits) {
        int behind = resources * LANES;
        for (int at = from; at < to; at += LANES) {
            IntVector end = IntVector.fromArray(SPECIES, keys, at - behind)
                    .max(IntVector.fromArray(SPECIES, keys, at))
                    .and(timeBits)
                    .add(IntVector.fromArray(SPECIES, work, at));
            for (int row = at - behind + LANES; row < at; row += LANES) {
                IntVector other = IntVector.fromArray(SPECIES, keys, row);
                other.min(end).intoArray(keys, row);
                end = other.max(end);
            }
            end.intoArray(keys, at);
        }
    }
}
