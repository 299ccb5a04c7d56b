package dev.hiveline.worker;

import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.serde.BadRecordException;
import dev.hiveline.messaging.serde.MessageCodec;
import dev.hiveline.schemas.Control;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows the control topic from its start and keeps the {@link Claims} current. */
final class ControlTail {
    private static final Logger LOG = LoggerFactory.getLogger(ControlTail.class);
    private static final Duration POLL = Duration.ofSeconds(5);

    private final Settings settings;
    private final String topic;
    private final MessageCodec codec;
    private final History history;
    private final Claims claims;
    private final Map<Integer, Long> positions = new HashMap<>();
    private final Thread thread = Workshop.daemon("hiveline-control", this::follow);

    ControlTail(Settings settings, MessageCodec codec, History history) {
        this.settings = settings;
        this.codec = codec;
        this.history = history;
        topic = Topics.of(settings).control();
        claims = new Claims(settings.get(WorkerSettings.REMEMBERED_RUNS));
    }

    void start() {
        thread.start();
    }

    boolean alive() {
        return thread.isAlive();
    }

    Claims claims() {
        return claims;
    }

    /** Waits until everything that the topic holds now has been read. */
    void catchUp() {
        history.ends(topic).forEach(this::awaitPosition);
    }

    /** Waits until every record before {@code position} has been read. */
    synchronized void awaitPosition(int partition, long position) {
        try {
            while (positions.getOrDefault(partition, 0L) < position) {
                wait();
            }
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    void close() {
        thread.interrupt();
    }

    private void follow() {
        KafkaConsumer<String, byte[]> consumer = new KafkaConsumer<>(KafkaClients.consumer(settings));
        try {
            while (!Thread.currentThread().isInterrupted()) {
                ConsumerRecords<String, byte[]> records = Patience.untilDone("read " + topic, () -> poll(consumer));
                records.forEach(this::apply);
                records.nextOffsets().forEach((partition, next) -> reached(partition.partition(), next.offset()));
            }
        } catch (InterruptException e) {
            LOG.debug("No longer reading {}", topic);
        } finally {
            Thread.interrupted();
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private ConsumerRecords<String, byte[]> poll(KafkaConsumer<String, byte[]> consumer) {
        List<TopicPartition> partitions = TopicReader.partitions(consumer, topic);
        if (partitions.size() != consumer.assignment().size()) {
            consumer.assign(partitions);
        }
        // Retention may have emptied the topic, so a position can move without any record.
        partitions.forEach(partition -> reached(partition.partition(), consumer.position(partition)));
        return consumer.poll(POLL);
    }

    private void apply(ConsumerRecord<String, byte[]> record) {
        try {
            Control message = Patience.untilDone(
                    "decode a control message",
                    () -> codec.decode(topic, record.value(), Control.class).value());
            claims.apply(message, record.offset(), record.timestamp());
        } catch (BadRecordException e) {
            LOG.warn("Skipped offset {} of {}: {}", record.offset(), topic, e.getMessage());
        }
    }

    private synchronized void reached(int partition, long position) {
        Long before = positions.put(partition, position);
        if (before == null || before != position) {
            notifyAll();
        }
    }
}
