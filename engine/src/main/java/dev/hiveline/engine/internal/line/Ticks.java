package dev.hiveline.engine.internal.line;

/** Converts between decimals and whole thousandths, which is what all arithmetic uses. */
public final class Ticks {
    private Ticks() {}

    public static long of(double decimal) {
        return Math.round(decimal * 1000);
    }

    public static double toDecimal(long ticks) {
        return ticks / 1000.0;
    }

    static long gcd(long a, long b) {
        return b == 0 ? a : gcd(b, a % b);
    }
}
