package dev.hiveline.worker.team;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PlanPaceTest {
    @Test
    void aTeamSendsTenPlansASecondEachUpToAMegabyteInAll() {
        assertThat(PlanPace.after(5_000, 16)).hasMillis(100);
        assertThat(PlanPace.after(400_000, 2)).hasMillis(800);
        assertThat(PlanPace.after(400_000, 16)).hasMillis(6_400);
    }
}
