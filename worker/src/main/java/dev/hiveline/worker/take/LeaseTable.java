package dev.hiveline.worker.take;

import dev.hiveline.messaging.QueuePosition;
import dev.hiveline.messaging.RequestKeys;
import dev.hiveline.schemas.Action;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** The unsettled requests in their order, and the lease on each. It does no input or output. Not thread-safe. */
final class LeaseTable {
    /** Values are kept up to this many bytes in all; the others are read again when they are taken. */
    private static final long KEPT_BYTES = 8 << 20;

    /** A request, when it was first seen, and its record if there was room. */
    record Entry(
            QueuedRequest request, long seenAt, @Nullable ConsumerRecord<byte[], byte[]> record) {}

    private record Heard(String id, LeaseState state, long at) {}

    private final long leaseNanos;
    private final Map<Place, Entry> open = new LinkedHashMap<>();
    private final Map<Place, Entry> urgent = new LinkedHashMap<>();
    private final Map<Place, Heard> leases = new HashMap<>();
    private final Map<Integer, Long> floors = new HashMap<>();
    private final Map<Integer, Long> read = new HashMap<>();
    private long keptBytes;

    LeaseTable(Duration lease) {
        leaseNanos = lease.toNanos();
    }

    /** Says that every request of a partition below an offset is settled. */
    void startAt(int partition, long offset) {
        floors.put(partition, offset);
    }

    void add(QueuedRequest request, ConsumerRecord<byte[], byte[]> record, long now) {
        forgetOtherRun(request.place(), request.id());
        if (state(request.place()).phase() != LeaseState.Phase.SETTLED && !open.containsKey(request.place())) {
            boolean kept = keptBytes + size(record) <= KEPT_BYTES;
            keptBytes += kept ? size(record) : 0;
            var entry = new Entry(request, now, kept ? record : null);
            open.put(request.place(), entry);
            if (request.urgent()) {
                urgent.put(request.place(), entry);
            }
        }
    }

    /** Says that every request before a position has been added. */
    void read(int partition, long position) {
        read.put(partition, position);
    }

    /** Takes in a lease message, which may come before its request. */
    void apply(Action action, String id, Place place, long named, long position, long now) {
        Entry entry = open.get(place);
        if (entry != null && areOtherRuns(entry.request().id(), id)) {
            return;
        }
        forgetOtherRun(place, id);
        LeaseState before = state(place);
        LeaseState after = before.after(action, named, position);
        if (!after.equals(before)) {
            leases.put(place, new Heard(id, after, now));
        }
        if (after.phase() == LeaseState.Phase.SETTLED) {
            remove(place);
        }
    }

    LeaseState state(Place place) {
        if (place.offset() < floors.getOrDefault(place.partition(), 0L)) {
            return LeaseState.SETTLED;
        }
        Heard heard = leases.get(place);
        return heard == null ? LeaseState.UNTAKEN : heard.state();
    }

    /** Whether nobody holds the record, or its holder has been silent for a whole lease. */
    boolean isFree(Place place, long now) {
        Heard heard = leases.get(place);
        return state(place).phase() == LeaseState.Phase.FREE
                || (heard != null && heard.state().phase() == LeaseState.Phase.HELD && now - heard.at() > leaseNanos);
    }

    /** The requests that can be taken, oldest first. */
    Stream<Entry> free(boolean urgentOnly, long now) {
        return (urgentOnly ? urgent : open)
                .values().stream().filter(entry -> isFree(entry.request().place(), now));
    }

    /** Gives every holder a whole lease from now, because none could be heard during an outage. */
    void extendAll(long now) {
        leases.replaceAll((place, heard) -> new Heard(heard.id(), heard.state(), now));
    }

    /** Takes their urgency from the requests that match, or drops them altogether. */
    void demote(Predicate<QueuedRequest> test, boolean drop) {
        urgent.values().stream().map(Entry::request).filter(test).toList().forEach(request -> {
            urgent.remove(request.place());
            if (drop) {
                remove(request.place());
            }
        });
    }

    /** Where each partition stands. What lies before its oldest open request is forgotten. */
    Map<Integer, QueuePosition> positions() {
        Map<Integer, QueuePosition> positions = new HashMap<>();
        Map<Integer, LongSummaryStatistics> offsets = open.keySet().stream()
                .filter(place -> place.offset() < read.getOrDefault(place.partition(), 0L))
                .collect(Collectors.groupingBy(Place::partition, Collectors.summarizingLong(Place::offset)));
        read.forEach((partition, position) -> {
            LongSummaryStatistics waiting = offsets.getOrDefault(partition, new LongSummaryStatistics());
            long start = Math.min(position, waiting.getMin());
            floors.put(partition, start);
            positions.put(partition, new QueuePosition(start, position, waiting.getCount()));
        });
        leases.keySet().removeIf(place -> place.offset() < floors.getOrDefault(place.partition(), 0L));
        return positions;
    }

    /** Another run had this place only in an earlier topic, whose leases the control topic still holds. */
    private void forgetOtherRun(Place place, String id) {
        leases.computeIfPresent(place, (same, heard) -> areOtherRuns(heard.id(), id) ? null : heard);
    }

    /** A worker names a record after its place while the registry is away, so such an id may stand for any. */
    private static boolean areOtherRuns(String one, String other) {
        return !one.equals(other) && !RequestKeys.isMadeUp(one) && !RequestKeys.isMadeUp(other);
    }

    private void remove(Place place) {
        urgent.remove(place);
        Entry entry = open.remove(place);
        if (entry != null && entry.record() != null) {
            keptBytes -= size(entry.record());
        }
    }

    private static long size(ConsumerRecord<?, ?> record) {
        return 200L + record.serializedKeySize() + record.serializedValueSize();
    }
}
