package dev.hiveline.engine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * How good a plan is. The lower score is the better one: by violation, then value, then the later goals, then makespan.
 *
 * @param violation the summed time by which deadlines, longest waits and ages are broken
 * @param value the value of the objective, or of the first goal
 * @param makespan the end of the last job
 * @param goalValues one value for each of the batch's goals; empty under an objective
 */
public record Score(double violation, double value, double makespan, List<Double> goalValues)
        implements Comparable<Score> {
    private static final Comparator<Score> ORDER = Comparator.comparingDouble(Score::violation)
            .thenComparingDouble(Score::value)
            .thenComparing(score -> score.goalValues().toArray(Double[]::new), Arrays::compare)
            .thenComparingDouble(Score::makespan);

    public Score {
        goalValues = List.copyOf(goalValues);
    }

    /** The score under an objective. */
    public Score(double violation, double value, double makespan) {
        this(violation, value, makespan, List.of());
    }

    public boolean isBetterThan(Score other) {
        return compareTo(other) < 0;
    }

    @Override
    public int compareTo(Score other) {
        return ORDER.compare(this, other);
    }
}
