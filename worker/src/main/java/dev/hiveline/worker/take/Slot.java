package dev.hiveline.worker.take;

import dev.hiveline.worker.kafka.Threads;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Room for one run. Its thread takes a request, keeps the lease until it is settled, and takes the next. */
public final class Slot {
    private static final Logger LOG = LoggerFactory.getLogger(Slot.class);
    private static final Duration AFTER_FAILURE = Duration.ofSeconds(1);

    /** Failures with less than this between them are one fault. */
    private static final Duration SAME_FAULT = Duration.ofSeconds(10);

    private static final int FAILURES_OF_A_FAULT = 3;

    private final RunQueue queue;
    private final LeaseRenewer renewer;
    private final Thread thread;
    private volatile boolean closing;
    private volatile boolean lent;
    private volatile @Nullable Assignment current;
    private volatile long freedAt = System.nanoTime();
    private RunQueue.@Nullable Member waiting;
    private int failures;
    private long failedAt;
    private String failure = "";

    public Slot(int number, RunQueue queue, LeaseRenewer renewer) {
        this.queue = queue;
        this.renewer = renewer;
        thread = Threads.daemon("hiveline-slot-" + number, this::work);
    }

    public void start() {
        thread.start();
    }

    public boolean busy() {
        return lent || current != null;
    }

    /** Whether it has had no run for this long, and would take one. */
    public boolean isIdleFor(Duration time) {
        return !closing && !busy() && Threads.since(freedAt).compareTo(time) >= 0;
    }

    public boolean died() {
        return thread.getState() == Thread.State.TERMINATED;
    }

    /** Why the slot keeps failing to take work, if it does. */
    public synchronized Optional<String> obstacle() {
        return failures >= FAILURES_OF_A_FAULT && Threads.since(failedAt).compareTo(SAME_FAULT) < 0
                ? Optional.of("Cannot take from the queue: " + failure)
                : Optional.empty();
    }

    /** Takes no further record. A wake-up reaches only an idle wait, never the renewal of a lease. */
    public synchronized void stopTaking() {
        closing = true;
        notifyAll();
        if (waiting != null) {
            waiting.wakeUp();
        }
    }

    /** Waits for the slot's own thread, and for an urgent run that has its room. */
    public void awaitEnd(long deadlineNanos) {
        try {
            TimeUnit.NANOSECONDS.timedJoin(thread, deadlineNanos - System.nanoTime());
            synchronized (this) {
                while (lent && deadlineNanos - System.nanoTime() > 0) {
                    TimeUnit.NANOSECONDS.timedWait(this, deadlineNanos - System.nanoTime());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    public void abort() {
        thread.interrupt();
    }

    boolean canBeLent() {
        Assignment running = current;
        return !lent && !closing && (running == null || !running.isUrgent());
    }

    /** Gives the room to an urgent run: the slot hands its own over, and takes none until {@link #giveBack}. */
    void lend() {
        lent = true;
    }

    synchronized void giveBack() {
        freedAt = System.nanoTime();
        lent = false;
        notifyAll();
    }

    private void work() {
        try {
            while (!closing) {
                try {
                    serveAsOneMember();
                } catch (InterruptException e) {
                    throw e;
                } catch (RuntimeException e) {
                    if (!closing) {
                        LOG.warn("Joining the queue again after {}", e.toString());
                        failed(e);
                        Threads.pause(AFTER_FAILURE);
                    }
                }
            }
        } catch (InterruptException e) {
            LOG.debug("Left the queue");
        }
    }

    private void serveAsOneMember() {
        try (RunQueue.Member member = queue.join()) {
            while (!closing) {
                Lease lease = take(member).orElse(null);
                if (lease != null) {
                    Assignment assignment = renewer.assign(lease, () -> lent);
                    current = assignment;
                    if (!renewer.serve(lease, assignment, member::close)) {
                        return;
                    }
                    freedAt = System.nanoTime();
                    current = null;
                    if (lent || closing) {
                        lease.flush();
                    }
                }
            }
        } finally {
            current = null;
        }
    }

    private Optional<Lease> take(RunQueue.Member member) {
        synchronized (this) {
            while (lent && !closing) {
                Threads.waitOn(this, AFTER_FAILURE);
            }
            if (closing) {
                return Optional.empty();
            }
            waiting = member;
        }
        try {
            return member.take();
        } finally {
            synchronized (this) {
                waiting = null;
            }
        }
    }

    private synchronized void failed(RuntimeException cause) {
        failures = failures > 0 && Threads.since(failedAt).compareTo(SAME_FAULT) < 0 ? failures + 1 : 1;
        failedAt = System.nanoTime();
        failure = String.valueOf(cause.getMessage());
    }
}
