package dev.hiveline.cli.gateway;

import static dev.hiveline.cli.gateway.Batches.BEST;
import static dev.hiveline.cli.gateway.Batches.FAIR;
import static dev.hiveline.cli.gateway.Batches.POOR;
import static dev.hiveline.cli.gateway.Batches.WORST;
import static dev.hiveline.cli.gateway.Caller.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hiveline.cli.gateway.Subscription.Event;
import dev.hiveline.cli.testing.TestCluster;
import dev.hiveline.gateway.Gateway;
import dev.hiveline.gateway.GatewaySettings;
import dev.hiveline.messaging.Settings;
import dev.hiveline.schemas.Progress;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Two gateways on the same topics and no worker: the test writes what workers would. */
class GatewayPairIT {
    private static Settings settings;
    private static Gateway first;
    private static Gateway second;
    private static Caller left;
    private static Caller right;
    private static Wire wire;

    @BeforeAll
    static void start() {
        settings = TestCluster.shared().settings();
        first = Gateway.start(settings);
        second = Gateway.start(settings.with(GatewaySettings.HEARTBEAT, "100ms"));
        left = Caller.of(first);
        right = Caller.of(second);
        wire = new Wire(settings);
    }

    @AfterAll
    static void stop() {
        wire.close();
        first.close();
        second.close();
    }

    @Test
    void aRunJustAcceptedIsKnownToBoth() {
        for (int run = 0; run < 20; run++) {
            String id = left.post("/v1/runs", Batches.CSV).accepted();
            (run % 2 == 0 ? left : right).get("/v1/runs/" + id).expect(200);
        }
    }

    @Test
    void theSameContentIsTheSameRunAndOtherContentIsAConflict() {
        left.post("/v1/runs?id=twice", Batches.CSV).accepted();
        right.get("/v1/runs/twice").expect(200);

        right.post("/v1/runs?id=twice", Batches.JSON).accepted();
        right.post("/v1/runs?id=twice", Batches.OTHER_CSV).problem(409, "ID_TAKEN");
        left.post("/v1/runs?id=twice&seed=2", Batches.CSV).problem(409, "ID_TAKEN");

        assertThat(wire.keys(wire.topics.requests())).containsOnlyOnce("twice");
    }

    @Test
    void ofRacingPostsOneWinsAndItIsTheOneStored() {
        for (int round = 0; round < 5; round++) {
            String id = "race" + round;
            List<CompletableFuture<Reply>> posts = IntStream.range(0, 8)
                    .mapToObj(seed -> (seed % 2 == 0 ? left : right)
                            .send("POST", "/v1/runs?id=" + id + "&seed=" + seed, BodyPublishers.ofString(Batches.CSV)))
                    .toList();
            List<Integer> statuses =
                    posts.stream().map(post -> post.join().status()).toList();

            assertThat(statuses).containsOnly(202, 409).containsOnlyOnce(202);
            for (Caller api : List.of(left, right)) {
                assertThat(api.get("/v1/runs/" + id + "/request")
                                .json()
                                .path("seed")
                                .asInt(1))
                        .isEqualTo(statuses.indexOf(202));
            }
        }
    }

    @Test
    void theBestValueNeverGetsWorseAndTheFirstResultStands() {
        wire.request("steady");
        Subscription live = left.events("steady").awaitText("QUEUED");

        Stream.of(WORST, FAIR, POOR, FAIR).forEach(order -> wire.progress("steady", order));
        live.awaitText("18.5");
        assertThat(left.get("/v1/runs/steady/schedule").json().get("makespan").asDouble())
                .isEqualTo(18.5);
        wire.result("steady", FAIR);
        wire.result("steady", BEST);
        wire.progress("steady", BEST);

        assertThat(live.values()).containsExactly(26.5, 18.5, 18.5);
        right.get("/v1/runs/nobody").expect(404);
        assertThat(right.events("steady").values()).containsExactly(26.5, 18.5, 18.5);
        assertThat(right.get("/v1/runs/steady/schedule").json().get("makespan").asDouble())
                .isEqualTo(18.5);
    }

