package dev.hiveline.worker.take;

import dev.hiveline.messaging.QueueMode;
import dev.hiveline.messaging.QueuePosition;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import dev.hiveline.schemas.Action;
import dev.hiveline.schemas.Claim;
import dev.hiveline.schemas.Control;
import dev.hiveline.worker.kafka.Threads;
import dev.hiveline.worker.kafka.TopicReader;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Leases on request records that the workers grant each other on the control topic. In a consumer group every request
 * is taken this way. In a share group only an urgent one is, ahead of its turn.
 */
public final class ControlLeases {
    private static final Logger LOG = LoggerFactory.getLogger(ControlLeases.class);

    /** A catch-up that takes this long has met an outage. */
    private static final Duration OUTAGE = Duration.ofSeconds(1);

    /** How far the clocks of two workers may differ. */
    private static final long CLOCK_SKEW_MILLIS = 10_000;

    /** How often a waiting slot looks for leases that have lapsed. */
    private static final Duration LOOK = Duration.ofMillis(200);

    private static final int WIDEST_CHOICE = 64;

    private final QueueMode mode;
    private final Duration duration;
    private final String requests;
    private final LeaseMessages messages;
    private final TopicReader reader;
    private final LeaseTable table;

    /** What slots of this worker are asking for right now. */
    private final Set<Place> wanted = new HashSet<>();

    /** From how many of the oldest requests a slot picks. It widens when workers keep picking the same. */
    private double choice = 1;

    public ControlLeases(Settings settings, QueueMode mode, LeaseMessages messages, TopicReader reader) {
        this.mode = mode;
        this.duration = settings.get(Topics.LOCK);
        this.requests = Topics.of(settings).requests();
        this.messages = messages;
        this.reader = reader;
        table = new LeaseTable(duration);
    }

    /** Says where the unsettled requests begin. */
    public synchronized void startAt(Map<TopicPartition, Long> starts) {
        starts.forEach((partition, offset) -> table.startAt(partition.partition(), offset));
    }

    /** Takes in a message of the control topic. */
    public void apply(Control message, ConsumerRecord<?, ?> record) {
        Claim lease = message.getClaim();
        if (lease != null && message.getAction() != Action.CLAIM && record.partition() == LeaseMessages.PARTITION) {
            long age = Math.max(0, System.currentTimeMillis() - record.timestamp() - CLOCK_SKEW_MILLIS);
            long heardAt = System.nanoTime() - TimeUnit.MILLISECONDS.toNanos(Math.min(age, duration.toMillis()));
            synchronized (this) {
                table.apply(
                        message.getAction(),
                        message.getId().toString(),
                        new Place(lease.getPartition(), lease.getOffset()),
                        lease.getReplaces(),
                        record.offset(),
                        heardAt);
                if (message.getAction() == Action.RELEASE) {
                    notifyAll();
                }
            }
        }
    }

    void add(QueuedRequest request, ConsumerRecord<byte[], byte[]> record) {
        if (mode == QueueMode.CONSUMER || request.urgent()) {
            synchronized (this) {
                table.add(request, record, System.nanoTime());
                notifyAll();
            }
        }
    }

    synchronized void read(int partition, long position) {
        table.read(partition, position);
    }

    synchronized Map<Integer, QueuePosition> positions() {
        return table.positions();
    }

    synchronized void wakeUp() {
        notifyAll();
    }

    /** Tries for one of the oldest free requests, or waits a moment for one to come. */
    Optional<Lease> takeNext() {
        List<LeaseTable.Entry> free;
        LeaseTable.Entry picked;
        synchronized (this) {
            free = free(false).limit((long) choice + 1).toList();
            if (free.isEmpty()) {
                Threads.waitOn(this, LOOK);
                return Optional.empty();
            }
            picked = free.get(ThreadLocalRandom.current().nextInt(Math.min(free.size(), (int) choice)));
            wanted.add(picked.request().place());
        }
        Optional<Lease> lease = take(picked);
        synchronized (this) {
            choice = lease.isEmpty() && free.size() > 1
                    ? Math.min(WIDEST_CHOICE, choice * 2)
                    : Math.max(1, choice * 0.95);
        }
        return lease;
    }

