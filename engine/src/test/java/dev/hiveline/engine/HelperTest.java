package dev.hiveline.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Solvers of one batch that trade their plans. */
class HelperTest {
    private static final SolveOptions HASTY = SolveOptions.defaults().withMaxIterations(1);

    static Stream<Batch> batches() {
        Batch line = Taillard.generate(7, 40, 8);
        return Stream.of(
                line,
                RandomPlants.of(3, 30, 5, 3),
                RandomShops.of(5, 14, 5, 2),
                line.toBuilder().overtaking(true).build());
    }

    @ParameterizedTest
    @MethodSource("batches")
    void aSearchIsNeverWorseThanAPlanThatItWasOffered(Batch batch) {
        var found = new ArrayList<Improvement>();
        new Solver(batch, SolveOptions.defaults().withMaxIterations(60))
                .asHelper(1, Duration.ZERO)
                .run(found::add);
        Improvement best = found.get(found.size() - 1);
        var solver = new Solver(batch, HASTY.withAlgorithm(Algorithm.NEH));

        solver.offer(best.sequence(), best.plan());

        assertThat(best.score().isBetterThan(solver.run(better -> {}).schedule().score()))
                .isFalse();
    }

    @ParameterizedTest
    @MethodSource("batches")
    void anOfferThatLacksJobsIsHarmlessAndOneWithAnUnknownJobIsRefused(Batch batch) {
        var solver = new Solver(batch, HASTY);

        solver.offer(batch.givenOrder().subList(0, 1), Plan.EMPTY);

        assertThatThrownBy(() -> solver.offer(List.of("Nobody"), Plan.EMPTY)).hasMessageContaining("Nobody");
        assertThat(solver.run(better -> {}).schedule().sequence())
                .containsExactlyInAnyOrderElementsOf(batch.givenOrder());
    }

    @Test
    void aHelperEndsWhenTheTimeOfItsRunIsUp() {
        var clock = new AtomicLong();
        var options = SolveOptions.defaults().withTimeLimitSeconds(100);

        Solution solution = new Solver(Taillard.generate(7, 50, 20), options, () -> clock.addAndGet(10_000_000))
                .asHelper(2, Duration.ofSeconds(90))
                .run(better -> {});

        assertThat(solution.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
        assertThat(Duration.ofNanos(clock.get())).isBetween(Duration.ofSeconds(9), Duration.ofSeconds(11));
    }
}
