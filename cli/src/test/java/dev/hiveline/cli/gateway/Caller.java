package dev.hiveline.cli.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hiveline.gateway.Gateway;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.awaitility.core.ConditionFactory;

/** A client of one gateway that sends the same headers on every call. */
record Caller(HttpClient client, URI url, Map<String, String> headers) {
    static final Duration PATIENCE = Duration.ofMinutes(2);

    private static final HttpClient PLAIN =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    static Caller of(Gateway gateway) {
        return of(gateway.url());
    }

    static Caller of(URI url) {
        return new Caller(PLAIN, url, Map.of());
    }

    static ConditionFactory eventually() {
        return await().atMost(PATIENCE).pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(25));
    }

    Caller with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Caller(client, url, more);
    }

    Caller token(String token) {
        return with("Authorization", "Bearer " + token);
    }

    Reply get(String path) {
        return send("GET", path, BodyPublishers.noBody()).join();
    }

    Reply post(String path, String body) {
        return post(path, body.getBytes(UTF_8));
    }

    Reply post(String path, byte[] body) {
        return send("POST", path, BodyPublishers.ofByteArray(body)).join();
    }

    Reply put(String path, String body) {
        return send("PUT", path, BodyPublishers.ofString(body)).join();
    }

    Reply delete(String path) {
        return send("DELETE", path, BodyPublishers.noBody()).join();
    }

    /** Posts a form. Parts whose name ends in .csv are files. */
    Reply form(String path, Map<String, String> parts) {
        var body = new StringBuilder();
        parts.forEach((name, value) -> body.append("--edge\r\nContent-Disposition: form-data; name=\"")
                .append(name.endsWith(".csv") ? name.replace(".csv", "") + "\"; filename=\"" + name : name)
                .append("\"\r\n\r\n")
                .append(value)
                .append("\r\n"));
        return with("Content-Type", "multipart/form-data; boundary=edge").post(path, body + "--edge--\r\n");
    }

    CompletableFuture<Reply> send(String method, String path, BodyPublisher body) {
        return client.sendAsync(request(path).method(method, body).build(), BodyHandlers.ofByteArray())
                .thenApply(Reply::new);
    }

    Subscription events(String id) {
        return subscribe("/v1/runs/" + id + "/events");
    }

    Subscription subscribe(String path) {
        return new Subscription(client, request(path).build());
    }

    /** The summary of a run, once it has a status. */
    JsonNode awaitStatus(String id, String status) {
        eventually()
                .alias(id + " is " + status)
                .until(() -> get("/v1/runs/" + id).text(), text -> text.contains("\"status\":\"" + status + "\""));
        return get("/v1/runs/" + id).json();
    }

    double metric(String series) {
        return get("/metrics")
                .expect(200)
                .text()
                .lines()
                .filter(line -> line.startsWith(series + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(series.length() + 1)))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No metric " + series));
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(url + path)).timeout(PATIENCE);
        headers.forEach(request::header);
        return request;
    }
}
