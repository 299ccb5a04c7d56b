package dev.hiveline.lines;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.hiveline.messaging.StartupException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The service's whole HTTP interface, with the routes of a worker's. */
final class Probes implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Probes.class);

    private final HttpServer server;

    Probes(String host, int port, LineService service, LineMetrics metrics) {
        try {
            server = HttpServer.create(new InetSocketAddress(host, port), 0);
        } catch (IOException e) {
            throw new StartupException(
                    "The service cannot listen on " + host + ":" + port
                            + ". Set lines.port to another port, or to 0 for a free one.",
                    e);
        }
        server.createContext("/", call -> {
            switch (call.getRequestURI().getPath()) {
                case "/health/liveness" -> answer(call, service.whyNotAlive());
                case "/health", "/health/readiness" -> answer(call, service.whyNotReady());
                case "/metrics" -> send(call, 200, "text/plain; version=0.0.4; charset=utf-8", metrics.scrape());
                default -> send(call, 404, "text/plain", "There is /health, and there is /metrics.");
            }
        });
        server.start();
        LOG.info("Probes and metrics of live lines are at http://{}:{}", host, port());
    }

    int port() {
        return server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private static void answer(HttpExchange call, Optional<String> fault) throws IOException {
        send(
                call,
                fault.isEmpty() ? 200 : 503,
                "application/json",
                fault.map(reason -> "{\"status\":\"DOWN\",\"reason\":\"" + reason + "\"}")
                        .orElse("{\"status\":\"UP\"}"));
    }

    private static void send(HttpExchange call, int status, String type, String text) throws IOException {
        try (call) {
            byte[] body = text.getBytes(UTF_8);
            call.getResponseHeaders().set("Content-Type", type);
            call.sendResponseHeaders(status, body.length);
            call.getResponseBody().write(body);
        }
    }
}
