package dev.hiveline.worker;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.WakeupException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Waits out an absent broker or registry. Only an interrupt ends the wait, as Kafka's {@link InterruptException}. */
final class Patience {
    private static final Logger LOG = LoggerFactory.getLogger(Patience.class);
    private static final Duration BETWEEN_TRIES = Duration.ofMillis(250);
    private static final int TRIES_PER_WARNING = 40;

    private Patience() {}

    static <T> T untilDone(String what, Supplier<T> step) {
        for (int tries = 0; ; tries++) {
            try {
                return step.get();
            } catch (InterruptException | WakeupException | RecordTooLargeException e) {
                throw e;
            } catch (KafkaException e) {
                if (tries % TRIES_PER_WARNING == 0) {
                    LOG.warn("Cannot {} yet: {}", what, e.getMessage());
                }
                pause(BETWEEN_TRIES);
            }
        }
    }

    /** The value of a future, or what it failed with. */
    static <T> T await(Future<T> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new KafkaException(e.getCause());
        }
    }

    static void pause(Duration time) {
        try {
            Thread.sleep(Math.max(0, time.toMillis()));
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    /** Whether the future ends, well or badly, within the time. */
    static boolean ends(Future<?> future, Duration time) {
        try {
            future.get(time.toNanos(), TimeUnit.NANOSECONDS);
            return true;
        } catch (ExecutionException | TimeoutException e) {
            return future.isDone();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}
