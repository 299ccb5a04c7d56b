package dev.hiveline.worker;

import dev.hiveline.engine.Batch;
import dev.hiveline.schemas.Progress;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Publishes one run's progress. At most one message is under way, so an outage piles nothing up. */
final class Reporter {
    private static final Logger LOG = LoggerFactory.getLogger(Reporter.class);
    private static final Future<?> NOTHING = CompletableFuture.completedFuture(null);

    private final Workshop shop;
    private final Tenure tenure;
    private final ProgressThrottle throttle;
    private Future<?> underWay = NOTHING;

    Reporter(Workshop shop, Tenure tenure, Batch batch) {
        this.shop = shop;
        this.tenure = tenure;
        long bytes =
                batch.jobs().stream().mapToLong(job -> job.name().length() + 1L).sum();
        throttle = new ProgressThrottle(shop.settings().get(WorkerSettings.PROGRESS_INTERVAL), bytes);
    }

    /** Sends the checkpoint if it is due, without waiting. */
    void offer(Checkpoint now) {
        if (underWay.isDone()) {
            send(() -> {
                Patience.await(underWay);
                if (throttle.isDue(now)) {
                    start(now);
                }
            });
        }
    }

    /** Sends the last improvement ahead of the result. The result holds it too, so this need not wait. */
    void finish(Checkpoint last) {
        if (throttle.isNews(last)) {
            send(() -> start(last));
        }
    }

    /** Returns once Kafka has the checkpoint, for another worker to go on from. */
    void save(Checkpoint now, boolean paused) {
        shop.outbox().progress(message(now, paused));
        throttle.sent(now);
    }

    private void start(Checkpoint now) {
        underWay = shop.outbox().offer(message(now, false));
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
            throttle.sent(Checkpoint.NONE);
        }
    }

    private Progress message(Checkpoint now, boolean paused) {
        return now.toAvro(tenure.id(), tenure.delivery().origin(), shop.name(), paused);
    }
}
