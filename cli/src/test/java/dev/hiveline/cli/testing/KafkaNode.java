package dev.hiveline.cli.testing;

import dev.hiveline.cli.embedded.EmbeddedBroker;
import dev.hiveline.cli.embedded.Loopback;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One node of a plain Kafka cluster, broker and controller in a JVM of its own, that can be started again. */
public final class KafkaNode {
    private static final String CLUSTER_ID = "aGl2ZWxpbmUtdGVzdC0wMQ";

    /** Which Kafka to run. */
    public enum Release {
        /** Kafka 3.9, which has no share groups. */
        KAFKA_3,
        /** The version of the embedded broker. */
        KAFKA_4;

        String classPath() throws IOException {
            if (this == KAFKA_4) {
                return Product.classPath(true);
            }
            Path list = Product.root().resolve("cli/target/kafka-3.classpath");
            OutsideTools.requireThat(Files.exists(list), "Kafka 3.9 is not resolved; `mvn verify` does that");
            return Files.readString(list).strip();
        }
    }

    private final Release release;
    private final Path directory;
    private final Map<String, String> config = new TreeMap<>();

    /**
     * Describes a node without starting it.
     *
     * @param id from 1
     * @param controllers the controller address of each node of the cluster; a node listens on the host of its own
     * @param advertised the port on loopback that clients are sent to, which may be a proxy's
     */
    public KafkaNode(
            Release release, Path directory, int id, List<InetSocketAddress> controllers, int port, int advertised) {
        this.release = release;
        this.directory = directory.toAbsolutePath();
        String replicas = Integer.toString(controllers.size());
        String inSync = Integer.toString(controllers.size() / 2 + 1);
        String host = controllers.get(id - 1).getHostString();
        String internal = "INTERNAL://" + host + ":" + Ports.free();
        config.put("node.id", Integer.toString(id));
        config.put("log.dirs", this.directory.resolve("data").toString());
        config.put(
                "controller.quorum.voters",
                IntStream.range(0, controllers.size())
                        .mapToObj(index -> (index + 1) + "@" + address(controllers.get(index)))
                        .collect(Collectors.joining(",")));
        config.put(
                "listeners",
                internal + ",CLIENT://" + host + ":" + port + ",CONTROLLER://" + address(controllers.get(id - 1)));
        config.put("advertised.listeners", internal + ",CLIENT://" + address(advertised));
        config.put("inter.broker.listener.name", "INTERNAL");
        config.put("listener.security.protocol.map", "INTERNAL:PLAINTEXT,CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT");
        config.put("controlled.shutdown.enable", Boolean.toString(controllers.size() > 1));
        for (String topic :
                List.of("default", "offsets.topic", "transaction.state.log", "share.coordinator.state.topic")) {
            config.put(topic + ".replication.factor", replicas);
        }
        for (String key : List.of(
                "min.insync.replicas", "transaction.state.log.min.isr", "share.coordinator.state.topic.min.isr")) {
            config.put(key, inSync);
        }
    }

    /** A cluster of one node, which has started. */
    public static ChildProcess single(Release release, Path directory, int port) {
        ChildProcess node = new KafkaNode(
                        release, directory, 1, List.of(new InetSocketAddress(Loopback.HOST, Ports.free())), port, port)
                .start();
        awaitReady(node);
        return node;
    }

    public static void awaitReady(ChildProcess node) {
        node.awaitOutput("Broker ready");
    }

    public static String address(int port) {
        return Loopback.HOST + ":" + port;
    }

    private static String address(InetSocketAddress socket) {
        return socket.getHostString() + ":" + socket.getPort();
    }

    /**
     * Does not wait, because no node of a cluster is ready before most have started.
     *
     * @param launcher a command that becomes the command that follows it, or nothing
     */
    public ChildProcess start(String... launcher) {
        try (InputStream embedded = EmbeddedBroker.class.getResourceAsStream("broker.properties")) {
            var properties = new Properties();
            properties.load(embedded);
            properties.putAll(config);
            Path file = Files.createDirectories(directory).resolve("server.properties");
            try (Writer out = Files.newBufferedWriter(file)) {
                properties.store(out, null);
            }
            ProcessBuilder node = Product.java(
                    Product.LIGHT_JVM,
                    release.classPath() + File.pathSeparator + BrokerProcess.fixtures(),
                    Main.class.getName(),
                    file.toString());
            node.command().addAll(0, List.of(launcher));
            return ChildProcess.start(node);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Formats and starts the node. It calls Kafka by name, so that one class serves every release. */
    public static final class Main {
        private Main() {}

        public static void main(String[] args) throws Exception {
            String[] format = {"format", "--ignore-formatted", "--cluster-id", CLUSTER_ID, "--config", args[0]};
            Class.forName("kafka.tools.StorageTool")
                    .getMethod("execute", String[].class, PrintStream.class)
                    .invoke(null, format, System.out);
            var properties = new Properties();
            try (InputStream in = Files.newInputStream(Path.of(args[0]))) {
                properties.load(in);
            }
            Class<?> configType = Class.forName("kafka.server.KafkaConfig");
            Object config = configType
                    .getMethod("fromProps", Properties.class, boolean.class)
                    .invoke(null, properties, false);
            Class<?> time = Class.forName("org.apache.kafka.common.utils.Time");
            Object server = Class.forName("kafka.server.KafkaRaftServer")
                    .getConstructor(configType, time)
                    .newInstance(config, time.getField("SYSTEM").get(null));
            server.getClass().getMethod("startup").invoke(server);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                try {
                    server.getClass().getMethod("shutdown").invoke(server);
                } catch (ReflectiveOperationException e) {
                    throw new IllegalStateException(e);
                }
            }));
            System.out.println("Broker ready");
        }
    }
}
