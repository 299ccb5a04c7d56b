package dev.hiveline.gateway.cluster;

import dev.hiveline.gateway.runs.Position;
import dev.hiveline.messaging.serde.MessageCodec;
import io.micronaut.messaging.exceptions.MessagingClientException;
import jakarta.inject.Singleton;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Publishes one message at a time per caller, and returns only once Kafka has it. */
@Singleton
public final class Publisher {
    private final RecordSender sender;
    private final MessageCodec codec;
    private final ClusterHealth health;

    Publisher(RecordSender sender, MessageCodec codec, ClusterHealth health) {
        this.sender = sender;
        this.codec = codec;
        this.health = health;
    }

    public Position send(String topic, @Nullable String key, SpecificRecord message) {
        return send(topic, key, message, System.currentTimeMillis());
    }

    /** Publishes messages under one key, in their order. If it fails, Kafka may have some of them. */
    public void sendAll(String topic, String key, List<? extends SpecificRecord> messages) {
        health.requireReady();
        try {
            messages.stream()
                    .map(message -> sender.send(topic, key, System.currentTimeMillis(), codec.encode(topic, message)))
                    .toList()
                    .forEach(health::await);
        } catch (KafkaException | MessagingClientException e) {
            throw ClusterHealth.failure(e);
        }
    }

    /** The timestamp is in epoch milliseconds. */
    public Position send(String topic, @Nullable String key, SpecificRecord message, long timestamp) {
        health.requireReady();
        byte[] value = codec.encode(topic, message);
        try {
            RecordMetadata metadata = health.await(sender.send(topic, key, timestamp, value));
            return new Position(topic, metadata.partition(), metadata.offset(), value.length);
        } catch (KafkaException | MessagingClientException e) {
            throw ClusterHealth.failure(e);
        }
    }
}
