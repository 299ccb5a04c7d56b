package dev.hiveline.cli.testing;

import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.serde.MessageCodec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** Everything that has been committed to one topic, as a client reads it. */
public final class TopicLog<T extends SpecificRecord> implements AutoCloseable {
    /** The message is null for a tombstone. It was sent {@code at} a time in epoch milliseconds. */
    public record Entry<T>(String key, T message, long at) {}

    private final List<Entry<T>> entries = new ArrayList<>();
    private final KafkaConsumer<String, byte[]> consumer;
    private final MessageCodec codec;
    private final Class<T> type;

    public TopicLog(Settings settings, String topic, Class<T> type) {
        this.type = type;
        codec = MessageCodec.open(settings);
        consumer = new KafkaConsumer<>(KafkaClients.consumer(settings));
        consumer.assign(List.of(new TopicPartition(topic, 0)));
    }

    /** Reads on until a record that is not yet known passes a test. */
    public Entry<T> await(Predicate<Entry<T>> test) {
        long deadline = System.nanoTime() + ChildProcess.PATIENCE.toNanos();
        for (int next = entries.size(); System.nanoTime() < deadline; poll()) {
            for (; next < entries.size(); next++) {
                if (test.test(entries.get(next))) {
                    return entries.get(next);
                }
            }
        }
        throw new AssertionError("No such record came on " + consumer.assignment());
    }

    /** Reads to the topic's end. */
    public List<Entry<T>> all() {
        consumer.endOffsets(consumer.assignment()).forEach((partition, end) -> {
            while (consumer.position(partition) < end) {
                poll();
            }
        });
        return List.copyOf(entries);
    }

    @Override
    public void close() {
        consumer.close();
        codec.close();
    }

    private void poll() {
        consumer.poll(Duration.ofMillis(200))
                .forEach(record -> entries.add(new Entry<>(
                        record.key(),
                        record.value() == null
                                ? null
                                : codec.decode(record, type).value(),
                        record.timestamp())));
    }
}
