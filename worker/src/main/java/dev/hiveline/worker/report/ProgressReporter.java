package dev.hiveline.worker.report;

import dev.hiveline.worker.kafka.MessageSender;
import dev.hiveline.worker.kafka.Threads;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Publishes one run's progress. At most one message is under way, so an outage piles nothing up. */
public final class ProgressReporter {
    private static final Logger LOG = LoggerFactory.getLogger(ProgressReporter.class);
    private static final Future<?> NOTHING = CompletableFuture.completedFuture(null);

    /** Makes the record of a checkpoint. */
    interface Records {
        ProducerRecord<String, byte[]> of(Checkpoint now, boolean paused, int searching);
    }

    private final MessageSender sender;
    private final ProgressThrottle throttle;
    private final Records records;
    private Future<?> underWay = NOTHING;
    private int searching = 1;

    ProgressReporter(MessageSender sender, ProgressThrottle throttle, Records records) {
        this.sender = sender;
        this.throttle = throttle;
        this.records = records;
    }

    /** Says how many slots are searching. A change is sent as soon as an improvement would be. */
    public void searching(int count) {
        if (count != searching) {
            searching = count;
            throttle.teamChanged();
        }
    }

    /** Sends the checkpoint if it is due, without waiting. */
    public void offer(Checkpoint now) {
        if (underWay.isDone()) {
            send(() -> {
                Threads.await(underWay);
                if (throttle.isDue(now)) {
                    start(now);
                }
            });
        }
    }

    /** Sends the last improvement ahead of the result. The result holds it too, so this need not wait. */
    public void finish(Checkpoint last) {
        if (throttle.isNews(last)) {
            send(() -> start(last));
        }
    }

    /** Returns once Kafka has the checkpoint, for another worker to go on from. */
    public void save(Checkpoint now, boolean paused) {
        try {
            sender.publish(records.of(now, paused, paused ? 0 : searching));
            throttle.sent(now);
        } catch (RecordTooLargeException e) {
            LOG.warn("The run's progress is past the topic's max.message.bytes, so its next worker starts afresh");
        }
    }

    private void start(Checkpoint now) {
        underWay = sender.offer(records.of(now, false, searching));
        throttle.sent(now);
    }

    private void send(Runnable step) {
        try {
            step.run();
        } catch (InterruptException e) {
            throw e;
        } catch (KafkaException e) {
            LOG.debug("Progress was not sent: {}", e.getMessage());
            underWay = NOTHING;
            if (!(e instanceof RecordTooLargeException)) {
                throttle.sent(Checkpoint.NONE);
            }
        }
    }
}
