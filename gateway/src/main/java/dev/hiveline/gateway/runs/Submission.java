package dev.hiveline.gateway.runs;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Objective;
import org.jspecify.annotations.Nullable;

/**
 * The request of a run.
 *
 * @param first the record that defines the run
 * @param latest the last record with its id: a repeat, a hand-over, or the first
 * @param timestamp of the first record, in epoch milliseconds
 * @param terms absent when the record cannot be read
 */
public record Submission(
        Position first,
        Position latest,
        long timestamp,
        @Nullable Terms terms) {

    /** What the request asks for. A value that a worker would refuse is absent. */
    public record Terms(
            int jobs,
            int machines,
            @Nullable Objective objective,
            @Nullable Algorithm algorithm,
            @Nullable Double timeLimitSeconds) {}

    /** Takes in another record with the same id. The lower offset defines the run, whichever was seen first. */
    Submission merge(Submission other) {
        Submission earlier =
                other.first.partition() == first.partition() && other.first.offset() < first.offset() ? other : this;
        Position last = other.latest.partition() == latest.partition() && other.latest.offset() < latest.offset()
                ? latest
                : other.latest;
        return new Submission(earlier.first, last, earlier.timestamp, earlier.terms);
    }
}
