package dev.hiveline.cli.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.schemas.DeadLetter;
import org.junit.jupiter.api.Test;

class PoisonIT extends FleetFixture {
    @Test
    void aRunThatKeepsKillingItsWorkerFailsAndTheNextGoesOn() {
        fleet.submit(Runs.endless("poison"));
        for (int death = 1; death <= 4; death++) {
            ChildProcess victim = fleet.workerProcess("victim-" + death);
            ledger.awaitSearch("poison", "victim-" + death);
            victim.kill();
        }
        fleet.submit(Runs.tiny("next"));
        fleet.worker("survivor");

        fleet.verify(Guarantee.allBut(Guarantee.VALID_RUNS_DO_NOT_FAIL, Guarantee.NO_DEAD_LETTERS));

        assertThat(ledger.run("poison").result().error().code()).isEqualTo("WORKER_CRASHED");
        assertThat(ledger.run("poison").workers()).doesNotContain("survivor");
        assertThat(ledger.deadLetters())
                .singleElement()
                .extracting(DeadLetter::getValue)
                .isNotNull();
        assertThat(ledger.run("next").result().status()).isEqualTo(RunStatus.COMPLETED);
    }

    @Test
    void aRunThatKillsWorkersAsTheyDecodeItFailsUnderItsOwnId() {
        ledger.expect("instant");
        fleet.submitWithoutKey(fleet.record(Runs.tiny("instant")).value());
        for (int death = 1; death <= 4; death++) {
            DyingWorker.afterClaiming(fleet, "instant");
        }
        fleet.worker("survivor");

        assertThat(ledger.awaitResult("instant").error().message()).startsWith("4 workers in a row died");
    }

    @Test
    void deliveriesThatAFaultRepeatsAreNoCrashes() {
        fleet.submit(Runs.tiny("valid"));
        // More than Kafka allows a record by default.
        for (int fault = 1; fault <= 6; fault++) {
            DyingWorker.unaware(fleet, "valid");
        }
        fleet.worker("a");

        fleet.verify(Guarantee.all());
    }

    @Test
    void rubbishWithoutAKeyStaysNoRunWhenRepeatedDeliveriesMoveIt() {
        fleet.submitWithoutKey(new byte[] {1, 2, 3});
        for (int fault = 1; fault <= 3; fault++) {
            DyingWorker.unaware(fleet, "run-0-0");
        }
        fleet.worker("a");

        fleet.verify(Guarantee.allBut(Guarantee.NO_DEAD_LETTERS));

        assertThat(ledger.deadLetters())
                .singleElement()
                .extracting(DeadLetter::getKey)
                .isNull();
    }

    @Test
    void aRunThatOutlivesThreeWorkersCompletes() {
        fleet.submit(Runs.tiny("unlucky"));
        for (int death = 1; death <= 3; death++) {
            DyingWorker.afterClaiming(fleet, "unlucky");
        }
        fleet.worker("survivor");

        fleet.verify(Guarantee.all());
    }
}
