package dev.hiveline.messaging;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;

/** A share of the heap that threads take parts of, in the order in which they ask. */
public final class HeapQuota {
    private static final long LOOK_MILLIS = 50;

    private final long size;
    private final Deque<Object> waiting = new ArrayDeque<>();
    private long free;

    public HeapQuota(long size) {
        this.size = size;
        free = size;
    }

    public long size() {
        return size;
    }

    /**
     * Waits until some bytes are free, and takes them.
     *
     * @param ahead whether to pass those who wait, as one must who holds a part that they may be waiting for
     * @param giveUp is asked only while the thread has to wait
     * @return false if it gave up
     */
    public synchronized boolean take(long bytes, boolean ahead, BooleanSupplier giveUp) throws InterruptedException {
        var turn = new Object();
        if (ahead) {
            waiting.addFirst(turn);
        } else {
            waiting.addLast(turn);
        }
        try {
            while (bytes > free || !(ahead || turn.equals(waiting.peekFirst()))) {
                if (giveUp.getAsBoolean()) {
                    return false;
                }
                wait(LOOK_MILLIS);
            }
            free -= bytes;
            return true;
        } finally {
            waiting.remove(turn);
            notifyAll();
        }
    }

    /** Whether a thread is waiting for its part. */
    public synchronized boolean isWanted() {
        return !waiting.isEmpty();
    }

    public synchronized void giveBack(long bytes) {
        free += bytes;
        notifyAll();
    }
}
