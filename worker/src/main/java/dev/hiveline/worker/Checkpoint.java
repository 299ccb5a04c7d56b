package dev.hiveline.worker;

import dev.hiveline.engine.Improvement;
import dev.hiveline.schemas.Progress;
import java.time.Duration;
import java.util.List;

/** All that another worker needs to go on with a run. Times and iterations count over every worker so far. */
record Checkpoint(
        List<String> sequence, double value, double bound, Duration foundAt, Duration elapsed, long iterations) {

    /** Where a run stands before any search. Every order beats it. */
    static final Checkpoint NONE =
            new Checkpoint(List.of(), Double.POSITIVE_INFINITY, 0, Duration.ZERO, Duration.ZERO, 0);

    static Checkpoint of(Progress progress) {
        return new Checkpoint(
                progress.getSequence().stream().map(CharSequence::toString).toList(),
                progress.getObjectiveValue(),
                progress.getLowerBound(),
                duration(progress.getFoundAtSeconds()),
                duration(progress.getElapsedSeconds()),
                progress.getIterations());
    }

    boolean isNone() {
        return sequence.isEmpty();
    }

    /** This checkpoint, carried on by a search that began at it and has now run for {@code searched}. */
    Checkpoint continued(Improvement best, Duration searched, long cycles) {
        return merge(new Checkpoint(
                best.sequence(),
                best.objectiveValue(),
                best.lowerBound(),
                elapsed.plus(best.elapsed()),
                elapsed.plus(searched),
                iterations + cycles));
    }

    /** The better order of the two, this one on a tie, with the furthest bound, time and iteration count. */
    Checkpoint merge(Checkpoint other) {
        Checkpoint better = other.value < value ? other : this;
        return new Checkpoint(
                better.sequence,
                better.value,
                Math.max(bound, other.bound),
                better.foundAt,
                elapsed.compareTo(other.elapsed) >= 0 ? elapsed : other.elapsed,
                Math.max(iterations, other.iterations));
    }

    /** This order at the time and iteration count of another checkpoint. */
    Checkpoint timedAs(Checkpoint other) {
        return new Checkpoint(sequence, value, bound, other.elapsed, other.elapsed, other.iterations);
    }

    Progress toAvro(String id, long origin, String worker, boolean paused) {
        return new Progress(
                id,
                List.copyOf(sequence),
                value,
                bound,
                elapsed.toNanos() / 1e9,
                foundAt.toNanos() / 1e9,
                iterations,
                worker,
                origin,
                paused);
    }

    private static Duration duration(double seconds) {
        return Duration.ofNanos(Math.round(seconds * 1e9));
    }
}
