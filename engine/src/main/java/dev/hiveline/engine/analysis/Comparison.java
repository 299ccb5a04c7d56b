package dev.hiveline.engine.analysis;

import dev.hiveline.engine.Goal;
import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Move;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Score;
import dev.hiveline.engine.Totals;
import dev.hiveline.engine.internal.time.ClockJoin;
import dev.hiveline.engine.internal.time.Ticks;
import dev.hiveline.engine.internal.timetable.Moves;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Two schedules side by side. With a clock on both, they are compared in real time.
 *
 * @param before the figures of the first, in its own unit and time
 * @param after the figures of the second
 * @param offset a time t of the first is {@code offset + scale * t} in the second
 * @param scale 1 unless their units differ
 * @param moves the jobs that differ, in the unit of the second
 */
public record Comparison(Figures before, Figures after, double offset, double scale, List<Move> moves) {
    /**
     * What one schedule comes to.
     *
     * @param objective what the value measures
     * @param objectiveValue its value
     * @param makespan the end of its last job
     * @param feasible whether it keeps every deadline, longest wait and age
     * @param jobs how many jobs it has
     * @param lateJobs how many end after their due time or their deadline
     * @param lateness the summed time by which they end after the earlier of the two, without weights
     * @param setup the time that all resources spend changing over
     * @param blocked the time that they are held by finished work
     * @param goals its ranked goals; empty under an objective
     * @param score what it is ranked by, with a value for each goal
     * @param totals what it adds up to, whatever its goals were
     * @param unit what its times count; absent without a clock
     * @param now the time at which it was planned; setups and changes count from there
     */
    public record Figures(
            Objective objective,
            double objectiveValue,
            double makespan,
            boolean feasible,
            int jobs,
            int lateJobs,
            double lateness,
            double setup,
            double blocked,
            List<Goal> goals,
            Score score,
            Totals totals,
            LineClock.@Nullable Unit unit,
            double now) {

        public Figures {
            goals = List.copyOf(goals);
        }

        /** The figures of a schedule under an objective, with no clock. */
        public Figures(
                Objective objective,
                double objectiveValue,
                double makespan,
                boolean feasible,
                int jobs,
                int lateJobs,
                double lateness,
                double setup,
                double blocked) {
            this(
                    objective,
                    objectiveValue,
                    makespan,
                    feasible,
                    jobs,
                    lateJobs,
                    lateness,
                    setup,
                    blocked,
                    List.of(),
                    new Score(feasible ? 0 : 1, objectiveValue, makespan),
                    new Totals(lateness, lateJobs, 0, setup, 0, 0, blocked),
                    null,
                    0);
        }

        static Figures of(Schedule schedule) {
            Totals totals = schedule.totals();
            LineClock clock = schedule.clock();
            long[] late = schedule.jobs().stream()
                    .mapToLong(Figures::late)
                    .filter(by -> by > 0)
                    .toArray();
            return new Figures(
                    schedule.objective(),
                    schedule.objectiveValue(),
                    schedule.makespan(),
                    schedule.feasible(),
                    schedule.jobs().size(),
                    late.length,
                    Ticks.toDecimal(Arrays.stream(late).sum()),
                    totals.setupTime(),
                    totals.blocked(),
                    schedule.goals(),
                    schedule.score(),
                    totals,
                    clock == null ? null : clock.unit(),
                    schedule.now());
        }

        private static long late(JobOutcome job) {
            Double deadline = job.deadline();
            return Ticks.of(Math.max(job.lateness(), deadline == null ? 0 : job.end() - deadline));
        }
    }

    /** Which of the two schedules is the better one. */
    public enum Verdict {
        BEFORE,
        AFTER,
        NEITHER;

        /** The name in JSON. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Comparison {
        moves = List.copyOf(moves);
    }

    /**
     * By broken limits, then each goal, then makespan. Empty unless both have the same jobs, goals and clock, and if a goal counts setups or changes, the same {@code now}.
     */
    public Optional<Verdict> better() {
        boolean alike = before.objective == after.objective
                && before.goals.equals(after.goals)
                && before.unit == after.unit
                && offset == 0
                && moves.stream().allMatch(move -> move.kind() == Move.Kind.MOVED)
                && (before.now == after.now
                        || before.goals.stream()
                                .noneMatch(goal -> goal.has(Goal.Term.SETUP_TIME) || goal.has(Goal.Term.CHANGES)));
        int order = before.score.compareTo(after.score);
        return alike
                ? Optional.of(order < 0 ? Verdict.BEFORE : order > 0 ? Verdict.AFTER : Verdict.NEITHER)
                : Optional.empty();
    }

    public static Comparison of(Schedule before, Schedule after) {
        ClockJoin clock = ClockJoin.of(before.clock(), after.clock());
        return new Comparison(
                Figures.of(before),
                Figures.of(after),
                clock.time(0),
                clock.scale(),
                Moves.since(Moves.placements(before, clock), after));
    }
}
