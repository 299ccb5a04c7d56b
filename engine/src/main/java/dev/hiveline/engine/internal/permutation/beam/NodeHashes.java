package dev.hiveline.engine.internal.permutation.beam;

import java.util.Arrays;

/** The hashes of one beam level's nodes, by open addressing. */
final class NodeHashes {
    private static final long MIXER = 0x9E3779B97F4A7C15L;

    private long[] slots = new long[0];
    private int mask;

    /** Spreads a number over all bits, so that sums of such values tell sets apart. */
    static long mixed(long number) {
        long bits = number * MIXER;
        bits = (bits ^ bits >>> 31) * MIXER;
        return bits ^ bits >>> 29;
    }

    /** Empties the set, for at most so many keys. */
    void clear(int most) {
        mask = Integer.highestOneBit(most) * 4 - 1;
        if (slots.length <= mask) {
            slots = new long[mask + 1];
        }
        Arrays.fill(slots, 0, mask + 1, 0);
    }

    /** Says whether a well-mixed key is new. */
    boolean add(long key) {
        long mark = key | 1;
        int slot = (int) (mark >>> 44) & mask;
        while (slots[slot] != 0 && slots[slot] != mark) {
            slot = (slot + 1) & mask;
        }
        boolean free = slots[slot] == 0;
        slots[slot] = mark;
        return free;
    }
}
