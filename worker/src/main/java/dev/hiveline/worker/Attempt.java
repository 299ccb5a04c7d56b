package dev.hiveline.worker;

import static org.apache.kafka.clients.consumer.AcknowledgeType.ACCEPT;
import static org.apache.kafka.clients.consumer.AcknowledgeType.RELEASE;

import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.messaging.mapping.RequestMapping;
import dev.hiveline.messaging.serde.RegistryUnavailableException;
import dev.hiveline.worker.WorkerMetrics.HandOverReason;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.consumer.AcknowledgeType;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/**
 * Decides what one delivery needs, and does it. The record is accepted only once Kafka holds the run's result, or
 * another record that will lead to one.
 */
final class Attempt {
    /** How often a search looks for stops, rival claims and new progress. */
    static final Duration TICK = Duration.ofMillis(25);

    private static final Logger LOG = LoggerFactory.getLogger(Attempt.class);

    /** The broker drops a record after five deliveries, so the third moves the run to a fresh record. */
    private static final int LAST_SAFE_DELIVERY = 3;

    /** The gateway that stops a queued run publishes its result. We do only if it has not within this time. */
    private static final Duration GATEWAY_FIRST = Duration.ofSeconds(1);

    private final Workshop shop;
    private final Delivery delivery;
    private final CompletableFuture<AcknowledgeType> settlement;
    private @Nullable Reading reading;

    private Attempt(Workshop shop, Delivery delivery, CompletableFuture<AcknowledgeType> settlement) {
        this.shop = shop;
        this.delivery = delivery;
        this.settlement = settlement;
    }

    /** Completes {@code settlement} with the record's acknowledgement, which may be long before it returns. */
    static void make(Workshop shop, Delivery delivery, CompletableFuture<AcknowledgeType> settlement) {
        try {
            settlement.complete(new Attempt(shop, delivery, settlement).run());
        } catch (InterruptException e) {
            LOG.warn("Left before Kafka answered; the broker will deliver the run again");
        } catch (RuntimeException | VirtualMachineError e) {
            LOG.error("Gave up on this delivery, which counts as a crash", e);
        } finally {
            settlement.complete(RELEASE);
            MDC.remove("run");
        }
    }

    private AcknowledgeType run() {
        String id = id().orElse(null);
        if (id == null) {
            return RELEASE;
        }
        MDC.put("run", id.replaceAll("\\p{Cntrl}", "?"));
        var tenure = new Tenure(shop, id, delivery, -1);
        if (!tenure.stands()) {
            return giveWay(tenure);
        }
        return hold(tenure);
    }

    /** Only a record without a key must be decoded to be named, and not if decoding may be what kills workers. */
    private Optional<String> id() {
        if (delivery.key() == null && delivery.count() <= shop.settings().get(WorkerSettings.MAX_CRASHES)) {
            return read().map(Reading::id);
        }
        ConsumerRecord<?, ?> record = delivery.record();
        return Optional.of(RequestMapping.runId(delivery.key(), null, record.partition(), record.offset()));
    }

    private AcknowledgeType hold(Tenure tenure) {
        tenure.sinceStop().ifPresent(since -> Patience.pause(GATEWAY_FIRST.minus(since)));
        if ((tenure.hasPast() || tenure.stopped()) && tenure.hasResult()) {
            shop.metrics().skipped();
            return ACCEPT;
        }
        if (tenure.crashes() >= shop.settings().get(WorkerSettings.MAX_CRASHES)) {
            String message = tenure.crashes() + " workers in a row died or froze while they held this run. If the run"
                    + " is the cause, give the workers more memory.";
            return refuse(tenure, new RunError("WORKER_CRASHED", message));
        }
        if (tenure.deliveries() > 1) {
            shop.metrics().handedOver(HandOverReason.CRASH);
        }
        if (tenure.deliveries() >= LAST_SAFE_DELIVERY) {
            shop.outbox().requeue(tenure.id(), delivery, tenure.crashes());
            return ACCEPT;
        }
        Reading content = read().orElse(null);
        if (content instanceof Reading.Unreadable bad) {
            return refuse(tenure, bad.error());
        }
        if (content instanceof Reading.Invalid invalid) {
            shop.outbox().result(RunResult.failed(tenure.id(), invalid.error(), invalid.warnings()));
            return ACCEPT;
        }
        if (content instanceof Reading.Valid valid && !shop.leaving().get()) {
            return solve(tenure, valid.request());
        }
        shop.outbox().requeue(tenure.id(), delivery, tenure.crashes());
        shop.metrics().handedOver(HandOverReason.SHUTDOWN);
        return ACCEPT;
    }

    private AcknowledgeType solve(Tenure tenure, RunRequest request) {
        Checkpoint start = tenure.hasPast() ? tenure.published() : Checkpoint.NONE;
        if (tenure.stopped()) {
            Schedule best = start.isNone() ? null : Schedule.of(request.batch(), start.sequence());
            shop.outbox()
                    .result(new RunResult(
                            tenure.id(), RunStatus.STOPPED, best, start.bound(), null, null, request.warnings()));
            return ACCEPT;
        }
        if (!tenure.hasPast()) {
            shop.metrics().waited(System.currentTimeMillis() - delivery.record().timestamp());
        }
        boolean held = new Leg(shop, tenure, request, start, settlement).run();
        return held ? ACCEPT : giveWay(tenure);
    }

    private AcknowledgeType refuse(Tenure tenure, RunError reason) {
        shop.outbox().deadLetter(delivery, reason);
        if (delivery.key() != null || !(reading instanceof Reading.Unreadable)) {
            shop.outbox().result(RunResult.failed(tenure.id(), reason, List.of()));
        }
        return ACCEPT;
    }

    /** Another claim stands. */
    private AcknowledgeType giveWay(Tenure tenure) {
        Standing other = tenure.standing();
        if (other.origin() == delivery.origin()) {
            // A rival for this very record may be the one without the lock, so the record must stay in the queue.
            return other.offset() == delivery.record().offset() ? RELEASE : ACCEPT;
        }
        ConsumerRecord<String, byte[]> first = shop.history()
                .request(delivery.record().partition(), other.origin())
                .orElse(null);
        if (first == null) {
            var anew = new Tenure(shop, tenure.id(), delivery, other.origin());
            return anew.stands() ? hold(anew) : RELEASE;
        }
        Reading mine = read().orElse(null);
        if (mine == null) {
            return RELEASE;
        }
        Reading theirs = Patience.untilDone("decode a request", () -> Reading.of(first.key(), first, shop.codec()));
        if (mine instanceof Reading.Unreadable bad) {
            shop.outbox().deadLetter(delivery, bad.error());
        } else if (mine.sameContent(theirs)) {
            shop.metrics().skipped();
        } else {
            String message = "The id already names the run at offset " + other.origin()
                    + ", which has other content. Give each run its own id.";
            shop.outbox().deadLetter(delivery, new RunError("ID_CONFLICT", message));
        }
        return ACCEPT;
    }

    /** What the record holds; empty if the worker had to leave before the registry answered. */
    private Optional<Reading> read() {
        return Patience.untilDone("decode a request", () -> {
            try {
                reading = reading == null ? Reading.of(delivery.key(), delivery.record(), shop.codec()) : reading;
                return Optional.of(reading);
            } catch (RegistryUnavailableException e) {
                if (shop.leaving().get()) {
                    return Optional.empty();
                }
                throw e;
            }
        });
    }
}
