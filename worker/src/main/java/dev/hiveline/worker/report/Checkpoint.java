package dev.hiveline.worker.report;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Improvement;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Score;
import dev.hiveline.messaging.mapping.ProgressMapping;
import dev.hiveline.schemas.Progress;
import java.time.Duration;
import java.util.List;

/**
 * All that another worker needs to go on with a run. Times and iterations count over every worker so far.
 *
 * @param plan the order on each resource; empty where the sequence says it all
 */
public record Checkpoint(
        List<String> sequence,
        Plan plan,
        Score score,
        double bound,
        Duration foundAt,
        Duration elapsed,
        long iterations) {

    /** Where a run stands before any search. Every plan beats it. */
    public static final Checkpoint NONE =
            new Checkpoint(List.of(), Plan.EMPTY, new Score(0, 0, 0), 0, Duration.ZERO, Duration.ZERO, 0);

    /**
     * What a progress message says, with the score that the plain evaluator gives its plan.
     *
     * @throws RuntimeException if the message is no plan of this batch
     */
    static Checkpoint of(Batch batch, Progress progress) {
        Schedule schedule = ProgressMapping.schedule(batch, progress);
        double bound = progress.getLowerBound();
        return new Checkpoint(
                schedule.sequence(),
                ProgressMapping.plan(progress),
                schedule.score(),
                bound >= 0 && bound <= schedule.objectiveValue() ? bound : 0,
                duration(progress.getFoundAtSeconds()),
                duration(progress.getElapsedSeconds()),
                Math.max(0, progress.getIterations()));
    }

    public boolean isNone() {
        return sequence.isEmpty();
    }

    /** Plans compare by violation, then value, then each later goal, then makespan. */
    public boolean beats(Checkpoint other) {
        return !isNone() && (other.isNone() || score.isBetterThan(other.score));
    }

    public Schedule schedule(Batch batch) {
        return plan.isEmpty() ? Schedule.of(batch, sequence) : Schedule.of(batch, plan);
    }

    /** This checkpoint, carried on by a search that began at it and has now run for {@code searched}. */
    public Checkpoint continued(Improvement best, Duration searched, long cycles) {
        return merge(new Checkpoint(
                best.sequence(),
                best.plan(),
                best.score(),
                best.lowerBound(),
                elapsed.plus(best.elapsed()),
                elapsed.plus(searched),
                iterations + cycles));
    }

    /** The better plan of the two, this one on a tie, with the furthest bound, time and iteration count. */
    public Checkpoint merge(Checkpoint other) {
        Checkpoint better = other.beats(this) ? other : this;
        return new Checkpoint(
                better.sequence,
                better.plan,
                better.score,
                Math.max(bound, other.bound),
                better.foundAt,
                elapsed.compareTo(other.elapsed) >= 0 ? elapsed : other.elapsed,
                Math.max(iterations, other.iterations));
    }

    /** This plan at the time and iteration count of another checkpoint. */
    public Checkpoint timedAs(Checkpoint other) {
        return new Checkpoint(sequence, plan, score, bound, other.elapsed, other.elapsed, other.iterations);
    }

    Progress toAvro(String id, long origin, String worker, boolean paused, int searching) {
        var message = new Progress();
        message.setId(id);
        ProgressMapping.setBest(message, sequence, plan, score);
        message.setLowerBound(bound);
        message.setElapsedSeconds(elapsed.toNanos() / 1e9);
        message.setFoundAtSeconds(foundAt.toNanos() / 1e9);
        message.setIterations(iterations);
        message.setWorker(worker);
        message.setOrigin(origin);
        message.setPaused(paused);
        message.setSearching(searching > 1 ? searching : null);
        return message;
    }

    private static Duration duration(double seconds) {
        return Duration.ofNanos(Math.round(Math.max(0, Math.min(seconds, 2.0 * Limits.RUN_TIME.toSeconds())) * 1e9));
    }
}
