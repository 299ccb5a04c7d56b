package dev.hiveline.live;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * When the last word of each kind about a job was said, so that an older one which comes later does not undo it. Times are
 * epoch milliseconds. Only the latest few hundred are kept.
 */
record LastWords(Map<String, Long> times) implements LiveLine.Part {
    static final LastWords NONE = new LastWords(Map.of());

    private static final int MOST = 300;

    /** What was said. */
    enum Kind {
        /** It was ordered, changed, cancelled or finished. */
        ORDER,
        INTERRUPTION
    }

    LastWords with(Kind kind, Collection<String> jobs, Instant at) {
        var all = new LinkedHashMap<>(times);
        for (String job : jobs) {
            Long known = all.remove(key(kind, job));
            all.put(key(kind, job), Math.max(at.toEpochMilli(), requireNonNullElse(known, Long.MIN_VALUE)));
        }
        List.copyOf(all.keySet()).subList(0, Math.max(0, all.size() - MOST)).forEach(all::remove);
        return new LastWords(all);
    }

    boolean hasNewer(Kind kind, String job, Instant at) {
        return times.getOrDefault(key(kind, job), Long.MIN_VALUE) > at.toEpochMilli();
    }

    private static String key(Kind kind, String job) {
        return kind.name().charAt(0) + job;
    }
}
