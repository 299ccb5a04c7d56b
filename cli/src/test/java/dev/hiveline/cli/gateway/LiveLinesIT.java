package dev.hiveline.cli.gateway;

import static dev.hiveline.cli.gateway.Caller.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hiveline.cli.fleet.StrayRecords;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.Product;
import dev.hiveline.cli.testing.TestCluster;
import dev.hiveline.cli.testing.TopicLog;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Schedule;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.Requests;
import dev.hiveline.formats.ResultJson;
import dev.hiveline.gateway.Gateway;
import dev.hiveline.lines.LineService;
import dev.hiveline.live.Event;
import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.LineTopics;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.mapping.LineMapping;
import dev.hiveline.messaging.serde.MessageCodec;
import dev.hiveline.schemas.DeadLetter;
import dev.hiveline.schemas.LinePlan;
import dev.hiveline.worker.Worker;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A gateway, a worker and the service for live lines. CI runs it on Kafka 3.9 too. */
class LiveLinesIT {
    private static final String PLANT = """
            {"machines": ["Mix", "Fill"], "timeLimitSeconds": 0.2,
             "resources": [{"name": "Filler 1", "machine": "Fill"}, {"name": "Filler 2", "machine": "Fill"}],
             "clock": {"start": "2127-03-01T06:00", "unit": "minutes", "zone": "Europe/Berlin"},
             "jobs": [{"name": "A", "durations": [10, 30]}, {"name": "B", "durations": [10, 30]}]%s}""";
    private static final String RUN = PLANT.formatted("");
    private static final String LINE = PLANT.formatted("""
            , "live": {"time": "events", "progress": "reported", "products": [{"name": "Cola", "perUnit": [0.1, 0.5]}]}""");

    private static final Settings SETTINGS = TestCluster.shared()
            .settings()
            .with("worker.slots", "1")
            .with("worker.port", "-1")
            .with("worker.warm.up", "false")
            .with("lines.partitions", "2")
            .with("lines.transaction.timeout", "30s")
            .with("token", "boss")
            .with("gateway.tokens.lines", "events:mine:mes, read-write:mine|also mine:planner");
    private static final LineTopics TOPICS = LineTopics.of(SETTINGS);

    @AutoClose
    private static final Gateway GATEWAY = Gateway.start(SETTINGS);

    @AutoClose
    private static final Worker WORKER = Worker.start(SETTINGS);

    @AutoClose
    private static final KafkaProducer<String, byte[]> FLOOR = new KafkaProducer<>(KafkaClients.producer(SETTINGS));

    @AutoClose
    private static LineService service;

    private static final Caller API = Caller.of(GATEWAY).token("boss");

    @BeforeAll
    static void aGatewayWorksWithoutTheServiceAndFindsItsTopicsLater() {
        assertThat(API.put("/v1/lines/early", LINE).problem(503, "UNAVAILABLE")).contains("hiveline lines");
        assertThat(API.get("/v1/lines").json().path("lines")).isEmpty();
        service = LineService.start(SETTINGS);
        service.awaitReady();
    }

