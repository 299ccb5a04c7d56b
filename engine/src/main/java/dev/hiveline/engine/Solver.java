package dev.hiveline.engine;

import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.permutation.PermutationEngine;
import dev.hiveline.engine.internal.permutation.best.Found;
import dev.hiveline.engine.internal.plant.PlantEngine;
import dev.hiveline.engine.internal.search.NamedPlan;
import dev.hiveline.engine.internal.search.Offers;
import dev.hiveline.engine.internal.search.RunControl;
import dev.hiveline.engine.internal.search.StopRule;
import dev.hiveline.engine.internal.search.StopRules;
import dev.hiveline.engine.internal.timetable.Evaluator;
import dev.hiveline.engine.internal.validation.BatchChecks;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/** One search of one batch. Use {@link #solve(Batch, SolveOptions)} unless you watch or stop it. */
public final class Solver {
    private final Batch batch;
    private final Offers offers = new Offers();
    private final LongSupplier nanoClock;
    private final AtomicBoolean stopRequested = new AtomicBoolean();
    private SolveOptions options;
    private NamedPlan start = NamedPlan.EMPTY;
    private Duration headStart = Duration.ZERO;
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
     * Lets the search go on from an earlier result for this batch, which it is then never worse than. Unlike the batch's
     * initial plan, this is not what changes are counted against. Call it before {@link #run}.
     *
     * @param plan may be empty, as in an {@link Improvement}; then the sequence counts
     * @throws InvalidInputException if either names a job or resource that the batch lacks
     */
    public Solver startFrom(List<String> sequence, Plan plan) {
        BatchChecks.checkStart(batch, sequence, plan);
        start = new NamedPlan(sequence, plan);
        return this;
    }

    /**
     * Makes this solver a helper of a run that began earlier, with the same batch and options. It searches in another
     * way than that run and its other helpers, and ends when that run's time is up. Call it once, before {@link #run}.
     *
     * @param number 1 or more, and different for each helper
     * @param elapsed how long the run has searched
     */
    public Solver asHelper(int number, Duration elapsed) {
        if (number < 1 || elapsed.isNegative()) {
            throw new IllegalArgumentException(
                    "A helper needs a number from 1 and a time from 0, not " + number + " and " + elapsed + ".");
        }
        options = options.withSeed(new SplittableRandom(options.seed() + ((long) number << 32)).nextLong());
        headStart = elapsed;
        return this;
    }

    /**
     * Hands the search a plan that another solver of this batch has found. The search times it again and works on from
     * it if it is the better one; the listener then hears of it too. A plan that breaks a rule is passed over. Any thread
     * may call it, before or during the run, and it does not wait.
     *
     * @param plan may be empty, as in an {@link Improvement}; then the sequence counts
     * @throws InvalidInputException if either names a job or resource that the batch lacks
     */
    public void offer(List<String> sequence, Plan plan) {
        BatchChecks.checkStart(batch, sequence, plan);
        offers.add(new NamedPlan(sequence, plan));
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
        Optional<Batch> line = asPlainLine(plant);
        StopRule asked = StopRules.of(
                options,
                plant.operations(),
                nanoClock.getAsLong() - began,
                line.isPresent()
                        ? PermutationEngine.nanosAfterwards(batch, options)
                        : PlantEngine.nanosAfterwards(batch, options));
        var control = new RunControl(
                nanoClock,
                began - headStart.toNanos(),
                StopRules.onRequest(stopRequested::get).or(asked));
        iterations = control::iterations;
        if (line.isEmpty()) {
            PlantEngine.Outcome outcome = PlantEngine.search(plant, options, start, offers, control, listener);
            return solution(evaluator, evaluator.schedule(outcome.best()), outcome.bound(), outcome.kernel(), control);
        }
        PermutationEngine.Outcome outcome = PermutationEngine.search(
                line.get(),
                start.sequence(),
                offers,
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
                        0,
                        Stream.of(found.value(), found.makespan())
                                .limit(batch.goals().size())
                                .toList())));
        Found best = outcome.best();
        Schedule schedule = evaluator.schedule(best.sequence());
        if (schedule.objectiveValue() != best.value() || schedule.makespan() != best.makespan()) {
            throw new IllegalStateException("The search reports %s ending at %s, but the plain evaluator gives %s at %s"
                    .formatted(best.value(), best.makespan(), schedule.objectiveValue(), schedule.makespan()));
        }
        return solution(evaluator, schedule, best.bound(), outcome.kernel(), control);
    }

    /** The batch as the search for one order takes it, if that supports it. Goals that say no more than an objective do. */
    private Optional<Batch> asPlainLine(Plant plant) {
        Batch line = batch;
        if (!batch.goals().isEmpty() && !plant.pricing().isRanked()) {
            line = batch.toBuilder()
                    .goals(List.of())
                    .objective(plant.pricing().objective())
                    .build();
        }
        return line.isPlant() ? Optional.empty() : Optional.of(line);
    }

    private Solution solution(Evaluator evaluator, Schedule schedule, double bound, String kernel, RunControl control) {
        return new Solution(
                schedule,
                bound,
                control.stopReason(),
                options.algorithm(),
                kernel,
                control.iterations(),
                control.elapsed(),
                evaluator.warnings(schedule));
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
