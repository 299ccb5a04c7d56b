package dev.hiveline.cli.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.Topics;
import dev.hiveline.worker.Worker;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class DuplicatesIT extends FleetFixture {
    @Test
    void aFinishedRunIsNotSolvedAgainEvenByALaterWorker() {
        Worker first = fleet.worker("a");
        fleet.submit(Runs.tiny("twice"));
        ledger.awaitResult("twice");
        fleet.submit(Runs.tiny("twice"));
        fleet.awaitEmptyQueue();
        first.close();
        fleet.submit(Runs.tiny("twice"));
        fleet.worker("b");

        fleet.verify(Guarantee.all());

        assertThat(ledger.run("twice").claims()).hasSize(3);
        assertThat(ledger.run("twice").workers()).containsExactly("a");
    }

    @Test
    void aRunningRunIsNotDisturbedByRecordsThatReuseItsId() {
        fleet.worker("a");
        fleet.submit(Runs.endless("taken"));
        ledger.awaitSearch("taken", "a");
        fleet.worker("b");
        fleet.submit(List.of(Runs.endless("taken"), Runs.tiny("taken")));
        fleet.submit("taken", "junk".getBytes(UTF_8));
        ledger.await("two dead letters", () -> ledger.deadLetters().size() == 2);
        fleet.stop("taken");

        fleet.verify(Guarantee.allBut(Guarantee.NO_DEAD_LETTERS));

        assertThat(ledger.run("taken").workers()).containsExactly("a");
        assertThat(ledger.deadLetters())
                .extracting(letter -> letter.getCode().toString())
                .containsExactly("ID_CONFLICT", "NOT_AVRO");
    }

    @Test
    void aRecordThatComesAgainAfterItsResultIsOnlyAcknowledged() {
        fleet.submit(Runs.tiny("unacknowledged"));
        DyingWorker.afterPublishing(fleet, Runs.tiny("unacknowledged"));
        fleet.worker("a");

        fleet.verify(Guarantee.allBut(Guarantee.PROGRESS_IS_SENT));

        assertThat(ledger.run("unacknowledged").progress()).isEmpty();
    }

    @Test
    void anIdIsFreeAgainOnceItsRequestHasExpired() throws Exception {
        fleet.worker("a");
        fleet.submit(Runs.tiny("weekly"));
        fleet.awaitEmptyQueue();
        try (Admin admin = Admin.create(KafkaClients.admin(fleet.settings()))) {
            var requests = new TopicPartition(Topics.of(fleet.settings()).requests(), 0);
            admin.deleteRecords(Map.of(requests, RecordsToDelete.beforeOffset(1)))
                    .all()
                    .get();
        }
        fleet.submit(Runs.timed("weekly", 0.05));

        ledger.await("a second result", () -> ledger.run("weekly").results().size() == 2);

        assertThat(ledger.run("weekly").results().get(1).message().getSequence())
                .hasSize(60);
    }
}
