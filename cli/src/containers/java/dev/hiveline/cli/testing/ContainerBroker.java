package dev.hiveline.cli.testing;

import dev.hiveline.cli.embedded.EmbeddedBroker;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Properties;
import org.testcontainers.kafka.KafkaContainer;
import org.testcontainers.utility.DockerImageName;

/** Apache's Kafka image, or the one in {@code KAFKA_IMAGE}, with the single-node and share-group settings of the embedded broker. */
public final class ContainerBroker implements TestCluster.OutsideBroker {
    @Override
    public String start() {
        String image =
                System.getenv().getOrDefault("KAFKA_IMAGE", "apache/kafka:" + System.getProperty("kafka.version"));
        var container = new KafkaContainer(DockerImageName.parse(image).asCompatibleSubstituteFor("apache/kafka"));
        var embedded = new Properties();
        try (InputStream in = EmbeddedBroker.class.getResourceAsStream("broker.properties")) {
            embedded.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        embedded.stringPropertyNames().stream()
                .filter(key -> key.matches("(auto|group|share|offsets|transaction)\\..*"))
                .forEach(key -> container.withEnv(
                        "KAFKA_" + key.toUpperCase(Locale.ROOT).replace('.', '_'), embedded.getProperty(key)));
        // Testcontainers removes it when this JVM ends.
        container.start();
        return container.getBootstrapServers();
    }
}
