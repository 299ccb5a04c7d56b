package dev.hiveline.cli.service;

import dev.hiveline.cli.batch.SimulateCommand;
import dev.hiveline.cli.embedded.DataDirectory;
import dev.hiveline.cli.embedded.Loopback;
import dev.hiveline.cli.logging.Logging;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.gateway.GatewaySettings;
import dev.hiveline.messaging.Settings;
import dev.hiveline.worker.WorkerSettings;
import java.net.URI;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hiveline up}. */
@Command(
        name = "up",
        description = "Run everything in one process: Kafka, registry, gateway, dashboard, workers and live lines.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  hiveline up",
            "  hiveline up --simulate examples/brewery.json",
            "  hiveline up --port 8090 --kafka-port 9192 --data-dir line3 --workers 4"
        })
public final class UpCommand implements Callable<Integer> {
    private static final int LAST_PORT = 65_535;

    @Option(names = "--port", paramLabel = "P", order = 1, description = "The HTTP port; 0 is any. Default: 8080.")
    @Nullable
    Integer port;

    @Option(
            names = "--kafka-port",
            paramLabel = "K",
            order = 2,
            description = "The Kafka port; 0 is any. Default: ${DEFAULT-VALUE}.")
    int kafkaPort = 9092;

    @Option(
            names = "--data-dir",
            paramLabel = "D",
            order = 3,
            description = "Where runs are kept from one start to the next. Default: ${DEFAULT-VALUE}.")
    Path dataDirectory = Path.of("hiveline-data");

    @Option(
            names = "--workers",
            paramLabel = "N",
            order = 4,
            description =
                    "How many runs to solve at once. Default: one per core. With 0, runs wait for a `hiveline worker`.")
    @Nullable
    Integer workers;

    @Option(
            names = "--simulate",
            paramLabel = "FILE",
            order = 5,
            description = "Also play a floor against a live line made from this file, as `hiveline simulate` does.")
    @Nullable
    Path simulate;

    @Mixin
    ServiceOptions options = new ServiceOptions();

    @Override
    public Integer call() throws InterruptedException {
        boolean withWorker = workers == null || workers != 0;
        Settings settings = options.with(GatewaySettings.PORT, port)
                .with(WorkerSettings.SLOTS, withWorker ? workers : null)
                .load();
        GatewaySettings.check(settings);
        int httpPort = settings.get(GatewaySettings.PORT);
        if (kafkaPort < 0 || kafkaPort > LAST_PORT || (kafkaPort != 0 && kafkaPort == httpPort)) {
            throw new InvalidInputException(
                    "kafka-port",
                    "--kafka-port is " + kafkaPort + "; it must be from 0 to " + LAST_PORT
                            + " and differ from --port.");
        }
        BiConsumer<URI, String> floor =
                simulate == null ? null : SimulateCommand.inBackground(simulate, Logging::announce);
        return Lifetime.serve(running -> {
            DataDirectory data = running.add(DataDirectory.open(dataDirectory));
            // The gateway binds last, and a clash should not take a whole start-up to show.
            Loopback.available(httpPort, "Choose another with --port.");
            Logging.configure(settings, data.kafkaLog());
            Logging.announce("Starting Hiveline with its data in " + dataDirectory);
            Stack stack = Stack.start(running, data, settings, kafkaPort, withWorker, true);
            Logging.announce("Kafka is at " + stack.bootstrap() + " and its registry at " + stack.url() + "/registry");
            Logging.announce("Listening on " + stack.url() + " (open it for the dashboard; Ctrl-C stops)");
            if (floor != null) {
                floor.accept(stack.url(), settings.get(GatewaySettings.TOKEN));
            }
        });
    }
}
