package dev.hiveline.worker.run;

import dev.hiveline.messaging.QueueMode;
import dev.hiveline.messaging.QueueTerms;

/**
 * What becomes of a run whose workers die.
 *
 * @param mostCrashes after this many in a row it fails
 * @param lastSafeDelivery from this delivery on, it moves to a fresh record before the broker can drop it
 */
public record CrashLimits(int mostCrashes, int lastSafeDelivery) {
    /** The third delivery moves the run, which leaves the rest for workers that die in the act and for cut connections. */
    public static CrashLimits of(int mostCrashes, QueueTerms terms) {
        return new CrashLimits(
                mostCrashes,
                terms.mode() == QueueMode.SHARE
                        ? Math.max(2, Math.min(3, terms.deliveryLimit() - 2))
                        : Integer.MAX_VALUE);
    }
}
