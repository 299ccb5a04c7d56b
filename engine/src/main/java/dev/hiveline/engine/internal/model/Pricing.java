package dev.hiveline.engine.internal.model;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.internal.time.Ticks;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the end of each job costs. Values are in thousandths, or in millionths when a weight has a fraction. */
public final class Pricing {
    private static final long ONE = 1000;

    private final Objective objective;
    private final long[] readyAt;
    private final long[] dueAt;
    private final long[] deadline;
    private final long[] weight;
    private final int scale;
    private final long shiftsUntil;

    Pricing(Batch batch, long shiftsUntil) {
        this.shiftsUntil = shiftsUntil;
        List<Job> jobs = batch.jobs();
        objective = batch.objective();
        boolean whole = objective == Objective.MAKESPAN
                || jobs.stream().allMatch(job -> job.weight() == Math.rint(job.weight()));
        scale = whole ? 3 : 6;
        readyAt = jobs.stream().mapToLong(job -> Ticks.of(job.readyAt())).toArray();
        dueAt = jobs.stream().mapToLong(job -> orNever(job.dueAt())).toArray();
        deadline = jobs.stream().mapToLong(job -> orNever(job.deadline())).toArray();
        weight = jobs.stream()
                .mapToLong(job -> Ticks.of(job.weight()) / (whole ? ONE : 1))
                .toArray();
    }

    public Objective objective() {
        return objective;
    }

    public long readyAt(int job) {
        return readyAt[job];
    }

    /** NEVER when the job has none. */
    public long dueAt(int job) {
        return dueAt[job];
    }

    /** NEVER when the job has none. */
    public long deadline(int job) {
        return deadline[job];
    }

    public long weight(int job) {
        return weight[job];
    }

    public long pastDeadline(int job, long end) {
        return Math.max(0, end - deadline[job]);
    }

    /** What a job adds to a sum; 0 under the makespan. It never falls as the end gets later. */
    public long share(int job, long end) {
        return switch (objective) {
            case MAKESPAN -> 0;
            case FLOW_TIME -> weight[job] * (end - readyAt[job]);
            case TARDINESS -> weight[job] * Math.max(0, end - dueAt[job]);
            case LATE_JOBS -> end > dueAt[job] ? weight[job] * ONE : 0;
        };
    }

    /** Whether a plan runs past the days for which shifts are laid out. */
    public boolean outrunsShifts(long makespan) {
        return makespan > shiftsUntil;
    }

    /** A plan that outruns the shifts is worse than any other, whatever limits it seems to keep out there. */
    public Cost cost(long violation, long shares, long makespan) {
        return new Cost(
                outrunsShifts(makespan) ? Ticks.NEVER : violation,
                objective == Objective.MAKESPAN ? makespan : shares,
                makespan);
    }

    public double toDecimal(long value) {
        return BigDecimal.valueOf(value, scale).doubleValue();
    }

    private static long orNever(@Nullable Double time) {
        return time == null ? Ticks.NEVER : Ticks.of(time);
    }
}
