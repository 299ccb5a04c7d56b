package dev.hiveline.worker.take;

import dev.hiveline.worker.kafka.Threads;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts an urgent run that no idle slot has picked up, in the room of a normal one, which goes back to the queue. */
public final class UrgentDispatcher implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(UrgentDispatcher.class);

    /** An idle slot anywhere in the fleet has taken a request within this time. */
    private static final Duration IDLE_SLOTS_FIRST = Duration.ofMillis(150);

    private static final Duration LOOK = Duration.ofMillis(50);

    private final List<Slot> slots;
    private final ControlLeases leases;
    private final LeaseRenewer renewer;
    private final Predicate<QueuedRequest> mayJump;
    private final UrgentBudget budget;
    private final Thread thread = Threads.daemon("hiveline-urgent", this::watch);

    public UrgentDispatcher(
            List<Slot> slots,
            ControlLeases leases,
            LeaseRenewer renewer,
            Predicate<QueuedRequest> mayJump,
            Duration budgetPerSlot) {
        this.slots = slots;
        this.leases = leases;
        this.renewer = renewer;
        this.mayJump = mayJump;
        budget = new UrgentBudget(budgetPerSlot, slots.size(), System.nanoTime());
    }

    public void start() {
        thread.start();
    }

    public boolean died() {
        return thread.getState() == Thread.State.TERMINATED;
    }

    @Override
    public void close() {
        thread.interrupt();
    }

    private void watch() {
        try {
            while (!Thread.currentThread().isInterrupted()) {
                leases.demoteUnless(mayJump);
                if (!jump()) {
                    Threads.pause(LOOK);
                }
            }
        } catch (InterruptException e) {
            LOG.debug("No longer looking for urgent runs");
        }
    }

    private boolean jump() {
        synchronized (budget) {
            if (!budget.allowsJump(System.nanoTime())) {
                return false;
            }
        }
        Slot slot = slots.stream()
                .filter(Slot::canBeLent)
                .min(Comparator.comparing(Slot::busy))
                .orElse(null);
        Lease lease = slot == null ? null : leases.takeUrgent(IDLE_SLOTS_FIRST).orElse(null);
        if (slot == null || lease == null) {
            return false;
        }
        slot.lend();
        synchronized (budget) {
            budget.lent(System.nanoTime());
        }
        Threads.daemon("hiveline-urgent-run", () -> serve(lease, slot)).start();
        return true;
    }

    private void serve(Lease lease, Slot slot) {
        try {
            if (renewer.serve(lease, renewer.assign(lease, () -> false), () -> {})) {
                lease.flush();
            }
        } catch (RuntimeException e) {
            LOG.warn("Left an urgent run to the queue after {}", e.toString());
        } finally {
            synchronized (budget) {
                budget.givenBack(System.nanoTime());
            }
            slot.giveBack();
        }
    }
}
