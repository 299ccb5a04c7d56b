package dev.hiveline.gateway.cluster;

import dev.hiveline.gateway.GatewaySettings;
import dev.hiveline.gateway.runs.RunStore;
import dev.hiveline.messaging.Settings;
import jakarta.inject.Singleton;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Forgets the oldest finished runs when Kafka retains more of them than the heap can hold. */
@Singleton
final class Eviction {
    private static final Logger LOG = LoggerFactory.getLogger(Eviction.class);

    /** A finished run with the longest history takes about 2.7 KiB; the rest is room to work. */
    private static final int HEAP_PER_RUN = 4 << 10;

    private final RunStore store;
    private final long capacity;
    private volatile boolean happened;

    Eviction(RunStore store, Settings settings) {
        this.store = store;
        int given = settings.get(GatewaySettings.MAX_RUNS);
        capacity = given > 0 ? given : Runtime.getRuntime().maxMemory() / HEAP_PER_RUN;
    }

    boolean happened() {
        return happened;
    }

    void trim() {
        long excess = store.total() - store.unfinished() - capacity;
        if (excess <= 0) {
            return;
        }
        if (!happened) {
            LOG.warn(
                    "More than {} finished runs are retained, so the oldest are forgotten. Raise the heap or {}.",
                    capacity,
                    GatewaySettings.MAX_RUNS);
            happened = true;
        }
        store.oldestFirst()
                .filter(run -> run.status().isFinal())
                .limit(excess)
                .forEach(run -> store.removeIf(run.id(), same -> true));
    }
}
