package dev.hiveline.engine;

import dev.hiveline.engine.internal.time.Ticks;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What a schedule adds up to, whatever its goals were. These are plain times and counts: unlike the terms of a
 * {@link Goal}, they leave the weights of the jobs aside.
 *
 * @param lateness the summed time by which jobs end after their due times
 * @param lateJobs how many do
 * @param missedDeadlines how many jobs end after their deadlines
 * @param setupTime the setups on all resources
 * @param earliness the summed time by which jobs end before their due times, less the margin
 * @param timeInPlant the summed time from each job's first start to its end
 * @param blocked the time for which finished jobs hold resources
 */
public record Totals(
        double lateness,
        int lateJobs,
        int missedDeadlines,
        double setupTime,
        double earliness,
        double timeInPlant,
        double blocked) {
    static Totals of(Schedule schedule) {
        List<JobOutcome> jobs = schedule.jobs();
        return new Totals(
                sum(jobs, JobOutcome::lateness),
                (int) jobs.stream().filter(job -> job.lateness() > 0).count(),
                (int) jobs.stream()
                        .filter(job -> job.deadline() != null && job.end() > job.deadline())
                        .count(),
                sum(schedule.resources(), ResourceUse::setup),
                sum(jobs, job -> job.dueAt() == null ? 0 : Math.max(0, job.dueAt() - schedule.margin() - job.end())),
                sum(jobs, job -> job.end() - job.start()),
                sum(schedule.resources(), ResourceUse::blocked));
    }

    private static <T> double sum(List<T> all, ToDoubleFunction<T> time) {
        return all.stream()
                        .mapToDouble(each -> (double) Ticks.of(time.applyAsDouble(each)))
                        .sum()
                / 1000;
    }
}