    @Test
    void aStreamResumesOnAnotherGateway() {
        wire.request("resumed");
        Stream.of(WORST, POOR, FAIR).forEach(order -> wire.progress("resumed", order));
        wire.result("resumed", BEST);
        Stream.of(left, right).forEach(api -> api.get("/v1/runs/nobody").expect(404));
        List<Event> all = left.events("resumed").toEnd();

        List<Event> rest =
                right.with("Last-Event-ID", all.get(0).id()).events("resumed").toEnd();

        assertThat(all).extracting(Event::name).containsExactly("progress", "progress", "progress", "result");
        assertThat(rest).isEqualTo(all.subList(1, 4));
        right.with("Last-Event-ID", all.get(3).id())
                .get("/v1/runs/resumed/events")
                .expect(204);
        assertThat(right.with("Last-Event-ID", "?").events("resumed").toEnd()).isEqualTo(all);
    }

    @Test
    void aQuietStreamHasHeartbeatsAndAsksProxiesNotToBuffer() {
        wire.request("quiet");
        Subscription live = right.events("quiet").awaitText(": heartbeat");
        wire.result("quiet", BEST);
        live.toEnd();

        Reply reply = right.with("Accept-Encoding", "gzip").get("/v1/runs/quiet/events");

        assertThat(reply.header("X-Accel-Buffering")).isEqualTo("no");
        assertThat(reply.header("Cache-Control")).contains("no-transform");
        assertThat(reply.text()).contains("event: result");
    }

    @Test
    void fiveHundredSubscribersAreServedBesideOneThatNeverReadsAndOneThatLeaves() throws IOException {
        wire.request("crowded");
        byte[] subscribe = "GET /v1/runs/crowded/events HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(UTF_8);
        List<Subscription> crowd =
                Stream.generate(() -> left.events("crowded")).limit(500).toList();
        try (var deaf = new Socket("127.0.0.1", first.port())) {
            deaf.getOutputStream().write(subscribe);
            try (var leaving = new Socket("127.0.0.1", first.port())) {
                leaving.getOutputStream().write(subscribe);
                eventually().until(() -> left.metric("hiveline_gateway_subscribers") == 502);
            }
            eventually().until(() -> left.metric("hiveline_gateway_subscribers") == 501);

            wire.progress("crowded", POOR);
            crowd.get(0).awaitText("23.5");
            wire.result("crowded", BEST);

            assertThat(crowd).allSatisfy(each -> assertThat(each.values()).containsExactly(23.5, 16.0));
        }
        eventually().until(() -> left.metric("hiveline_gateway_subscribers") == 0);
    }

    @Test
    void aQueuedRunStopsWithoutAWorker() {
        String id = left.post("/v1/runs", Batches.CSV).accepted();
        assertThat(left.get("/v1/runs/" + id + "/schedule").json().get("status").asText())
                .isEqualTo("QUEUED");
        left.get("/v1/runs/" + id + "/schedule?format=csv").problem(409, "NO_SCHEDULE");

        JsonNode stopped = right.post("/v1/runs/" + id + "/stop", "").json();

        assertThat(left.awaitStatus(id, "STOPPED")).isEqualTo(stopped);
        assertThat(wire.keys(wire.topics.control())).containsOnlyOnce(id);
        assertThat(wire.keys(wire.topics.results())).containsOnlyOnce(id);
        left.post("/v1/runs?after=" + id, Batches.CSV).problem(409, "NO_SCHEDULE");
    }

    @Test
    void aRunWhoseWorkerDiedStopsWithItsLastPublishedSchedule() {
        wire.request("orphan");
        wire.progress("orphan", FAIR);

        assertThat(left.post("/v1/runs/orphan/stop", "").text()).contains("\"STOPPED\"", "\"makespan\":18.5");
    }

    @Test
    void aRunThatIsHandedBackIsQueuedAndKeepsItsValue() {
        wire.request("paused");
        wire.progress("paused", FAIR);
        left.awaitStatus("paused", "RUNNING");
        Progress pause = Wire.report("paused", Batches.MODEL, FAIR);
        pause.setPaused(true);

        wire.send(wire.topics.progress(), "paused", pause);

        assertThat(left.awaitStatus("paused", "QUEUED").get("objectiveValue").asDouble())
                .isEqualTo(18.5);
    }

