package dev.hiveline.worker;

import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.serde.BadRecordException;
import dev.hiveline.messaging.serde.MessageCodec;
import dev.hiveline.schemas.Progress;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/**
 * Looks up what happened to a run before this delivery. Only a run that was claimed or stopped before needs it, so no
 * worker has to follow the results and progress of the whole fleet.
 */
final class History {
    /** How far the clocks of two Hiveline processes may differ before a look-up misses a message. */
    private static final long CLOCK_SKEW_MILLIS = 10_000;

    /** A holder folds a former holder's last word into its own progress sooner than this; see {@link Tenure}. */
    private static final long RIVALS_WITHIN_MILLIS = 15_000;

    private final Topics topics;
    private final MessageCodec codec;
    private final TopicReader reader;
    private final ReentrantLock turn = new ReentrantLock();

    History(Settings settings, MessageCodec codec) {
        this.codec = codec;
        topics = Topics.of(settings);
        reader = new TopicReader(settings);
    }

    Map<Integer, Long> ends(String topic) {
        return lookUp("find the end of " + topic, () -> reader.ends(topic));
    }

    /** Whether the run has a result from about {@code since} on, in epoch milliseconds. */
    boolean hasResult(String id, long since) {
        return lookUp("look for a result", () -> {
            TopicPartition partition = reader.partitionOf(topics.results(), id);
            long end = reader.end(partition);
            long start = reader.offsetAt(partition, since - CLOCK_SKEW_MILLIS, end);
            return reader.find(partition, start, end, record -> id.equals(record.key()));
        });
    }

    /** The best of the run's last progress message and of those shortly before it, which a rival may have sent. */
    Checkpoint checkpoint(String id, long origin, long since) {
        return lookUp("look for progress", () -> {
            TopicPartition partition = reader.partitionOf(topics.progress(), id);
            long end = reader.end(partition);
            var best = new AtomicReference<>(Checkpoint.NONE);
            reader.lastTime(partition, reader.offsetAt(partition, since - CLOCK_SKEW_MILLIS, end), end, id)
                    .ifPresent(last -> {
                        long from = reader.offsetAt(partition, last - RIVALS_WITHIN_MILLIS, end);
                        reader.each(
                                partition,
                                from,
                                end,
                                id,
                                record -> progress(record)
                                        .filter(progress -> progress.getOrigin() == origin)
                                        .map(Checkpoint::of)
                                        .ifPresent(found -> best.accumulateAndGet(found, Checkpoint::merge)));
                    });
            return best.get();
        });
    }

    /** A record of the requests topic, unless it has expired. */
    Optional<ConsumerRecord<String, byte[]>> request(int partition, long offset) {
        return lookUp("read an earlier request", () -> {
            var where = new TopicPartition(topics.requests(), partition);
            var found = new AtomicReference<@Nullable ConsumerRecord<String, byte[]>>();
            reader.find(where, offset, Math.min(offset + 1, reader.end(where)), record -> {
                found.set(record);
                return true;
            });
            return Optional.ofNullable(found.get());
        });
    }

    /** Callers of the look-ups must have been interrupted, or this waits for them. */
    void close() {
        turn.lock();
        try {
            reader.close();
        } finally {
            turn.unlock();
        }
    }

    private Optional<Progress> progress(ConsumerRecord<String, byte[]> record) {
        try {
            return Optional.of(
                    codec.decode(record.topic(), record.value(), Progress.class).value());
        } catch (BadRecordException e) {
            return Optional.empty();
        }
    }

    private <T> T lookUp(String what, Supplier<T> step) {
        return Patience.untilDone(what, () -> {
            try {
                turn.lockInterruptibly();
            } catch (InterruptedException e) {
                throw new InterruptException(e);
            }
            try {
                return step.get();
            } finally {
                turn.unlock();
            }
        });
    }
}
