package dev.hiveline.worker.claim;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hiveline.engine.Limits;
import dev.hiveline.messaging.QueueMode;
import dev.hiveline.schemas.Action;
import dev.hiveline.schemas.Claim;
import dev.hiveline.schemas.Control;
import dev.hiveline.worker.take.Place;
import dev.hiveline.worker.take.QueuedRequest;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * The control topic, folded: who holds each run and which runs are stopped. Every worker reads the same order, so all
 * agree. It also knows the requests that are still to be claimed. Ids are kept as digests, and only the latest, so that
 * memory is bounded. It does no input or output.
 */
public final class ClaimTable {
    private final int capacity;
    private final Map<UUID, RunHolder> holders = new LinkedHashMap<>();
    private final Map<UUID, Long> stops = new LinkedHashMap<>();
    private final Map<UUID, Integer> yields = new LinkedHashMap<>();
    private final Map<UUID, Place> unclaimed = new LinkedHashMap<>();
    private final Map<Integer, Long> frontiers = new HashMap<>();
    private final Map<Integer, Long> newest = new HashMap<>();

    public ClaimTable(int capacity) {
        this.capacity = capacity;
    }

    /** Takes in a message of the control topic. */
    public void apply(Control message, ConsumerRecord<?, ?> record) {
        Claim claim = message.getClaim();
        if (message.getAction() == Action.STOP) {
            stop(message.getId().toString(), record.timestamp());
        } else if (message.getAction() == Action.YIELD) {
            yielded(message.getId().toString());
        } else if (message.getAction() == Action.CLAIM && claim != null) {
            claim(message.getId().toString(), ClaimMessage.of(claim, record));
        }
    }

    /** Takes in a record of the requests topic. */
    public synchronized void queued(QueuedRequest request) {
        newest.put(request.place().partition(), request.place().offset());
        UUID id = digest(request.id());
        if (!holders.containsKey(id) && !unclaimed.containsKey(id)) {
            remember(unclaimed, id, new Place(request.place().partition(), request.origin()));
        }
    }

    public synchronized @Nullable RunHolder holder(String id) {
        return holders.get(digest(id));
    }

    /** When the run was first told to stop, in epoch milliseconds. */
    public synchronized @Nullable Long stoppedAt(String id) {
        return stops.get(digest(id));
    }

    /** Where the record is that began a run, if the run is known. */
    public synchronized @Nullable Place origin(String id) {
        RunHolder holder = holder(id);
        return holder == null ? unclaimed.get(digest(id)) : new Place(holder.partition(), holder.origin());
    }

    /** The offset of a request with this id that lies before an origin in its partition, and is not claimed yet. */
    public synchronized OptionalLong unclaimedBefore(String id, int partition, long origin) {
        Place first = unclaimed.get(digest(id));
        return first != null && first.partition() == partition && first.offset() < origin
                ? OptionalLong.of(first.offset())
                : OptionalLong.empty();
    }

    /** Whether a request is the run of its id, as far as is known. */
    public synchronized boolean isRun(String id, int partition, long origin) {
        RunHolder holder = holder(id);
        return holder == null ? unclaimedBefore(id, partition, origin).isEmpty() : holder.covers(partition, origin);
    }

    /** Whether an urgent request would be searched if it were taken now, and is not already the share group's affair. */
    public synchronized boolean mayJump(QueuedRequest request, QueueMode mode) {
        RunHolder holder = holder(request.id());
        long offset = request.place().offset();
        return stoppedAt(request.id()) == null
                && isRun(request.id(), request.place().partition(), request.origin())
                && (holder == null
                        || holder.offset() < offset
                        || (holder.offset() == offset && (holder.ahead() || mode == QueueMode.CONSUMER)));
    }

    /** How far the fleet has gone past a request record. A claim beyond the newest one is that of an earlier topic. */
    synchronized long passed(int partition, long offset) {
        return Math.min(frontiers.getOrDefault(partition, offset), newest.getOrDefault(partition, Long.MAX_VALUE))
                - offset;
    }

    /** How many workers have lost the run and lived to say so. */
    synchronized int yields(String id) {
        return yields.getOrDefault(digest(id), 0);
    }

    synchronized void yielded(String id) {
        remember(yields, digest(id), yields(id) + 1);
    }

    synchronized void stop(String runId, long time) {
        UUID id = digest(runId);
        remember(stops, id, stops.getOrDefault(id, time));
    }

    synchronized void claim(String runId, ClaimMessage claim) {
        UUID id = digest(runId);
        if (!claim.ahead()) {
            frontiers.merge(claim.partition(), claim.offset(), Math::max);
        }
        RunHolder before = holders.get(id);
        if (before != null && claim.replaces() == before.origin()) {
            yields.remove(id);
            long oldRunEnded = before.recordAt() + Limits.RUN_TIME.toMillis();
            stops.computeIfPresent(id, (key, stoppedAt) -> stoppedAt <= oldRunEnded ? null : stoppedAt);
        }
        unclaimed.remove(id);
        remember(holders, id, before == null ? RunHolder.first(claim) : before.after(claim));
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
