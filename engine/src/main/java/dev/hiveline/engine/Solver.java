package dev.hiveline.engine;

import dev.hiveline.engine.internal.bounds.LowerBound;
import dev.hiveline.engine.internal.line.Instance;
import dev.hiveline.engine.internal.search.Search;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** One search of one batch. Use {@link #solve(Batch, SolveOptions)} unless you watch or stop it. */
public final class Solver {
    private final Batch batch;
    private final SolveOptions options;
    private final LongSupplier nanoClock;
    private final AtomicBoolean stopRequested = new AtomicBoolean();
    private volatile LongSupplier iterations = () -> 0;

    public Solver(Batch batch, SolveOptions options) {
        this(batch, options, System::nanoTime);
    }

    /** A solver that measures its limits on another clock, such as a thread's processor time, in nanoseconds. */
    public Solver(Batch batch, SolveOptions options, LongSupplier nanoClock) {
        this.batch = batch;
        this.options = options;
        this.nanoClock = nanoClock;
    }

    public static Solution solve(Batch batch) {
        return solve(batch, SolveOptions.defaults());
    }

    public static Solution solve(Batch batch, SolveOptions options) {
        return new Solver(batch, options).run(improvement -> {});
    }

    /** A value that no order of the batch is below, found without searching. */
    public static double lowerBound(Batch batch) {
        var instance = new Instance(batch);
        return instance.value(LowerBound.of(instance));
    }

    /** Runs the kernels until the JVM has compiled them. A service calls this once, before it takes work. */
    public static void warmUp() {
        WarmUp.run();
    }

    /**
     * Searches on the calling thread until a stop rule is met. There is always a schedule to return.
     *
     * @param listener receives the first order and every better one, one at a time and on a search thread, so it must
     *     only hand them over
     */
    public Solution run(Consumer<Improvement> listener) {
        long began = nanoClock.getAsLong();
        var instance = new Instance(batch);
        var search = new Search(instance, options, () -> nanoClock.getAsLong() - began, stopRequested, listener);
        iterations = search::iterations;
        String kernel = Algorithms.run(search);
        double value = instance.value(search.bestCost());
        Schedule schedule = Schedule.of(batch, instance.sequence(search.best()));
        if (schedule.objectiveValue() != value || search.bound() > search.bestCost()) {
            throw new IllegalStateException("The search reports %s with bound %s, but the plain evaluator gives %s"
                    .formatted(value, instance.value(search.bound()), schedule.objectiveValue()));
        }
        return new Solution(
                schedule,
                instance.value(search.bound()),
                search.stopReason(),
                options.algorithm(),
                kernel,
                search.iterations(),
                search.elapsed());
    }

    /** The colony cycles completed so far. Any thread may ask. */
    public long iterations() {
        return iterations.getAsLong();
    }

    /** Makes {@link #run} return soon with its best schedule. Any thread may call it, before or during the run. */
    public void stop() {
        stopRequested.set(true);
    }
}
