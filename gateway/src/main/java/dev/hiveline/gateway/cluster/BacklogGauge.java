package dev.hiveline.gateway.cluster;

import dev.hiveline.gateway.cluster.ClusterHealth.Obstacle;
import dev.hiveline.gateway.runs.RunStore;
import dev.hiveline.messaging.Backlog;
import dev.hiveline.messaging.Settings;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Kafka's own count of waiting and running requests, asked for on demand but not too often. */
@Singleton
public final class BacklogGauge implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(BacklogGauge.class);
    private static final Duration FRESH = Duration.ofMillis(200);

    private final Backlog backlog;
    private final ClusterHealth health;
    private final RunStore store;
    private Optional<Long> reading = Optional.empty();
    private long staleAt = System.nanoTime();

    BacklogGauge(Settings settings, ClusterHealth health, RunStore store) {
        this.store = store;
        this.backlog = Backlog.open(settings);
        this.health = health;
    }

    /** Empty while Kafka does not tell. */
    public Optional<Long> read() {
        return health.has(Obstacle.KAFKA) ? Optional.empty() : recent();
    }

    /** How many dead letters there have ever been. Empty while Kafka does not tell. */
    public Optional<Long> deadLetters() {
        try {
            return health.has(Obstacle.KAFKA) ? Optional.empty() : Optional.of(backlog.deadLetters());
        } catch (KafkaException e) {
            LOG.debug("Cannot count the dead letters: {}", e.getMessage());
            return Optional.empty();
        }
    }

    /** The offsets below which the workers are done with every request; none while Kafka does not tell. */
    Map<TopicPartition, Long> settled() {
        try {
            return backlog.settled();
        } catch (KafkaException e) {
            LOG.debug("The group's offsets are not to be had: {}", e.getMessage());
            return Map.of();
        }
    }

    @PreDestroy
    @Override
    public void close() {
        backlog.close();
    }

    private synchronized Optional<Long> recent() {
        if (System.nanoTime() - staleAt >= 0) {
            try {
                reading = Optional.of(backlog.read(health.obstacle().isEmpty() ? store.unfinished() : Long.MAX_VALUE));
            } catch (KafkaException e) {
                LOG.debug("Cannot read the backlog: {}", e.getMessage());
                reading = Optional.empty();
            }
            staleAt = System.nanoTime() + FRESH.toNanos();
        }
        return reading;
    }
}
