package dev.hiveline.gateway.runs;

import dev.hiveline.engine.Score;
import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunStatus;
import java.util.List;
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
    public record Figures(
            double violation,
            double objectiveValue,
            double lowerBound,
            double makespan,
            double elapsedSeconds,
            List<Double> goalValues) {
        public boolean feasible() {
            return violation == 0;
        }
    }

    /** Whether a score is better than the result's, which no progress that is shown may be. */
    boolean isBeatenBy(Score score) {
        return figures != null
                && score.compareTo(new Score(
                                figures.violation(),
                                figures.objectiveValue(),
                                figures.makespan(),
                                figures.goalValues()))
                        < 0;
    }
}
