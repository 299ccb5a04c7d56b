package dev.hiveline.gateway.runs;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Goal;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.run.Priority;
import dev.hiveline.messaging.Arrival;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The request of a run.
 *
 * @param first the record that defines the run
 * @param latest the last record with its id: a repeat, a hand-over, or the first
 * @param origin the offset of the record that began the run, which may have expired
 * @param timestamp of the first record, in epoch milliseconds
 * @param terms absent when the record cannot be read
 * @param rival a request with the same id in another partition; the first claim decides between them
 */
public record Submission(
        Position first,
        Position latest,
        long origin,
        long timestamp,
        @Nullable Terms terms,
        @Nullable Submission rival) {
    /** What the request asks for. A value that a worker would refuse is absent. */
    public record Terms(
            int jobs,
            int machines,
            @Nullable Objective objective,
            List<Goal> goals,
            @Nullable Algorithm algorithm,
            @Nullable Double timeLimitSeconds,
            @Nullable String line,
            @Nullable Priority priority,
            @Nullable String replaces,
            @Nullable String replan,
            boolean draft,
            @Nullable Integer workers) {}

    public static Submission of(Position at, long origin, long timestamp, @Nullable Terms terms) {
        return new Submission(at, at, origin, timestamp, terms, null);
    }

    public Arrival arrival() {
        return new Arrival(first.partition(), origin, timestamp);
    }

    /** Takes in one more record with the same id. In a partition the lower offset defines the run, whichever was seen first. */
    Submission merge(Submission other) {
        if (other.first.partition() != first.partition()) {
            return withRival(rival == null ? other : rival.merge(other));
        }
        Submission earlier = other.first.offset() <= first.offset() ? other : this;
        Position last = other.latest.offset() < latest.offset() ? latest : other.latest;
        return new Submission(earlier.first, last, earlier.origin, earlier.timestamp, earlier.terms, rival);
    }

    /** The same with the request of a partition in front, if there is one. */
    Submission preferring(int partition) {
        if (first.partition() == partition || rival == null) {
            return this;
        }
        Submission found = rival.preferring(partition);
        return found.first.partition() == partition ? found.withRival(withRival(found.rival)) : this;
    }

    Submission withoutFirstRecord() {
        return new Submission(latest, latest, origin, timestamp, terms, rival);
    }

    /** Whether progress with this origin is that of a later request, which only reuses the id. */
    boolean conflictsWith(long progressOrigin) {
        return rival == null && progressOrigin > origin;
    }

    private Submission withRival(@Nullable Submission other) {
        return new Submission(first, latest, origin, timestamp, terms, other);
    }
}
