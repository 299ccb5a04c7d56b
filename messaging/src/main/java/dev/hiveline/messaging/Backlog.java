package dev.hiveline.messaging;

import static dev.hiveline.messaging.AdminCalls.await;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListShareGroupOffsetsSpec;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.SharePartitionOffsetInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;

/** Counts the requests that are waiting or running. It asks the brokers, so it needs no worker. */
public final class Backlog implements AutoCloseable {
    private final Admin admin;
    private final Topics topics;

    private Backlog(Admin admin, Topics topics) {
        this.admin = admin;
        this.topics = topics;
    }

    public static Backlog open(Settings settings) {
        return new Backlog(AdminCalls.open(settings, Duration.ofSeconds(5)), Topics.of(settings));
    }

    /** Blocks; throws a {@link org.apache.kafka.common.KafkaException} when Kafka is silent for 5 s. */
    public long read() {
        List<TopicPartition> partitions =
                await(admin.describeTopics(List.of(topics.requests())).allTopicNames()).values().stream()
                        .flatMap(topic -> topic.partitions().stream())
                        .map(partition -> new TopicPartition(topics.requests(), partition.partition()))
                        .toList();
        Map<TopicPartition, SharePartitionOffsetInfo> shared = groupOffsets();
        Map<TopicPartition, Long> first = offsets(partitions, OffsetSpec.earliest());
        Map<TopicPartition, Long> end = offsets(partitions, OffsetSpec.latest());
        long backlog = 0;
        for (TopicPartition partition : partitions) {
            long last = end.getOrDefault(partition, 0L);
            long retained = last - first.getOrDefault(partition, 0L);
            // Kafka reports no lag until the group has finished a record.
            SharePartitionOffsetInfo info = shared.get(partition);
            long open = info == null ? retained : info.lag().orElse(last - info.startOffset());
            backlog += Math.max(0, Math.min(open, retained));
        }
        return backlog;
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    private Map<TopicPartition, SharePartitionOffsetInfo> groupOffsets() {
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
