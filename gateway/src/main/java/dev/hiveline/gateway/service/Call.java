package dev.hiveline.gateway.service;

import dev.hiveline.gateway.runs.Refusal;
import dev.hiveline.messaging.HeapQuota;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The request that a thread is working on: whether its answer is still wanted, and how long it has waited for room. */
public final class Call {
    /** The most that one call waits for room, in all. */
    static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

    private static final ThreadLocal<@Nullable Call> CURRENT = new ThreadLocal<>();

    private final CompletableFuture<Void> abandoned = new CompletableFuture<>();
    private volatile @Nullable Long workingSince;
    private long waitLeft;

    public Call() {
        this(LONGEST_WAIT);
    }

    Call(Duration longestWait) {
        waitLeft = longestWait.toNanos();
    }

    /** Outside a request it is one that nobody abandons. */
    public static Call current() {
        Call call = CURRENT.get();
        return call == null ? new Call() : call;
    }

    public <T> T run(Supplier<T> work) {
        CURRENT.set(this);
        try {
            return work.get();
        } finally {
            CURRENT.remove();
        }
    }

    /** Says that nobody will read the answer. The work ends at its next check. */
    public void abandon() {
        abandoned.complete(null);
    }

    public void requireWanted() {
        if (abandoned.isDone()) {
            throw Refusal.unavailable("The request was abandoned.");
        }
    }

    /** Counted from when it first had room, so the time that a body takes to arrive is left out. */
    public boolean hasWorkedFor(Duration time) {
        Long since = workingSince;
        return since != null && System.nanoTime() - since > time.toNanos();
    }

    /** Takes room in a quota of which it holds some bytes already, or refuses the request. */
    public void take(HeapQuota quota, long bytes, long held) {
        long began = System.nanoTime();
        BooleanSupplier giveUp = () -> abandoned.isDone() || System.nanoTime() - began > waitLeft;
        try {
            if (!(held > 0 ? quota.grow(held, bytes, giveUp) : quota.take(bytes, giveUp))) {
                throw Refusal.unavailable("The gateway's memory is taken by other requests. Try again.");
            }
        } catch (InterruptedException e) {
            throw Refusal.shuttingDown();
        }
        waitLeft -= System.nanoTime() - began;
        if (workingSince == null) {
            workingSince = System.nanoTime();
        }
    }

    CompletableFuture<Void> abandonment() {
        return abandoned.copy();
    }
}
