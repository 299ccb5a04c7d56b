package dev.hiveline.worker;

import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.AcknowledgeType;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaShareConsumer;
import org.apache.kafka.clients.consumer.ShareConsumer;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One member of the share group, holding one record at a time. Its thread only polls, renews and acknowledges, so
 * nothing that an {@link Attempt} waits for can cost it the lock.
 */
final class Slot {
    private static final Logger LOG = LoggerFactory.getLogger(Slot.class);

    /** Each poll starts a fetch, and one that starts just as a record arrives locks a second record unseen. */
    private static final Duration POLL = Duration.ofMinutes(1);

    private static final Duration CLOSE = Duration.ofSeconds(1);
    private static final Duration AFTER_FAILURE = Duration.ofSeconds(1);

    private final Workshop shop;
    private final Thread thread;
    private volatile boolean closing;
    private volatile boolean busy;
    private @Nullable ShareConsumer<byte[], byte[]> polling;

    Slot(Workshop shop, int number) {
        this.shop = shop;
        thread = Workshop.daemon("hiveline-slot-" + number, this::work);
    }

    void start() {
        thread.start();
    }

    boolean busy() {
        return busy;
    }

    boolean died() {
        return thread.getState() == Thread.State.TERMINATED;
    }

    /** Takes no further record. A wake-up reaches only an idle poll, never the renewal of a lock. */
    synchronized void stopPolling() {
        closing = true;
        if (polling != null) {
            polling.wakeup();
        }
    }

    void awaitEnd(long deadlineNanos) {
        try {
            TimeUnit.NANOSECONDS.timedJoin(thread, deadlineNanos - System.nanoTime());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    void abort() {
        thread.interrupt();
    }

    private void work() {
        try {
            while (!closing) {
                try {
                    session();
                } catch (InterruptException | WakeupException e) {
                    throw e;
                } catch (RuntimeException e) {
                    if (!closing) {
                        LOG.warn("Rejoining the share group after {}", e.toString());
                        Patience.pause(AFTER_FAILURE);
                    }
                }
            }
        } catch (InterruptException | WakeupException e) {
            LOG.debug("Left the share group");
        }
    }

    /** Serves records with one consumer, until it loses a lock. */
    private void session() {
        Map<String, Object> properties = KafkaClients.shareConsumer(shop.settings());
        properties.put(ConsumerConfig.KEY_DESERIALIZER_CLASS_CONFIG, ByteArrayDeserializer.class);
        ShareConsumer<byte[], byte[]> consumer = new KafkaShareConsumer<>(properties);
        Future<?> attempt = CompletableFuture.completedFuture(null);
        try {
            consumer.subscribe(List.of(Topics.of(shop.settings()).requests()));
            while (!closing) {
                for (ConsumerRecord<byte[], byte[]> record : poll(consumer)) {
                    busy = true;
                    var settlement = new CompletableFuture<AcknowledgeType>();
                    attempt = shop.threads().submit(() -> Attempt.make(shop, new Delivery(record), settlement));
                    if (!keep(new Lease(consumer, record), settlement, attempt)) {
                        return;
                    }
                    busy = false;
                }
            }
        } finally {
            try {
                consumer.close(CLOSE);
            } finally {
                Patience.await(attempt);
                busy = false;
            }
        }
    }

    private ConsumerRecords<byte[], byte[]> poll(ShareConsumer<byte[], byte[]> consumer) {
        synchronized (this) {
            if (closing) {
                return ConsumerRecords.empty();
            }
            polling = consumer;
        }
        try {
            return consumer.poll(POLL);
        } finally {
            synchronized (this) {
                polling = null;
            }
        }
    }

    /** Holds the lock until the attempt is done with the record, and says whether that worked. */
    private boolean keep(Lease lease, Future<AcknowledgeType> settlement, Future<?> attempt) {
        while (!Patience.ends(settlement, lease.renewalInterval())) {
            // Without the control topic the attempt can never end, so another worker must get the record.
            if (!shop.control().alive() || !lease.renew()) {
                return false;
            }
        }
        lease.settle(Patience.await(settlement));
        // The next poll carries the acknowledgement for free, unless the search goes on without its record.
        if (closing || !Patience.ends(attempt, Attempt.TICK)) {
            lease.commit();
            Patience.await(attempt);
        }
        return true;
    }
}
