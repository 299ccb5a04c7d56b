package dev.hiveline.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.hiveline.engine.InvalidInputException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandler;
import java.net.http.HttpResponse.BodyHandlers;
import java.net.http.HttpResponse.BodySubscribers;
import java.time.Duration;
import javax.net.ssl.SSLException;

/** The gateway's HTTP routes, one try each. Bad input is an {@link InvalidInputException}. */
public final class GatewayClient {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();
    private final String base;
    private final String token;

    /** A client of the gateway at {@code url}, which may have a path. An empty token sends none. */
    public GatewayClient(URI url, String token) {
        this.base = url.toString().replaceFirst("/+$", "");
        this.token = token;
    }

    /** Returns the run's id. */
    String submit(byte[] request) {
        var post = to("/v1/runs").header("Content-Type", "application/json").POST(BodyPublishers.ofByteArray(request));
        JsonNode id = json(call(post)).path("id");
        if (!id.isTextual()) {
            throw new IllegalStateException(base + " answered, but not as a Hiveline gateway does.");
        }
        return id.asText();
    }

    byte[] schedule(String id) {
        return call(to(path(id) + "/schedule"));
    }

    byte[] request(String id) {
        return call(to(path(id) + "/request"));
    }

    /** Returns once the run has its result. */
    void stop(String id) {
        call(to(path(id) + "/stop").POST(BodyPublishers.noBody()));
    }

    /** Calls a route of a line, such as {@code /events}. An empty body is not sent. */
    byte[] line(String method, String name, String route, String json) {
        return call(to("/v1/lines/" + encoded(name) + route)
                .header("Content-Type", "application/json")
                .method(method, json.isEmpty() ? BodyPublishers.noBody() : BodyPublishers.ofString(json)));
    }

    /** Where the dashboard shows a line. */
    String linePage(String name) {
        return base + "/#/lines/" + encoded(name);
    }

    /** Subscribes to a run's events, from the start if {@code lastEventId} is empty. */
    EventStream events(String id, String lastEventId) {
        HttpRequest.Builder request = to(path(id) + "/events").header("Accept", "text/event-stream");
        if (!lastEventId.isEmpty()) {
            request.header("Last-Event-ID", lastEventId);
        }
        var response = send(request, head -> BodySubscribers.ofPublisher());
        var stream = new EventStream();
        response.body().subscribe(BodySubscribers.fromLineSubscriber(stream));
        if (response.statusCode() != 200) {
            stream.close();
            throw refusal(response, MissingNode.getInstance());
        }
        return stream;
    }

    /** The JSON value in the bytes, or a missing node: a proxy's error page is not JSON. */
    static JsonNode json(byte[] bytes) {
        try {
            return JSON.readTree(bytes);
        } catch (IOException notJson) {
            return MissingNode.getInstance();
        }
    }

    private static String path(String id) {
        return "/v1/runs/" + encoded(id);
    }

    private static String encoded(String name) {
        return URLEncoder.encode(name, UTF_8).replace("+", "%20");
    }

    private HttpRequest.Builder to(String path) {
        var request = HttpRequest.newBuilder(URI.create(base + path)).timeout(TIMEOUT);
        return token.isEmpty() ? request : request.header("Authorization", "Bearer " + token);
    }

    private byte[] call(HttpRequest.Builder request) {
        HttpResponse<byte[]> response = send(request, BodyHandlers.ofByteArray());
        if (response.statusCode() / 100 != 2) {
            throw refusal(response, json(response.body()));
        }
        return response.body();
    }

    private <T> HttpResponse<T> send(HttpRequest.Builder request, BodyHandler<T> body) {
        try {
            return http.send(request.build(), body);
        } catch (IOException fault) {
            throw new GatewayException(
                    GatewayException.NO_ANSWER, "No answer from " + base + ": " + reason(fault), Duration.ZERO, fault);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while calling " + base + ".", interrupted);
        }
    }

    private static String reason(IOException fault) {
        if (fault instanceof ConnectException) {
            return "the connection failed.";
        }
        String hint = fault instanceof SSLException
                ? " For a private certificate authority, set JAVA_OPTS=-Djavax.net.ssl.trustStore=FILE."
                : "";
        return (fault.getMessage() == null ? fault.getClass().getSimpleName() : fault.getMessage()) + "." + hint;
    }

    private RuntimeException refusal(HttpResponse<?> response, JsonNode problem) {
        int status = response.statusCode();
        String detail = problem.path("detail").asText("");
        if (!detail.isEmpty() && (status == 400 || status == 409 || status == 413)) {
            return new InvalidInputException(
                    problem.path("code").asText(), problem.path("field").asText(), detail);
        }
        String message = base + " answered " + status + (detail.isEmpty() ? "." : ": " + detail);
        if (status == 401) {
            message += " Set HIVELINE_TOKEN, or give --token-file.";
        } else if (status / 100 == 3) {
            message += " It redirects to "
                    + response.headers().firstValue("Location").orElse("nowhere") + ".";
        }
        long seconds = response.headers()
                .firstValue("Retry-After")
                .filter(text -> text.matches("\\d{1,6}"))
                .map(Long::parseLong)
                .orElse(0L);
        return new GatewayException(status, message, Duration.ofSeconds(seconds), null);
    }
}
