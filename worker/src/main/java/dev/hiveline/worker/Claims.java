package dev.hiveline.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hiveline.engine.Limits;
import dev.hiveline.schemas.Action;
import dev.hiveline.schemas.Claim;
import dev.hiveline.schemas.Control;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The control topic, folded: who holds each run and which runs are stopped. Every worker reads the same order, so all
 * agree. Ids are kept as digests, and only the latest, so that memory is bounded.
 */
final class Claims {
    private final int capacity;
    private final Map<UUID, Standing> standings = new LinkedHashMap<>();
    private final Map<UUID, Long> stops = new LinkedHashMap<>();
    private final Map<Integer, Long> frontiers = new HashMap<>();

    Claims(int capacity) {
        this.capacity = capacity;
    }

    synchronized void apply(Control message, long position, long time) {
        UUID id = digest(message.getId().toString());
        Claim claim = message.getClaim();
        if (message.getAction() == Action.STOP) {
            remember(stops, id, stops.getOrDefault(id, time));
        } else if (message.getAction() == Action.CLAIM && claim != null) {
            frontiers.merge(claim.getPartition(), claim.getOffset(), Math::max);
            Standing before = standings.get(id);
            if (before != null && claim.getReplaces() == before.origin()) {
                long oldRunEnded = before.recordAt() + Limits.RUN_TIME.toMillis();
                stops.computeIfPresent(id, (key, stoppedAt) -> stoppedAt <= oldRunEnded ? null : stoppedAt);
            }
            remember(
                    standings,
                    id,
                    before == null ? Standing.first(claim, position, time) : before.after(claim, position, time));
        }
    }

    synchronized @Nullable Standing standing(String id) {
        return standings.get(digest(id));
    }

    /** When the run was first told to stop, in epoch milliseconds. */
    synchronized @Nullable Long stoppedAt(String id) {
        return stops.get(digest(id));
    }

    /** How far the fleet has gone past a request record. */
    synchronized long passed(int partition, long offset) {
        return frontiers.getOrDefault(partition, offset) - offset;
    }

    private <T> void remember(Map<UUID, T> memory, UUID id, T value) {
        memory.remove(id);
        memory.put(id, value);
        if (memory.size() > capacity) {
            memory.remove(memory.keySet().iterator().next());
        }
    }

    private static UUID digest(String id) {
        return UUID.nameUUIDFromBytes(id.getBytes(UTF_8));
    }
}
