package dev.hiveline.engine.analysis;

import dev.hiveline.engine.Goal;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Score;
import dev.hiveline.engine.Totals;
import java.math.BigDecimal;
import java.util.List;

/**
 * What each change to a line would save.
 *
 * @param objective what the values measure, unless there are goals
 * @param asItIs the line with no change
 * @param entries the best first: by broken limits, then each goal, then makespan; last those that were never searched
 * @param blocks whether the line has any transition that a buffer could ease
 * @param stopped whether an interrupt cut the searches short
 * @param warnings as in a result
 * @param goals the batch's ranked goals; a value and a saving are those of the first
 */
public record Ranking(
        Objective objective,
        Outcome asItIs,
        List<Entry> entries,
        boolean blocks,
        boolean stopped,
        List<String> warnings,
        List<Goal> goals) {
    /** How far the search for a line got. */
    public enum Searched {
        /** It never ran, so the line has the plan of the line as it is. */
        NEVER,
        UNPROVEN,
        /** It has proved every goal. */
        PROVEN
    }

    /**
     * The best plan found for one line.
     *
     * @param sequence the jobs in the order of their first starts
     * @param plan the order on each resource
     * @param score what it is ranked by
     * @param lowerBound a value that no plan which keeps that line's limits is below
     * @param totals what the plan adds up to
     * @param search how far its search got
     */
    public record Outcome(
            List<String> sequence, Plan plan, Score score, double lowerBound, Totals totals, Searched search) {
        /** An outcome whose totals are not known, and are given as 0. */
        public Outcome(List<String> sequence, Plan plan, Score score, double lowerBound) {
            this(sequence, plan, score, lowerBound, new Totals(0, 0, 0, 0, 0, 0, 0), Searched.UNPROVEN);
        }

        static Outcome of(Schedule schedule, double lowerBound, Searched search) {
            return new Outcome(
                    schedule.sequence(), schedule.plan(), schedule.score(), lowerBound, schedule.totals(), search);
        }

        Outcome with(Plan other) {
            return new Outcome(sequence, other, score, lowerBound, totals, search);
        }

        Outcome with(double bound, Searched howFar) {
            return new Outcome(sequence, plan, score, bound, totals, howFar);
        }

        public boolean searched() {
            return search != Searched.NEVER;
        }

        public double value() {
            return score.value();
        }

        public boolean feasible() {
            return score.violation() == 0;
        }

        public boolean isOptimal() {
            return feasible() && value() <= lowerBound && (score.goalValues().size() <= 1 || search == Searched.PROVEN);
        }
    }

    /** The line with one change. */
    public record Entry(Change change, Outcome outcome) {}

    public Ranking {
        entries = List.copyOf(entries);
        warnings = List.copyOf(warnings);
        goals = List.copyOf(goals);
    }

    /** A ranking under an objective. */
    public Ranking(
            Objective objective,
            Outcome asItIs,
            List<Entry> entries,
            boolean blocks,
            boolean stopped,
            List<String> warnings) {
        this(objective, asItIs, entries, blocks, stopped, warnings, List.of());
    }

    /** Negative only where the change breaks deadlines or longest waits less, at a cost in value. */
    public double saving(Entry entry) {
        return BigDecimal.valueOf(asItIs.value())
                .subtract(BigDecimal.valueOf(entry.outcome.value()))
                .doubleValue();
    }

    public double savingPercent(Entry entry) {
        return asItIs.value() == 0 ? 0 : Math.round(10_000 * saving(entry) / asItIs.value()) / 100.0;
    }

    /** Whether both values behind the saving are optimal. */
    public boolean isProven(Entry entry) {
        return asItIs.isOptimal() && entry.outcome.isOptimal();
    }
}
