package dev.hiveline.engine;

import java.time.Duration;
import java.util.List;

/**
 * A better order than any before it in one search. {@link Schedule#of} gives its timetable.
 *
 * @param sequence all job names, in order
 * @param objectiveValue the value of that order
 * @param lowerBound no order has a lower value
 * @param elapsed since the search began
 * @param iterations colony cycles completed so far
 */
public record Improvement(
        List<String> sequence, double objectiveValue, double lowerBound, Duration elapsed, long iterations) {
    public Improvement {
        sequence = List.copyOf(sequence);
    }
}
