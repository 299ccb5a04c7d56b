package dev.hiveline.bench.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hiveline.cli.fleet.Ledger;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.formats.RequestJson;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** A gateway's client. It uses the JDK's old blocking connection, which takes the least processor time from the fleet. */
record Api(URI base, Ledger ledger) {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int CLIENTS = 16;

    static {
        System.setProperty("http.maxConnections", Integer.toString(CLIENTS));
    }

    /** Returns once the gateway has accepted the run, and throws if it has not. */
    void submit(RunRequest request) {
        ledger.expect(Objects.requireNonNull(request.id()), request);
        var body = new ByteArrayOutputStream();
        try {
            RequestJson.write(request, body);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        call("/v1/runs", body.toByteArray());
    }

    /** Submits from several connections at once. */
    void submit(List<RunRequest> requests) {
        ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
        try {
            requests.stream()
                    .map(request -> CompletableFuture.runAsync(() -> submit(request), clients))
                    .toList()
                    .forEach(CompletableFuture::join);
        } finally {
            clients.shutdownNow();
        }
    }

    JsonNode get(String path) {
        return json(call(path, null));
    }

    JsonNode stop(String id) {
        return json(call("/v1/runs/" + id + "/stop", new byte[0]));
    }

    /** Follows the run's events to their end, and returns the last: the final summary. */
    JsonNode awaitResult(String id) {
        String events = call("/v1/runs/" + id + "/events", null);
        return json(events.substring(events.lastIndexOf("data:") + "data:".length()));
    }

    void awaitStatus(String id, String status) {
        await().atMost(ChildProcess.PATIENCE)
                .until(() -> get("/v1/runs/" + id).path("status").asText().equals(status));
    }

    /** Waits until the gateway knows of no more than this many unfinished runs. */
    void awaitUnfinished(int most) {
        await().atMost(Duration.ofMinutes(10)).until(() -> {
            JsonNode counts = get("/v1/runs?limit=1");
            return counts.required("queued").asInt()
                            + counts.required("running").asInt()
                    <= most;
        });
    }

    /** The body of a successful answer; a POST if there is a body to send. */
    String call(String path, byte @Nullable [] body) {
        return call(body == null ? "GET" : "POST", path, body);
    }

    String call(String method, String path, byte @Nullable [] body) {
        try {
            var connection = (HttpURLConnection) base.resolve(path).toURL().openConnection();
            connection.setReadTimeout((int) ChildProcess.PATIENCE.toMillis());
            connection.setRequestMethod(method);
            connection.setRequestProperty("Accept", "*/*");
            if (body != null) {
                connection.setDoOutput(true);
                connection.setRequestProperty("Content-Type", "application/json");
                try (OutputStream out = connection.getOutputStream()) {
                    out.write(body);
                }
            }
            try (InputStream in = connection.getInputStream()) {
                return new String(in.readAllBytes(), UTF_8);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JsonNode json(String text) {
        try {
            return JSON.readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
