package dev.hiveline.worker.team;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Improvement;
import dev.hiveline.messaging.mapping.TradeMapping;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class OwnPlansTest {
    private final OwnPlans plans = new OwnPlans();

    @Test
    void anOwnFindIsSentOnceThoughABetterPlanCameSinceAndThatOneIsNotEchoed() {
        plans.found(worth(30));
        plans.found(worth(20));
        plans.received(TradeMapping.figures(worth(10).score()));
        plans.found(worth(10));

        assertThat(plans.takeUnsent()).contains(worth(20));
        assertThat(plans.takeUnsent()).isEmpty();
        assertThat(plans.takeBest()).contains(worth(10));
    }

    @Test
    void whatWentToANewcomerIsNotSentAgain() {
        plans.found(worth(20));

        assertThat(plans.takeBest()).contains(worth(20));
        assertThat(plans.takeUnsent()).isEmpty();
    }

    private static Improvement worth(double value) {
        return new Improvement(List.of("A"), value, 0, Duration.ZERO, 0);
    }
}
