package dev.hiveline.bench.fleet;

import java.util.List;
import java.util.Locale;

/** Prints figures as they are measured. */
final class Report {
    private Report() {}

    static void line(String part, String format, Object... values) {
        System.out.printf("%-12s %s%n", part, String.format(Locale.ROOT, format, values));
    }

    /** The median, the 99th percentile by nearest rank if there are enough samples, and the largest. */
    static String spread(List<Double> millis) {
        List<Double> sorted = millis.stream().sorted().toList();
        String tail = sorted.size() < 100 ? "" : String.format(Locale.ROOT, ", p99 %.1f ms", rank(sorted, 0.99));
        return String.format(Locale.ROOT, "median %.1f ms%s, most %.1f ms", rank(sorted, 0.5), tail, rank(sorted, 1));
    }

    static double seconds(Runnable action) {
        long began = System.nanoTime();
        action.run();
        return (System.nanoTime() - began) / 1e9;
    }

    private static double rank(List<Double> sorted, double fraction) {
        return sorted.get((int) Math.ceil(fraction * sorted.size()) - 1);
    }
}
