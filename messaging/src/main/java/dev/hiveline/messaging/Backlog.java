package dev.hiveline.messaging;

import static dev.hiveline.messaging.AdminCalls.await;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListShareGroupOffsetsSpec;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.SharePartitionOffsetInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;

/**
 * Tells how far the workers have come, in either kind of group. It asks the brokers, so it needs no worker. Each call
 * blocks, and throws a {@link org.apache.kafka.common.KafkaException} when Kafka is silent for 5 s.
 */
public final class Backlog implements AutoCloseable {
    private final Admin admin;
    private final TopicDirectory directory;
    private final Topics topics;
    private volatile boolean hasShareGroups;

    private Backlog(Admin admin, Topics topics) {
        this.admin = admin;
        this.directory = new TopicDirectory(admin);
        this.topics = topics;
    }

    public static Backlog open(Settings settings) {
        return new Backlog(AdminCalls.open(settings, Duration.ofSeconds(5)), Topics.of(settings));
    }

    /** Counts the requests that are waiting or running. */
    public long read() {
        return read(Long.MAX_VALUE);
    }

    /**
     * The same for a caller that knows which runs have no result. Kafka drops the offsets of a consumer group after a
     * week without workers, and every retained request would then count.
     *
     * @param unfinished the most to count while the group has no offsets
     */
    public long read(long unfinished) {
        List<TopicPartition> partitions = directory.partitions(topics.requests());
        Map<TopicPartition, QueuePosition> committed = committed();
        Map<TopicPartition, SharePartitionOffsetInfo> shared = committed.isEmpty() ? shared() : Map.of();
        Map<TopicPartition, Long> first = offsets(partitions, OffsetSpec.earliest());
        Map<TopicPartition, Long> end = offsets(partitions, OffsetSpec.latest());
        long backlog = 0;
        for (TopicPartition partition : partitions) {
            long last = end.getOrDefault(partition, 0L);
            long retained = last - first.getOrDefault(partition, 0L);
            QueuePosition position = committed.get(partition);
            // Kafka reports no lag until a share group has finished a record.
            SharePartitionOffsetInfo info = shared.get(partition);
            long open = position != null
                    ? position.backlog(last)
                    : info == null ? retained : info.lag().orElse(last - info.startOffset());
            backlog += Math.max(0, Math.min(open, retained));
        }
        boolean hasOffsets = !committed.isEmpty() || shared.values().stream().anyMatch(Objects::nonNull);
        return hasOffsets ? backlog : Math.min(backlog, unfinished);
    }

    /** The offsets below which the workers are done with every request. A partition that they have not begun is absent. */
    public Map<TopicPartition, Long> settled() {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        committed().forEach((partition, position) -> offsets.put(partition, position.start()));
        if (offsets.isEmpty()) {
            shared().forEach((partition, info) -> {
                if (info != null && info.startOffset() >= 0) {
                    offsets.put(partition, info.startOffset());
                }
            });
        }
        return offsets;
    }

    /** How many dead letters there have ever been, expired ones included. */
    public long deadLetters() {
        return offsets(directory.partitions(topics.deadLetters()), OffsetSpec.latest()).values().stream()
                .mapToLong(Long::longValue)
                .sum();
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    private Map<TopicPartition, QueuePosition> committed() {
        Map<TopicPartition, QueuePosition> positions = new HashMap<>();
        AdminCalls.committed(admin, topics.group())
                .forEach((partition, commit) -> positions.put(partition, QueuePosition.of(commit)));
        return positions;
    }

    private Map<TopicPartition, SharePartitionOffsetInfo> shared() {
        if (!hasShareGroups && ShareGroupSupport.obstacle(admin).isPresent()) {
            return Map.of();
        }
        hasShareGroups = true;
        try {
            return await(admin.listShareGroupOffsets(Map.of(topics.group(), new ListShareGroupOffsetsSpec()))
                    .partitionsToOffsetInfo(topics.group()));
        } catch (GroupIdNotFoundException e) {
            return Map.of();
        }
    }

    private Map<TopicPartition, Long> offsets(List<TopicPartition> partitions, OffsetSpec which) {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        await(admin.listOffsets(partitions.stream().collect(Collectors.toMap(partition -> partition, each -> which)))
                        .all())
                .forEach((partition, found) -> offsets.put(partition, found.offset()));
        return offsets;
    }
}
