package dev.hiveline.engine.internal.search;

import dev.hiveline.engine.Improvement;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.StopReason;
import dev.hiveline.engine.internal.bounds.LowerBound;
import dev.hiveline.engine.internal.line.Instance;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What the algorithms and threads of one run share: the best order, the bound and the stop rules. It starts with the
 * better of the given order and the initial sequence, so there is always a schedule to return.
 */
public final class Search {
    private record Best(Priced priced, long foundAt) {
        long cost() {
            return priced.cost();
        }
    }

    private final Instance instance;
    private final SolveOptions options;
    private final LongSupplier elapsedNanos;
    private final AtomicBoolean stopRequested;
    private final Consumer<Improvement> listener;
    private final long timeLimit;
    private final long patience;
    private final long maxIterations;
    private final AtomicLong iterations = new AtomicLong();
    private final AtomicLong bound;
    private final AtomicReference<@Nullable StopReason> reason = new AtomicReference<>();
    private volatile Best best = new Best(new Priced(new int[0], Long.MAX_VALUE), 0);

    public Search(
            Instance instance,
            SolveOptions options,
            LongSupplier elapsedNanos,
            AtomicBoolean stopRequested,
            Consumer<Improvement> listener) {
        this.instance = instance;
        this.options = options;
        this.elapsedNanos = elapsedNanos;
        this.stopRequested = stopRequested;
        this.listener = listener;
        long allowed = options.effectiveTimeLimit().toNanos();
        timeLimit = allowed - Math.min(allowed / 2, Reserve.nanos((long) instance.jobs() * instance.machines()));
        Duration wait = options.maxTimeWithoutImprovement();
        patience = wait == null ? Long.MAX_VALUE : wait.toNanos();
        Long cycles = options.maxIterations();
        maxIterations = cycles == null ? Long.MAX_VALUE : cycles;
        bound = new AtomicLong(LowerBound.of(instance));
        int[] given = instance.complete(new int[0]);
        int[] initial = instance.complete(instance.initialOrder());
        int[] first = instance.cost(initial) <= instance.cost(given) ? initial : given;
        offer(first, instance.cost(first));
    }

    /** A search on the wall clock that nobody watches or stops. */
    public static Search of(Instance instance, SolveOptions options) {
        long began = System.nanoTime();
        return new Search(instance, options, () -> System.nanoTime() - began, new AtomicBoolean(), found -> {});
    }

    public Instance instance() {
        return instance;
    }

    public SolveOptions options() {
        return options;
    }

    /** Keeps a copy of a complete order if it beats the best so far, and says whether it did. */
    public boolean offer(int[] order, long cost) {
        if (cost >= best.cost()) {
            return false;
        }
        synchronized (this) {
            if (cost >= best.cost()) {
                return false;
            }
            best = new Best(new Priced(order.clone(), cost), elapsedNanos.getAsLong());
            double value = instance.value(cost);
            Double target = options.target();
            if (target != null && value <= target) {
                reason.compareAndSet(null, StopReason.TARGET);
            }
            listener.accept(new Improvement(
                    instance.sequence(order),
                    value,
                    instance.value(bound()),
                    Duration.ofNanos(best.foundAt()),
                    iterations()));
            return true;
        }
    }

    /** A copy of the best order. */
    public int[] best() {
        return best.priced().order().clone();
    }

    public long bestCost() {
        return best.cost();
    }

    public long bound() {
        return bound.get();
    }

    /** Records a proof that no order costs less. */
    public void raiseBound(long cost) {
        bound.accumulateAndGet(cost, Math::max);
    }

    public long iterations() {
        return iterations.get();
    }

    public void countIteration() {
        if (iterations.incrementAndGet() >= maxIterations) {
            reason.compareAndSet(null, StopReason.ITERATION_LIMIT);
        }
    }

    public Duration elapsed() {
        return Duration.ofNanos(elapsedNanos.getAsLong());
    }

    /** How much of the run has passed, from 0 to 1: by iterations if they are limited, so that it is reproducible. */
    public double progress() {
        return Math.min(
                1, isTimed() ? (double) elapsedNanos.getAsLong() / timeLimit : (double) iterations() / maxIterations);
    }

    private boolean isTimed() {
        return maxIterations == Long.MAX_VALUE;
    }

    /** Whether a stop rule is met; once true it stays so. It reads the clock: ask every 20 µs to 10 ms of work. */
    public boolean isOver() {
        Best now = best;
        if (reason.get() != null || now.cost() <= bound()) {
            return true;
        }
        long nanos = elapsedNanos.getAsLong();
        if (stopRequested.get() || Thread.currentThread().isInterrupted()) {
            reason.compareAndSet(null, StopReason.STOPPED);
        } else if (nanos >= timeLimit) {
            reason.compareAndSet(null, StopReason.TIME_LIMIT);
        } else if (nanos - now.foundAt() >= patience) {
            reason.compareAndSet(null, StopReason.NO_IMPROVEMENT);
        }
        return reason.get() != null;
    }

    /** Ends the search for all threads, if no stop rule has. */
    void abandon() {
        if (!isOver()) {
            reason.compareAndSet(null, StopReason.STOPPED);
        }
    }

    public StopReason stopReason() {
        StopReason met = reason.get();
        if (bestCost() <= bound() && met != StopReason.STOPPED) {
            return StopReason.OPTIMAL;
        }
        return met == null ? StopReason.FINISHED : met;
    }
}
