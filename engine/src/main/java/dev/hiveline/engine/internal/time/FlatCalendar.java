package dev.hiveline.engine.internal.time;

import dev.hiveline.engine.internal.time.Calendar.Stretch;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A calendar that lists all its closed stretches. */
final class FlatCalendar extends Calendar {
    static final FlatCalendar OPEN = new FlatCalendar(List.of(), true, Ticks.NEVER);

    /** The closed stretches in order, then one at NEVER so that every look-up finds one. */
    private final long[] from;

    private final long[] to;

    /** The open time before each stretch. */
    private final long[] openBefore;

    /** For times in buckets of 2^shift ticks: the first stretch that ends after the bucket begins. */
    private final int[] buckets;

    private final int shift;

    FlatCalendar(List<Stretch> closed, boolean pauses, long knownUntil) {
        super(pauses, knownUntil);
        List<Stretch> merged = merge(closed);
        int count = merged.size();
        from = new long[count + 1];
        to = new long[count + 1];
        openBefore = new long[count + 1];
        for (int i = 0; i <= count; i++) {
            from[i] = i < count ? merged.get(i).from() : Ticks.NEVER;
            to[i] = i < count ? merged.get(i).to() : Long.MAX_VALUE;
            long opens = i == 0 ? 0 : to[i - 1];
            openBefore[i] = (i == 0 ? 0 : openBefore[i - 1]) + from[i] - opens;
        }
        long last = count == 0 ? 0 : to[count - 1];
        shift = 64 - Long.numberOfLeadingZeros(last / (3L * count + 1));
        buckets = new int[(int) (last >> shift) + 2];
        int stretch = 0;
        for (int b = 0; b < buckets.length; b++) {
            while (to[stretch] <= (long) b << shift) {
                stretch++;
            }
            buckets[b] = stretch;
        }
    }

    int size() {
        return from.length - 1;
    }

    Stream<Stretch> stretches() {
        return IntStream.range(0, size()).mapToObj(i -> new Stretch(from[i], to[i]));
    }

    @Override
    public boolean isAlwaysOpen() {
        return from.length == 1;
    }

    @Override
    long firstFit(long time, long length) {
        long start = time;
        for (int i = stretchAfter(time); start + length > from[i] && i < from.length - 1; i++) {
            start = to[i];
        }
        return start;
    }

    @Override
    long lastFit(long time, long length) {
        if (time < 0) {
            return time;
        }
        int i = stretchAfter(time);
        long start = Math.min(time, from[i] - length);
        for (; i > 0 && start < to[i - 1]; i--) {
            start = Math.min(start, from[i - 1] - length);
        }
        return start;
    }

    @Override
    public long finish(long start, long work) {
        int next = stretchAfter(start);
        if (work == 0 || start + work <= from[next]) {
            return start + work;
        }
        return timeWithOpen(openUntil(start, next) + work, next);
    }

    @Override
    public long openUntil(long time) {
        return openUntil(time, stretchAfter(time));
    }

    @Override
    long timeWithOpen(long open) {
        return timeWithOpen(open, 0);
    }

    @Override
    public long nextClosing(long time) {
        return from[stretchAfter(time)];
    }

    @Override
    public long nextOpening(long time) {
        return Math.min(Ticks.NEVER, to[stretchAfter(time)]);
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
        int first = buckets[(int) bucket];
        // Hardly any bucket holds the ends of two stretches, and one end is passed without a branch.
        first += (int) ((to[first] - time - 1) >>> 63);
        return to[first] > time ? first : search(time, first, buckets[(int) bucket + 1]);
    }

    private int search(long time, int first, int last) {
        int low = first;
        int high = last;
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
