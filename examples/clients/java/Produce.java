import dev.hiveline.messaging.serde.AvroSerializer;
import dev.hiveline.schemas.Request;
import dev.hiveline.schemas.RequestJob;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/** Publishes a request: {@code java -cp 'cli/target/lib/*' examples/clients/java/Produce.java RUN_ID}. */
public final class Produce {
    private Produce() {}

    public static void main(String[] args) throws Exception {
        // Confluent's serializer needs Avro to trust the generated classes. Avro reads this once, as it loads.
        System.setProperty("org.apache.avro.SERIALIZABLE_PACKAGES", "dev.hiveline.schemas");
        Map<String, String> env = System.getenv();
        Map<String, Object> config = Map.of(
                "bootstrap.servers",
                env.getOrDefault("HIVELINE_KAFKA_BOOTSTRAP_SERVERS", "127.0.0.1:9092"),
                "schema.registry.url",
                env.getOrDefault("HIVELINE_REGISTRY_URL", "http://127.0.0.1:8080/registry"),
                "key.serializer",
                StringSerializer.class,
                // Confluent's KafkaAvroSerializer takes the same settings.
                "value.serializer",
                AvroSerializer.class);
        String topic = env.getOrDefault("HIVELINE_TOPICS_PREFIX", "hiveline") + ".requests";

        var request = new Request();
        request.setMachines(List.of("Mix", "Fill", "Cap"));
        request.setBlocking(List.of("RCb", "Wb"));
        request.setJobs(List.of(job("Cola", 12.0, 30.5, 4.0), job("Tonic", 9.0, 22.0, 6.0)));
        request.setTimeLimitSeconds(5.0);

        try (var producer = new KafkaProducer<String, Request>(config)) {
            producer.send(new ProducerRecord<>(topic, args[0], request)).get();
        }
        System.out.println("Published " + args[0]);
    }

    private static RequestJob job(String name, Double... durations) {
        var job = new RequestJob();
        job.setName(name);
        job.setDurations(List.of(durations));
        return job;
    }
}
