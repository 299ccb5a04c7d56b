package dev.hiveline.live;

import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.run.RunResult;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a line's planning stands. Times are epoch milliseconds. Only the copy that one input works on is ever changed. */
final class Planning {
    /** Counts what calls for a new plan. A report that agrees with the plan is no news. */
    long news;

    /** The count of news that the plan in force accounts for. */
    long planned;

    /** The count of news for which the last search was asked. */
    long searched;

    /** The next search waits until the first of these: the end of a burst, and the end of its patience. */
    long quietAt;

    long latestAt;

    /** Searches in a row that failed or were never answered. */
    int failures;

    /** Plans in a row that the floor did not fit when they came, although there had been no news. */
    int misfits;

    /** The most that the next search may hold still. It is less after a search has found that impossible. */
    NextRequest.Hold hold = NextRequest.Hold.FROZEN;

    /** When to try again after a failure; 0 for never. */
    long retryAt;

    /** These two go on rising when a line is ended and defined again. */
    long version;

    long searches;

    @Nullable
    PlanInForce inForce;

    @Nullable
    Run search;

    @Nullable
    Run proposal;

    /** Oldest first. */
    List<Run> drafts = List.of();

    /** A draft that was released before its result came. */
    @Nullable
    String releasing;

    /** The last result of a run that the line did not know. Its request may be just behind it. */
    @Nullable
    Early early;

    record Early(RunResult result) implements LiveLine.Part {}

    Planning copy() {
        var copy = new Planning();
        copy.news = news;
        copy.planned = planned;
        copy.searched = searched;
        copy.quietAt = quietAt;
        copy.latestAt = latestAt;
        copy.failures = failures;
        copy.misfits = misfits;
        copy.retryAt = retryAt;
        copy.hold = hold;
        copy.version = version;
        copy.searches = searches;
        copy.inForce = inForce;
        copy.search = search;
        copy.proposal = proposal;
        copy.drafts = drafts;
        copy.releasing = releasing;
        copy.early = early;
        return copy;
    }

    @Nullable
    Schedule schedule() {
        return inForce == null ? null : inForce.result().schedule();
    }
}
