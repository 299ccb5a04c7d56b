package dev.hiveline.gateway.cluster;

import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.Settings;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Asks the brokers where partitions begin and end. */
@Singleton
final class Offsets implements AutoCloseable {
    private static final int TIMEOUT_MILLIS = 4_000;

    private final Admin admin;

    private final IsolationLevel isolation;

    Offsets(Admin admin, Settings settings) {

        isolation = IsolationLevel.valueOf(
                String.valueOf(KafkaClients.consumer(settings).get(ConsumerConfig.ISOLATION_LEVEL_CONFIG))
                        .toUpperCase(Locale.ROOT));
        this.admin = admin;
    }

    CompletableFuture<Map<TopicPartition, Long>> starts(Collection<TopicPartition> partitions) {
        return list(partitions, OffsetSpec.earliest());
    }

    /** The ends as far as our consumers may read. */
    CompletableFuture<Map<TopicPartition, Long>> ends(Collection<TopicPartition> partitions) {
        return list(partitions, OffsetSpec.latest());
    }

    /** The partitions of some topics; none if one of them is missing, or hidden from us. */
    CompletableFuture<List<TopicPartition>> partitionsIfAll(List<String> topics) {
        return admin.describeTopics(topics, new DescribeTopicsOptions().timeoutMs(TIMEOUT_MILLIS))
                .allTopicNames()
                .toCompletionStage()
                .toCompletableFuture()
                .handle((found, failure) -> {
                    // A future that is made of several reports their failure wrapped.
                    Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
                    if (cause instanceof UnknownTopicOrPartitionException || cause instanceof AuthorizationException) {
                        return List.of();
                    }
                    if (cause != null) {
                        throw new CompletionException(cause);
                    }
                    return found.values().stream()
                            .flatMap(topic -> topic.partitions().stream()
                                    .map(each -> new TopicPartition(topic.name(), each.partition())))
                            .toList();
                });
    }

    @PreDestroy
    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    private CompletableFuture<Map<TopicPartition, Long>> list(Collection<TopicPartition> partitions, OffsetSpec which) {
        return admin.listOffsets(
                        partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which)),
                        new ListOffsetsOptions(isolation).timeoutMs(TIMEOUT_MILLIS))
                .all()
                .toCompletionStage()
                .toCompletableFuture()
                .thenApply(found -> found.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, entry -> entry.getValue().offset())));
    }
}
