package dev.hiveline.cli.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hiveline.cli.gateway.ExtremeRequests.Extreme;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.Product;
import dev.hiveline.cli.testing.TestCluster;
import dev.hiveline.messaging.Settings;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Sends {@link ExtremeRequests} eight at a time, to the routes of a fleet that exits if it runs out of heap. */
@EnabledIfEnvironmentVariable(named = "CI", matches = "true", disabledReason = "It takes a minute")
class ExtremeRequestsIT {
    /** Ages with ovens, and ages with crews, which are the costliest. */
    private static final List<Integer> USUAL_SEEDS = List.of(1004, 1475);

    private static final Duration POLL = Duration.ofMillis(200);

    private final Settings settings = TestCluster.shared().settings().with("worker.warm.up", "false");
    private final Map<Integer, Integer> statuses = new TreeMap<>();
    private final List<String> faults = new ArrayList<>();
    private Caller api;
    private Duration longestWait = Duration.ZERO;

    @Test
    void noProcessDiesAndEveryRequestGetsAnAnswer() {
        try (ChildProcess gateway = Product.start(settings, jvm("512m"), "gateway");
                ChildProcess worker = Product.start(settings, jvm("256m"), "worker", "--slots=2");
                ChildProcess lines = Product.start(settings, jvm("512m"), "lines")) {
            lines.awaitOutput("Live lines ready");
            api = Caller.of(Product.awaitUrl(gateway));
            for (int seed : seeds()) {
                var random = new Random(seed);
                List<Extreme> extremes = ExtremeRequests.pick(random);
                long began = System.nanoTime();
                try {
                    ObjectNode batch = ExtremeRequests.batch(extremes, random);
                    askAboutRuns("run-" + seed, batch.toString(), worker);
                    askAboutALiveLine("run-" + seed, batch, worker, lines);
                } catch (AssertionError fault) {
                    // A long series goes on, and shows all its faults.
                    faults.add("Seed " + seed + ": " + fault.getMessage());
                    System.out.println(faults.get(faults.size() - 1));
                } finally {
                    for (ChildProcess process : List.of(gateway, worker, lines)) {
                        assertThat(process.isAlive()).as(process.stderr()).isTrue();
                    }
                    System.out.printf(
                            "Seed %d, %s, %.1f s. So far: statuses %s, longest wait %d ms%n",
                            seed, extremes, (System.nanoTime() - began) / 1e9, statuses, longestWait.toMillis());
                }
            }
            assertThat(faults).isEmpty();
            assertThat(statuses).containsKeys(200, 202);
            assertThat(longestWait).isLessThan(Duration.ofSeconds(30));
        }
    }

    private static List<Integer> seeds() {
        int first = Integer.getInteger("hiveline.extreme.seed", 1);
        Integer rounds = Integer.getInteger("hiveline.extreme.rounds");
        return rounds == null
                ? USUAL_SEEDS
                : IntStream.range(first, first + rounds).boxed().toList();
    }

    private void askAboutRuns(String id, String batch, ChildProcess worker) {
        String whatIf = "what-if?timeLimitSeconds=0.05&try=buffers";
        answer(Stream.of(
                        "runs?line=" + id + "&id=" + id,
                        "runs?id=twin-" + id,
                        "evaluate",
                        "evaluate?format=svg",
                        "evaluate?format=xlsx",
                        "explain",
                        "preview",
                        whatIf)
                .map(route -> api.send("POST", "/v1/" + route, BodyPublishers.ofString(batch))));
        awaitRuns(worker);
        String run = "/v1/runs/" + id + "/";
        answer(Stream.concat(
                Stream.of("request", "schedule", "schedule?format=csv", "explain", "compare?with=twin-" + id)
                        .map(route -> api.send("GET", run + route, BodyPublishers.noBody())),
                Stream.of("replan?now=20&down=R0%3D%2B30", "replan?now=40", whatIf)
                        .map(route -> api.send("POST", run + route, BodyPublishers.noBody()))));
        answer(Stream.of(
                        "/v1/runs",
                        "/v1/runs/" + id,
                        run + "events",
                        run + "schedule?format=xlsx",
                        run + "schedule?format=svg",
                        "/v1/lines",
                        "/v1/lines/" + id,
                        "/v1/lines/" + id + "/schedule")
                .map(route -> api.send("GET", route, BodyPublishers.noBody())));
        awaitRuns(worker);
    }

