package dev.hiveline.gateway.cluster;

import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListShareGroupOffsetsSpec;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/** Asks the brokers where partitions begin and end. */
@Singleton
final class Offsets implements AutoCloseable {
    private static final int TIMEOUT_MILLIS = 4_000;

    private final Admin admin;
    private final String group;
    private final IsolationLevel isolation;

    Offsets(Settings settings) {
        group = Topics.of(settings).group();
        isolation = IsolationLevel.valueOf(
                String.valueOf(KafkaClients.consumer(settings).get(ConsumerConfig.ISOLATION_LEVEL_CONFIG))
                        .toUpperCase(Locale.ROOT));
        admin = Admin.create(KafkaClients.admin(settings));
    }

    CompletableFuture<Map<TopicPartition, Long>> starts(Collection<TopicPartition> partitions) {
        return list(partitions, OffsetSpec.earliest());
    }

    /** The ends as far as our consumers may read. */
    CompletableFuture<Map<TopicPartition, Long>> ends(Collection<TopicPartition> partitions) {
        return list(partitions, OffsetSpec.latest());
    }

    /** The offsets below which the workers are done with every request. */
    CompletableFuture<Map<TopicPartition, Long>> settled() {
        return admin.listShareGroupOffsets(Map.of(group, new ListShareGroupOffsetsSpec()))
                .partitionsToOffsetInfo(group)
                .toCompletionStage()
                .toCompletableFuture()
                .thenApply(found -> {
                    Map<TopicPartition, Long> offsets = new HashMap<>();
                    found.forEach((partition, info) -> offsets.put(partition, info == null ? 0 : info.startOffset()));
                    return offsets;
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
