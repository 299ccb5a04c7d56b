package dev.hiveline.gateway.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Setup;
import dev.hiveline.gateway.runs.Refusal;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HeapBudgetTest {
    private static final Batch PLAIN = withFamilies(2);

    /** It is under 200 KB as JSON, and its setup table has 3.6 million cells. */
    private static final Batch COSTLY = withFamilies(1_900);

    private final HeapBudget heap = new HeapBudget(512 << 20);

    @Test
    void costlyBatchesTakeTurnsWhateverTheirSizeAndPlainOnesPassThem() {
        List<Boolean> admitted = whileWorkingOn(
                COSTLY,
                () -> whileWorkingOn(
                        COSTLY,
                        () -> whileWorkingOn(
                                COSTLY, () -> whileWorkingOn(COSTLY, () -> List.of(admits(COSTLY), admits(PLAIN))))));

        assertThat(admitted).containsExactly(false, true);
        assertThat(admits(COSTLY)).as("afterwards").isTrue();
    }

    @Test
    void workThatFailsGivesItsRoomBack() {
        for (int failure = 0; failure < 5; failure++) {
            assertThatThrownBy(
                            () -> heap.withBatch(8 << 20, () -> Batch.builder().build()))
                    .isNotInstanceOf(Refusal.class);
        }

        assertThat(admits(COSTLY)).isTrue();
    }

    @Test
    void theThreadsOfAWhatIfDoNotWaitForTheRoomThatItHolds() {
        String answer = heap.withBatch(8 << 20, () -> {
            assertThat(heap.reservePieces(100 << 20, 16)).isEqualTo(1);
            return elsewhere(new Call(Duration.ZERO), () -> heap.covered(() -> heap.with(8 << 20, () -> "done")));
        });

        assertThat(answer).isEqualTo("done");
    }

    @Test
    void aCallThatIsAbandonedStopsWaiting() {
        var call = new Call(Duration.ofDays(1));
        call.abandon();

        assertThatThrownBy(() -> heap.with(8 << 20, () -> elsewhere(call, () -> heap.with(8 << 20, () -> "done"))))
                .hasCauseInstanceOf(Refusal.class);
    }

    private boolean admits(Batch batch) {
        try {
            return whileWorkingOn(batch, () -> true);
        } catch (RuntimeException e) {
            assertThat(e).hasMessageContaining("memory is taken");
            return false;
        }
    }

    private <T> T whileWorkingOn(Batch batch, Supplier<T> meanwhile) {
        return elsewhere(
                new Call(Duration.ZERO),
                () -> heap.withBatch(1_000, () -> {
                    heap.built(batch);
                    return meanwhile.get();
                }));
    }

    private static <T> T elsewhere(Call call, Supplier<T> work) {
        return CompletableFuture.supplyAsync(() -> call.run(work), task -> new Thread(task).start())
                .join();
    }

    private static Batch withFamilies(int count) {
        return Batch.builder()
                .machines(List.of("Mix"))
                .jobs(IntStream.range(0, count)
                        .mapToObj(job -> Job.of("J" + job, 1).withFamily("F" + job))
                        .toList())
                .setups(IntStream.range(1, count)
                        .mapToObj(to -> new Setup("Mix", "F" + (to - 1), "F" + to, 1))
                        .toList())
                .build();
    }
}
