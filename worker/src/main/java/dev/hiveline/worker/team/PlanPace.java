package dev.hiveline.worker.team;

import java.time.Duration;

/** Says when a member may send its next plan. Every worker fetches all plans, so large ones go less often. */
final class PlanPace {
    private static final Duration LEAST = Duration.ofMillis(100);

    /** For a whole team. */
    private static final long BYTES_PER_SECOND = 1_000_000;

    private PlanPace() {}

    static Duration after(int bytes, int members) {
        return Duration.ofMillis(Math.max(LEAST.toMillis(), 1_000L * bytes * members / BYTES_PER_SECOND));
    }
}
