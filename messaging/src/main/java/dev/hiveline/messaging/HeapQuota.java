package dev.hiveline.messaging;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;

/** A share of the heap that threads take parts of, in the order in which they ask. */
public final class HeapQuota {
    private static final long LOOK_MILLIS = 50;

    /** A thread that holds a part, and waits for more. */
    private record Growth(long held, long bytes) {}

    private final long size;
    private final List<Growth> growing = new ArrayList<>();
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
     * @param giveUp is asked only while the thread has to wait
     * @return false if it gave up
     */
    public synchronized boolean take(long bytes, BooleanSupplier giveUp) throws InterruptedException {
        var turn = new Object();
        waiting.addLast(turn);
        try {
            while (bytes > free || !growing.isEmpty() || !turn.equals(waiting.peekFirst())) {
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

    /**
     * As {@link #take}, for a thread that holds a part already, and so goes first. If all who hold a part are waiting for more, none would ever get it. Then
     * one may overdraw the quota by a quarter, and if that is too little for any, one gives up at once.
     */
    public synchronized boolean grow(long held, long bytes, BooleanSupplier giveUp) throws InterruptedException {
        var own = new Growth(held, bytes);
        growing.add(own);
        try {
            while (bytes > free && !(isStuck() && fitsOverdrawn(own))) {
                if (giveUp.getAsBoolean() || (isStuck() && growing.stream().noneMatch(this::fitsOverdrawn))) {
                    return false;
                }
                wait(LOOK_MILLIS);
            }
            free -= bytes;
            return true;
        } finally {
            growing.remove(own);
            notifyAll();
        }
    }

    private boolean isStuck() {
        return growing.stream().mapToLong(Growth::held).sum() >= size - free
                && growing.stream().allMatch(each -> each.bytes() > free);
    }

    private boolean fitsOverdrawn(Growth growth) {
        return growth.bytes() <= free + size / 4;
    }

    /** Whether a thread is waiting for its part. */
    public synchronized boolean isWanted() {
        return !waiting.isEmpty() || !growing.isEmpty();
    }

    public synchronized void giveBack(long bytes) {
        free += bytes;
        notifyAll();
    }
}
