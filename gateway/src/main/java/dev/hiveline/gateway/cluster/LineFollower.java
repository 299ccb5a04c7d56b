package dev.hiveline.gateway.cluster;

import dev.hiveline.gateway.runs.Refusal;
import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.serde.RegistryUnavailableException;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * Follows the topics of live lines. They exist only once their service has run, and an installation without it may give
 * no right to them, so the gateway looks for them now and then and is ready without them.
 */
@Singleton
public final class LineFollower implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LineFollower.class);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(10);

    private final LineIndexer indexer;
    private final Offsets offsets;
    private final ClusterHealth health;
    private final Settings settings;
    private final ReadPositions read = new ReadPositions();
    private final Thread thread = new Thread(this::follow, "gateway-lines");
    private volatile List<TopicPartition> partitions = List.of();
    private volatile boolean replayed;
    private volatile boolean closing;

    LineFollower(LineIndexer indexer, Offsets offsets, ClusterHealth health, Settings settings) {
        this.indexer = indexer;
        this.offsets = offsets;
        this.health = health;
        this.settings = settings;
        thread.setDaemon(true);
    }

    public void start() {
        thread.start();
    }

    /** Returns once the store holds what the topics held when they were found. */
    public void requireReplayed() {
        if (!replayed) {
            catchUp();
        }
    }

    /** Returns once the store holds all that could be read when it was called; false if the topics are not there. */
    public boolean catchUp() {
        health.requireKafka();
        if (!look()) {
            replayed = true;
            return false;
        }
        CompletableFuture<Void> reached = read.reach(health.await(offsets.ends(partitions)));
        try {
            health.await(reached);
        } finally {
            reached.cancel(false);
        }
        replayed = true;
        return true;
    }

    /** Refuses unless the service has set up its topics. */
    public void requireTopics() {
        if (!look()) {
            throw Refusal.unavailable(
                    "Live lines are not set up. Start `hiveline lines`, and let the gateway read its topics.");
        }
    }

    @PreDestroy
    @Override
    public void close() {
        closing = true;
        thread.interrupt();
    }

    private boolean look() {
        if (partitions.isEmpty()) {
            List<TopicPartition> found = health.await(offsets.partitionsIfAll(indexer.topics()));
            if (!found.isEmpty()) {
                replayed = false;
                partitions = found;
                LockSupport.unpark(thread);
            }
        }
        return !partitions.isEmpty();
    }

    private void follow() {
        while (!closing) {
            try {
                if (look()) {
                    readTopics();
                }
            } catch (Refusal | KafkaException e) {
                LOG.atLevel(closing || partitions.isEmpty() ? Level.DEBUG : Level.WARN)
                        .log("Cannot follow the live lines: {}", e.getMessage());
            }
            LockSupport.parkNanos((partitions.isEmpty() ? BETWEEN_LOOKS : POLL).toNanos());
        }
    }

    /** After a failure it goes on where it was. Taking a record twice does no harm. */
    private void readTopics() {
        var consumer = new KafkaConsumer<String, byte[]>(KafkaClients.consumer(settings));
        try {
            consumer.assign(partitions);
            read.positions().forEach(consumer::seek);
            while (!closing) {
                ConsumerRecords<String, byte[]> batch = consumer.poll(POLL);
                indexer.topics().forEach(topic -> batch.records(topic).forEach(this::take));
                read.advance(consumer.assignment().stream()
                        .collect(Collectors.toMap(partition -> partition, consumer::position)));
            }
        } finally {
            Thread.interrupted();
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private void take(ConsumerRecord<String, byte[]> record) {
        while (!closing) {
            try {
                indexer.accept(record);
                return;
            } catch (RegistryUnavailableException e) {
                LockSupport.parkNanos(POLL.toNanos());
            }
        }
    }
}
