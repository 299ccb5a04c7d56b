package dev.hiveline.gateway.cluster;

import dev.hiveline.gateway.cluster.ClusterHealth.Obstacle;
import dev.hiveline.gateway.runs.Refusal;
import dev.hiveline.gateway.runs.Run;
import dev.hiveline.gateway.runs.RunStore;
import dev.hiveline.messaging.StartupException;
import dev.hiveline.messaging.TopicDirectory;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.serde.MessageCodec;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The background rounds: probing Kafka and the registry, and forgetting what Kafka has dropped. */
@Singleton
public final class ClusterMonitor implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterMonitor.class);
    private static final Duration PROBE = Duration.ofMillis(500);
    private static final Duration SWEEP = Duration.ofSeconds(30);
    private static final Duration RETRY = Duration.ofMillis(20);

    private final ScheduledExecutorService rounds = Executors.newScheduledThreadPool(4, task -> {
        var thread = new Thread(task, "gateway-monitor");
        thread.setDaemon(true);
        return thread;
    });
    private final TopicFollower follower;
    private final Offsets offsets;
    private final ClusterHealth health;
    private final RunStore store;
    private final Eviction eviction;
    private final Topics topics;
    private final MessageCodec codec;
    private final BacklogGauge backlog;
    private final TopicDirectory directory;
    private Map<String, Uuid> topicIds = Map.of();

    ClusterMonitor(
            TopicFollower follower,
            Offsets offsets,
            ClusterHealth health,
            RunStore store,
            Eviction eviction,
            Topics topics,
            MessageCodec codec,
            BacklogGauge backlog,
            TopicDirectory directory) {
        this.directory = directory;
        this.backlog = backlog;
        this.follower = follower;
        this.offsets = offsets;
        this.health = health;
        this.store = store;
        this.eviction = eviction;
        this.topics = topics;
        this.codec = codec;
    }

    /**
     * Starts the rounds, and returns once every retained run is in the store.
     *
     * @param timeout how long an outage may hold that up; reading itself may take any time
     */
    public void start(Duration timeout) {
        every(PROBE, this::probeKafka);
        every(PROBE, () -> health.set(Obstacle.REGISTRY, !codec.registryReachable()));
        long lastWell = System.nanoTime();
        while (true) {
            try {
                sweep();
                break;
            } catch (Refusal e) {
                boolean held = health.has(Obstacle.KAFKA) || health.has(Obstacle.STALLED);
                lastWell = held ? lastWell : System.nanoTime();
                if (!health.alive()
                        || rounds.isShutdown()
                        || Thread.currentThread().isInterrupted()
                        || System.nanoTime() - lastWell > timeout.toNanos()) {
                    throw new StartupException("The gateway could not read the retained runs. " + e.getMessage(), e);
                }
                LockSupport.parkNanos(RETRY.toNanos());
            }
        }
        probeTopics();
        every(PROBE.multipliedBy(2), this::probeTopics);
        health.set(Obstacle.REPLAYING, false);
        every(SWEEP, this::sweep);
    }

    @PreDestroy
    @Override
    public void close() {
        rounds.shutdownNow();
    }

    /**
     * Only the answer counts. An end below what was read proves no loss, since a leader that is cut off from the other
     * brokers goes on naming its own. The follower's consumer checks leader epochs, and moves back after a true loss.
     */
    private void probeKafka() {
        try {
            offsets.ends(follower.partitions()).get();
            health.set(Obstacle.KAFKA, false);
        } catch (ExecutionException | Refusal e) {
            health.set(Obstacle.KAFKA, !rounds.isShutdown());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** A new topic that has already outgrown the old one shows no rewind. */
    private void probeTopics() {
        try {
            Map<String, Uuid> now = directory.ids(follower.partitions().stream()
                    .map(TopicPartition::topic)
                    .distinct()
                    .toList());
            if (topicIds.isEmpty()) {
                topicIds = now;
            } else if (!topicIds.equals(now)) {
                health.set(Obstacle.REWOUND, true);
            }
        } catch (KafkaException e) {
            LOG.debug("The topics' ids are not to be had: {}", e.getMessage());
        }
    }

    /** Judges a run twice, around a catch-up, because its missing record may only be late. */
    private void sweep() {
        follower.catchUp();
        Map<TopicPartition, Long> starts = health.await(offsets.starts(follower.partitions()));
        boolean resultsMissing = eviction.happened()
                || starts.entrySet().stream()
                        .anyMatch(start -> start.getKey().topic().equals(topics.results()) && start.getValue() > 0);
        var expiry = new Expiry(starts, resultsMissing ? backlog.settled() : Map.of());
        List<String> expired = store.select(expiry::covers);
        if (!expired.isEmpty()) {
            follower.catchUp();
            expired.forEach(id -> store.removeIf(id, expiry::covers));
        }
        store.select(expiry::outdates).forEach(id -> store.update(id, Run::withoutFirstRecord));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task catches all that its future could report.
    private void every(Duration period, Runnable round) {
        Runnable guarded = () -> {
            try {
                round.run();
            } catch (Refusal e) {
                LOG.debug("A round was left out: {}", e.getMessage());
            } catch (RuntimeException e) {
                if (!rounds.isShutdown()) {
                    LOG.warn("A background round failed.", e);
                }
            }
        };
        rounds.scheduleWithFixedDelay(guarded, period.toMillis(), period.toMillis(), TimeUnit.MILLISECONDS);
    }
}
