package dev.hiveline.gateway.runs;

import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunStatus;
import org.jspecify.annotations.Nullable;

/** The first result of a run, without its timetable. The timestamp is in epoch milliseconds. */
public record Outcome(
        Position at,
        long timestamp,
        RunStatus status,
        @Nullable String stopReason,
        @Nullable Figures figures,
        @Nullable RunError error) {

    /** What a result with a schedule says of it. */
    public record Figures(double objectiveValue, double lowerBound, double makespan, double elapsedSeconds) {}

    /** The value that no reported progress may be below. */
    double floor() {
        return figures == null ? Double.NEGATIVE_INFINITY : figures.objectiveValue();
    }
}
