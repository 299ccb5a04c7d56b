package dev.hiveline.worker;

import dev.hiveline.messaging.StartupException;
import io.micronaut.context.ApplicationContext;
import io.micronaut.runtime.server.EmbeddedServer;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The HTTP server for probes and metrics. Its context is built by hand, so it adds no shutdown hook. */
final class Probes {
    static final String ENVIRONMENT = "hiveline-worker";

    private static final Logger LOG = LoggerFactory.getLogger(Probes.class);

    private final Vitals vitals;
    private final ApplicationContext context;
    private final int port;

    private Probes(Vitals vitals, ApplicationContext context, int port) {
        this.vitals = vitals;
        this.context = context;
        this.port = port;
    }

    static Probes start(Workshop shop, BooleanSupplier alive) {
        String host = shop.settings().get(WorkerSettings.HOST);
        int wanted = shop.settings().get(WorkerSettings.PORT);
        var vitals = new Vitals(shop, alive);
        ApplicationContext context = ApplicationContext.builder()
                .environments(ENVIRONMENT)
                .deduceEnvironment(false)
                .enableDefaultPropertySources(false)
                .banner(false)
                .properties(Map.of(
                        "micronaut.server.host",
                        host,
                        "micronaut.server.port",
                        wanted,
                        "micronaut.netty.event-loops.default.num-threads",
                        1,
                        "micronaut.netty.event-loops.default.shutdown-quiet-period",
                        "0ms",
                        "micronaut.netty.event-loops.parent.num-threads",
                        1,
                        "micronaut.netty.event-loops.parent.shutdown-quiet-period",
                        "0ms",
                        "micronaut.metrics.enabled",
                        false,
                        "endpoints.all.enabled",
                        false,
                        "kafka.enabled",
                        false))
                .singletons(vitals)
                .start();
        int port;
        try {
            port = context.getBean(EmbeddedServer.class).start().getPort();
        } catch (RuntimeException e) {
            context.close();
            throw new StartupException(
                    "The worker cannot listen on " + host + ":" + wanted
                            + ". Set worker.port to another port, or to 0 for a free one.",
                    e);
        }
        shop.metrics().watchJvm();
        vitals.start();
        LOG.info("Probes and metrics are at http://{}:{}", host, port);
        return new Probes(vitals, context, port);
    }

    int port() {
        return port;
    }

    void takingWork(boolean now) {
        vitals.takingWork(now);
    }

    void close() {
        vitals.close();
        context.close();
    }
}
