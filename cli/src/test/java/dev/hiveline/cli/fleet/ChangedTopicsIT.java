package dev.hiveline.cli.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.gateway.Gateway;
import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.QueueMode;
import dev.hiveline.messaging.Topics;
import dev.hiveline.worker.Worker;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** What operators and retention do to topics and groups under a fleet. */
@EnabledIfEnvironmentVariable(named = "CI", matches = "true", disabledReason = "It takes half a minute")
class ChangedTopicsIT extends FleetFixture {
    private final Topics topics = fleet.topics();

    @AutoClose
    private final Admin admin = Admin.create(KafkaClients.admin(fleet.settings()));

    @Test
    void requestsOnATopicThatWasMadeAnewAreSolvedByOldAndNewWorkers() throws Exception {
        Worker old = fleet.worker("a");
        solve("before", 3);
        fleet.submit(Runs.endless("running"));
        ledger.awaitSearch("running", "a");

        makeAnew(topics.requests());
        ledger.await("a second start", () -> ledger.run("running").claims().size() > 1);
        fleet.stop("running");
        solve("meanwhile", 6);

        old.close();
        makeAnew(topics.requests());
        fleet.worker("b");
        solve("after", 6);
        fleet.verify(Guarantee.allBut(Guarantee.PROGRESS_NEVER_WORSENS, Guarantee.WORK_IS_KEPT));
    }

    @Test
    void aWorkerGoesOnWhenTheControlTopicIsMadeAnew() throws Exception {
        fleet.worker("a");
        solve("before", 3);

        makeAnew(topics.control());

        solve("after", 3);
    }

    @Test
    void requestsOnAnAddedPartitionAreSolvedWhateverTheirSize() throws Exception {
        fleet.worker("a");
        solve("before", 1);
        admin.createPartitions(Map.of(topics.requests(), NewPartitions.increaseTo(2)))
                .all()
                .get();

        try (var line = new KafkaProducer<String, byte[]>(KafkaClients.producer(fleet.settings()))) {
            // A worker keeps 8 MiB of waiting records, and reads the others again when it takes them.
            for (RunRequest request : List.of(Runs.tiny("small"), withNineMegabytes(Runs.tiny("large")))) {
                ledger.expect(request.id(), request);
                line.send(new ProducerRecord<>(
                                topics.requests(),
                                1,
                                request.id(),
                                fleet.record(request).value()))
                        .get();
            }
        }

        fleet.verify(Guarantee.all());
    }

    @Test
    void whenAConsumerGroupHasExpiredNothingCountsAsWaitingOrIsSolvedAgain() throws Exception {
        Assumptions.assumeTrue(fleet.mode() == QueueMode.CONSUMER, "A share group's offsets do not expire");
        Worker worker = fleet.worker("a");
        solve("before", 3);
        worker.close();
        admin.deleteConsumerGroups(List.of(topics.group())).all().get();
        fleet.submit(Runs.tiny("waiting"));

        try (Gateway gateway = Gateway.start(fleet.settings())) {
            var runs = new ObjectMapper()
                    .readTree(gateway.url().resolve("/v1/runs").toURL().openStream());
            assertThat(runs.get("backlog").asInt()).isEqualTo(1);
        }
        fleet.worker("b");
        fleet.verify(Guarantee.all());
    }

    private void solve(String name, int count) {
        fleet.submit(IntStream.range(0, count)
                .mapToObj(number -> Runs.tiny(name + "-" + number))
                .toList());
        ledger.awaitAllResults();
        fleet.awaitEmptyQueue();
    }

    private void makeAnew(String topic) throws Exception {
        admin.deleteTopics(List.of(topic)).all().get();
        await().atMost(ChildProcess.PATIENCE)
                .until(() -> !admin.listTopics().names().get().contains(topic));
        Topics.setUp(fleet.settings());
    }

    private static RunRequest withNineMegabytes(RunRequest request) {
        return request.withWarnings(List.of("x".repeat(9 << 20)));
    }
}
