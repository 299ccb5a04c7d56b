package dev.hiveline.cli.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hiveline.cli.testing.TestCluster;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Closure;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.Shift;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.formats.RequestJson;
import dev.hiveline.gateway.Gateway;
import dev.hiveline.messaging.Settings;
import dev.hiveline.worker.Worker;
import dev.hiveline.worker.WorkerSettings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Plants over HTTP, through Kafka to a worker and back. */
class GatewayPlantsIT {
    private static final String EVERY_FIELD = """
            {"line": "Cellar", "priority": "urgent", "replaces": "nobody", "maxIterations": 1, "objective": "late-jobs",
             "machines": ["Brew", "Ferment", "Bottle"], "overtaking": true, "neverPauses": ["Brew"], "now": 1,
             "resources": [{"name": "Tank 1", "machine": "Ferment", "freeAt": 2, "previousFamily": "dark"},
                           {"name": "Tank 2", "machine": "Ferment"}],
             "transitions": [{"after": "Ferment", "places": 1, "minWait": 0.5, "maxWait": 90}],
             "clock": {"start": "2027-03-22T06:00", "unit": "hours", "zone": "Europe/Berlin"},
             "shifts": [{"on": ["Bottle"], "days": ["Mon", "Tue"], "from": "06:00", "to": "22:00"}],
             "closed": [{"on": ["Tank 2"], "from": 9, "to": 10}],
             "setups": [{"machine": "Tank 1", "from": "dark", "to": "pale", "duration": 2}],
             "started": [{"job": "Pale", "machine": "Brew", "resource": "Brew", "start": 0, "end": 3}],
             "baseline": [{"job": "Pale", "start": 0, "end": 9, "resources": ["Brew", "Tank 2", "Bottle"]}],
             "jobs": [{"name": "Pale", "family": "pale", "durations": [3, 9, 2], "dueAt": 9, "deadline": 10,
                       "on": [{"resource": "Tank 1", "duration": 8}], "waits": [{"after": "Brew", "minWait": 1}],
                       "notes": {"Volume": "40 hl", "Customer": "Depot", "Area": "North"}},
                      {"name": "Soda", "durations": [1, 0, 1], "skips": ["Ferment"], "follows": ["Pale"]}],
             "initialPlan": [{"resource": "Brew", "jobs": ["Pale", "Soda"]}, {"resource": "Tank 1", "jobs": ["Pale"]},
                             {"resource": "Bottle", "jobs": ["Pale", "Soda"]}]}
            """;

    private static Gateway gateway;
    private static Worker worker;
    private static Caller api;

    @BeforeAll
    static void start() {
        Settings settings = TestCluster.shared()
                .settings()
                .with(WorkerSettings.SLOTS, 1)
                .with(WorkerSettings.PORT, -1)
                .with(WorkerSettings.WARM_UP, false);
        gateway = Gateway.start(settings);
        worker = Worker.start(settings);
        api = Caller.of(gateway);
        api.awaitStatus(api.post("/v1/runs?id=plant", EVERY_FIELD).accepted(), "COMPLETED");
    }

    @AfterAll
    static void stop() {
        worker.close();
        gateway.close();
    }

    @Test
    void aPlantComesBackWholeAndIsTheSameRunOnlyWithTheSameContent() {
        Reply request = api.get("/v1/runs/plant/request");

        Reply.parse(EVERY_FIELD)
                .properties()
                .forEach(field -> assertThat(request.json().get(field.getKey()))
                        .as(field.getKey())
                        .isEqualTo(field.getValue()));
        api.post("/v1/runs", request.text()).accepted();
        api.post("/v1/runs", request.text().replace("22:00", "21:00")).problem(409, "ID_TAKEN");
    }

    @Test
    void aWorkersResultIsWhatEvaluateGivesForTheOnlyPlan() {
        Reply solved = api.get("/v1/runs/plant/schedule");
        JsonNode timed = api.post("/v1/evaluate", EVERY_FIELD).json();

        assertThat(solved.text())
                .startsWith("{\n  \"feasible\": false")
                .contains("{\"Volume\": \"40 hl\", \"Customer\": \"Depot\", \"Area\": \"North\"}");
        for (String field : List.of(
                "violations",
                "objective",
                "clock",
                "now",
                "plan",
                "resources",
                "closed",
                "moves",
                "jobs",
                "setups",
                "operations")) {
            assertThat(solved.json().get(field)).as(field).isNotNull().isEqualTo(timed.get(field));
        }
        assertThat(solved.json().get("warnings"))
                .containsAll(timed.get("warnings"))
                .last()
                .asString()
                .contains("nobody");
    }

