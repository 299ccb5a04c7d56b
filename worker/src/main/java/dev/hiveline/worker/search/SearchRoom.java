package dev.hiveline.worker.search;

import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.messaging.HeapCost;
import dev.hiveline.messaging.HeapQuota;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.kafka.common.errors.InterruptException;

/** Shares the heap among a worker's searches. One that may need more than there is runs alone. */
public final class SearchRoom {
    /** A search that needs no more never waits, and is not counted. */
    private static final long SMALL = 4 << 20;

    private final HeapQuota quota;

    public SearchRoom(long bytes) {
        quota = new HeapQuota(bytes);
    }

    /** Does the work for a request once there is room. Empty if {@code giveUp} comes true first. */
    public <T> Optional<T> with(RunRequest request, BooleanSupplier giveUp, Supplier<T> work) {
        int threads = Math.min(request.options().threads(), Runtime.getRuntime().availableProcessors());
        long cost = HeapCost.ofSearch(request.batch(), threads);
        if (cost <= SMALL) {
            return Optional.of(work.get());
        }
        long part = Math.min(cost, quota.size());
        try {
            if (!quota.take(part, giveUp)) {
                return Optional.empty();
            }
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
        try {
            return Optional.of(work.get());
        } finally {
            quota.giveBack(part);
        }
    }

    /**
     * Takes the room for a search that no run depends on, if all of it is free now and nobody waits.
     *
     * @return the bytes to give back
     */
    public Optional<Long> lend(long cost) {
        if (cost <= SMALL) {
            return Optional.of(0L);
        }
        try {
            return quota.take(cost, () -> true) ? Optional.of(cost) : Optional.empty();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    public void giveBack(long lent) {
        quota.giveBack(lent);
    }

    /** Whether a run is waiting for room. */
    public boolean isWanted() {
        return quota.isWanted();
    }
}
