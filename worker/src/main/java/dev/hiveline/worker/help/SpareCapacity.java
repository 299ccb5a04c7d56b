package dev.hiveline.worker.help;

import dev.hiveline.worker.search.CoreBudget;
import dev.hiveline.worker.search.SearchRoom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;

/**
 * Lends helpers the slots, cores and heap that no run is using. Runs take slots and cores as if there were no helpers,
 * and whatever is then lent in excess is recalled, from the newest loan back.
 */
public final class SpareCapacity {
    /** While runs wait in the queue, a slot is idle only for a moment between two of them. */
    private static final Duration QUEUE_IS_EMPTY = Duration.ofMillis(75);

    /** What one helper has borrowed. */
    final class Loan implements AutoCloseable {
        private final int threads;
        private final long heap;

        private Loan(int threads, long heap) {
            this.threads = threads;
            this.heap = heap;
        }

        int threads() {
            return threads;
        }

        boolean isRecalled() {
            synchronized (SpareCapacity.this) {
                List<Loan> upToThis = loans.subList(0, loans.indexOf(this) + 1);
                return upToThis.size() > idleSlots.applyAsInt(Duration.ZERO)
                        || threadsOf(upToThis) > cores.spare()
                        || (heap > 0 && room.isWanted());
            }
        }

        @Override
        public void close() {
            synchronized (SpareCapacity.this) {
                loans.remove(this);
            }
            room.giveBack(heap);
        }
    }

    private final ToIntFunction<Duration> idleSlots;
    private final CoreBudget cores;
    private final SearchRoom room;
    private final List<Loan> loans = new ArrayList<>();

    /** {@code idleSlots} counts the slots that have had no run for so long. */
    public SpareCapacity(ToIntFunction<Duration> idleSlots, CoreBudget cores, SearchRoom room) {
        this.idleSlots = idleSlots;
        this.cores = cores;
        this.room = room;
    }

    /** A slot, the heap, and as many of the threads as there are cores for. It never waits. */
    synchronized Optional<Loan> borrow(int threads, long heapBytes) {
        int spareCores = cores.spare() - threadsOf(loans);
        if (spareCores < 1 || loans.size() >= idleSlots.applyAsInt(QUEUE_IS_EMPTY)) {
            return Optional.empty();
        }
        Optional<Loan> loan =
                room.lend(heapBytes).map(heap -> new Loan(Math.max(1, Math.min(threads, spareCores)), heap));
        loan.ifPresent(loans::add);
        return loan;
    }

    private static int threadsOf(List<Loan> some) {
        return some.stream().mapToInt(Loan::threads).sum();
    }
}
