package dev.hiveline.gateway.runs;

import dev.hiveline.engine.run.RunStatus;
import org.jspecify.annotations.Nullable;

/**
 * What the topics have said of one run. They are not ordered against each other, so any part may come first.
 *
 * @param claimedIn the partition of the request that a worker first claimed, or -1
 * @param search absent before the first progress, and after the result
 */
public record Run(
        String id,
        @Nullable Submission submission,
        int claimedIn,
        @Nullable Search search,
        History history,
        @Nullable Outcome outcome) {
    private static final int LIVE_STEPS = 256;
    private static final int FINAL_STEPS = 64;

    public static Run unknown(String id) {
        return new Run(id, null, -1, null, History.EMPTY, null);
    }

    public RunStatus status() {
        if (outcome != null) {
            return outcome.status();
        }
        return search == null || search.paused() ? RunStatus.QUEUED : RunStatus.RUNNING;
    }

    /** How many slots are searching; 0 unless the run is running. */
    public int searching() {
        return search != null && status() == RunStatus.RUNNING ? search.searching() : 0;
    }

    /** Whether a worker may be searching, with or without progress to show. */
    public boolean held() {
        return search == null ? claimedIn >= 0 : !search.paused();
    }

    /** Progress or a claim alone does not make a run: its request is still to be read, or has expired. */
    public boolean exists() {
        return submission != null || outcome != null;
    }

    public Run with(Submission request) {
        Submission merged = (submission == null ? request : submission.merge(request)).preferring(claimedIn);
        return search != null && merged.conflictsWith(search.origin())
                ? new Run(id, merged, claimedIn, null, History.EMPTY, outcome)
                : new Run(id, merged, claimedIn, search, history, outcome);
    }

    /** The run once retention has taken its first request record and left the latest. */
    public Run withoutFirstRecord() {
        return submission == null
                ? this
                : new Run(id, submission.withoutFirstRecord(), claimedIn, search, history, outcome);
    }

    public Run withClaim(int partition) {
        return claimedIn >= 0
                ? this
                : new Run(
                        id,
                        submission == null ? null : submission.preferring(partition),
                        partition,
                        search,
                        history,
                        outcome);
    }

    /** Takes in progress, unless it is a conflicting request's. After the result, only what led up to it joins the history. */
    public Run with(Search report, long timestamp) {
        boolean twoRequests =
                search != null && search.origin() >= 0 && report.origin() >= 0 && search.origin() != report.origin();
        if ((submission != null && submission.conflictsWith(report.origin()))
                || (twoRequests && search != null && report.origin() > search.origin())) {
            return this;
        }
        var step = new Step(report.best().offset(), report.score(), report.lowerBound(), report.foundAtSeconds());
        if (outcome == null) {
            Search merged = search == null || twoRequests ? report : search.merge(report);
            History past = twoRequests ? History.EMPTY : history;
            return new Run(id, submission, claimedIn, merged, past.with(step).thinnedTo(LIVE_STEPS), null);
        }
        if (timestamp > outcome.timestamp() || outcome.isBeatenBy(report.score())) {
            return this;
        }
        return new Run(id, submission, claimedIn, null, history.with(step).thinnedTo(FINAL_STEPS), outcome);
    }

    /** Takes in a result. The first stands. */
    public Run with(Outcome result) {
        return outcome != null
                ? this
                : new Run(id, submission, claimedIn, null, history.upTo(result).thinnedTo(FINAL_STEPS), result);
    }
}
