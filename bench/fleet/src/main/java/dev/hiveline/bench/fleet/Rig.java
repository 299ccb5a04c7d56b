package dev.hiveline.bench.fleet;

import dev.hiveline.cli.embedded.EmbeddedRegistry;
import dev.hiveline.cli.testing.BrokerProcess;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.Ports;
import dev.hiveline.cli.testing.Product;
import dev.hiveline.cli.testing.TestCluster;
import dev.hiveline.messaging.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** A broker in a process of its own and a registry in this one, which host one {@link Site} at a time. */
final class Rig implements AutoCloseable {
    private final Path directory = Files.createTempDirectory("hiveline-bench");
    private final int port = Ports.free();
    private final EmbeddedRegistry registry = EmbeddedRegistry.start(directory.resolve("registry"), 0);
    private ChildProcess broker = newBroker(List.of("-Xmx1g"));
    private @Nullable Site site;
    private boolean standard;

    Rig() throws IOException {}

    /** A gateway and two workers of two slots each. Parts that follow one another share it. */
    Site standard() {
        if (site != null && standard) {
            return site;
        }
        Site fresh = empty();
        fresh.startWorker(2);
        fresh.startWorker(2);
        fresh.startGateway();
        standard = true;
        return fresh;
    }

    /** New topics, with no process on them. */
    Site empty() {
        return empty(UnaryOperator.identity(), Site.FULL_JVM);
    }

    Site empty(UnaryOperator<Settings> change, List<String> jvm) {
        closeSite();
        standard = false;
        site = new Site(change.apply(TestCluster.settings(BrokerProcess.bootstrap(port), registry.url())), jvm);
        return site;
    }

    void restartBroker(Consumer<ChildProcess> end) {
        end.accept(broker);
        broker = newBroker(Product.LIGHT_JVM);
    }

    @Override
    public void close() throws IOException {
        closeSite();
        broker.close();
        registry.close();
        Utils.delete(directory.toFile());
    }

    private ChildProcess newBroker(List<String> jvm) {
        return BrokerProcess.start(directory.resolve("kafka"), port, jvm);
    }

    private void closeSite() {
        if (site != null) {
            site.close();
        }
    }
}