    /** Leaves to their turn in the queue the urgent requests that may no longer jump it. */
    synchronized void demoteUnless(Predicate<QueuedRequest> mayJump) {
        table.demote(mayJump.negate(), mode == QueueMode.SHARE);
        if (mode == QueueMode.SHARE) {
            // Nobody commits them, but the table forgets what lies before.
            table.positions();
        }
    }

    /** Tries for the oldest urgent request that has waited for this long. */
    Optional<Lease> takeUrgent(Duration waited) {
        Optional<LeaseTable.Entry> picked;
        synchronized (this) {
            picked = free(true)
                    .filter(entry -> Threads.since(entry.seenAt()).compareTo(waited) >= 0)
                    .findFirst();
            picked.ifPresent(entry -> wanted.add(entry.request().place()));
        }
        return picked.flatMap(this::take);
    }

    private Stream<LeaseTable.Entry> free(boolean urgentOnly) {
        return table.free(urgentOnly, System.nanoTime())
                .filter(entry -> !wanted.contains(entry.request().place()));
    }

    private Optional<Lease> take(LeaseTable.Entry entry) {
        QueuedRequest request = entry.request();
        try {
            LeaseState before = confirmedFree(request.place());
            if (before == null) {
                return Optional.empty();
            }
            long ticket = messages.take(request, before.version());
            LeaseState after = state(request.place());
            if (!after.isHeldBy(ticket)) {
                return Optional.empty();
            }
            var partition = new TopicPartition(requests, request.place().partition());
            long offset = request.place().offset();
            // A broker that has just taken over may end the partition before the record. The lease then lapses.
            boolean readable = entry.record() != null || reader.end(partition) > offset;
            Optional<ConsumerRecord<byte[], byte[]>> record = Optional.ofNullable(entry.record())
                    .or(() -> reader.find(partition, offset, readable ? offset + 1 : offset, found -> true));
            if (record.isEmpty() && readable) {
                LOG.warn("The request at offset {} of {} has expired in the queue", offset, partition);
                Threads.ends(messages.offer(Action.SETTLE, request, ticket), duration);
            }
            return record.map(
                    found -> new Granted(request, ticket, new Delivery(found, after.takes(), mode == QueueMode.SHARE)));
        } finally {
            synchronized (this) {
                wanted.remove(request.place());
            }
        }
    }

    /** A holder's silence counts only if we could have heard it. Null if the record is not free after all. */
    private @Nullable LeaseState confirmedFree(Place place) {
        long began = System.nanoTime();
        if (state(place).phase() == LeaseState.Phase.HELD) {
            messages.catchUp();
        }
        synchronized (this) {
            if (Threads.since(began).compareTo(OUTAGE) > 0) {
                table.extendAll(System.nanoTime());
            }
            return table.isFree(place, System.nanoTime()) ? table.state(place) : null;
        }
    }

    private synchronized LeaseState state(Place place) {
        return table.state(place);
    }

    /** A lease whose take came first. */
    private final class Granted implements Lease {
        private final QueuedRequest request;
        private final long ticket;
        private final Delivery delivery;
        private Future<?> lastSent = CompletableFuture.completedFuture(null);

        Granted(QueuedRequest request, long ticket, Delivery delivery) {
            this.request = request;
            this.ticket = ticket;
            this.delivery = delivery;
        }

        @Override
        public Delivery delivery() {
            return delivery;
        }

        @Override
        public Duration duration() {
            return duration;
        }

        @Override
        public boolean renew() {
            boolean ours = state(request.place()).isHeldBy(ticket);
            if (ours && lastSent.isDone()) {
                lastSent = messages.offer(Action.RENEW, request, ticket);
            }
            return ours;
        }

        @Override
        public void settle(Settlement how) {
            lastSent = messages.offer(how == Settlement.DONE ? Action.SETTLE : Action.RELEASE, request, ticket);
        }

        @Override
        public void flush() {
            Threads.ends(lastSent, duration);
        }
    }
}
