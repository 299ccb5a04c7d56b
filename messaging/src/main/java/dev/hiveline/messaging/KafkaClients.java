package dev.hiveline.messaging;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * The properties of each kind of Kafka client: our defaults, then {@code kafka.*}, then {@code kafka.producer.*} and
 * the like, then what the delivery guarantees depend on. Keys are strings and values are bytes.
 */
public final class KafkaClients {
    public static final Setting<String> BOOTSTRAP = Setting.matching(
            "kafka.bootstrap.servers",
            "127.0.0.1:9092",
            "[^\\s,]+:\\d{1,5}(\\s*,\\s*[^\\s,]+:\\d{1,5})*",
            "HOST:PORT, or several with commas between them",
            "The Kafka brokers to contact first.");

    private KafkaClients() {}

    public static Map<String, Object> admin(Settings settings) {
        return properties(settings, "admin");
    }

    public static Map<String, Object> producer(Settings settings) {
        Map<String, Object> properties = properties(settings, "producer");
        properties.putIfAbsent(ProducerConfig.LINGER_MS_CONFIG, "0");
        properties.putIfAbsent(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Topics.MAX_MESSAGE_BYTES);
        properties.putIfAbsent(ProducerConfig.BUFFER_MEMORY_CONFIG, 2L * Topics.MAX_MESSAGE_BYTES);
        properties.put(ProducerConfig.ACKS_CONFIG, "all");
        properties.put(ProducerConfig.KEY_SERIALIZER_CLASS_CONFIG, StringSerializer.class.getName());
        properties.put(ProducerConfig.VALUE_SERIALIZER_CLASS_CONFIG, ByteArraySerializer.class.getName());
        return properties;
    }

    /** For a consumer that assigns itself partitions: it has no group and commits nothing. */
    public static Map<String, Object> consumer(Settings settings) {
        Map<String, Object> properties = reading(settings, "consumer");
        properties.putIfAbsent(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 4 << 20);
        properties.putIfAbsent(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        properties.remove(ConsumerConfig.GROUP_ID_CONFIG);
        properties.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false");
        properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, "false");
        return properties;
    }

    /** For a member of the workers' share group, which locks one request at a time. */
    public static Map<String, Object> shareConsumer(Settings settings) {
        Map<String, Object> properties = reading(settings, "share");
        // To lock one record the broker walks every batch within this size, so a large one makes a long queue slow.
        // A first batch that is larger is still delivered whole.
        properties.putIfAbsent(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 2_048);
        properties.put(ConsumerConfig.GROUP_ID_CONFIG, Topics.of(settings).group());
        properties.put(ConsumerConfig.SHARE_ACKNOWLEDGEMENT_MODE_CONFIG, "explicit");
        properties.put(ConsumerConfig.SHARE_ACQUIRE_MODE_CONFIG, "record_limit");
        properties.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, "1");
        return properties;
    }

    /** For Kafka Streams, which hands what has the prefix of a kind of client to those of that kind. */
    public static Map<String, Object> streams(Settings settings) {
        Map<String, Object> properties = properties(settings, "streams");
        for (String kind : List.of("admin.", "producer.", "consumer.")) {
            settings.under("kafka." + kind).forEach((key, value) -> properties.putIfAbsent(kind + key, value));
        }
        return properties;
    }

    private static Map<String, Object> reading(Settings settings, String kind) {
        Map<String, Object> properties = properties(settings, kind);
        // Only a refresh, by default after five minutes, tells of an added partition or of a cut-off leader's
        // successor.
        properties.putIfAbsent(ConsumerConfig.METADATA_MAX_AGE_CONFIG, 3_000);
        properties.put(ConsumerConfig.KEY_DESERIALIZER_CLASS_CONFIG, StringDeserializer.class.getName());
        properties.put(ConsumerConfig.VALUE_DESERIALIZER_CLASS_CONFIG, ByteArrayDeserializer.class.getName());
        return properties;
    }

    private static Map<String, Object> properties(Settings settings, String kind) {
        Map<String, Object> properties = new HashMap<>();
        properties.put(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, "false");
        properties.putAll(settings.under("kafka."));
        properties.keySet().removeIf(key -> key.matches("(admin|producer|consumer|share|streams)\\..*"));
        properties.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, settings.get(BOOTSTRAP));
        properties.putAll(settings.under("kafka." + kind + "."));
        return properties;
    }
}
