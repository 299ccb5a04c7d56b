package dev.hiveline.engine.analysis;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.internal.explain.ChainWalk;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.validation.Labels;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Why a job ends when it does. Where two causes tie, the chain follows one of them.
 *
 * @param job the job
 * @param chain from the first cause to the job's end; each link is what the next one waits for
 * @param totals the time from 0 to the job's end, by cause
 */
public record Explanation(JobOutcome job, List<Link> chain, Totals totals) {
    /**
     * Parts of the time that add up to the job's end.
     *
     * @param work the job's own work
     * @param otherWork the work of other jobs
     * @param setup changeovers
     * @param waiting least waits, time in which a crew is away, and time by which work starts late for a longest wait, an age or a goal
     * @param closed time outside shifts or in closed stretches
     * @param before the time before the chain could begin
     */
    public record Totals(double work, double otherWork, double setup, double waiting, double closed, double before) {}

    public Explanation {
        chain = List.copyOf(chain);
    }

    /** Explains the job that ends last, and so the makespan. */
    public static Explanation of(Batch batch, Schedule schedule) {
        JobOutcome last = schedule.jobs().stream()
                .max(Comparator.comparingDouble(JobOutcome::end))
                .orElseThrow();
        return of(batch, schedule, last.name());
    }

    /**
     * Explains a job in a schedule of this batch.
     *
     * @throws InvalidInputException if the schedule has no such job, or is not the timetable of its plan in this batch
     */
    public static Explanation of(Batch batch, Schedule schedule, String job) {
        JobOutcome outcome = schedule.jobs().stream()
                .filter(each -> each.name().equals(job))
                .findFirst()
                .orElseThrow(
                        () -> new InvalidInputException("job", "The schedule has no job " + Labels.quote(job) + "."));
        var plant = new Plant(batch);
        Schedule own = retimed(batch, schedule);
        Schedule earliest = plant.pricing().startsLate()
                ? timed(batch.toBuilder().goals(List.of()).build(), own)
                : own;
        return new ChainWalk(plant, own, earliest).explain(outcome);
    }

    private static Schedule timed(Batch batch, Schedule schedule) {
        return batch.isPlannedBySequence()
                ? Schedule.of(batch, schedule.sequence())
                : Schedule.of(batch, schedule.plan());
    }

    private static Schedule retimed(Batch batch, Schedule schedule) {
        String mismatch = "The schedule was not made from this batch. ";
        Schedule own;
        try {
            own = timed(batch, schedule);
        } catch (InvalidInputException fault) {
            throw new InvalidInputException("result", mismatch + fault.getMessage());
        }
        var ends = own.jobs().stream().collect(Collectors.toMap(JobOutcome::name, JobOutcome::end));
        for (JobOutcome job : schedule.jobs()) {
            if (!Objects.equals(ends.get(job.name()), job.end())) {
                throw new InvalidInputException(
                        "result",
                        mismatch + "In the batch, its plan gives job " + Labels.quote(job.name()) + " another end.");
            }
        }
        return own;
    }
}
