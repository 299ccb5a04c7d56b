package dev.hiveline.engine.internal.permutation.bounds;

import dev.hiveline.engine.Limits;

/** A time and an index in one long, so that a primitive sort orders indices by time. */
public final class SortKeys {
    /** No time in a valid batch is further from 0: the horizon in ticks. */
    public static final long LARGEST = (long) (Limits.HORIZON * 1000);

    private static final int INDEX_BITS = Integer.SIZE - Integer.numberOfLeadingZeros(Limits.JOBS);

    private SortKeys() {}

    public static long of(long time, int index) {
        return Math.multiplyExact(time, 1L << INDEX_BITS) | index;
    }

    public static long time(long key) {
        return key >> INDEX_BITS;
    }

    public static int index(long key) {
        return (int) key & ((1 << INDEX_BITS) - 1);
    }
}
