package dev.hiveline.worker.take;

import dev.hiveline.worker.kafka.Threads;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Has a delivery handled on another thread and renews its lease, so that nothing the handler waits for costs the lease. */
public final class LeaseRenewer {
    /** A handler that has settled its record returns within this time, unless it searches on without it. */
    private static final Duration WINDING_UP = Duration.ofMillis(25);

    private final Consumer<Assignment> handler;
    private final ExecutorService threads;
    private final BooleanSupplier broken;
    private volatile boolean closing;

    /** While {@code broken} holds, a handler can never end, so its record is left to another worker. */
    public LeaseRenewer(Consumer<Assignment> handler, ExecutorService threads, BooleanSupplier broken) {
        this.handler = handler;
        this.threads = threads;
        this.broken = broken;
    }

    /** Tells every handler to put its run back in the queue. */
    public void evictAll() {
        closing = true;
    }

    Assignment assign(Lease lease, BooleanSupplier slotWanted) {
        return new Assignment(lease.delivery(), () -> closing, slotWanted);
    }

    /**
     * Returns when the handler has.
     *
     * @param onLoss runs as soon as the lease is lost; the handler searches on until another worker claims the run
     * @return whether the lease held
     */
    boolean serve(Lease lease, Assignment assignment, Runnable onLoss) {
        Future<?> handling = threads.submit(() -> handler.accept(assignment));
        boolean held = false;
        try {
            held = keep(lease, assignment.settlement(), handling);
            return held;
        } finally {
            try {
                if (!held) {
                    onLoss.run();
                }
            } finally {
                Threads.await(handling);
            }
        }
    }

    private boolean keep(Lease lease, Future<Settlement> settlement, Future<?> handling) {
        while (!Threads.ends(settlement, lease.duration().dividedBy(Lease.RENEWALS_PER_LEASE))) {
            if (broken.getAsBoolean() || !lease.renew()) {
                return false;
            }
        }
        lease.settle(Threads.await(settlement));
        if (closing || !Threads.ends(handling, WINDING_UP)) {
            lease.flush();
        }
        return true;
    }
}
