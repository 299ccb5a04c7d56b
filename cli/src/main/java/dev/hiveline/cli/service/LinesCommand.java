package dev.hiveline.cli.service;

import dev.hiveline.cli.logging.Logging;
import dev.hiveline.lines.LineService;
import dev.hiveline.lines.LineSettings;
import dev.hiveline.messaging.Settings;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hiveline lines}. */
@Command(
        name = "lines",
        description = "Run one instance of the service that keeps live lines.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {"  hiveline lines", "  hiveline lines --kafka kafka:9092 --registry http://registry:8081 --port 8082"
        })
public final class LinesCommand implements Callable<Integer> {
    @Mixin
    ClusterOptions cluster = new ClusterOptions();

    @Option(
            names = "--port",
            paramLabel = "P",
            order = 10,
            description = "The port of /health and /metrics. Default: a free one.")
    @Nullable
    Integer port;

    @Mixin
    ServiceOptions options = new ServiceOptions();

    @Override
    public Integer call() throws InterruptedException {
        Settings settings = cluster.addTo(options).with(LineSettings.PORT, port).load();
        return Lifetime.serve(running -> {
            running.add(LineService.start(settings)).awaitReady();
            Logging.announce("Live lines ready");
        });
    }
}
