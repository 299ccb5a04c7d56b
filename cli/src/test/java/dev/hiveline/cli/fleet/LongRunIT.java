package dev.hiveline.cli.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.worker.WorkerSettings;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LongRunIT extends FleetFixture {
    /** More than the 2,000 records that a broker lets pass an unacknowledged one. */
    private static final int SHORT_RUNS = 2_300;

    @Test
    void shortRunsPassALongOne() {
        fleet.worker("a", fleet.settings().with(WorkerSettings.SLOTS, 5));
        fleet.submit(Runs.endless("long"));
        ledger.awaitSearch("long", "a");
        fleet.submit(IntStream.range(0, SHORT_RUNS)
                .mapToObj(i -> Runs.tiny("short-" + i))
                .toList());

        ledger.await("the short runs", () -> ledger.finished() == SHORT_RUNS);

        assertThat(ledger.run("long").results()).isEmpty();
        fleet.stop("long");
        fleet.verify(Guarantee.underAnyFault());
        ledger.verify(Set.of(Guarantee.ONE_RESULT_EACH));
    }
}
