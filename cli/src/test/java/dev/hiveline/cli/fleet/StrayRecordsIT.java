package dev.hiveline.cli.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.schemas.Progress;
import dev.hiveline.worker.Worker;
import dev.hiveline.worker.WorkerSettings;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

/** Anyone on the cluster can write to the fleet's topics. */
class StrayRecordsIT extends FleetFixture {
    @Test
    void rubbishOnEveryTopicIsSkippedAndCountedAndPassesForNoResult() {
        Worker first = fleet.worker("a");
        fleet.submit(Runs.endless("steady"));
        ledger.awaitSearch("steady", "a");
        List<String> topics = List.of(
                fleet.topics().control(),
                fleet.topics().progress(),
                fleet.topics().results());
        for (String topic : topics) {
            StrayRecords.ALL.forEach(value -> fleet.publish(topic, "steady", value));
            fleet.publish(topic, null, StrayRecords.ALL.get(0));
        }
        fleet.submit(Runs.tiny("after"));
        first.close();

        Worker second = fleet.worker("b", fleet.settings().with(WorkerSettings.PORT, 0));
        ledger.awaitSearch("steady", "b");
        fleet.stop("steady");
        fleet.verify(Guarantee.all());

        WorkerHttp.awaitReadiness(second, 200, "UP");
        assertThat(ledger.strayRecords()).isEqualTo(3 * StrayRecords.ALL.size() + 1);
        assertThat(WorkerHttp.get(second, "/metrics").body())
                .contains(
                        "hiveline_worker_ready 1.0",
                        "hiveline_worker_skipped_records_total{topic=\"%s\"} %d.0"
                                .formatted(topics.get(0), StrayRecords.ALL.size() + 1))
                .doesNotContainPattern("hiveline_worker_skipped_records_total.*(control|progress|results).* 0.0");
    }

    @Test
    void progressThatIsNoPlanOfTheBatchIsNotResumedFrom() {
        Worker first = fleet.worker("a");
        fleet.submit(Runs.endless("forged"));
        ledger.awaitSearch("forged", "a");
        first.close();
        fleet.report(new Progress("forged", List.of("no such job"), 1.0, 1.0, 9.0, 9.0, 0L, "other", 0L, false));

        fleet.worker("b");
        assertThat(ledger.awaitSearch("forged", "b").getSequence()).hasSize(60);
        fleet.stop("forged");

        fleet.verify(Set.of(Guarantee.RESULTS_ARE_RIGHT, Guarantee.VALID_RUNS_DO_NOT_FAIL));
    }

    @Test
    void aWorkerThatCannotReadItsClaimIsNotReady() {
        Worker worker = fleet.worker("a", fleet.settings().with(WorkerSettings.PORT, 0));
        Producer<String, byte[]> neighbour = fleet.transactionalLine();
        neighbour.beginTransaction();
        neighbour.send(new ProducerRecord<>(fleet.topics().control(), "open", new byte[1]));
        neighbour.flush();
        fleet.submit(Runs.tiny("held-up"));

        WorkerHttp.awaitReadiness(worker, 503, "transaction");
        assertThat(WorkerHttp.get(worker, "/metrics").body()).contains("hiveline_worker_ready 0.0");
        neighbour.abortTransaction();

        fleet.verify(Guarantee.all());
        WorkerHttp.awaitReadiness(worker, 200, "UP");
    }

    @Test
    void aStartingWorkerReadsOnlyRecentControlMessagesAndTheStopsOfWaitingRuns() {
        long lastWeek = System.currentTimeMillis() - Duration.ofDays(6).toMillis();
        try (var producer = new KafkaProducer<String, byte[]>(KafkaClients.producer(fleet.settings()))) {
            for (int count = 0; count < 2_000; count++) {
                producer.send(new ProducerRecord<>(fleet.topics().control(), 0, lastWeek, "old", new byte[0]));
            }
            fleet.submit(Runs.endless("stopped-long-ago"));
            producer.flush();
            fleet.stop("stopped-long-ago");
            for (int count = 0; count < 4_000; count++) {
                producer.send(new ProducerRecord<>(fleet.topics().control(), "recent", new byte[0]));
            }
        }

        Worker worker = fleet.worker(
                "a", fleet.settings().with(WorkerSettings.PORT, 0).with(WorkerSettings.REMEMBERED_RUNS, 1_000));

        assertThat(ledger.awaitResult("stopped-long-ago").status()).isEqualTo(RunStatus.STOPPED);
        assertThat(WorkerHttp.get(worker, "/metrics").body())
                .contains(fleet.topics().control() + "\"} 4000.0");
    }
}
