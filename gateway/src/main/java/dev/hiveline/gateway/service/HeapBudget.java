package dev.hiveline.gateway.service;

import dev.hiveline.engine.Batch;
import dev.hiveline.messaging.HeapCost;
import dev.hiveline.messaging.HeapQuota;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Admits work by the heap that it may take. A thread has one reservation, which grows with what it reads and lasts until
 * its outermost piece of work ends. Small work has a quota of its own, and does not wait behind large work.
 */
@Singleton
public final class HeapBudget {
    /** Objects take up to this many times the bytes that they are read from. */
    private static final int GROWTH = 40;

    /** The most that counts as small. */
    private static final long SMALL = 4 << 20;

    private final HeapQuota large;
    private final HeapQuota small;
    private final ThreadLocal<@Nullable Reservation> current = new ThreadLocal<>();

    @Inject
    HeapBudget() {
        this(Runtime.getRuntime().maxMemory());
    }

    HeapBudget(long heap) {
        large = new HeapQuota(heap / 2);
        small = new HeapQuota(heap / 4);
    }

    /** Does work on input of a size, once there is room for it. */
    public <T> T with(long inputBytes, Supplier<T> work) {
        return reserve(inputBytes * GROWTH, 0, work);
    }

    /** The same for input that becomes a batch. Room for the worst batch is kept until {@link #built} says which. */
    public <T> T withBatch(long inputBytes, Supplier<T> work) {
        return reserve(inputBytes * GROWTH, 1, work);
    }

    /** Inside {@link #withBatch}: waits for the room that timing this batch takes. */
    public void built(Batch batch) {
        reserve(HeapCost.ofTiming(batch), -1, () -> batch);
    }

    /**
     * Inside other work: reserves for long work that other threads do in pieces, which must run as {@link #covered}.
     *
     * @return how many pieces may run at once, from 1 to {@code most}
     */
    int reservePieces(long bytesEach, int most) {
        int pieces = (int) Math.max(1, Math.min(most, large.size() / 4 / Math.max(1, bytesEach)));
        return reserve(Math.max(SMALL + 1, pieces * bytesEach), 0, () -> pieces);
    }

    /** Does work that another thread has reserved for. */
    <T> T covered(Supplier<T> work) {
        Reservation own = current.get();
        current.set(new Reservation(true));
        try {
            return work.get();
        } finally {
            current.set(own);
        }
    }

    private <T> T reserve(long bytes, int unbuilt, Supplier<T> work) {
        Reservation outer = current.get();
        Reservation own = outer == null ? new Reservation(false) : outer;
        current.set(own);
        try {
            own.add(bytes, unbuilt);
            return work.get();
        } finally {
            if (outer == null) {
                current.remove();
                own.hold(0);
            }
        }
    }

    private final class Reservation {
        private final boolean covered;
        private HeapQuota quota = small;
        private long need;
        private int unbuilt;
        private long held;

        Reservation(boolean covered) {
            this.covered = covered;
        }

        void add(long bytes, int batches) {
            if (covered) {
                return;
            }
            need += bytes;
            unbuilt = Math.max(0, unbuilt + batches);
            // No one takes more than three quarters, so that the largest work leaves room for some other.
            HeapQuota fitting = need > SMALL ? large : small;
            long wanted = Math.min(need + (unbuilt > 0 ? HeapCost.BUILDING : 0), fitting.size() / 4 * 3);
            if (!fitting.equals(quota)) {
                hold(Math.min(held, SMALL));
                Call.current().take(fitting, wanted, 0);
                hold(0);
                quota = fitting;
                held = wanted;
            }
            hold(wanted);
        }

        void hold(long bytes) {
            if (bytes > held) {
                Call.current().take(quota, bytes - held, held);
            } else if (bytes < held) {
                quota.giveBack(held - bytes);
            }
            held = bytes;
        }
    }
}
