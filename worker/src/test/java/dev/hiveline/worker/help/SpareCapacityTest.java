package dev.hiveline.worker.help;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Taillard;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.worker.search.CoreBudget;
import dev.hiveline.worker.search.SearchRoom;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SpareCapacityTest {
    private static final long HEAP = 64 << 20;

    private final CoreBudget cores = new CoreBudget(4);
    private final SearchRoom room = new SearchRoom(HEAP);
    private List<Duration> idleSlots = List.of(Duration.ofHours(1), Duration.ofHours(1));
    private final SpareCapacity capacity = new SpareCapacity(
            time -> (int)
                    idleSlots.stream().filter(idle -> idle.compareTo(time) >= 0).count(),
            cores,
            room);

    @Test
    void aRunThatTakesASlotRecallsOnlyTheNewestHelper() {
        SpareCapacity.Loan older = capacity.borrow(1, 0).orElseThrow();
        SpareCapacity.Loan newer = capacity.borrow(1, 0).orElseThrow();
        assertThat(capacity.borrow(1, 0)).isEmpty();
        assertThat(newer.isRecalled()).isFalse();

        idleSlots = List.of(Duration.ofHours(1));

        assertThat(newer.isRecalled()).isTrue();
        assertThat(older.isRecalled()).isFalse();
    }

    @Test
    void aSlotBetweenTwoRunsIsNotLent() {
        idleSlots = List.of(Duration.ofMillis(20));

        assertThat(capacity.borrow(1, 0)).isEmpty();
    }

    @Test
    void aHelperGetsOnlySpareCoresAndARunGetsThemAsIfThereWereNoHelper() {
        cores.take(1);
        SpareCapacity.Loan loan = capacity.borrow(8, 0).orElseThrow();
        assertThat(loan.threads()).isEqualTo(3);
        assertThat(capacity.borrow(1, 0)).isEmpty();

        assertThat(cores.take(2)).isEqualTo(2);
        assertThat(loan.isRecalled()).isTrue();
    }

    @Test
    void aHelperTakesNoMoreHeapThanIsFreeAndGivesItUpToARunThatWaits() {
        assertThat(capacity.borrow(1, HEAP + 1)).isEmpty();
        SpareCapacity.Loan loan = capacity.borrow(1, HEAP).orElseThrow();
        assertThat(loan.isRecalled()).isFalse();
        var large = new RunRequest("large", Taillard.generate(1, 1_000, 20), SolveOptions.defaults(), List.of());

        Optional<String> searched = room.with(
                large,
                () -> {
                    if (!room.isWanted() || !loan.isRecalled()) {
                        return true;
                    }
                    loan.close();
                    return false;
                },
                () -> "searched");

        assertThat(searched).contains("searched");
    }
}
