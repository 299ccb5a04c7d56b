package dev.hiveline.engine.internal.validation;

import dev.hiveline.engine.Absence;
import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Closure;
import dev.hiveline.engine.Goal;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.StartedOperation;
import dev.hiveline.engine.Wait;
import dev.hiveline.engine.internal.model.Pricing;
import dev.hiveline.engine.internal.time.Calendars;
import org.jspecify.annotations.Nullable;

/** Refuses a batch whose times or sums could leave the range in which arithmetic is exact. */
final class Horizon {
    /** Keeps a weighted sum, in thousandths of both factors, well inside a long. */
    private static final double LARGEST_SUM = 1e18;

    private Horizon() {}

    static void check(Batch batch) {
        double end = latestStart(batch) + allWork(batch);
        if (end > Limits.HORIZON) {
            throw InvalidInputException.limit(
                    "jobs",
                    "The times add up to %s, past the limit of %s. Use a larger unit."
                            .formatted(Rounding.plain(end), Rounding.plain(Limits.HORIZON)));
        }
        double weights = batch.jobs().stream().mapToDouble(Job::weight).sum();
        double farthest = end
                + batch.jobs().stream()
                        .mapToDouble(job -> farthestDue(batch, job))
                        .max()
                        .orElse(0);
        for (Goal goal : batch.rankedGoals()) {
            double largest = LARGEST_SUM / Math.pow(10, Pricing.decimalPlaces(batch, goal));
            double sum = goal.parts().stream()
                    .mapToDouble(part -> part.factor() * most(batch, part.term(), weights, Math.max(1, farthest)))
                    .sum();
            if (sum > largest) {
                throw InvalidInputException.limit(
                        batch.goals().isEmpty() ? "jobs" : "goals",
                        "Weights times end times can pass the limit of %s. Use a larger unit or smaller weights%s."
                                .formatted(
                                        Rounding.plain(largest),
                                        batch.goals().isEmpty()
                                                ? ""
                                                : " and factors in " + Labels.quote(goal.label())));
            }
        }
    }

    /** How far beyond the ends of the work a job's due time can carry a sum. */
    private static double farthestDue(Batch batch, Job job) {
        double due = orZero(job.dueAt());
        return due < 0 ? -due : batch.goals().stream().anyMatch(goal -> goal.has(Goal.Term.EARLINESS)) ? due : 0;
    }

    private static double most(Batch batch, Goal.Term term, double weights, double time) {
        return switch (term) {
            case MAKESPAN -> time;
            case SETUP_TIME -> time * batch.machines().size();
            case CHANGES -> Limits.OPERATIONS;
            case FLOW_TIME, TARDINESS, LATE_JOBS, EARLINESS, TIME_IN_PLANT -> weights * time;
        };
    }

    /** From here on every job is ready, and every resource free and open. */
    private static double latestStart(Batch batch) {
        double start = batch.now();
        LineClock clock = batch.clock();
        if (clock != null && Calendars.hasShifts(batch)) {
            start += (Limits.SHIFT_DAYS + 2) * 86_400.0 / clock.unit().seconds();
        }
        for (Resource resource : batch.allResources()) {
            start = Math.max(start, orZero(resource.freeAt()));
        }
        start = batch.jobs().stream().map(Job::readyAt).reduce(start, Math::max);
        start = batch.crews().stream()
                .flatMap(crew -> crew.away().stream())
                .map(Absence::to)
                .reduce(start, Math::max);
        start = batch.closed().stream().map(Closure::to).reduce(start, Math::max);
        return batch.started().stream().map(StartedOperation::end).reduce(start, Math::max);
    }

    private static double allWork(Batch batch) {
        double longestSetup = batch.setups().stream().map(Setup::duration).reduce(0.0, Math::max);
        double perJob = longestSetup
                * (batch.isPlannedBySequence() ? 1 : batch.machines().size());
        perJob += batch.transitions().stream()
                .mapToDouble(each -> orZero(each.minWait()))
                .sum();
        int mostSteps = batch.resources().stream()
                .mapToInt(each -> each.steps().size())
                .max()
                .orElse(1);
        double work = 0;
        for (Job job : batch.jobs()) {
            work += perJob;
            for (double duration : job.durations()) {
                work += duration;
            }
            for (Alternative on : job.on()) {
                work += orZero(on.duration()) * (on.machine() == null ? mostSteps : 1);
            }
            for (Wait wait : job.waits()) {
                work += orZero(wait.minWait());
            }
        }
        return work;
    }

    private static double orZero(@Nullable Double value) {
        return value == null ? 0 : value;
    }
}
