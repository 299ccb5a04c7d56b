package dev.hiveline.gateway;

import dev.hiveline.gateway.access.Tls;
import dev.hiveline.gateway.cluster.ClusterMonitor;
import dev.hiveline.gateway.cluster.LineFollower;
import dev.hiveline.gateway.http.EventStreams;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.StartupException;
import dev.hiveline.messaging.Topics;
import io.micronaut.context.ApplicationContext;
import io.micronaut.http.server.exceptions.ServerStartupException;
import io.micronaut.runtime.graceful.GracefulShutdownManager;
import io.micronaut.runtime.server.EmbeddedServer;
import java.net.InetAddress;
import java.net.URI;
import java.util.concurrent.TimeUnit;

/** A running gateway: the HTTP API, its event streams and the dashboard. */
public final class Gateway implements AutoCloseable {
    static final String ENVIRONMENT = "hiveline-gateway";

    private static final long GRACE_SECONDS = 3;

    private final ApplicationContext context;
    private final URI url;

    private Gateway(ApplicationContext context, URI url) {
        this.context = context;
        this.url = url;
    }

    /**
     * Starts a gateway and returns once it answers for every retained run. While it reads them the probes already
     * answer. It registers no shutdown hook.
     *
     * @throws dev.hiveline.engine.InvalidInputException for a bad setting
     * @throws StartupException when the port, Kafka or the registry cannot be had
     */
    public static Gateway start(Settings settings) {
        GatewaySettings.check(settings);
        Topics.setUp(settings);
        ApplicationContext context = ApplicationContext.builder()
                .environments(ENVIRONMENT)
                .deduceEnvironment(false)
                .enableDefaultPropertySources(false)
                .bootstrapEnvironment(false)
                .banner(false)
                .properties(ServerProperties.of(settings))
                .singletons(settings)
                .build();
        try {
            context.start();
            // The listener is already reading the topics while the server starts.
            ClusterMonitor monitor = context.getBean(ClusterMonitor.class);
            context.getBean(LineFollower.class).start();
            int port = listen(context, settings);
            monitor.start(settings.get(Topics.STARTUP_TIMEOUT));
            return new Gateway(context, url(settings, port));
        } catch (RuntimeException e) {
            context.close();
            throw e;
        }
    }

    public int port() {
        return url.getPort();
    }

    /** Where a client on this machine reaches the gateway. */
    public URI url() {
        return url;
    }

    /** Ends the event streams, gives other calls a moment to finish, and lets go of Kafka. */
    @Override
    public synchronized void close() {
        if (!context.isRunning()) {
            return;
        }
        try {
            context.getBean(EventStreams.class).endAll();
            context.getBean(GracefulShutdownManager.class)
                    .shutdownGracefully()
                    .toCompletableFuture()
                    .orTimeout(GRACE_SECONDS, TimeUnit.SECONDS)
                    .handle((done, late) -> true)
                    .join();
            context.getBean(EmbeddedServer.class).stop();
        } finally {
            context.close();
        }
    }

    private static int listen(ApplicationContext context, Settings settings) {
        try {
            return context.getBean(EmbeddedServer.class).start().getPort();
        } catch (ServerStartupException e) {
            throw new StartupException(
                    "The gateway cannot listen on %s port %d: %s. Choose another with --port."
                            .formatted(
                                    settings.get(GatewaySettings.HOST),
                                    settings.get(GatewaySettings.PORT),
                                    (e.getCause() == null ? e : e.getCause()).getMessage()),
                    e);
        }
    }

    private static URI url(Settings settings, int port) {
        InetAddress address = GatewaySettings.address(settings);
        String host = address.isAnyLocalAddress() ? "127.0.0.1" : settings.get(GatewaySettings.HOST);
        String authority = host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
        return URI.create((Tls.enabled(settings) ? "https://" : "http://") + authority + ":" + port);
    }
}