    @Test
    void badRecordsOnAnyTopicAreCountedAndPassedOver() {
        byte[] sound = wire.encode(wire.topics.progress(), Wire.report("x", Batches.MODEL, BEST));
        byte[] hugeArray = Arrays.copyOf(sound, 12);
        System.arraycopy(new byte[] {-2, -1, -1, -1, 15}, 0, hugeArray, 7, 5);
        List<byte[]> faults = Arrays.asList(
                null,
                "text".getBytes(UTF_8),
                Arrays.copyOf(sound, sound.length - 9),
                new byte[] {0, 0, 1, 2, 3, 4},
                hugeArray);
        for (String topic : wire.topics.all()) {
            faults.forEach(fault -> Stream.of("spoilt", null).forEach(key -> wire.sendBytes(topic, key, fault)));
        }
        Progress notANumber = Wire.report("sound", Batches.MODEL, BEST);
        notANumber.setObjectiveValue(Double.NaN);
        wire.send(wire.topics.progress(), "sound", notANumber);

        wire.request("sound");
        wire.progress("sound", POOR);
        left.awaitStatus("sound", "RUNNING");
        wire.result("sound", BEST);

        assertThat(left.events("sound").values()).containsExactly(23.5, 16.0);
        assertThat(left.metric("hiveline_gateway_skipped_records_total{topic=\"" + wire.topics.progress() + "\"}"))
                .isEqualTo(11);
        left.get("/health/readiness").expect(200);
        left.get("/v1/runs/spoilt/request").problem(410, "GONE");
        left.post("/v1/runs?id=spoilt", Batches.CSV).problem(409, "ID_TAKEN");
    }

    @Test
    void pagesListEveryRunOnceNewestFirstOnEitherGateway() {
        List<String> newest = new ArrayList<>();
        IntStream.range(0, 7)
                .forEach(run -> newest.add(0, left.post("/v1/runs", Batches.CSV).accepted()));
        right.get("/v1/runs/nobody").expect(404);

        List<String> listed = new ArrayList<>();
        JsonNode page = left.get("/v1/runs?limit=3").json();
        listed.addAll(page.get("runs").findValuesAsText("id"));
        while (page.has("next")) {
            page = right.get("/v1/runs?limit=3&cursor=" + page.get("next").asText())
                    .json();
            listed.addAll(page.get("runs").findValuesAsText("id"));
        }

        assertThat(listed).doesNotHaveDuplicates().hasSize(page.get("total").asInt());
        assertThat(listed.subList(0, 7)).isEqualTo(newest);
        assertThat(right.get("/v1/runs?status=queued&limit=1000").json().get("runs"))
                .hasSize(page.get("queued").asInt());
    }

    @Test
    void aGatewayThatStartsLaterAnswersForEarlierRuns() {
        left.post("/v1/runs?id=early", Batches.CSV).accepted();
        wire.progress("early", POOR);
        wire.result("early", BEST);
        JsonNode summary = left.awaitStatus("early", "COMPLETED");
        wire.request("unfinished");
        wire.progress("unfinished", FAIR);

        Subscription cut;
        try (Gateway third = Gateway.start(settings)) {
            Caller late = Caller.of(third);
            assertThat(late.get("/v1/runs/early").json()).isEqualTo(summary);
            assertThat(late.get("/v1/runs/early/schedule").json())
                    .isEqualTo(left.get("/v1/runs/early/schedule").json());
            assertThat(late.events("early").values()).containsExactly(23.5, 16.0);
            assertThat(late.get("/v1/runs/unfinished/schedule")
                            .json()
                            .get("makespan")
                            .asDouble())
                    .isEqualTo(18.5);
            late.post("/v1/runs?id=early", Batches.JSON).accepted();
            late.post("/v1/runs?id=early", Batches.OTHER_CSV).problem(409, "ID_TAKEN");
            cut = late.events("unfinished").awaitText("RUNNING");
        }
        assertThat(cut.toEnd()).extracting(Event::name).containsExactly("progress", "status");
    }
}
