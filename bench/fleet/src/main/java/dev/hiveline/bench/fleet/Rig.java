package dev.hiveline.bench.fleet;

import dev.hiveline.cli.embedded.EmbeddedRegistry;
import dev.hiveline.cli.testing.BrokerProcess;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.Ports;
import dev.hiveline.cli.testing.TestCluster;
import dev.hiveline.messaging.QueueMode;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** A broker in a process of its own and a registry in this one, which host one {@link Site} at a time. */
final class Rig implements AutoCloseable {
    private final Path directory = Files.createTempDirectory("hiveline-bench");
    private final int port = Ports.free();
    private final EmbeddedRegistry registry = EmbeddedRegistry.start(directory.resolve("registry"), 0);
    private final ChildProcess broker = BrokerProcess.start(directory.resolve("kafka"), port, List.of("-Xmx1g"));
    private final QueueMode mode;
    private @Nullable Site site;
    private boolean standard;

    Rig(QueueMode mode) throws IOException {
        this.mode = mode;
    }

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

    /** A gateway and two workers of one slot each, on new topics. */
    Site pair() {
        Site fresh = empty();
        fresh.startWorker(1);
        fresh.startWorker(1);
        fresh.startGateway();
        return fresh;
    }

    /** New topics, with no process on them. */
    Site empty() {
        return empty(settings());
    }

    /** A gateway, a worker of two slots and the service for live lines, on new topics. */
    Site withLines(String retention) {
        Site fresh = empty(settings().with(Topics.RETENTION, retention));
        fresh.startWorker(2);
        fresh.startLineService();
        fresh.startGateway();
        return fresh;
    }

    private Site empty(Settings settings) {
        closeSite();
        standard = false;
        site = new Site(settings.with(Topics.QUEUE_MODE, mode), Site.FULL_JVM);
        return site;
    }

    /** The settings of an installation whose topics do not exist yet. */
    Settings settings() {
        return TestCluster.settings(BrokerProcess.bootstrap(port), registry.url());
    }

    @Override
    public void close() throws IOException {
        closeSite();
        broker.close();
        registry.close();
        Utils.delete(directory.toFile());
    }

    private void closeSite() {
        if (site != null) {
            site.close();
        }
    }
}
