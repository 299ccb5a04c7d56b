package dev.hiveline.cli.service;

import dev.hiveline.cli.embedded.DataDirectory;
import dev.hiveline.cli.embedded.EmbeddedBroker;
import dev.hiveline.cli.embedded.EmbeddedRegistry;
import dev.hiveline.cli.logging.Logging;
import dev.hiveline.gateway.Gateway;
import dev.hiveline.gateway.GatewaySettings;
import dev.hiveline.lines.LineService;
import dev.hiveline.lines.LineSettings;
import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.StartupException;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.serde.SerdeSettings;
import dev.hiveline.worker.Worker;
import java.net.URI;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.apache.kafka.common.utils.Exit;

/**
 * Broker, registry, gateway, workers and the service for live lines in this process.
 *
 * @param url the gateway
 * @param bootstrap the broker
 */
record Stack(URI url, String bootstrap) {
    /** Settings that describe another cluster, and could only keep us from reaching our own. */
    private static final String OUTSIDE_CLUSTER =
            "kafka\\.(\\w+\\.)?(bootstrap|security|sasl|ssl)\\..*|registry\\..*|topics\\.(replication|create)";

    /** Returns when every part serves. Each is added to {@code running} as it starts. */
    static Stack start(
            Running running, DataDirectory data, Settings given, int kafkaPort, boolean withWorker, boolean withLines) {
        explainFatalFaults(data);
        EmbeddedBroker broker = running.add(startBroker(data, kafkaPort));
        EmbeddedRegistry registry = running.add(EmbeddedRegistry.start(data.registry(), 0));
        Settings settings = given.without(OUTSIDE_CLUSTER)
                .with(Topics.REPLICATION, 1)
                .with(KafkaClients.BOOTSTRAP, broker.bootstrap())
                .with(SerdeSettings.REGISTRY_URL, registry.url())
                .with(GatewaySettings.REGISTRY_PROXY, registry.url());
        CompletableFuture<?> worker = beside(withWorker, "worker-start", () -> running.add(Worker.start(settings)));
        CompletableFuture<?> lines =
                beside(withLines, "lines-start", () -> running.add(LineService.start(alone(settings))));
        Gateway gateway;
        try {
            gateway = running.add(Gateway.start(settings));
        } finally {
            join(CompletableFuture.allOf(worker, lines));
        }
        return new Stack(gateway.url(), broker.bootstrap());
    }

    private static CompletableFuture<?> beside(boolean wanted, String thread, Runnable start) {
        return wanted
                ? CompletableFuture.runAsync(start, task -> new Thread(task, thread).start())
                : CompletableFuture.completedFuture(null);
    }

    /** No other instance waits to take over, and the searches in this process may hold the service up for a while. */
    private static Settings alone(Settings settings) {
        return settings.isSet(LineSettings.TRANSACTION_TIMEOUT)
                ? settings
                : settings.with(LineSettings.TRANSACTION_TIMEOUT, "15s");
    }

    private static EmbeddedBroker startBroker(DataDirectory data, int port) {
        try {
            return EmbeddedBroker.start(data.kafka(), port);
        } catch (StartupException e) {
            throw data.writeFault().map(fault -> new StartupException(fault, e)).orElse(e);
        }
    }

    /** Kafka ends the process when, say, its disk is full, and its log does not go to the terminal. */
    private static void explainFatalFaults(DataDirectory data) {
        Exit.Procedure explain = (status, message) -> {
            String where = data.writeFault().orElse("See " + data.kafkaLog());
            Logging.announce("The embedded Kafka broker has failed. " + where);
            Runtime.getRuntime().halt(1);
        };
        Exit.setExitProcedure(explain);
        Exit.setHaltProcedure(explain);
    }

    private static void join(CompletableFuture<?> start) {
        try {
            start.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
