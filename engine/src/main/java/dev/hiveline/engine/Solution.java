package dev.hiveline.engine;

import java.time.Duration;
import java.util.List;

/**
 * The outcome of a search.
 *
 * @param schedule the best order found, timed by the plain evaluator
 * @param lowerBound no order has a lower value
 * @param stopReason why the search ended
 * @param algorithm which search ran
 * @param kernel which evaluation kernel ran, such as {@code simd-32x16} (lanes × bits) or {@code scalar}
 * @param iterations colony cycles completed
 * @param elapsed how long the search took
 * @param warnings the schedule's {@linkplain Schedule#warnings warnings}
 */
public record Solution(
        Schedule schedule,
        double lowerBound,
        StopReason stopReason,
        Algorithm algorithm,
        String kernel,
        long iterations,
        Duration elapsed,
        List<String> warnings) {
    public Solution {
        warnings = List.copyOf(warnings);
    }

    /** A solution with no warnings. */
    public Solution(
            Schedule schedule,
            double lowerBound,
            StopReason stopReason,
            Algorithm algorithm,
            String kernel,
            long iterations,
            Duration elapsed) {
        this(schedule, lowerBound, stopReason, algorithm, kernel, iterations, elapsed, List.of());
    }
}
