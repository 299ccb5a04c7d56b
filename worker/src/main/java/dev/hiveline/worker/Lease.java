package dev.hiveline.worker;

import java.time.Duration;
import java.util.Optional;
import org.apache.kafka.clients.consumer.AcknowledgeType;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.ShareConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.WakeupException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The broker's lock on one record. Only the thread that polled the record may use it. */
final class Lease {
    private static final Logger LOG = LoggerFactory.getLogger(Lease.class);
    private static final int USUAL_LOCK_MILLIS = 15_000;
    private static final int RENEWALS_PER_LOCK = 4;

    private final ShareConsumer<byte[], byte[]> consumer;
    private final ConsumerRecord<byte[], byte[]> record;
    private final Duration lock;

    Lease(ShareConsumer<byte[], byte[]> consumer, ConsumerRecord<byte[], byte[]> record) {
        this.consumer = consumer;
        this.record = record;
        lock = Duration.ofMillis(consumer.acquisitionLockTimeoutMs().orElse(USUAL_LOCK_MILLIS));
    }

    Duration renewalInterval() {
        return lock.dividedBy(RENEWALS_PER_LOCK);
    }

    /** Whether the lock is still ours. If not, the consumer is in an unknown state and must be closed. */
    boolean renew() {
        try {
            consumer.acknowledge(record, AcknowledgeType.RENEW);
            commit();
            // The consumer takes no further acknowledgement until a poll has handed the record back.
            ConsumerRecords<byte[], byte[]> back = consumer.poll(lock);
            return back.count() == 1 && back.iterator().next().offset() == record.offset();
        } catch (InterruptException | WakeupException e) {
            throw e;
        } catch (KafkaException | IllegalStateException e) {
            LOG.warn(
                    "Lost the lock on offset {}; searching on until another worker claims it: {}",
                    record.offset(),
                    e.toString());
            return false;
        }
    }

    /** Ends the lease with the next poll, commit or close. */
    void settle(AcknowledgeType how) {
        consumer.acknowledge(record, how);
    }

    /** Sends the acknowledgement now, and throws unless the broker takes it. */
    void commit() {
        for (Optional<KafkaException> failure : consumer.commitSync(lock).values()) {
            if (failure.isPresent()) {
                throw failure.get();
            }
        }
    }
}
