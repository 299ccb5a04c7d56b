package dev.hiveline.cli.service;

import dev.hiveline.cli.logging.Logging;
import dev.hiveline.gateway.Gateway;
import dev.hiveline.gateway.GatewaySettings;
import dev.hiveline.messaging.Settings;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hiveline gateway}. */
@Command(
        name = "gateway",
        description = "Run one gateway, which serves the HTTP API and the dashboard.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  hiveline gateway --port 8081",
            "  hiveline gateway --kafka kafka:9092 --registry http://registry:8081"
        })
public final class GatewayCommand implements Callable<Integer> {
    @Mixin
    ClusterOptions cluster = new ClusterOptions();

    @Option(names = "--port", paramLabel = "P", order = 10, description = "The HTTP port; 0 is any. Default: 8080.")
    @Nullable
    Integer port;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            order = 11,
            description = "Where to listen. Beyond loopback, set HIVELINE_TOKEN. Default: 127.0.0.1.")
    @Nullable
    String host;

    @Mixin
    ServiceOptions options = new ServiceOptions();

    @Override
    public Integer call() throws InterruptedException {
        Settings settings = cluster.addTo(options)
                .with(GatewaySettings.PORT, port)
                .with(GatewaySettings.HOST, host)
                .load();
        return Lifetime.serve(running -> Logging.announce(
                "Listening on " + running.add(Gateway.start(settings)).url()));
    }
}
