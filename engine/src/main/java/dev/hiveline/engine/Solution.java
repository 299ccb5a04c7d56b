package dev.hiveline.engine;

import java.time.Duration;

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
 */
public record Solution(
        Schedule schedule,
        double lowerBound,
        StopReason stopReason,
        Algorithm algorithm,
        String kernel,
        long iterations,
        Duration elapsed) {}
