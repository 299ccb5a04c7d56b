package dev.hiveline.engine.analysis;

import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.Move;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.ResourceUse;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.internal.time.ClockJoin;
import dev.hiveline.engine.internal.time.Ticks;
import dev.hiveline.engine.internal.timetable.Moves;
import java.util.List;
import java.util.function.ToDoubleFunction;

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
     * @param feasible whether it keeps every deadline and longest wait
     * @param jobs how many jobs it has
     * @param lateJobs how many end after their due time
     * @param lateness their summed lateness, without weights
     * @param setup the time that all resources spend changing over
     * @param blocked the time that they are held by finished work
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
            double blocked) {
        static Figures of(Schedule schedule) {
            return new Figures(
                    schedule.objective(),
                    schedule.objectiveValue(),
                    schedule.makespan(),
                    schedule.feasible(),
                    schedule.jobs().size(),
                    (int) schedule.jobs().stream()
                            .filter(job -> job.lateness() > 0)
                            .count(),
                    sum(schedule.jobs(), JobOutcome::lateness),
                    sum(schedule.resources(), ResourceUse::setup),
                    sum(schedule.resources(), ResourceUse::blocked));
        }

        private static <T> double sum(List<T> items, ToDoubleFunction<T> time) {
            return Ticks.toDecimal(
                    items.stream().mapToDouble(time).mapToLong(Ticks::of).sum());
        }
    }

    public Comparison {
        moves = List.copyOf(moves);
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
