package dev.hiveline.cli.gateway;

import static dev.hiveline.cli.gateway.Caller.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.cli.testing.TestCluster;
import dev.hiveline.gateway.Gateway;
import dev.hiveline.gateway.GatewaySettings;
import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What a gateway does when there is too much to take or to keep, and when Kafka drops what it kept. */
class GatewayCapacityIT {
    private final Settings settings = TestCluster.shared().settings();
    private final Wire wire = new Wire(settings);

    @AfterEach
    void close() {
        wire.close();
    }

    @Test
    void withNoWorkerTheBacklogIsCountedAndThenLimited() {
        try (Gateway gateway = Gateway.start(
                settings.with(GatewaySettings.BACKLOG_LIMIT, 3).with(GatewaySettings.MAX_SUBSCRIBERS, 1))) {
            Caller api = Caller.of(gateway);
            assertThat(api.metric("hiveline_backlog")).isZero();
            wire.request("direct");
            List.of("a", "b")
                    .forEach(id -> api.post("/v1/runs?id=" + id, Batches.CSV).accepted());
            eventually().until(() -> api.metric("hiveline_backlog") == 3);
            assertThat(api.get("/v1/runs").text()).contains("\"queued\":3", "\"backlog\":3");

            Reply refused = api.post("/v1/runs?id=c", Batches.CSV);

            assertThat(refused.problem(429, "BACKLOG_FULL")).contains("3");
            assertThat(refused.header("Retry-After")).matches("\\d+");
            api.post("/v1/runs?id=a", Batches.CSV).accepted();
            api.post("/v1/runs/a/stop", "").expect(200);
            api.post("/v1/runs?id=c", Batches.CSV).accepted();
            assertThat(
                            api.metric(
                                    "hiveline_http_requests_seconds_count{method=\"POST\",route=\"/v1/runs/{id}/stop\",status=\"200\"}"))
                    .isOne();
            api.events("c").awaitText("QUEUED");
            api.get("/v1/runs/c/events").problem(503, "UNAVAILABLE");
        }
    }

    @Test
    void pastItsCapacityTheOldestFinishedRunsAreForgotten() {
        try (Gateway gateway = Gateway.start(settings.with(GatewaySettings.MAX_RUNS, 2))) {
            Caller api = Caller.of(gateway);
            List.of("waiting", "old", "newer", "newest").forEach(wire::request);
            List.of("old", "newer", "newest").forEach(id -> wire.result(id, Batches.BEST));

            eventually().until(() -> api.get("/v1/runs/old").status() == 404);

            assertThat(api.get("/v1/runs").json().findValuesAsText("id")).containsExactly("newest", "newer", "waiting");
        }
    }

    @Test
    void whenTheTopicsAreMadeAnewTheGatewayAsksToBeRestarted() throws Exception {
        try (Gateway gateway = Gateway.start(settings);
                Admin admin = Admin.create(KafkaClients.admin(settings))) {
            Caller api = Caller.of(gateway);
            List.of("a", "b", "c")
                    .forEach(id -> api.post("/v1/runs?id=" + id, Batches.CSV).accepted());

            admin.deleteTopics(wire.topics.all()).all().get();
            eventually().until(() -> !admin.listTopics().names().get().contains(wire.topics.requests()));
            Topics.setUp(settings);

            eventually().until(() -> api.get("/health/liveness").text(), text -> text.contains("DOWN"));
            assertThat(api.get("/v1/runs/a").problem(503, "UNAVAILABLE")).contains("restarted");
            api.post("/v1/runs?id=a", Batches.CSV).problem(503, "UNAVAILABLE");
        }
    }

    @Test
    void aRunLastsAsLongAsItsResult() throws Exception {
        Topics.setUp(settings);
        List.of("request-gone", "result-gone", "waiting").forEach(wire::request);
        List.of("result-gone", "request-gone").forEach(id -> wire.result(id, Batches.BEST));
        try (Admin admin = Admin.create(KafkaClients.admin(settings))) {
            var requests = new TopicPartition(wire.topics.requests(), 0);
            var results = new TopicPartition(wire.topics.results(), 0);
            admin.alterShareGroupOffsets(wire.topics.group(), Map.of(requests, 2L))
                    .all()
                    .get();
            admin.deleteRecords(
                            Map.of(requests, RecordsToDelete.beforeOffset(1), results, RecordsToDelete.beforeOffset(1)))
                    .all()
                    .get();
        }

        try (Gateway gateway = Gateway.start(settings)) {
            Caller api = Caller.of(gateway);

            assertThat(api.get("/v1/runs").json().findValuesAsText("id"))
                    .containsExactlyInAnyOrder("request-gone", "waiting");
            api.get("/v1/runs/request-gone/schedule").expect(200);
            api.get("/v1/runs/request-gone/request").problem(410, "GONE");
        }
    }
}
