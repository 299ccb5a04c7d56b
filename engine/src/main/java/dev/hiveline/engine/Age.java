package dev.hiveline.engine;

import java.util.List;

/**
 * The most time from a job's end on one step to its end on a later one. Unlike a longest wait, it counts the time for
 * which work pauses. It does not apply to a job that skips either step.
 *
 * @param from the earlier step
 * @param to the later step
 * @param max the most time between the two ends
 * @param families the families that it applies to; all jobs when empty
 */
public record Age(String from, String to, double max, List<String> families) {
    public Age {
        families = List.copyOf(families);
    }

    public static Age of(String from, String to, double max) {
        return new Age(from, to, max, List.of());
    }
}
