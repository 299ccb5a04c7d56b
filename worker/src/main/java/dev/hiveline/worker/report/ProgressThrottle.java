package dev.hiveline.worker.report;

import java.time.Duration;

/** Says when progress is due: soon after an improvement, and now and then without one, to record the time spent. */
final class ProgressThrottle {
    private static final int INTERVALS_PER_HEARTBEAT = 10;

    /** Long sequences are sent less often, to keep a run near this rate. */
    private static final long BYTES_PER_SECOND = 200_000;

    private static final Duration LONGEST_FOR_SIZE = Duration.ofSeconds(1);

    private final Duration interval;
    private Checkpoint sent = Checkpoint.NONE;
    private boolean teamChanged;

    ProgressThrottle(Duration least, long sequenceBytes) {
        long forSize = Math.min(LONGEST_FOR_SIZE.toMillis(), sequenceBytes * 1_000 / BYTES_PER_SECOND);
        interval = Duration.ofMillis(Math.max(least.toMillis(), forSize));
    }

    boolean isDue(Checkpoint now) {
        Duration wait = isNews(now) || teamChanged ? interval : interval.multipliedBy(INTERVALS_PER_HEARTBEAT);
        return sent.isNone() || now.elapsed().minus(sent.elapsed()).compareTo(wait) >= 0;
    }

    /** Whether the plan or the bound is better than the last one sent. */
    boolean isNews(Checkpoint now) {
        return now.beats(sent) || now.bound() > sent.bound();
    }

    void teamChanged() {
        teamChanged = true;
    }

    /** Records what was sent; {@link Checkpoint#NONE} if sending failed. */
    void sent(Checkpoint checkpoint) {
        sent = checkpoint;
        teamChanged = false;
    }
}
