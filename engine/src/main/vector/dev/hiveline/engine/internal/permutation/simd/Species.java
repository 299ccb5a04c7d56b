package dev.hiveline.engine.internal.permutation.simd;

import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The processor's preferred vectors, for routines that have no use for more than 512 bits. No routine may take narrower
 * ones. Once Java 17 has seen two widths of one type, it compiles stores of either as calls, which are several times slower.
 */
final class Species {
    private static final VectorShape SHAPE =
            VectorShape.forBitSize(Math.min(512, VectorShape.preferredShape().vectorBitSize()));

    static final VectorSpecies<Short> SHORTS = SHAPE.withLanes(short.class);
    static final VectorSpecies<Integer> INTS = SHAPE.withLanes(int.class);

    private Species() {}
}
