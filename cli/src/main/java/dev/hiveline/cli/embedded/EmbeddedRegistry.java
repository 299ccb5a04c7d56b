package dev.hiveline.cli.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.hiveline.messaging.StartupException;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A small Confluent-compatible schema registry in this process, on loopback, that keeps its schemas in a directory. */
public final class EmbeddedRegistry implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int LARGEST_BODY = 1 << 20;

    private final HttpServer server;
    private final RegistryRoutes routes;
    private final ExecutorService threads = Executors.newCachedThreadPool();

    private EmbeddedRegistry(HttpServer server, RegistryRoutes routes) {
        this.server = server;
        this.routes = routes;
    }

    /** Port 0 takes a free one. */
    public static EmbeddedRegistry start(Path directory, int port) {
        // The JDK's server writes headers and body apart, which costs 40 ms a call without this.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        try {
            var routes = new RegistryRoutes(new SchemaStore(directory));
            var registry = new EmbeddedRegistry(HttpServer.create(Loopback.address(port), 0), routes);
            registry.server.createContext("/", registry::serve);
            registry.server.setExecutor(registry.threads);
            registry.server.start();
            return registry;
        } catch (IOException e) {
            throw new StartupException("The embedded registry in " + directory + " did not start: " + e, e);
        }
    }

    public int port() {
        return server.getAddress().getPort();
    }

    public String url() {
        return "http://" + Loopback.HOST + ":" + port();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdown();
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            int status = 200;
            Object answer;
            try {
                answer = routes.answer(exchange.getRequestMethod(), segments(exchange), body(exchange));
            } catch (RegistryError e) {
                status = e.status();
                answer = Map.of("error_code", e.code(), "message", String.valueOf(e.getMessage()));
            }
            byte[] bytes = JSON.writeValueAsBytes(answer);
            exchange.getResponseHeaders().set("Content-Type", "application/vnd.schemaregistry.v1+json");
            exchange.sendResponseHeaders(status, bytes.length);
            exchange.getResponseBody().write(bytes);
        }
    }

    private static List<String> segments(HttpExchange exchange) {
        return Arrays.stream(exchange.getRequestURI().getRawPath().split("/", -1))
                .filter(segment -> !segment.isEmpty())
                .map(segment -> URLDecoder.decode(segment.replace("+", "%2B"), UTF_8))
                .toList();
    }

    private static JsonNode body(HttpExchange exchange) throws IOException {
        // Only browsers send an origin, and no page has any business changing schemas.
        if (exchange.getRequestHeaders().containsKey("Origin")) {
            throw new RegistryError(403, "The registry does not serve web pages");
        }
        byte[] bytes = exchange.getRequestBody().readNBytes(LARGEST_BODY + 1);
        if (bytes.length > LARGEST_BODY) {
            throw new RegistryError(413, "The body is larger than 1 MiB");
        }
        try {
            return JSON.readTree(bytes);
        } catch (JsonProcessingException e) {
            throw new RegistryError(400, "The body is not JSON: " + e.getOriginalMessage());
        }
    }
}
