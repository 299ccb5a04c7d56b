package dev.hiveline.engine;

import java.util.function.LongConsumer;

/** Runs a property over seeds, and names the first that fails. */
public final class Seeds {
    private Seeds() {}

    public static void forEach(long count, LongConsumer check) {
        for (long seed = 0; seed < count; seed++) {
            try {
                check.accept(seed);
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError("Seed " + seed + ": " + failure.getMessage(), failure);
            }
        }
    }
}