    @Test
    void rankedGoalsReachTheWorkerAndTheirValuesComeBack() {
        String paints = """
                {"machines": ["Mix"], "margin": 1, "locks": [{"resource": "Mix", "jobs": ["B"]}],
                 "setups": [{"machine": "Mix", "from": "red", "to": "blue", "duration": 5},
                            {"machine": "Mix", "from": "blue", "to": "red", "duration": 3}],
                 "jobs": [{"name": "A", "family": "red", "durations": [1], "dueAt": 50},
                          {"name": "B", "family": "blue", "durations": [1]},
                          {"name": "C", "family": "blue", "durations": [1]}]}""";
        api.awaitStatus(
                api.post("/v1/runs?id=goals&maxIterations=3&goals=tardiness,setup-time", paints)
                        .accepted(),
                "COMPLETED");
        Reply summary = api.get("/v1/runs/goals");
        Reply schedule = api.get("/v1/runs/goals/schedule");

        for (Reply reply : List.of(summary, schedule)) {
            assertThat(reply.json().get("goals")).hasToString("[\"tardiness\",\"setup-time\"]");
            assertThat(reply.json().get("goalValues")).map(JsonNode::asDouble).containsExactly(0.0, 3.0);
        }
        assertThat(schedule.json().get("sequence")).map(JsonNode::asText).containsExactly("B", "C", "A");
        assertThat(schedule.json().at("/totals/earliness").asDouble()).isEqualTo(43);
        assertThat(api.get("/v1/runs/goals/events").text()).containsPattern("\"elapsedSeconds\".*\"goalValues\"");
        var description = new OpenApi(api.get("/openapi.json").json());
        description.check("get", "/v1/runs/{id}", summary);
        description.check("get", "/v1/runs/{id}/schedule", schedule);
        description.check("get", "/v1/runs/{id}/request", api.get("/v1/runs/goals/request"));
    }

    @Test
    void downloadsAreOnTheRunsOwnClock() {
        Reply list = api.get("/v1/runs/plant/schedule?format=work-list&resource=Tank%201")
                .expect(200);

        assertThat(list.header("Content-Type")).startsWith("text/html");
        assertThat(list.header("Content-Security-Policy")).startsWith("default-src 'none'");
        assertThat(list.text()).containsOnlyOnce("<h1>").contains("Tank 1", "Mon 22 Mar", "40 hl", "INFEASIBLE");
        assertThat(api.get("/v1/runs/plant/schedule?format=csv").text())
                .startsWith("INFEASIBLE")
                .contains("2027-03-22 06:00");
        assertThat(api.post("/v1/evaluate?format=work-list&resource=Bottle", EVERY_FIELD)
                        .text())
                .contains("<h1>Bottle</h1>");
        assertThat(api.get("/v1/runs/plant/schedule?format=work-list&resource=Vat")
                        .problem(400, "INVALID_REQUEST"))
                .contains("Vat");
    }

    @Test
    void openApiDescribesEveryFieldOfAPlant() {
        var description = new OpenApi(api.get("/openapi.json").json());

        description.check("get", "/v1/runs/{id}/request", api.get("/v1/runs/plant/request"));
        description.check("get", "/v1/runs/{id}/schedule", api.get("/v1/runs/plant/schedule"));
    }

    @Test
    @EnabledIfEnvironmentVariable(named = "CI", matches = "true")
    void theLargestPlantAndItsResultPassThroughKafka() throws IOException {
        var json = new ByteArrayOutputStream();
        RequestJson.write(
                new RunRequest("largest", largest(), SolveOptions.defaults().withTimeLimitSeconds(1), List.of()), json);
        assertThat(json.size()).isBetween(Limits.REQUEST_BYTES * 9 / 10, Limits.REQUEST_BYTES);

        api.post("/v1/runs", json.toByteArray()).accepted();
        Caller.eventually().until(() -> api.get("/v1/runs/largest").json().has("finishedAt"));

        assertThat(api.get("/v1/runs/largest").text()).contains("COMPLETED");
        assertThat(api.get("/v1/runs/largest/schedule?format=table").expect(200).text())
                .startsWith("INFEASIBLE: this plan breaks 5000 limits.")
                .contains("5000 jobs on 40 steps with 500 resources");
    }

    /** At every limit, with the longest job names, a setup before each operation and a violation for each job. */
    private static Batch largest() {
        List<String> steps = IntStream.range(0, Limits.OPERATIONS / Limits.JOBS)
                .mapToObj(j -> "Step " + j)
                .toList();
        Batch.Builder batch = Batch.builder()
                .machines(steps)
                .resources(IntStream.range(0, Limits.RESOURCES)
                        .mapToObj(r -> Resource.of("R" + r, steps.get(r % steps.size())))
                        .toList())
                .previousFamily("f")
                .setups(steps.stream()
                        .map(step -> new Setup(step, "f", "f", 1.5))
                        .toList())
                .clock(new LineClock(LocalDateTime.of(2027, 1, 4, 6, 0), LineClock.Unit.MINUTES, null))
                .shifts(IntStream.range(0, Limits.RESOURCES)
                        .mapToObj(r -> new Shift(
                                List.of("R" + r), List.of(), LocalTime.of(0, 0).plusMinutes(r), LocalTime.of(23, 0)))
                        .toList())
                .closed(IntStream.range(0, Limits.CLOSED_STRETCHES)
                        .mapToObj(c -> new Closure(List.of(), 40 * c, 40 * c + 1))
                        .toList());
        for (int i = 0; i < Limits.JOBS; i++) {
            int job = i;
            batch.job(Job.of(
                            "品".repeat(Limits.NAME_LENGTH - 4) + i,
                            IntStream.range(0, steps.size())
                                    .mapToDouble(j -> 300 + (job * 7 + j * 13) % 90)
                                    .toArray())
                    .withFamily("f")
                    .withDeadline(1.0)
                    .withNotes(Map.of("Remark", "x".repeat(650))));
        }
        return batch.build();
    }
}
