package dev.hiveline.gateway.cluster;

import dev.hiveline.gateway.runs.Position;
import jakarta.inject.Singleton;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values of the records used last, so that a live or just finished run is served without asking Kafka. */
@Singleton
final class RecordCache {
    private static final long BUDGET = Math.min(32L << 20, Runtime.getRuntime().maxMemory() / 16);
    private static final int ENTRY_BYTES = 100;

    private final Map<Position, byte[]> values = new LinkedHashMap<>(16, 0.75f, true);
    private long used;

    synchronized byte @Nullable [] get(Position at) {
        return values.get(at);
    }

    synchronized void put(Position at, byte[] value) {
        if (value.length > BUDGET / 2 || values.put(at, value) != null) {
            return;
        }
        used += ENTRY_BYTES + value.length;
        for (Iterator<byte[]> oldest = values.values().iterator(); used > BUDGET; oldest.remove()) {
            used -= ENTRY_BYTES + oldest.next().length;
        }
    }
}
