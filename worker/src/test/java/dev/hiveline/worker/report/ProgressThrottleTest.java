package dev.hiveline.worker.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Plan;
import dev.hiveline.engine.Score;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProgressThrottleTest {
    private final ProgressThrottle throttle = new ProgressThrottle(Duration.ofMillis(200), 100);

    @Test
    void theFirstOrderIsDueAtOnce() {
        assertThat(throttle.isDue(at(0, 50))).isTrue();
    }

    @Test
    void anImprovementWaitsForTheIntervalAndIsNotLost() {
        throttle.sent(at(0, 50));

        assertThat(throttle.isDue(at(199, 49))).isFalse();
        assertThat(throttle.isNews(at(199, 49))).isTrue();
        assertThat(throttle.isDue(at(200, 49))).isTrue();
    }

    @Test
    void withoutImprovementOnlyAHeartbeatIsDue() {
        throttle.sent(at(0, 50));

        assertThat(throttle.isDue(at(1_999, 50))).isFalse();
        assertThat(throttle.isDue(at(2_000, 50))).isTrue();
    }

    @Test
    void aChangeInTheTeamIsDueAsSoonAsAnImprovementAndOnlyOnce() {
        throttle.sent(at(0, 50));
        throttle.teamChanged();
        assertThat(throttle.isDue(at(199, 50))).isFalse();
        assertThat(throttle.isDue(at(200, 50))).isTrue();

        throttle.sent(at(200, 50));
        assertThat(throttle.isDue(at(400, 50))).isFalse();
    }

    @Test
    void longSequencesAreSentLessOften() {
        var large = new ProgressThrottle(Duration.ofMillis(200), 100_000);
        large.sent(at(0, 50));

        assertThat(large.isDue(at(499, 49))).isFalse();
        assertThat(large.isDue(at(500, 49))).isTrue();
    }

    private static Checkpoint at(long millis, double value) {
        return new Checkpoint(
                List.of("A"), Plan.EMPTY, new Score(0, value, value), 1, Duration.ZERO, Duration.ofMillis(millis), 0);
    }
}
