package dev.hiveline.messaging;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;

/**
 * What topics are like right now. Consumers answer from a cache, which misses a partition that was added or a topic that
 * was made anew. Each call blocks, and throws a {@link org.apache.kafka.common.KafkaException} when a topic is missing or
 * Kafka is silent for 5 s.
 */
public final class TopicDirectory implements AutoCloseable {
    private final Admin admin;

    TopicDirectory(Admin admin) {
        this.admin = admin;
    }

    public static TopicDirectory open(Settings settings) {
        return new TopicDirectory(AdminCalls.open(settings, Duration.ofSeconds(5)));
    }

    public List<TopicPartition> partitions(String topic) {
        return describe(List.of(topic)).stream()
                .flatMap(description -> description.partitions().stream())
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
    }

    /** A topic that is deleted and made anew keeps its name, and gets another id. */
    public Map<String, Uuid> ids(Collection<String> topics) {
        Map<String, Uuid> ids = new HashMap<>();
        describe(topics).forEach(description -> ids.put(description.name(), description.topicId()));
        return ids;
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    private Collection<TopicDescription> describe(Collection<String> topics) {
        return AdminCalls.await(admin.describeTopics(topics).allTopicNames()).values();
    }
}
