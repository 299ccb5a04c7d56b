package dev.hiveline.cli.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hiveline.cli.testing.ChildProcess;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.util.function.Predicate;

/** Calls to a gateway that must succeed. */
record Api(URI url) {
    /** Best ordered Tonic, Cola, which ends at 77.5. */
    static final String TWO_JOBS = """
            {"machines": ["Mix", "Fill", "Cap"], "blocking": ["RCb", "Wb"],
             "jobs": [{"name": "Cola", "durations": [12, 30.5, 4]}, {"name": "Tonic", "durations": [9, 22, 6]}]}""";

    static final ObjectMapper JSON = new ObjectMapper();

    private static final HttpClient HTTP = HttpClient.newHttpClient();

    JsonNode get(String path) throws IOException, InterruptedException {
        return send(HttpRequest.newBuilder(url.resolve(path)));
    }

    JsonNode post(String path, String body) throws IOException, InterruptedException {
        return send(HttpRequest.newBuilder(url.resolve(path)).POST(BodyPublishers.ofString(body)));
    }

    JsonNode put(String path, String body) throws IOException, InterruptedException {
        return send(HttpRequest.newBuilder(url.resolve(path)).PUT(BodyPublishers.ofString(body)));
    }

    JsonNode awaitRun(String id, Predicate<JsonNode> condition) {
        return await().atMost(ChildProcess.PATIENCE).until(() -> get("/v1/runs/" + id), condition);
    }

    /** Waits for the result of a run of {@link #TWO_JOBS}, and checks it. */
    void awaitTwoJobs(String id) throws IOException, InterruptedException {
        awaitRun(id, run -> run.has("finishedAt"));
        JsonNode result = get("/v1/runs/" + id + "/schedule");
        assertThat(result.path("status").asText()).as("%s", result).isEqualTo("COMPLETED");
        assertThat(result.path("makespan").asDouble()).isEqualTo(77.5);
    }

    private static JsonNode send(HttpRequest.Builder request) throws IOException, InterruptedException {
        var response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isBetween(200, 202);
        return JSON.readTree(response.body());
    }
}
