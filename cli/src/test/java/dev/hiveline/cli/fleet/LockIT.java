package dev.hiveline.cli.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.TestCluster;
import dev.hiveline.messaging.Topics;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** With a lock so short that a test can wait for it to run out. */
class LockIT {
    private static final Duration LOCK = Duration.ofSeconds(3);

    private final Fleet fleet = new Fleet(TestCluster.shared().settings().with(Topics.LOCK, LOCK.toSeconds()));
    private final Ledger ledger = fleet.ledger();

    @Test
    void aWorkerKeepsItsLockWhileItLivesAndGivesWayAfterAFreeze() {
        try (fleet) {
            ChildProcess first = fleet.workerProcess("a");
            fleet.submit(Runs.endless("frozen"));
            ledger.awaitSearch("frozen", "a");
            fleet.worker("b");
            ledger.await(
                    "two lock durations",
                    () -> ledger.run("frozen").latest().getElapsedSeconds() > 2 * LOCK.toSeconds());
            assertThat(ledger.run("frozen").claims()).hasSize(1);

            first.freeze();
            ledger.awaitSearch("frozen", "b");
            first.thaw();

            fleet.submit(Runs.tiny("after-thaw"));
            ledger.awaitSearch("after-thaw", "a");
            assertThat(ledger.run("frozen").results()).isEmpty();
            fleet.stop("frozen");
            fleet.verify(Guarantee.all());
        }
    }
}
