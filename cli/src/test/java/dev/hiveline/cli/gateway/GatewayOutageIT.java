package dev.hiveline.cli.gateway;

import static dev.hiveline.cli.gateway.Caller.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.cli.embedded.EmbeddedRegistry;
import dev.hiveline.cli.testing.BrokerProcess;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.Ports;
import dev.hiveline.cli.testing.TestCluster;
import dev.hiveline.gateway.Gateway;
import dev.hiveline.messaging.Settings;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GatewayOutageIT {
    @TempDir
    Path directory;

    @Test
    void whileTheBrokerIsDownTheGatewayRefusesAndAfterwardsNothingIsLost() {
        int port = Ports.free();
        Settings settings = TestCluster.settings(
                BrokerProcess.bootstrap(port), TestCluster.shared().registryUrl());
        try (ChildProcess broker = BrokerProcess.start(directory, port);
                Gateway gateway = Gateway.start(settings)) {
            Caller api = Caller.of(gateway);
            api.post("/v1/runs?id=before", Batches.CSV).accepted();
            Subscription live = api.events("before").awaitText("QUEUED");

            broker.kill();

            api.post("/v1/runs?id=during", Batches.CSV).problem(503, "UNAVAILABLE");
            assertRefuses(api, "Kafka");
            assertThat(api.metric("hiveline_backlog")).isNaN();
            try (ChildProcess again = BrokerProcess.start(directory, port)) {
                assertRecovers(api, live);
                again.kill();
            }
        }
    }

    @Test
    void whenKafkaComesBackWithoutRecordsThatWereReadTheGatewayAsksToBeRestarted(@TempDir Path backups) {
        int port = Ports.free();
        Settings settings = TestCluster.settings(
                BrokerProcess.bootstrap(port), TestCluster.shared().registryUrl());
        Path backup = backups.resolve("kafka");
        try (ChildProcess broker = BrokerProcess.start(directory, port);
                Gateway gateway = Gateway.start(settings)) {
            Caller api = Caller.of(gateway);
            api.post("/v1/runs?id=kept", Batches.CSV).accepted();
            broker.freeze();
            var copy = new ProcessBuilder("cp", "-R", directory.toString(), backup.toString());
            assertThat(ChildProcess.start(copy).awaitExit()).isZero();
            broker.thaw();
            eventually().until(() -> api.post("/v1/runs?id=lost", Batches.CSV).status() == 202);

            broker.kill();

            try (ChildProcess restored = BrokerProcess.start(backup, port)) {
                eventually().until(() -> api.get("/health/liveness").status() == 503);
                assertThat(api.get("/v1/runs/lost").problem(503, "UNAVAILABLE")).contains("lost records");
                restored.kill();
            }
        }
    }

    @Test
    void whileTheRegistryIsDownTheGatewayRefusesAndAfterwardsNothingIsLost() {
        EmbeddedRegistry registry = EmbeddedRegistry.start(directory, Ports.free());
        int port = registry.port();
        Settings settings = TestCluster.settings(TestCluster.shared().bootstrap(), registry.url());
        try (Gateway gateway = Gateway.start(settings);
                var wire = new Wire(settings)) {
            Caller api = Caller.of(gateway);
            api.post("/v1/runs?id=before", Batches.CSV).accepted();
            Subscription live = api.events("before").awaitText("QUEUED");
            wire.request("known-schema");

            registry.close();
            // The gateway cannot judge this record until the registry is back, and must not drop the next with it.
            wire.sendBytes(wire.topics.requests(), null, new byte[] {0, 0, 0, 9, 9, 0});
            wire.request("direct");

            assertRefuses(api, "registry");
            registry = EmbeddedRegistry.start(directory, port);
            assertRecovers(api, live);
            api.get("/v1/runs/direct").expect(200);
        } finally {
            registry.close();
        }
    }

    private static void assertRefuses(Caller api, String culprit) {
        eventually().until(() -> api.get("/health/readiness").text().contains(culprit));
        api.get("/health").expect(503);
        api.get("/health/liveness").expect(200);
        Reply refused = api.post("/v1/runs?id=during", Batches.CSV);
        assertThat(refused.problem(503, "UNAVAILABLE")).contains(culprit);
        assertThat(refused.header("Retry-After")).matches("\\d+");
        api.post("/v1/runs/before/stop", "").problem(503, "UNAVAILABLE");
        api.get("/v1/runs/elsewhere").problem(503, "UNAVAILABLE");
        api.get("/v1/runs/before").expect(200);
        api.post("/v1/evaluate", Batches.CSV).expect(200);
    }

    private static void assertRecovers(Caller api, Subscription live) {
        eventually().until(() -> api.post("/v1/runs?id=during", Batches.CSV).status() == 202);
        eventually().until(() -> api.post("/v1/runs/before/stop", "").status() == 200);
        api.get("/health/readiness").expect(200);
        assertThat(live.toEnd()).last().extracting(Subscription.Event::name).isEqualTo("result");
    }
}
