package dev.hiveline.gateway.cluster;

import dev.hiveline.gateway.cluster.ClusterHealth.Obstacle;
import dev.hiveline.gateway.runs.Position;
import dev.hiveline.gateway.runs.Refusal;
import dev.hiveline.gateway.runs.RunStore;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.TopicPartition;

/** Knows how far the run store has followed the topics, and lets a caller wait until it is level with them. */
@Singleton
public final class TopicFollower {
    /** A record is read back well within this time, unless something is in its way. */
    private static final long USUAL_READ_BACK_MILLIS = 50;

    /** Behind this many unfinished runs, nobody can tell that news is {@link #GATHERING} late. */
    private static final int FLOOD = 100;

    private static final Duration GATHERING = Duration.ofMillis(20);

    private final ReadPositions readPositions = new ReadPositions();
    private final RunStore store;
    private final Eviction eviction;
    private final ClusterHealth health;
    private final Offsets offsets;
    private volatile Set<TopicPartition> partitions = Set.of();

    TopicFollower(RunStore store, Eviction eviction, ClusterHealth health, Offsets offsets) {
        this.store = store;
        this.eviction = eviction;
        this.health = health;
        this.offsets = offsets;
    }

    /** Returns once the store holds everything that could be read from the topics when it was called. */
    public void catchUp() {
        health.requireKafka();
        await(health.await(offsets.ends(partitions())));
    }

    /** Returns once the store holds a record and all before it in its partition. */
    public void catchUp(Position record) {
        await(Map.of(partition(record), record.offset() + 1));
    }

    /**
     * Returns once the store holds a record, or else all before an open transaction that keeps it from being read.
     *
     * @return where that transaction starts
     */
    public OptionalLong catchUpOrFindTransaction(Position record) {
        TopicPartition partition = partition(record);
        if (readPositions.reachesWithin(Map.of(partition, record.offset() + 1), USUAL_READ_BACK_MILLIS)) {
            return OptionalLong.empty();
        }
        long readable = health.await(offsets.ends(List.of(partition))).getOrDefault(partition, 0L);
        await(Map.of(partition, Math.min(readable, record.offset() + 1)));
        return readable > record.offset() ? OptionalLong.empty() : OptionalLong.of(readable);
    }

    Set<TopicPartition> partitions() {
        Set<TopicPartition> known = partitions;
        if (known.isEmpty()) {
            throw Refusal.unavailable("Kafka has not named the partitions yet.");
        }
        return known;
    }

    void assigned(Set<TopicPartition> all) {
        partitions = all;
    }

    /** Every record before these positions is in the store. */
    void indexed(Map<TopicPartition, Long> positions) {
        if (ReadPositions.anyBelow(positions, readPositions.positions())) {
            health.set(Obstacle.REWOUND, true);
        }
        readPositions.advance(positions);
        eviction.trim();
        health.set(Obstacle.STALLED, false);
    }

    /** In a flood of runs, lets records gather: a fetch costs us and the broker as much for one as for dozens. */
    void letRecordsGather() {
        if (store.unfinished() >= FLOOD && !health.has(Obstacle.REPLAYING)) {
            try {
                readPositions.pauseWhileUnwanted(GATHERING);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    void disconnected() {
        health.set(Obstacle.KAFKA, true);
    }

    void ended(boolean onPurpose) {
        health.set(Obstacle.BROKEN, !onPurpose);
    }

    private static TopicPartition partition(Position record) {
        return new TopicPartition(record.topic(), record.partition());
    }

    private void await(Map<TopicPartition, Long> goal) {
        CompletableFuture<Void> reached = readPositions.reach(goal);
        try {
            health.await(reached);
        } finally {
            reached.cancel(false);
        }
    }
}
