package dev.hiveline.engine.internal.time;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** When one resource is closed, and what that does to work. All times are ticks, 0 or more. */
public final class Calendar {
    public static final Calendar OPEN = new Calendar(List.of(), true, Ticks.NEVER);

    /** The times from {@code from} up to, but without, {@code to}. */
    public record Stretch(long from, long to) {}

    /** The closed stretches in order, then one at NEVER so that every look-up finds one. */
    private final long[] from;

    private final long[] to;

    /** The open time before each stretch. */
    private final long[] openBefore;

    /** For times in buckets of 2^shift ticks: the first stretch that ends after the bucket begins. */
    private final int[] buckets;

    private final int shift;
    private final boolean pauses;
    private final long longestOpenStretch;

    /** Past {@code knownUntil} the calendar reads as open, which keeps arithmetic finite; no plan may get there. */
    public Calendar(List<Stretch> closed, boolean pauses, long knownUntil) {
        this.pauses = pauses;
        List<Stretch> merged = merge(closed);
        int count = merged.size();
        from = new long[count + 1];
        to = new long[count + 1];
        openBefore = new long[count + 1];
        long longest = 0;
        for (int i = 0; i <= count; i++) {
            from[i] = i < count ? merged.get(i).from() : Ticks.NEVER;
            to[i] = i < count ? merged.get(i).to() : Long.MAX_VALUE;
            long opens = i == 0 ? 0 : to[i - 1];
            openBefore[i] = (i == 0 ? 0 : openBefore[i - 1]) + from[i] - opens;
            longest = Math.max(longest, Math.min(from[i], knownUntil) - opens);
        }
        longestOpenStretch = longest;
        long last = count == 0 ? 0 : to[count - 1];
        shift = 64 - Long.numberOfLeadingZeros(last / (2L * count + 1));
        buckets = new int[(int) (last >> shift) + 2];
        int stretch = 0;
        for (int b = 0; b < buckets.length; b++) {
            while (to[stretch] <= (long) b << shift) {
                stretch++;
            }
            buckets[b] = stretch;
        }
    }

    /** The same times as stretches that are in order, not empty, and do not touch. */
    public static List<Stretch> merge(List<Stretch> stretches) {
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

    public boolean isAlwaysOpen() {
        return from.length == 1;
    }

    public long longestOpenStretch() {
        return longestOpenStretch;
    }

    public boolean canDo(long work) {
        return pauses || work <= longestOpenStretch;
    }

    /** The first time from {@code time} on at which this much work may begin. */
    public long earliestStart(long time, long work) {
        if (work == 0) {
            return time;
        }
        long needed = pauses ? 1 : work;
        long start = time;
        for (int i = stretchAfter(time); start + needed > from[i] && i < from.length - 1; i++) {
            start = to[i];
        }
        return start;
    }

    /** The last time up to {@code time} at which this much work may begin; below 0 if there is none. */
    public long latestStart(long time, long work) {
        if (work == 0 || time < 0) {
            return time;
        }
        long needed = pauses ? 1 : work;
        int i = stretchAfter(time);
        long start = Math.min(time, from[i] - needed);
        for (; i > 0 && start < to[i - 1]; i--) {
            start = Math.min(start, from[i - 1] - needed);
        }
        return start;
    }

    /** When the closed stretch begins that holds this time, or else the next one; NEVER if there is none. */
    public long nextClosing(long time) {
        return from[stretchAfter(time)];
    }

    /** When that stretch ends; NEVER if there is none. */
    public long nextOpening(long time) {
        return Math.min(Ticks.NEVER, to[stretchAfter(time)]);
    }

    /** When work ends that begins at {@code start} and pauses while the resource is closed. */
    public long finish(long start, long work) {
        int next = stretchAfter(start);
        if (work == 0 || start + work <= from[next]) {
            return start + work;
        }
        return timeWithOpen(openUntil(start, next) + work, next);
    }

    /** The first start from which work would not end before {@code end}. */
    public long startToEndAt(long end, long work) {
        if (work == 0 || end <= 0) {
            return end;
        }
        return timeWithOpen(Math.max(0, openUntil(end - 1) + 1 - work), 0);
    }

    /** The open time from 0 to {@code time}. */
    public long openUntil(long time) {
        return openUntil(time, stretchAfter(time));
    }

    public long openBetween(long start, long end) {
        return openUntil(end) - openUntil(start);
    }

    private long openUntil(long time, int next) {
        return openBefore[next] - Math.max(0, from[next] - time);
    }

    /** The first time before which there is this much open time. It lies before stretch {@code first} or a later one. */
    private long timeWithOpen(long open, int first) {
        int low = first;
        int high = from.length - 1;
        if (low < high && openBefore[low + 1] >= open) {
            high = low + 1;
        }
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (openBefore[middle] >= open) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return from[low] - (openBefore[low] - open);
    }

    /** The first stretch that ends after {@code time}. */
    private int stretchAfter(long time) {
        long bucket = time >> shift;
        if (bucket >= buckets.length - 1) {
            return from.length - 1;
        }
        int low = buckets[(int) bucket];
        int high = buckets[(int) bucket + 1];
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (to[middle] > time) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
