package dev.hiveline.bench.plants;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Objective;
import java.util.Objects;
import java.util.function.IntFunction;

/** Time as CP-SAT's models count it. A generated plant has no shifts, or the same two on all its resources. */
final class OpenMinutes {
    static final long DAY = 16 * 60;
    private static final long NIGHT = 24 * 60 - DAY;
    private static final long WEEKEND = 2 * 24 * 60;

    private OpenMinutes() {}

    /** The open minutes before a time of the batch. */
    static long before(Batch batch, double time) {
        long day = (long) time / (DAY + NIGHT);
        return batch.shifts().isEmpty()
                ? (long) time
                : (day / 7 * 5 + Math.min(5, day % 7)) * DAY
                        + (day % 7 < 5 ? Math.min(DAY, (long) time % (DAY + NIGHT)) : 0);
    }

    /** Adds the deadlines and the objective, on the ends of the jobs. */
    static void minimise(CpModel model, Batch batch, IntFunction<LinearArgument> ends, long horizon) {
        IntVar makespan = model.newIntVar(0, 2 * horizon, "");
        LinearExprBuilder sum = LinearExpr.newBuilder();
        for (int job = 0; job < batch.jobs().size(); job++) {
            Job given = batch.jobs().get(job);
            LinearArgument end = ends.apply(job);
            model.addGreaterOrEqual(makespan, end);
            Double deadline = given.deadline();
            if (deadline != null) {
                model.addLessOrEqual(end, before(batch, deadline));
            }
            if (batch.objective() != Objective.MAKESPAN) {
                sum.addTerm(
                        share(model, batch, end, Objects.requireNonNullElse(given.dueAt(), 0.0), horizon),
                        Math.round(given.weight()));
            }
        }
        model.minimize(batch.objective() == Objective.MAKESPAN ? makespan : sum);
    }

    private static LinearArgument share(CpModel model, Batch batch, LinearArgument end, double dueAt, long horizon) {
        if (batch.objective() == Objective.LATE_JOBS) {
            BoolVar late = model.newBoolVar("");
            model.addLessOrEqual(end, before(batch, dueAt)).onlyEnforceIf(late.not());
            return late;
        }
        LinearExprBuilder late =
                LinearExpr.newBuilder().add(end).add(batch.objective() == Objective.TARDINESS ? -Math.round(dueAt) : 0);
        if (!batch.shifts().isEmpty()) {
            IntVar nights = model.newIntVar(0, horizon / DAY + 2, "");
            IntVar weekends = model.newIntVar(0, horizon / DAY + 2, "");
            model.addLessOrEqual(end, LinearExpr.affine(nights, DAY, DAY));
            model.addLessOrEqual(end, LinearExpr.affine(weekends, 5 * DAY, 5 * DAY));
            late.addTerm(nights, NIGHT).addTerm(weekends, WEEKEND);
        }
        IntVar share = model.newIntVar(0, 5 * horizon + WEEKEND, "");
        model.addGreaterOrEqual(share, late);
        return share;
    }
}
