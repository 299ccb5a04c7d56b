package dev.hiveline.cli.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.cli.embedded.EmbeddedRegistry;
import dev.hiveline.cli.testing.BrokerProcess;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.Ports;
import dev.hiveline.cli.testing.TestCluster;
import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.mapping.RequestMapping;
import dev.hiveline.schemas.Request;
import dev.hiveline.worker.Worker;
import dev.hiveline.worker.WorkerSettings;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutageIT {
    @TempDir
    Path directory;

    @Test
    void runsWaitForARegistryThatIsDown() {
        int port = Ports.free();
        EmbeddedRegistry registry = EmbeddedRegistry.start(directory, port);
        Settings settings = TestCluster.settings(TestCluster.shared().bootstrap(), registry.url());
        try (var fleet = new Fleet(settings)) {
            Worker worker = fleet.worker("a", fleet.settings().with(WorkerSettings.PORT, 0));
            fleet.submit(Runs.tiny("before"));
            fleet.ledger().awaitResult("before");
            fleet.ledger().catchUp();
            Schema reworded = new Schema.Parser()
                    .parse(Request.getClassSchema().toString().replace("One run:", "A run:"));
            byte[] unseenSchema = fleet.encode(RequestMapping.toAvro(Runs.tiny("unseen-schema")));
            ByteBuffer.wrap(unseenSchema).putInt(1, Registry.register(settings, reworded));

            registry.close();
            fleet.submit(Runs.tiny("known-schema"));
            fleet.submit("unseen-schema", unseenSchema);
            fleet.ledger().awaitResult("known-schema");
            fleet.ledger()
                    .await(
                            "a claim",
                            () -> !fleet.ledger().run("unseen-schema").claims().isEmpty());
            WorkerHttp.awaitReadiness(worker, 503, "registry");
            assertThat(fleet.ledger().run("unseen-schema").results()).isEmpty();

            registry = EmbeddedRegistry.start(directory, port);
            fleet.verify(Guarantee.all());
            assertThat(fleet.ledger().run("unseen-schema").result().status()).isEqualTo(RunStatus.COMPLETED);
            WorkerHttp.awaitReadiness(worker, 200, "UP");
        } finally {
            registry.close();
        }
    }

    @Test
    void runningAndQueuedRunsOutliveAKilledBroker() {
        int port = Ports.free();
        ChildProcess broker = BrokerProcess.start(directory, port);
        Settings settings = TestCluster.settings(
                BrokerProcess.bootstrap(port), TestCluster.shared().registryUrl());
        try (var fleet = new Fleet(settings)) {
            Ledger ledger = fleet.ledger();
            ChildProcess leaver = fleet.workerProcess("leaver");
            fleet.submit(Runs.endless("orphaned"));
            ledger.awaitSearch("orphaned", "leaver");
            Worker stayer = fleet.worker("stayer", fleet.settings().with(WorkerSettings.PORT, 0));
            fleet.submit(List.of(Runs.timed("ends-meanwhile", 2), Runs.tiny("queued-1"), Runs.tiny("queued-2")));
            ledger.awaitSearch("ends-meanwhile", "stayer");

            broker.kill();
            leaver.terminate().awaitExit(Duration.ofSeconds(5));
            WorkerHttp.awaitReadiness(stayer, 503, "Kafka");
            assertThat(WorkerHttp.get(stayer, "/health/liveness").statusCode()).isEqualTo(200);

            broker = BrokerProcess.start(directory, port);
            ledger.awaitSearch("orphaned", "stayer");
            fleet.stop("orphaned");
            fleet.verify(Guarantee.underAnyFault());
            WorkerHttp.awaitReadiness(stayer, 200, "UP");
        } finally {
            broker.close();
        }
    }
}
