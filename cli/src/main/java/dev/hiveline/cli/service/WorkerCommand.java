package dev.hiveline.cli.service;

import dev.hiveline.cli.logging.Logging;
import dev.hiveline.messaging.Settings;
import dev.hiveline.worker.Worker;
import dev.hiveline.worker.WorkerSettings;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hiveline worker}. */
@Command(
        name = "worker",
        description = "Run one worker, which takes runs from Kafka and solves them.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {"  hiveline worker", "  hiveline worker --kafka kafka:9092 --registry http://registry:8081 --slots 4"
        })
public final class WorkerCommand implements Callable<Integer> {
    @Mixin
    ClusterOptions cluster = new ClusterOptions();

    @Option(
            names = "--slots",
            paramLabel = "N",
            order = 10,
            description = "How many runs to solve at once. Default: one per core.")
    @Nullable
    Integer slots;

    @Option(
            names = "--port",
            paramLabel = "P",
            order = 11,
            description = "The port of /health and /metrics. Default: a free one.")
    @Nullable
    Integer port;

    @Mixin
    ServiceOptions options = new ServiceOptions();

    @Override
    public Integer call() throws InterruptedException {
        Settings settings = cluster.addTo(options)
                .with(WorkerSettings.SLOTS, slots)
                .with(WorkerSettings.PORT, port)
                .load();
        return Lifetime.serve(running -> {
            running.add(Worker.start(settings));
            Logging.announce("Worker ready");
        });
    }
}
