package dev.hiveline.lines;

import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.LineTopics;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import java.time.Duration;
import java.util.Properties;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;

/** The configuration of Kafka Streams: our defaults, then the settings, then what the guarantees depend on. */
final class StreamsProperties {
    /** Others see nothing before it is committed, and an event passes four commits on the way to its plan. */
    private static final int COMMIT_MILLIS = 20;

    /** The least that a broker allows by default. */
    private static final int SESSION_MILLIS = 6_000;

    private StreamsProperties() {}

    static Properties of(Settings settings) {
        var properties = new Properties();
        properties.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, settings.get(LineSettings.THREADS));
        properties.put(StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG, 1);
        properties.put(
                StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG,
                Duration.ofMinutes(1).toMillis());
        properties.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, COMMIT_MILLIS);
        properties.put(StreamsConfig.POLL_MS_CONFIG, COMMIT_MILLIS);
        properties.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
        properties.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, SESSION_MILLIS);
        properties.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 500);
        properties.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, (int)
                settings.get(LineSettings.TRANSACTION_TIMEOUT).toMillis());
        properties.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Topics.MAX_MESSAGE_BYTES);
        properties.put(ProducerConfig.BUFFER_MEMORY_CONFIG, 2L * Topics.MAX_MESSAGE_BYTES);
        properties.put(ProducerConfig.BATCH_SIZE_CONFIG, 128 << 10);
        // The broker refuses a transaction's first write until it has ended the one before.
        properties.put(StreamsConfig.producerPrefix(ProducerConfig.RETRY_BACKOFF_MS_CONFIG), 10);
        properties.putAll(KafkaClients.streams(settings));
        properties.put(
                StreamsConfig.APPLICATION_ID_CONFIG, LineTopics.of(settings).group());
        properties.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        return properties;
    }
}
