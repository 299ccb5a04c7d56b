package dev.hiveline.engine.internal.permutation.simd;

import dev.hiveline.engine.internal.permutation.kernel.CoarseColumns;
import dev.hiveline.engine.internal.permutation.kernel.CoarseExpansion;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** A coarse expansion with one candidate job per lane, and as many vectors at a time as the registers hold. */
final class SimdCoarseExpansion implements CoarseExpansion {
    private static final VectorSpecies<Short> SPECIES = Species.SHORTS;
    private static final int LANES = SPECIES.length();

    /** Where the third of four vectors starts. If two fill a block, it is the first again, and the compiler drops it. */
    private static final int THIRD = 2 * LANES % CoarseColumns.BLOCK;

    /** The hits of so many lanes fit in the bits of one. */
    private static final int GROUP = Math.min(LANES, Short.SIZE);

    private static final short[] LANE_BITS = laneBits();

    @Override
    public long run(CoarseColumns columns, short[] free, int first, long wanted, short limit, short[] scores) {
        if (columns.roughness == 0) {
            for (int lane = 0; lane < CoarseColumns.BLOCK; lane += 4 * LANES) {
                scoreWaste(columns, free, first + lane, scores, lane);
            }
        } else {
            for (int lane = 0; lane < CoarseColumns.BLOCK; lane += 2 * LANES) {
                scoreWithRoughness(columns, free, first + lane, scores, lane);
            }
        }
        return below(scores, limit) & wanted;
    }

    private static void scoreWaste(CoarseColumns columns, short[] free, int column, short[] scores, int into) {
        int rows = columns.rows;
        int stride = columns.stride;
        short[] steps = columns.steps;
        short[] factors = columns.factor;
        ShortVector startA = ShortVector.broadcast(SPECIES, free[0]);
        ShortVector startB = startA;
        ShortVector startC = startA;
        ShortVector startD = startA;
        ShortVector sumA = ShortVector.broadcast(SPECIES, (short) (free[rows] + factors[0] * free[0]));
        ShortVector sumB = sumA;
        ShortVector sumC = sumA;
        ShortVector sumD = sumA;
        for (int r = 1, cell = column + stride; r < rows - 1; r++, cell += stride) {
            ShortVector earliest = ShortVector.broadcast(SPECIES, free[r]);
            ShortVector factor = ShortVector.broadcast(SPECIES, factors[r]);
            startA = startA.add(load(steps, cell)).max(earliest);
            startB = startB.add(load(steps, cell + LANES)).max(earliest);
            startC = startC.add(load(steps, cell + THIRD)).max(earliest);
            startD = startD.add(load(steps, cell + THIRD + LANES)).max(earliest);
            sumA = sumA.add(startA.mul(factor));
            sumB = sumB.add(startB.mul(factor));
            sumC = sumC.add(startC.mul(factor));
            sumD = sumD.add(startD.mul(factor));
        }
        short[] constant = columns.constant;
        sumA.add(load(constant, column)).intoArray(scores, into);
        sumB.add(load(constant, column + LANES)).intoArray(scores, into + LANES);
        sumC.add(load(constant, column + THIRD)).intoArray(scores, into + THIRD);
        sumD.add(load(constant, column + THIRD + LANES)).intoArray(scores, into + THIRD + LANES);
    }

    private static void scoreWithRoughness(CoarseColumns columns, short[] free, int column, short[] scores, int into) {
        int rows = columns.rows;
        int stride = columns.stride;
        short[] steps = columns.steps;
        short[] factors = columns.factor;
        int[] inertia = columns.inertia;
        ShortVector startA = ShortVector.broadcast(SPECIES, free[0]);
        ShortVector startB = startA;
        ShortVector sumA = ShortVector.broadcast(SPECIES, (short) (free[rows] + factors[0] * free[0]));
        ShortVector sumB = sumA;
        ShortVector second = ShortVector.broadcast(SPECIES, free[1]);
        ShortVector meanA = startA.add(load(steps, column + stride)).max(second);
        ShortVector meanB = startA.add(load(steps, column + stride + LANES)).max(second);
        ShortVector squaresA = ShortVector.zero(SPECIES);
        ShortVector squaresB = squaresA;
        for (int r = 1, cell = column + stride; r < rows; r++, cell += stride) {
            ShortVector earliest = ShortVector.broadcast(SPECIES, free[r]);
            ShortVector factor = ShortVector.broadcast(SPECIES, factors[r]);
            startA = startA.add(load(steps, cell)).max(earliest);
            startB = startB.add(load(steps, cell + LANES)).max(earliest);
            sumA = sumA.add(startA.mul(factor));
            sumB = sumB.add(startB.mul(factor));
            ShortVector offA = startA.sub(meanA);
            ShortVector offB = startB.sub(meanB);
            meanA = meanA.add(offA.lanewise(VectorOperators.ASHR, inertia[r]));
            meanB = meanB.add(offB.lanewise(VectorOperators.ASHR, inertia[r]));
            squaresA = squaresA.add(offA.mul(offA));
            squaresB = squaresB.add(offB.mul(offB));
        }
        // Java 17 has no instruction for an unsigned shift of shorts, so the sign is masked off.
        ShortVector unsigned = ShortVector.broadcast(SPECIES, (short) (0xFFFF >> CoarseColumns.ROUGHNESS_SHIFT));
        ShortVector roughness = ShortVector.broadcast(SPECIES, columns.roughness);
        squaresA = squaresA.lanewise(VectorOperators.ASHR, CoarseColumns.ROUGHNESS_SHIFT)
                .and(unsigned);
        squaresB = squaresB.lanewise(VectorOperators.ASHR, CoarseColumns.ROUGHNESS_SHIFT)
                .and(unsigned);
        sumA.add(load(columns.constant, column)).add(squaresA.mul(roughness)).intoArray(scores, into);
        sumB.add(load(columns.constant, column + LANES))
                .add(squaresB.mul(roughness))
                .intoArray(scores, into + LANES);
    }

    /** Java 17 has no instruction that turns a mask into bits. */
    private static long below(short[] scores, short limit) {
        ShortVector none = ShortVector.zero(SPECIES);
        long hits = 0;
        for (int lane = 0; lane < CoarseColumns.BLOCK; lane += GROUP) {
            ShortVector bits = load(LANE_BITS, lane % LANES / GROUP * LANES);
            ShortVector group =
                    none.blend(bits, load(scores, lane - lane % LANES).lt(limit));
            hits |= (group.reduceLanes(VectorOperators.OR) & 0xFFFFL) << lane;
        }
        return hits;
    }

    private static ShortVector load(short[] values, int at) {
        return ShortVector.fromArray(SPECIES, values, at);
    }

    /** A vector for each group, with a bit in each lane of that group. */
    private static short[] laneBits() {
        short[] bits = new short[LANES / GROUP * LANES];
        for (int lane = 0; lane < LANES; lane++) {
            bits[lane / GROUP * LANES + lane] = (short) (1 << lane % GROUP);
        }
        return bits;
    }
}
