package dev.hiveline.engine;

import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.permutation.PermutationEngine;
import dev.hiveline.engine.internal.permutation.best.Found;
import dev.hiveline.engine.internal.plant.PlantEngine;
import dev.hiveline.engine.internal.search.RunControl;
import dev.hiveline.engine.internal.search.StopRule;
import dev.hiveline.engine.internal.search.StopRules;
import dev.hiveline.engine.internal.timetable.Evaluator;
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
        options.checkFits(batch);
        Feature.firstBeyond(PlantEngine.SUPPORTS, batch).ifPresent(field -> {
            throw new InvalidInputException(field, "No search of this version can honour " + field + ".");
        });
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

    /** A value that no plan of the batch is below, found without searching. */
    public static double lowerBound(Batch batch) {
        return batch.isPlant() ? PlantEngine.lowerBound(new Plant(batch)) : PermutationEngine.lowerBound(batch);
    }

    /** Runs the kernels until the JVM has compiled them. A service calls this once, before it takes work. */
    public static void warmUp() {
        PermutationEngine.warmUp();
    }

    /**
     * Searches on the calling thread until a stop rule is met. There is always a schedule to return.
     *
     * @param listener receives the first plan and every better one, one at a time and on a search thread, so it must
     *     only hand them over
     * @throws InvalidInputException if a plant turns out to have no plan, or none within the limit on shifts
     */
    public Solution run(Consumer<Improvement> listener) {
        long began = nanoClock.getAsLong();
        var plant = new Plant(batch);
        var evaluator = new Evaluator(plant);
        StopRule asked = StopRules.of(options, plant.operations(), nanoClock.getAsLong() - began);
        var control = new RunControl(
                nanoClock, began, StopRules.onRequest(stopRequested::get).or(asked));
        iterations = control::iterations;
        if (batch.isPlant()) {
            PlantEngine.Outcome outcome = PlantEngine.search(plant, options, control, listener);
            return solution(evaluator.schedule(outcome.best()), outcome.bound(), outcome.kernel(), control);
        }
        PermutationEngine.Outcome outcome = PermutationEngine.search(
                batch,
                options,
                control,
                found -> listener.accept(new Improvement(
                        found.sequence(),
                        found.value(),
                        found.bound(),
                        found.elapsed(),
                        control.iterations(),
                        Plan.EMPTY,
                        found.makespan(),
                        0)));
        Found best = outcome.best();
        Schedule schedule = evaluator.schedule(best.sequence());
        if (schedule.objectiveValue() != best.value() || schedule.makespan() != best.makespan()) {
            throw new IllegalStateException("The search reports %s ending at %s, but the plain evaluator gives %s at %s"
                    .formatted(best.value(), best.makespan(), schedule.objectiveValue(), schedule.makespan()));
        }
        return solution(schedule, best.bound(), outcome.kernel(), control);
    }

    private Solution solution(Schedule schedule, double bound, String kernel, RunControl control) {
        return new Solution(
                schedule,
                bound,
                control.stopReason(),
                options.algorithm(),
                kernel,
                control.iterations(),
                control.elapsed());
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