    @Test
    void eventsComeByHttpAndByTopicAndOutliveARestart() throws Exception {
        var described = new OpenApi(API.get("/openapi.json").json());
        define("day");
        Subscription screen = API.subscribe("/v1/lines/day/events").awaitText("event: plan");
        String down = "{\"id\": \"mes-1\", \"type\": \"down\", \"on\": [\"Filler 1\"]}";

        described.check(
                "post",
                "/v1/lines/{line}/events",
                API.post("/v1/lines/day/events", down).expect(202));
        publish(
                "day",
                "{\"type\": \"order\", \"jobs\": [{\"name\": \"Rush\", \"product\": \"Cola\", \"quantity\": 20}]}");
        awaitPlan("day", 3);
        service.close();
        publish("day", down);
        try (MessageCodec codec = MessageCodec.open(SETTINGS)) {
            Event started = Event.of(Event.Type.STARTED)
                    .with("job", "B")
                    .with("machine", "Mix")
                    .with("at", "2127-03-01T06:05")
                    .build();
            FLOOR.send(new ProducerRecord<>(
                            TOPICS.events(), "day", codec.encode(TOPICS.events(), LineMapping.toAvro(started))))
                    .get();
        }
        publish("day", "[{\"type\": \"cancel\", \"job\": \"Nobody\"}, {\"type\": \"tick\"}]");
        service = LineService.start(SETTINGS);
        JsonNode live = awaitPlan("day", 6);

        assertThat(live.at("/running/0/end").asText()).isEqualTo("2127-03-01T06:15:00+01:00");
        assertThat(live.path("problems").findValuesAsText("message"))
                .singleElement()
                .asString()
                .contains("no open job \"Nobody\"");
        Schedule plan = ResultJson.read(
                        API.get("/v1/lines/day/schedule").response().body())
                .schedule();
        Batch asked = Requests.read(API.get("/v1/lines/day/request").response().body(), ReadOptions.none())
                .request()
                .batch();
        assertThat(Schedule.of(asked, plan.plan()).operations())
                .isEqualTo(plan.operations())
                .noneMatch(op -> op.resource().equals("Filler 1"));
        assertThat(plan.sequence()).containsExactlyInAnyOrder("A", "B", "Rush");
        assertThat(API.get("/v1/lines/day/history").json().path("entries"))
                .filteredOn(entry -> entry.path("event").asText().equals("mes-1") && entry.has("type"))
                .singleElement()
                .matches(entry -> entry.path("version").asInt() > 1);
        described.check("get", "/v1/lines/{line}", API.get("/v1/lines/day"));
        described.check("get", "/v1/lines/{line}/history", API.get("/v1/lines/day/history"));

        screen.awaitText("\"events\":6,\"upToDate\":true");
        assertThat(API.delete("/v1/lines/day").status()).isIn(200, 202);
        assertThat(screen.toEnd())
                .extracting(Subscription.Event::name)
                .startsWith("status")
                .contains("plan", "problem")
                .endsWith("end");
        try (var plans = new TopicLog<>(SETTINGS, TOPICS.plans(), LinePlan.class);
                var letters = new TopicLog<>(SETTINGS, Topics.of(SETTINGS).deadLetters(), DeadLetter.class)) {
            plans.await(entry -> entry.key().equals("day") && entry.message() == null);
            assertThat(plans.all().stream()
                            .filter(entry -> entry.key().equals("day") && entry.message() != null)
                            .map(entry -> entry.message().getVersion()))
                    .containsExactlyElementsOf(
                            LongStream.rangeClosed(1, live.path("version").asLong())
                                    .boxed()
                                    .toList());
            assertThat(letters.all())
                    .filteredOn(entry -> "day".equals(entry.key()))
                    .singleElement()
                    .matches(entry -> entry.message().getCode().toString().equals("EVENT_REFUSED")
                            && entry.message().getTopic().toString().equals(TOPICS.events()));
        }
    }

    @Test
    void rubbishNeverStopsALine() throws Exception {
        define("rubbish");
        for (byte[] value : StrayRecords.ALL) {
            FLOOR.send(new ProducerRecord<>(TOPICS.events(), "rubbish", value));
            FLOOR.send(new ProducerRecord<>(TOPICS.events(), null, value));
        }
        publish("rubbish", "{\"type\": \"cancel\", \"job\": \"A\"}");

        assertThat(awaitPlan("rubbish", 2 + StrayRecords.ALL.size()).path("problems"))
                .hasSameSizeAs(StrayRecords.ALL);
        assertThat(API.get("/v1/lines/rubbish/schedule").json().path("sequence"))
                .map(JsonNode::asText)
                .containsExactly("B");
        API.post("/v1/lines/rubbish/events", "[{\"type\": \"tick\"}, {\"type\": \"down\"}]")
                .problem(400, "INVALID_REQUEST");
        assertThat(API.put("/v1/lines/rubbish", LINE.replace("minutes", "hours"))
                        .problem(409, "LINE_REFUSED"))
                .contains("counts in minutes");
    }

    @Test
    void aDraftIsNoPlanUntilItIsReleased() {
        String first = define("drafts").path("plan").asText();
        var draft = (ObjectNode) API.get("/v1/lines/drafts/request").json();
        draft.put("id", "trial").put("draft", true).put("replan", first).put("now", 0);
        draft.withArray("jobs").add(Reply.parse("{\"name\": \"Extra\", \"durations\": [1, 1]}"));
        API.post("/v1/runs", draft.toString()).accepted();

        assertThat(API.awaitStatus("trial", "COMPLETED").path("draft").asBoolean())
                .isTrue();
        assertThat(API.get("/v1/lines/drafts").json().at("/plan/id").asText()).isEqualTo(first);
        API.post("/v1/lines/drafts/events", "{\"type\": \"release\", \"run\": \"trial\"}")
                .expect(202);
        assertThat(awaitPlan("drafts", 2).path("problems")).isEmpty();
        assertThat(API.get("/v1/lines/drafts/schedule").json().path("sequence"))
                .map(JsonNode::asText)
                .contains("Extra");
    }

