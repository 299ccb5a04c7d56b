package dev.hiveline.lines;

import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/** Calls back once, between two batches of records. A steady beat would cost a transaction each time, even when idle. */
final class Alarm {
    /** Streams keeps a cancelled call until its time, so none is set far ahead. */
    private static final long LONGEST_WAIT_MILLIS = 10_000;

    private final ProcessingContext context;
    private final Runnable action;
    private @Nullable Cancellable set;
    private long ringsAt = Long.MAX_VALUE;

    Alarm(ProcessingContext context, Runnable action) {
        this.context = context;
        this.action = action;
    }

    /** The call comes at this time in epoch milliseconds, or sooner. {@link Long#MAX_VALUE} is never. */
    void ringBy(long time) {
        if (time < ringsAt) {
            cancel();
            long now = context.currentSystemTimeMs();
            long wait = Math.max(1, Math.min(time - now, LONGEST_WAIT_MILLIS));
            ringsAt = Math.min(time, now + wait);
            set = context.schedule(Duration.ofMillis(wait), PunctuationType.WALL_CLOCK_TIME, unused -> {
                cancel();
                action.run();
            });
        }
    }

    private void cancel() {
        if (set != null) {
            set.cancel();
        }
        set = null;
        ringsAt = Long.MAX_VALUE;
    }
}
