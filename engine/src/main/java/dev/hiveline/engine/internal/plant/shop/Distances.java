package dev.hiveline.engine.internal.plant.shop;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Random distances and positions in a list, where near ones are the more likely. */
final class Distances {
    private Distances() {}

    /** From 1 to {@code most}; each doubling is as likely as the next. */
    static int upTo(SplittableRandom random, int most) {
        return Math.max(1, Math.min(most, (int) StrictMath.pow(most + 1, random.nextDouble())));
    }

    /** A position from {@code from} up to, but without, {@code to}. It is not {@code at} unless there is no other. */
    static int near(SplittableRandom random, int at, int from, int to) {
        boolean back = at > from && (at == to - 1 || random.nextBoolean());
        return back ? at - upTo(random, at - from) : Math.min(to - 1, at + upTo(random, to - 1 - at));
    }

    /** Moves so many entries from one position so that they begin at another. */
    static void shift(int[] list, int from, int length, int to) {
        int[] block = Arrays.copyOfRange(list, from, from + length);
        if (to < from) {
            System.arraycopy(list, to, list, to + length, from - to);
        } else {
            System.arraycopy(list, from + length, list, from, to - from);
        }
        System.arraycopy(block, 0, list, to, length);
    }
}
