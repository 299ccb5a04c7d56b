package dev.hiveline.gateway.runs;

import dev.hiveline.engine.run.RunStatus;
import org.jspecify.annotations.Nullable;

/**
 * What the topics have said of one run. They are not ordered against each other, so any part may come first.
 *
 * @param claimed whether a worker has ever received it
 * @param search absent before the first progress, and after the result
 */
public record Run(
        String id,
        @Nullable Submission submission,
        boolean claimed,
        @Nullable Search search,
        History history,
        @Nullable Outcome outcome) {

    private static final int LIVE_STEPS = 256;
    private static final int FINAL_STEPS = 64;

    static Run unknown(String id) {
        return new Run(id, null, false, null, History.EMPTY, null);
    }

    public RunStatus status() {
        if (outcome != null) {
            return outcome.status();
        }
        return search == null || search.paused() ? RunStatus.QUEUED : RunStatus.RUNNING;
    }

    /** Whether a worker may be searching, with or without progress to show. */
    public boolean held() {
        return search == null ? claimed : !search.paused();
    }

    /** Progress or a claim alone does not make a run: its request is still to be read, or has expired. */
    public boolean exists() {
        return submission != null || outcome != null;
    }

    public Run with(Submission request) {
        return new Run(id, submission == null ? request : submission.merge(request), claimed, search, history, outcome);
    }

    /** The run once retention has taken its first request record and left the latest. */
    public Run withoutFirstRecord() {
        if (submission == null) {
            return this;
        }
        var rest = new Submission(submission.latest(), submission.latest(), submission.timestamp(), submission.terms());
        return new Run(id, rest, claimed, search, history, outcome);
    }

    public Run withClaim() {
        return claimed || outcome != null ? this : new Run(id, submission, true, search, history, null);
    }

    /** Takes in progress. After the result, only what led up to it still joins the history. */
    public Run with(Search report, long timestamp) {
        var step =
                new Step(report.best().offset(), report.objectiveValue(), report.lowerBound(), report.foundAtSeconds());
        if (outcome == null) {
            Search merged = search == null ? report : search.merge(report);
            return new Run(id, submission, claimed, merged, history.with(step).thinnedTo(LIVE_STEPS), null);
        }
        if (timestamp > outcome.timestamp() || report.objectiveValue() < outcome.floor()) {
            return this;
        }
        return new Run(id, submission, claimed, null, history.with(step).thinnedTo(FINAL_STEPS), outcome);
    }

    /** Takes in a result. The first stands. */
    public Run with(Outcome result) {
        if (outcome != null) {
            return this;
        }
        History past = history.notBelow(result.floor()).thinnedTo(FINAL_STEPS);
        return new Run(id, submission, claimed, null, past, result);
    }
}
