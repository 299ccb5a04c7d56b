package dev.hiveline.live;

import org.jspecify.annotations.Nullable;

/** One thing that happened to a line; {@code line-history.avsc} describes the fields. */
public record HistoryEntry(
        long number,
        String at,
        String kind,
        String summary,
        long events,
        @Nullable String type,
        @Nullable String event,
        boolean refused,
        boolean replans,
        @Nullable Long version,
        @Nullable String run) {

    /** How many of a line's last entries are kept. */
    public static final int KEPT = 500;

    /** The same event, with the plan that followed it. */
    public HistoryEntry followedBy(HistoryEntry plan) {
        return new HistoryEntry(
                number, at, kind, summary, events, type, event, refused, replans, plan.version, plan.run);
    }
}
