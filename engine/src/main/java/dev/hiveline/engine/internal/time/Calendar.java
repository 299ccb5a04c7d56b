package dev.hiveline.engine.internal.time;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** When one resource is closed, and what that does to work. All times are ticks, 0 or more. */
public abstract sealed class Calendar permits FlatCalendar, LayeredCalendar {
    /** The times from {@code from} up to, but without, {@code to}. */
    public record Stretch(long from, long to) {}

    private final boolean pauses;

    /** Past this time the calendar reads as open, which keeps arithmetic finite; no plan may get there. */
    private final long knownUntil;

    private volatile long longestOpenStretch = -1;

    Calendar(boolean pauses, long knownUntil) {
        this.pauses = pauses;
        this.knownUntil = knownUntil;
    }

    public static Calendar open() {
        return FlatCalendar.OPEN;
    }

    /** The same times as stretches that are in order, not empty, and do not touch. */
    static List<Stretch> merge(List<Stretch> stretches) {
        var sorted = new ArrayList<>(stretches);
        sorted.sort(Comparator.comparingLong(Stretch::from));
        var merged = new ArrayList<Stretch>();
        for (Stretch next : sorted) {
            int last = merged.size() - 1;
            if (last >= 0 && next.from() <= merged.get(last).to()) {
                merged.set(
                        last,
                        new Stretch(
                                merged.get(last).from(),
                                Math.max(merged.get(last).to(), next.to())));
            } else if (next.from() < next.to()) {
                merged.add(next);
            }
        }
        return merged;
    }

    public abstract boolean isAlwaysOpen();

    /** Whether work may pause here. */
    public final boolean pauses() {
        return pauses;
    }

    public final long longestOpenStretch() {
        if (longestOpenStretch < 0) {
            long longest = 0;
            for (long opens = firstFit(0, 1); opens < knownUntil; ) {
                long closes = nextClosing(opens);
                longest = Math.max(longest, Math.min(closes, knownUntil) - opens);
                opens = closes >= Ticks.NEVER ? closes : firstFit(closes, 1);
            }
            longestOpenStretch = longest;
        }
        return longestOpenStretch;
    }

    public final boolean canDo(long work) {
        return pauses || work <= longestOpenStretch();
    }

    /** The first time from {@code time} on at which this much work may begin. */
    public final long earliestStart(long time, long work) {
        return work == 0 ? time : firstFit(time, pauses ? 1 : work);
    }

    /** The last time up to {@code time} at which this much work may begin; below 0 if there is none. */
    public final long latestStart(long time, long work) {
        return work == 0 ? time : lastFit(time, pauses ? 1 : work);
    }

    /** When the closed stretch begins that holds this time, or else the next one; NEVER if there is none. */
    public abstract long nextClosing(long time);

    /** When that stretch ends; NEVER if there is none. */
    public abstract long nextOpening(long time);

    /** The first moment from {@code time} on at which the resource is open. */
    public final long nextOpen(long time) {
        return firstFit(time, 1);
    }

    /** When work ends that begins at {@code start} and pauses while the resource is closed. */
    public abstract long finish(long start, long work);

    /** The first start from which work would not end before {@code end}. */
    public final long startToEndAt(long end, long work) {
        if (work == 0 || end <= 0) {
            return end;
        }
        return timeWithOpen(Math.max(0, openUntil(end - 1) + 1 - work));
    }

    /** The open time from 0 to {@code time}. */
    public abstract long openUntil(long time);

    public final long openBetween(long start, long end) {
        return openUntil(end) - openUntil(start);
    }

    /** The first time before which there is this much open time. */
    abstract long timeWithOpen(long open);

    /** The first time from {@code time} on that begins an open stretch of some length. */
    abstract long firstFit(long time, long length);

    /** The last such time up to {@code time}; below 0 if there is none. */
    abstract long lastFit(long time, long length);
}
