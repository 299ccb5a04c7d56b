package dev.hiveline.worker.run;

import dev.hiveline.worker.claim.Claimant;
import dev.hiveline.worker.claim.RunClaim;
import dev.hiveline.worker.claim.RunHolder;
import dev.hiveline.worker.kafka.Threads;
import dev.hiveline.worker.take.Assignment;
import dev.hiveline.worker.take.Delivery;
import dev.hiveline.worker.take.Settlement;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Claims the run of a delivery, and passes it on as ours or as another's. */
public final class DeliveryHandler implements Consumer<Assignment> {
    private static final Logger LOG = LoggerFactory.getLogger(DeliveryHandler.class);

    /** Each return spends one of a share group's few deliveries, and what caused it may take a moment to pass. */
    private static final Duration BEFORE_RETURN = Duration.ofSeconds(1);

    private final RequestDecoder decoder;
    private final Claimant claimant;
    private final RepeatedIds repeats;
    private final RunHandler runs;

    public DeliveryHandler(RequestDecoder decoder, Claimant claimant, RepeatedIds repeats, RunHandler runs) {
        this.decoder = decoder;
        this.claimant = claimant;
        this.repeats = repeats;
        this.runs = runs;
    }

    /** Settles the record as done only once Kafka holds the run's result, or another record that will lead to one. */
    @Override
    public void accept(Assignment assignment) {
        try {
            if (attempt(assignment) == Settlement.DONE) {
                assignment.settle(Settlement.DONE);
            } else if (!assignment.isSettled() && !assignment.workerIsClosing()) {
                Threads.pause(BEFORE_RETURN);
            }
        } catch (InterruptException e) {
            LOG.warn("Left before Kafka answered; the run will be delivered again");
        } finally {
            assignment.settle(Settlement.RETURNED);
            MDC.remove("run");
        }
    }

    private Settlement attempt(Assignment assignment) {
        try {
            return handle(new DeliveredRequest(assignment, decoder));
        } catch (InterruptException e) {
            throw e;
        } catch (RuntimeException | VirtualMachineError e) {
            LOG.error("Gave up on this delivery, which counts as a crash", e);
            return Settlement.RETURNED;
        }
    }

    private Settlement handle(DeliveredRequest request) {
        String id = id(request).orElse(null);
        if (id == null) {
            return Settlement.RETURNED;
        }
        MDC.put("run", id.replaceAll("\\p{Cntrl}", "?"));
        return repeats.settleIfEarlierWaits(id, request)
                .orElseGet(() -> pursue(claimant.claim(id, request.delivery(), -1), request, true));
    }

    private Settlement pursue(RunClaim claim, DeliveredRequest request, boolean mayReplace) {
        boolean held = claim.stands();
        if (held && runs.handle(claim, request)) {
            return Settlement.DONE;
        }
        Delivery delivery = request.delivery();
        RunHolder other = claim.holder();
        if (other.covers(delivery.partition(), delivery.origin())) {
            if ((held || other.offset() == delivery.offset())
                    && (!delivery.ahead() || other.ahead())
                    && !request.assignment().isSettled()) {
                claim.yieldRun();
            }
            // A rival for this very record may be the one without the lease, so the record must stay in the queue.
            return other.offset() == delivery.offset() ? Settlement.RETURNED : Settlement.DONE;
        }
        return repeats.settleAgainst(claim.id(), request, other.partition(), other.origin())
                .orElseGet(() -> mayReplace
                        ? pursue(claimant.claim(claim.id(), delivery, other.origin()), request, false)
                        : Settlement.RETURNED);
    }

    /** The record is only skimmed, as every worker has done already: decoding it may be what kills workers. */
    private Optional<String> id(DeliveredRequest request) {
        return decoder.skimId(request.delivery(), request.assignment()::workerIsClosing)
                .map(id -> id.substring(0, Math.min(id.length(), Delivery.LONGEST_ID)));
    }
}