    @Test
    void aLineOfRunsTakesPlainJsonAndPassesOverDrafts() throws Exception {
        FLOOR.send(new ProducerRecord<>(
                        Topics.of(SETTINGS).requests(),
                        "plain",
                        PLANT.formatted(", \"line\": \"runs\"").getBytes(UTF_8)))
                .get();
        API.awaitStatus("plain", "COMPLETED");
        API.awaitStatus(API.post("/v1/runs?line=runs&draft=true", RUN).accepted(), "COMPLETED");

        JsonNode line = API.get("/v1/lines/runs").json();
        assertThat(line.at("/plan/id").asText()).isEqualTo("plain");
        assertThat(line.path("runs").asInt()).isEqualTo(2);
        assertThat(line.has("live")).isFalse();
        assertThat(API.get("/v1/lines/runs/schedule").json().path("line").asText())
                .isEqualTo("runs");
        assertThat(API.get("/v1/lines/runs/request").json().path("id").asText()).isEqualTo("plain");
    }

    @Test
    void aLimitedTokenReadsAndChangesNoOtherLineOrItsRuns() {
        String own = define("mine").path("plan").asText();
        String other = define("other").path("plan").asText();
        Caller mes = API.token("mes");
        Caller planner = API.token("planner");

        mes.post("/v1/lines/mine/events", "{\"type\": \"tick\"}").expect(202);
        mes.get("/v1/runs/" + own + "/schedule").expect(200);
        mes.delete("/v1/lines/mine").expect(403);
        planner.post("/v1/runs/" + own + "/replan?now=1&line=also%20mine", "").accepted();
        assertThat(mes.get("/v1/lines").json().path("lines"))
                .map(line -> line.path("line").asText())
                .containsExactly("mine");
        assertThat(mes.get("/v1/runs").json().findValuesAsText("line")).containsExactly("mine");
        for (String route : List.of("", "/schedule", "/request", "/history", "/events")) {
            planner.get("/v1/lines/other" + route).expect(403);
        }
        planner.put("/v1/lines/other", LINE).expect(403);
        planner.delete("/v1/lines/other").expect(403);
        planner.post("/v1/lines/other/events", "{\"type\": \"tick\"}").expect(403);
        for (String route : List.of("", "/schedule", "/request", "/events", "/explain", "/compare?with=" + own)) {
            planner.get("/v1/runs/" + other + route).expect(404);
        }
        planner.get("/v1/runs/" + own + "/compare?with=" + other).expect(404);
        for (String route : List.of("/stop", "/what-if", "/replan?now=1&line=mine")) {
            planner.post("/v1/runs/" + other + route, "").expect(404);
        }
        planner.post("/v1/runs", RUN).expect(403);
        planner.post("/v1/runs?line=other", RUN).expect(403);
        planner.post("/v1/runs?line=mine&replaces=" + other, RUN).expect(404);
        for (String reference : List.of("after=", "now=1&replan=")) {
            assertThat(planner.post("/v1/preview?" + reference + other, RUN).problem(400, "INVALID_REQUEST"))
                    .contains("is unknown");
        }
    }

    @Test
    void aSimulationPlaysAFloorAndLeavesOtherLinesAlone() {
        define("real");
        Function<String, ChildProcess> simulate = line -> Product.run(
                "simulate",
                "examples/brewery.json",
                "--url",
                GATEWAY.url().toString(),
                "--token",
                "boss",
                "--line",
                line,
                "--days",
                "5",
                "--speed",
                "1e9",
                "--time-limit",
                "0.1");

        ChildProcess played = simulate.apply("played");
        assertThat(played.awaitExit()).as(played.stderr()).isZero();
        assertThat(played.stderr()).contains("Ordered: ").doesNotContain("refused");
        assertThat(API.get("/v1/lines/played").json().at("/live/now").asText()).isEqualTo("2027-03-06T06:00:00+01:00");
        assertThat(simulate.apply("real").stderr()).contains("no simulation has played");
    }

    private static JsonNode define(String line) {
        assertThat(API.put("/v1/lines/" + line, LINE).status()).isIn(200, 202);
        return awaitPlan(line, 1);
    }

    private static void publish(String line, String json) throws Exception {
        FLOOR.send(new ProducerRecord<>(TOPICS.events(), line, json.getBytes(UTF_8)))
                .get();
    }

    private static JsonNode awaitPlan(String line, int events) {
        return eventually()
                .pollInterval(Duration.ofMillis(100))
                .until(
                        () -> Reply.parse(API.get("/v1/lines/" + line).text()).path("live"),
                        live -> live.path("events").asInt() == events
                                && live.path("upToDate").asBoolean());
    }
}
