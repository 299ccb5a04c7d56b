package dev.hiveline.worker.kafka;

import dev.hiveline.messaging.Settings;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows one topic on a thread of its own, and lets others wait until it has come far enough. */
public final class TopicTail implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TopicTail.class);
    private static final Duration POLL = Duration.ofSeconds(5);

    /** A poll that brings this many records is worth its cost. */
    private static final int FULL_BATCH = 100;

    /** Is told what the tail reads, on the tail's thread. */
    public interface Listener {
        void accept(ConsumerRecord<byte[], byte[]> record);

        /** Every record of the partition before this position has been accepted. */
        default void reached(int partition, long position) {}
    }

    private final Settings settings;
    private final String topic;
    private final Retrier retrier;
    private final Duration gathering;
    private final Map<Integer, Long> positions = new HashMap<>();
    private final Map<Integer, Long> wanted = new HashMap<>();
    private volatile @Nullable Thread thread;

    /** While nobody waits, records may gather for {@code gathering}: a fetch costs as much for one as for dozens. */
    public TopicTail(Settings settings, String topic, Retrier retrier, Duration gathering) {
        this.settings = settings;
        this.topic = topic;
        this.retrier = retrier;
        this.gathering = gathering;
    }

    public String topic() {
        return topic;
    }

    /** A partition without a start is read from its beginning. */
    public void start(Map<TopicPartition, Long> starts, Listener listener) {
        Thread started = Threads.daemon("hiveline-tail-" + topic, () -> follow(starts, listener));
        thread = started;
        started.start();
    }

    public boolean died() {
        Thread started = thread;
        return started != null && started.getState() == Thread.State.TERMINATED;
    }

    /** Waits until every record before {@code position} has been read, for as long as that takes. */
    public void awaitPosition(int partition, long position) {
        if (!reaches(partition, position, POLL)) {
            retrier.untilDone("read " + topic, () -> {
                if (!reaches(partition, position, POLL)) {
                    throw new KafkaException(
                            "Offset " + position + " has not come. Is a transaction open on the topic?");
                }
                return true;
            });
        }
    }

    /** Whether every record before {@code position} is read within the time. */
    public synchronized boolean reaches(int partition, long position, Duration time) {
        long began = System.nanoTime();
        if (!hasRead(partition, position)) {
            wanted.merge(partition, position, Math::max);
            notifyAll();
        }
        while (!hasRead(partition, position)) {
            Duration left = time.minus(Threads.since(began));
            if (left.isNegative()) {
                return false;
            }
            Threads.waitOn(this, left);
        }
        return true;
    }

    @Override
    public void close() {
        Thread started = thread;
        if (started != null) {
            started.interrupt();
        }
    }

    private void follow(Map<TopicPartition, Long> starts, Listener listener) {
        KafkaConsumer<byte[], byte[]> consumer = TopicReader.consumer(settings, Map.of());
        try {
            int lastBatch = 0;
            while (!Thread.currentThread().isInterrupted()) {
                boolean trickling = lastBatch > 0 && lastBatch < FULL_BATCH;
                ConsumerRecords<byte[], byte[]> batch = retrier.untilDone("read " + topic, () -> {
                    assign(consumer, starts);
                    // Retention and transaction markers move a position without any record.
                    consumer.assignment()
                            .forEach(partition ->
                                    reached(partition.partition(), consumer.position(partition), listener));
                    if (trickling) {
                        letRecordsGather();
                    }
                    return consumer.poll(POLL);
                });
                batch.forEach(listener::accept);
                lastBatch = batch.count();
            }
        } catch (InterruptException e) {
            LOG.debug("No longer reading {}", topic);
        } finally {
            Thread.interrupted();
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private synchronized void letRecordsGather() {
        long began = System.nanoTime();
        Duration left = gathering;
        while (left.compareTo(Duration.ZERO) > 0
                && wanted.entrySet().stream().allMatch(goal -> hasRead(goal.getKey(), goal.getValue()))) {
            Threads.waitOn(this, left);
            left = gathering.minus(Threads.since(began));
        }
    }

    private boolean hasRead(int partition, long position) {
        return positions.getOrDefault(partition, 0L) >= position;
    }

    /** Partitions come from cached metadata, so this costs little and picks up any that an operator adds. */
    private void assign(KafkaConsumer<?, ?> consumer, Map<TopicPartition, Long> starts) {
        List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                .map(info -> new TopicPartition(topic, info.partition()))
                .toList();
        if (partitions.isEmpty()) {
            throw new UnknownTopicOrPartitionException("The topic " + topic + " does not exist.");
        }
        Set<TopicPartition> before = consumer.assignment();
        if (partitions.size() != before.size()) {
            consumer.assign(partitions);
            partitions.stream()
                    .filter(partition -> !before.contains(partition))
                    .forEach(partition -> consumer.seek(partition, starts.getOrDefault(partition, 0L)));
        }
    }

    private void reached(int partition, long position, Listener listener) {
        listener.reached(partition, position);
        synchronized (this) {
            positions.put(partition, position);
            notifyAll();
        }
    }
}
