import dev.hiveline.messaging.serde.AvroDeserializer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.avro.generic.GenericRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Waits for a run's result: {@code java -cp 'cli/target/lib/*' examples/clients/java/Consume.java RUN_ID}. */
public final class Consume {
    private Consume() {}

    public static void main(String[] args) {
        Map<String, String> env = System.getenv();
        Map<String, Object> config = Map.of(
                "group.id",
                "example-" + UUID.randomUUID(),
                "auto.offset.reset",
                "earliest",
                "key.deserializer",
                StringDeserializer.class,
                // Confluent's KafkaAvroDeserializer takes the same settings.
                "value.deserializer",
                AvroDeserializer.class,
                "schema.registry.url",
                env.getOrDefault("HIVELINE_REGISTRY_URL", "http://127.0.0.1:8080/registry"),
                "bootstrap.servers",
                env.getOrDefault("HIVELINE_KAFKA_BOOTSTRAP_SERVERS", "127.0.0.1:9092"));

        try (var consumer = new KafkaConsumer<String, GenericRecord>(config)) {
            consumer.subscribe(List.of(env.getOrDefault("HIVELINE_TOPICS_PREFIX", "hiveline") + ".results"));
            while (true) {
                for (var record : consumer.poll(Duration.ofSeconds(1))) {
                    // The first result of a run stands; a fault can cause a second.
                    if (args[0].equals(record.key())) {
                        GenericRecord result = record.value();
                        System.out.println(result.get("status") + ": " + result.get("sequence") + " ends at "
                                + result.get("makespan"));
                        return;
                    }
                }
            }
        }
    }
}
