package dev.hiveline.worker.kafka;

import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.TopicDirectory;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Looks up offsets and reads stretches of topics. Callers take turns, and each waits out an outage. */
public final class TopicReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration SILENCE = Duration.ofSeconds(10);

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final TopicDirectory directory;
    private final Retrier retrier;
    private final ReentrantLock turn = new ReentrantLock();

    public TopicReader(Settings settings, TopicDirectory directory, Retrier retrier) {
        this.directory = directory;
        this.retrier = retrier;
        // A fetch that waits at the end of a partition holds up the next look-up.
        consumer = consumer(settings, Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 1));
    }

    static KafkaConsumer<byte[], byte[]> consumer(Settings settings, Map<String, Object> overrides) {
        Map<String, Object> properties = KafkaClients.consumer(settings);
        properties.put(ConsumerConfig.KEY_DESERIALIZER_CLASS_CONFIG, ByteArrayDeserializer.class);
        properties.putAll(overrides);
        return new KafkaConsumer<>(properties);
    }

    public Map<TopicPartition, Long> starts(String topic) {
        return inTurn(topic, () -> consumer.beginningOffsets(directory.partitions(topic)));
    }

    public Map<TopicPartition, Long> ends(String topic) {
        return inTurn(topic, () -> consumer.endOffsets(directory.partitions(topic)));
    }

    /** The end of a partition, or the start of its oldest open transaction. It is 0 if there is no such partition. */
    public long end(TopicPartition partition) {
        return ends(partition.topic()).getOrDefault(partition, 0L);
    }

    /** The first offset with a timestamp from {@code time} on, or {@code orElse} if there is none. */
    public long offsetAt(TopicPartition partition, long time, long orElse) {
        return inTurn(partition.topic(), () -> {
            OffsetAndTimestamp found = consumer.offsetsForTimes(Map.of(partition, Math.max(0, time)))
                    .get(partition);
            return found == null ? orElse : found.offset();
        });
    }

    /** The record at an offset that is known to have been written, unless it has expired. */
    public Optional<ConsumerRecord<byte[], byte[]>> at(TopicPartition partition, long offset) {
        return find(partition, offset, Math.min(offset + 1, end(partition)), record -> true);
    }

    /** The same for a topic that is being followed. What its tail has read exists, whatever end a deposed leader names. */
    public Optional<ConsumerRecord<byte[], byte[]>> at(TopicTail tail, int partition, long offset) {
        var place = new TopicPartition(tail.topic(), partition);
        return tail.reaches(partition, offset + 1, Duration.ZERO)
                ? find(place, offset, offset + 1, record -> true)
                : at(place, offset);
    }

    /** The first record, from one offset up to another, that passes a test. After an outage the test sees records again. */
    public Optional<ConsumerRecord<byte[], byte[]>> find(
            TopicPartition partition, long from, long to, Predicate<ConsumerRecord<byte[], byte[]>> wanted) {
        return from >= to ? Optional.empty() : inTurn(partition.topic(), () -> scan(partition, from, to, wanted));
    }

    /** Callers must have been interrupted, or this waits for them. */
    @Override
    public void close() {
        turn.lock();
        try {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        } finally {
            turn.unlock();
        }
    }

    private Optional<ConsumerRecord<byte[], byte[]>> scan(
            TopicPartition partition, long from, long to, Predicate<ConsumerRecord<byte[], byte[]>> wanted) {
        consumer.assign(List.of(partition));
        consumer.seek(partition, from);
        long heard = System.nanoTime();
        while (consumer.position(partition) < to) {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                if (record.offset() >= from && record.offset() < to && wanted.test(record)) {
                    return Optional.of(record);
                }
                heard = System.nanoTime();
            }
            if (Threads.since(heard).compareTo(SILENCE) > 0) {
                throw new KafkaException("Kafka sends no records.");
            }
        }
        return Optional.empty();
    }

    private <T> T inTurn(String topic, Supplier<T> step) {
        return retrier.untilDone("look into " + topic, () -> {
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
