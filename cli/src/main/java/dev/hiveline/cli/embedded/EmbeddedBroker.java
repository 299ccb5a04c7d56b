package dev.hiveline.cli.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hiveline.messaging.StartupException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A real single-node Kafka broker in this process, on loopback. It carries on with what its directory holds. */
public final class EmbeddedBroker implements AutoCloseable {
    private final KafkaRaftServer server;
    private final int port;

    private EmbeddedBroker(KafkaRaftServer server, int port) {
        this.server = server;
        this.port = port;
    }

    /** Returns once the broker serves. Port 0 takes a free one. */
    public static EmbeddedBroker start(Path directory, int port) {
        return start(directory, port, Map.of());
    }

    /** The same, with broker settings that replace ours. Clients connect to the listener named {@code CLIENT}. */
    public static EmbeddedBroker start(Path directory, int port, Map<String, String> overrides) {
        int chosen = Loopback.available(port, "Choose another with --kafka-port.");
        Path data = directory.toAbsolutePath();
        if (data.toString().contains(",")) {
            throw new StartupException("Kafka cannot keep its data in " + data + ", because the path has a comma.");
        }
        try {
            Properties properties = properties(data, chosen);
            if (!Files.exists(data.resolve("meta.properties"))) {
                format(data);
                // With no earlier session to wait out, a long one keeps a busy machine from fencing the broker.
                properties.setProperty("broker.session.timeout.ms", "120000");
            }
            properties.putAll(overrides);
            var server = new KafkaRaftServer(new KafkaConfig(properties, false), Time.SYSTEM);
            server.startup();
            return new EmbeddedBroker(server, chosen);
        } catch (Exception e) {
            throw new StartupException("The embedded Kafka broker in " + data + " did not start: " + e, e);
        }
    }

    public int port() {
        return port;
    }

    /** The value for {@code bootstrap.servers}. */
    public String bootstrap() {
        return Loopback.HOST + ":" + port;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }

    private static Properties properties(Path data, int port) throws IOException {
        var properties = new Properties();
        try (InputStream in = EmbeddedBroker.class.getResourceAsStream("broker.properties")) {
            properties.load(in);
        }
        // The quorum is static and not stored, so the controller can take another free port at every start.
        String controller = Loopback.HOST + ":" + Loopback.freePort();
        properties.setProperty("controller.quorum.voters", "1@" + controller);
        properties.setProperty("listeners", "CLIENT://" + Loopback.HOST + ":" + port + ",CONTROLLER://" + controller);
        properties.setProperty("log.dirs", data.toString());
        return properties;
    }

    private static void format(Path data) throws Exception {
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setNodeId(1)
                .setClusterId(Uuid.randomUuid().toString())
                .setDirectories(List.of(data.toString()))
                .setMetadataLogDirectory(data.toString())
                .setControllerListenerName("CONTROLLER")
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .run();
    }
}
