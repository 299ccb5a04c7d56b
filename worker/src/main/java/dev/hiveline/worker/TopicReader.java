package dev.hiveline.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.Settings;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.utils.Utils;

/** Reads stretches of a topic. Not thread-safe. */
final class TopicReader {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final int FIRST_STRETCH = 256;

    private final KafkaConsumer<String, byte[]> consumer;

    TopicReader(Settings settings) {
        Map<String, Object> properties = KafkaClients.consumer(settings);
        // A fetch that waits at the end of a partition holds up the next look-up.
        properties.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 1);
        consumer = new KafkaConsumer<>(properties);
    }

    static List<TopicPartition> partitions(KafkaConsumer<?, ?> consumer, String topic) {
        List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                .map(info -> new TopicPartition(topic, info.partition()))
                .toList();
        if (partitions.isEmpty()) {
            throw new UnknownTopicOrPartitionException("The topic " + topic + " does not exist.");
        }
        return partitions;
    }

    /** Where Kafka's Java producer puts a key. */
    TopicPartition partitionOf(String topic, String key) {
        int hash = Utils.toPositive(Utils.murmur2(key.getBytes(UTF_8)));
        return new TopicPartition(topic, hash % partitions(consumer, topic).size());
    }

    Map<Integer, Long> ends(String topic) {
        var ends = new HashMap<Integer, Long>();
        consumer.endOffsets(partitions(consumer, topic)).forEach((where, end) -> ends.put(where.partition(), end));
        return ends;
    }

    long end(TopicPartition partition) {
        consumer.assign(List.of(partition));
        return Objects.requireNonNull(consumer.endOffsets(List.of(partition)).get(partition));
    }

    /** The first offset with a timestamp from {@code time} on, or {@code orElse} if there is none. */
    long offsetAt(TopicPartition partition, long time, long orElse) {
        OffsetAndTimestamp found =
                consumer.offsetsForTimes(Map.of(partition, Math.max(0, time))).get(partition);
        return found == null ? orElse : found.offset();
    }

    /** Shows the records from one offset up to another to {@code wanted}, until it accepts one. */
    boolean find(TopicPartition partition, long from, long to, Predicate<ConsumerRecord<String, byte[]>> wanted) {
        consumer.assign(List.of(partition));
        consumer.seek(partition, from);
        while (consumer.position(partition) < to) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                if (record.offset() >= from && record.offset() < to && wanted.test(record)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Shows the records of one key, from one offset up to another, to {@code action}. */
    void each(
            TopicPartition partition, long from, long to, String key, Consumer<ConsumerRecord<String, byte[]>> action) {
        find(partition, from, to, record -> {
            if (key.equals(record.key())) {
                action.accept(record);
            }
            return false;
        });
    }

    /** The timestamp of a key's last record between two offsets. It reads backwards, in growing stretches. */
    OptionalLong lastTime(TopicPartition partition, long from, long to, String key) {
        var last = new AtomicLong(-1);
        for (long end = to, stretch = FIRST_STRETCH; end > from && last.get() < 0; end -= stretch, stretch *= 2) {
            each(partition, Math.max(from, end - stretch), end, key, record -> last.set(record.timestamp()));
        }
        return last.get() < 0 ? OptionalLong.empty() : OptionalLong.of(last.get());
    }

    void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
