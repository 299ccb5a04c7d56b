package dev.hiveline.engine.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.StopReason;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunControlTest {
    private static final SolveOptions TIMED = SolveOptions.defaults().withTimeLimit(Duration.ofNanos(1000));

    private final AtomicLong clock = new AtomicLong(77);

    @Test
    void progressFollowsTheClockWhenTheIterationLimitIsOutOfReach() {
        RunControl control = control(TIMED.withMaxIterations(1_000_000));
        control.countIteration();
        clock.addAndGet(910);
        assertThat(control.progress()).isCloseTo(0.9, within(1e-9));
    }

    @Test
    void theClockDoesNotSteerARunThatItsIterationsWillEnd() {
        RunControl control = control(TIMED.withMaxIterations(4));
        clock.addAndGet(90);
        assertThat(control.progress()).isZero();
        control.countIteration();
        assertThat(control.progress()).isEqualTo(0.25);
    }

    @Test
    void theFirstRuleToBeMetStaysTheReason() {
        RunControl control = control(TIMED.withNoImprovementSeconds(100e-9));
        clock.addAndGet(90);
        control.noteImprovement(5);
        clock.addAndGet(99);
        assertThat(control.isOver()).isFalse();
        clock.addAndGet(1);
        assertThat(control.isOver()).isTrue();
        clock.addAndGet(1000);
        assertThat(control.stopReason()).isEqualTo(StopReason.NO_IMPROVEMENT);
    }

    @Test
    void aPartEndsAloneOrWithTheWhole() {
        RunControl whole = control(TIMED);
        RunControl first = whole.part(StopRules.iterationLimit(1));
        RunControl second = whole.part(StopRules.iterationLimit(1));
        first.countIteration();
        first.noteOptimal();
        assertThat(first.isOver()).isTrue();
        assertThat(whole.isOver() || second.isOver()).isFalse();
        clock.addAndGet(1000);
        assertThat(second.isOver()).isTrue();
        assertThat(whole.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
    }

    @ParameterizedTest
    @CsvSource({"200000, 10, 940", "200000, 150, 850", "200000, 400, 820", "10000, 150, 991"})
    void aSlowSetUpLeavesMoreTimeForTheTimetable(long operations, long setUpMillis, long endMillis) {
        long began = clock.get();
        SolveOptions second = SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(1));
        StopRule rule = StopRules.of(second, operations, setUpMillis * 1_000_000, 0);
        clock.addAndGet(endMillis * 1_000_000 - 1);
        var control = new RunControl(clock::get, began, rule);
        assertThat(control.isOver()).isFalse();
        clock.incrementAndGet();
        assertThat(control.isOver()).isTrue();
    }

    private RunControl control(SolveOptions options) {
        return new RunControl(clock::get, StopRules.of(options, 0));
    }
}
