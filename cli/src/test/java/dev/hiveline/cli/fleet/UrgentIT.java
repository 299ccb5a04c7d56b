package dev.hiveline.cli.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.messaging.mapping.RequestMapping;
import dev.hiveline.schemas.Request;
import dev.hiveline.worker.WorkerSettings;
import java.util.List;
import org.junit.jupiter.api.Test;

class UrgentIT extends FleetFixture {
    @Test
    void anUrgentRunPassesTheQueueAndTheRunThatMadeWayKeepsItsWork() {
        fleet.worker("a");
        fleet.submit(Runs.endless("running"));
        ledger.awaitSearch("running", "a");
        fleet.submit(List.of(Runs.endless("next"), Runs.tiny("last"), Runs.urgent(Runs.timed("rush", 0.3))));

        assertThat(ledger.awaitResult("rush").status()).isEqualTo(RunStatus.COMPLETED);
        ledger.awaitSearch("next", "a");
        assertThat(ledger.run("running").latest().getPaused()).isTrue();
        assertThat(ledger.run("last").results()).isEmpty();

        fleet.stop("next");
        ledger.await(
                "the first run again", () -> !ledger.run("running").latest().getPaused());
        fleet.stop("running");
        fleet.verify(Guarantee.all());
    }

    @Test
    void oneOfSeveralWorkersMakesWayAndTheQueueDoesNotSolveTheRunAgain() {
        fleet.worker("a");
        fleet.worker("b");
        fleet.submit(List.of(Runs.endless("one"), Runs.endless("two")));
        ledger.await(
                "a full fleet",
                () -> ledger.runs().stream().noneMatch(run -> run.progress().isEmpty()));

        fleet.submit(Runs.urgent(Runs.endless("rush")));
        ledger.await("its start", () -> !ledger.run("rush").progress().isEmpty());
        List.of("one", "two").forEach(fleet::stop);
        List.of("one", "two").forEach(ledger::awaitResult);
        fleet.stop("rush");
        fleet.verify(Guarantee.allBut(Guarantee.PROGRESS_NEVER_WORSENS));

        assertThat(ledger.runs().stream().flatMap(run -> run.progress().stream()))
                .filteredOn(sent -> sent.message().getPaused())
                .hasSize(1);
    }

    @Test
    void aWorkerThatStartsOnABacklogFindsTheUrgentRunInIt() {
        fleet.submit(List.of(Runs.endless("one"), Runs.endless("two"), Runs.urgent(Runs.tiny("rush"))));
        fleet.worker("a");

        ledger.awaitResult("rush");

        List.of("one", "two").forEach(fleet::stop);
        fleet.verify(Guarantee.all());
    }

    @Test
    void aFloodOfUrgentRunsDoesNotStarveANormalOne() {
        fleet.submit(Runs.timed("normal", 1));
        fleet.worker("a", fleet.settings().with(WorkerSettings.URGENT_BUDGET, "2s"));
        ledger.awaitSearch("normal", "a");

        for (int number = 0; ledger.run("normal").results().isEmpty(); number++) {
            assertThat(number).as("urgent runs before the normal one ends").isLessThan(100);
            // Two at a time, so that one is always waiting.
            fleet.submit(Runs.urgent(Runs.timed("rush-" + number, 0.2)));
            if (number > 0) {
                ledger.awaitResult("rush-" + (number - 1));
            }
        }

        fleet.verify(Guarantee.allBut(Guarantee.PROGRESS_NEVER_WORSENS));
    }

    @Test
    void aReplacedRunIsStoppedWhileItsReplacementStillWaits() {
        fleet.worker("a");
        fleet.submit(List.of(Runs.endless("running"), Runs.endless("queued")));
        ledger.awaitSearch("running", "a");

        fleet.submit(List.of(
                Runs.replacing("queued", Runs.tiny("for-queued")),
                Runs.replacing("running", Runs.tiny("for-running")),
                Runs.replacing("typo", Runs.tiny("for-nothing"))));
        fleet.verify(Guarantee.all());

        assertThat(ledger.run("running").result().status()).isEqualTo(RunStatus.STOPPED);
        assertThat(ledger.run("running").result().schedule()).isNotNull();
        assertThat(ledger.run("queued").progress()).isEmpty();
        assertThat(ledger.run("for-running").result().warnings()).isEmpty();
        assertThat(ledger.run("for-nothing").result().warnings())
                .singleElement()
                .asString()
                .contains("\"typo\"");
    }

    @Test
    void ofTwoRunsThatReplaceEachOtherTheLaterIsSolved() {
        fleet.submit(
                List.of(Runs.replacing("later", Runs.endless("first")), Runs.replacing("first", Runs.tiny("later"))));
        fleet.worker("a");

        fleet.verify(Guarantee.all());
        assertThat(ledger.run("first").result().status()).isEqualTo(RunStatus.STOPPED);
        assertThat(ledger.run("later").result().status()).isEqualTo(RunStatus.COMPLETED);
    }

    @Test
    void anInvalidRequestReplacesNothing() {
        fleet.worker("a", fleet.settings().with(WorkerSettings.SLOTS, 2));
        fleet.submit(Runs.timed("kept", 1.5));
        ledger.awaitSearch("kept", "a");
        Request invalid = RequestMapping.toAvro(Runs.replacing("kept", Runs.tiny("invalid")));
        invalid.setJobs(List.of());
        fleet.submit("invalid", fleet.encode(invalid));

        assertThat(ledger.awaitResult("invalid").status()).isEqualTo(RunStatus.FAILED);
        assertThat(ledger.awaitResult("kept").status()).isEqualTo(RunStatus.COMPLETED);
    }
}
