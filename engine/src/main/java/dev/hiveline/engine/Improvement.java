package dev.hiveline.engine;

import java.time.Duration;
import java.util.List;

/**
 * A better plan than any before it in one search, by {@link #score()}. The value alone can rise while the violation
 * falls. {@link #schedule} gives its timetable.
 *
 * @param sequence all job names, in order
 * @param objectiveValue the value of that order
 * @param lowerBound no order has a lower value
 * @param elapsed since the search began
 * @param iterations colony cycles completed so far
 * @param plan the order on each resource of a {@linkplain Batch#isPlant() plant}; empty when the sequence says it all
 * @param makespan the end of the last job
 * @param violation the summed time by which deadlines, longest waits and ages are broken
 * @param goalValues one value for each of the batch's goals; empty under an objective
 */
public record Improvement(
        List<String> sequence,
        double objectiveValue,
        double lowerBound,
        Duration elapsed,
        long iterations,
        Plan plan,
        double makespan,
        double violation,
        List<Double> goalValues) {
    public Improvement {
        sequence = List.copyOf(sequence);
        goalValues = List.copyOf(goalValues);
    }

    /** A better plan under an objective. */
    public Improvement(
            List<String> sequence,
            double objectiveValue,
            double lowerBound,
            Duration elapsed,
            long iterations,
            Plan plan,
            double makespan,
            double violation) {
        this(sequence, objectiveValue, lowerBound, elapsed, iterations, plan, makespan, violation, List.of());
    }

    /** An order that breaks no limit, and whose makespan is taken to be its value. */
    public Improvement(
            List<String> sequence, double objectiveValue, double lowerBound, Duration elapsed, long iterations) {
        this(sequence, objectiveValue, lowerBound, elapsed, iterations, Plan.EMPTY, objectiveValue, 0);
    }

    public Score score() {
        return new Score(violation, objectiveValue, makespan, goalValues);
    }

    /** Its timetable, for the batch that was searched. */
    public Schedule schedule(Batch batch) {
        return plan.isEmpty() ? Schedule.of(batch, sequence) : Schedule.of(batch, plan);
    }
}