    private void askAboutALiveLine(String id, ObjectNode batch, ChildProcess worker, ChildProcess lines) {
        String line = "/v1/lines/live-" + id;
        String definition = ExtremeRequests.line(batch).toString();
        if (answer(Stream.of(api.send("PUT", line, BodyPublishers.ofString(definition))))
                        .get(0)
                        .status()
                >= 400) {
            return;
        }
        ArrayNode events = ExtremeRequests.events(batch);
        answer(Stream.of(api.send("POST", line + "/events", BodyPublishers.ofString(events.toString()))));
        Caller.eventually().pollInterval(POLL).until(() -> {
            JsonNode live = Reply.parse(api.get(line).text()).path("live");
            return !lines.isAlive()
                    || !worker.isAlive()
                    || (live.path("events").asInt() > events.size()
                            && (live.path("upToDate").asBoolean()
                                    || live.path("problems").toString().contains("limit")));
        });
        answer(Stream.concat(
                Stream.of("", "/request", "/schedule", "/schedule?format=csv", "/schedule?format=table", "/history")
                        .map(route -> api.send("GET", line + route, BodyPublishers.noBody())),
                Stream.of(
                        api.send("POST", "/v1/runs/" + id + "/stop", BodyPublishers.noBody()),
                        api.send("GET", "/metrics", BodyPublishers.noBody()))));
        Subscription stream = api.subscribe(line + "/events").awaitText("event: status");
        answer(Stream.of(api.send("DELETE", line, BodyPublishers.noBody())));
        assertThat(stream.toEnd()).last().extracting(Subscription.Event::name).isEqualTo("end");
        awaitRuns(worker);
    }

    private List<Reply> answer(Stream<CompletableFuture<Reply>> calls) {
        long began = System.nanoTime();
        List<CompletableFuture<Reply>> underWay = calls.toList();
        Caller.eventually().pollInterval(POLL).until(() -> {
            api.get("/health").expect(200);
            return underWay.stream().allMatch(CompletableFuture::isDone);
        });
        longestWait = Collections.max(List.of(longestWait, Duration.ofNanos(System.nanoTime() - began)));
        for (CompletableFuture<Reply> call : underWay) {
            Reply reply = call.join();
            statuses.merge(reply.status(), 1, Integer::sum);
            switch (reply.status()) {
                case 200, 202 -> {}
                case 503 -> assertThat(reply.header("Retry-After")).isNotEmpty();
                // The run was refused, or it or the line has failed on a limit.
                case 404, 409 ->
                    assertThat(reply.text())
                            .containsAnyOf("is unknown", "FAILED", "the line", "no finished run", "has no plan yet");
                default -> assertThat(reply.problem(400, "LIMIT_EXCEEDED")).contains("limit");
            }
        }
        return underWay.stream().map(CompletableFuture::join).toList();
    }

    private void awaitRuns(ChildProcess worker) {
        Caller.eventually().pollInterval(POLL).until(() -> {
            JsonNode runs = api.get("/v1/runs").json();
            return !worker.isAlive()
                    || runs.get("queued").asInt() + runs.get("running").asInt() == 0;
        });
        assertThat(api.get("/v1/runs?status=FAILED").json().findValuesAsText("code"))
                .isSubsetOf("LIMIT_EXCEEDED");
    }

    private static List<String> jvm(String heap) {
        return List.of("-Xmx" + heap, "-XX:+UseSerialGC", "-XX:+ExitOnOutOfMemoryError");
    }
}
