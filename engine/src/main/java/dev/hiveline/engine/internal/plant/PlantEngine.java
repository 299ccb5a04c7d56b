package dev.hiveline.engine.internal.plant;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Feature;
import dev.hiveline.engine.Improvement;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Lock;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.Score;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.StopReason;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.permutation.PermutationEngine;
import dev.hiveline.engine.internal.plant.best.Incumbent;
import dev.hiveline.engine.internal.plant.bounds.PlantBound;
import dev.hiveline.engine.internal.plant.bounds.Windows;
import dev.hiveline.engine.internal.plant.colony.PlantColony;
import dev.hiveline.engine.internal.plant.colony.RankedColony;
import dev.hiveline.engine.internal.plant.colony.RecipeColony;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import dev.hiveline.engine.internal.plant.exact.Proof;
import dev.hiveline.engine.internal.plant.parallel.ParallelColony;
import dev.hiveline.engine.internal.plant.parallel.ParallelLine;
import dev.hiveline.engine.internal.plant.seeds.Insertion;
import dev.hiveline.engine.internal.plant.seeds.PlainLine;
import dev.hiveline.engine.internal.plant.seeds.PlanRecipe;
import dev.hiveline.engine.internal.plant.seeds.PriorityOrders;
import dev.hiveline.engine.internal.search.RunControl;
import dev.hiveline.engine.internal.search.StopRule;
import dev.hiveline.engine.internal.search.Threads;
import dev.hiveline.engine.internal.timetable.PlanReader;
import dev.hiveline.engine.internal.timetable.Timetable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The way in to the search for plants: first plans, then the colony, with branch and bound beside it on small ones. */
public final class PlantEngine {
    /** A new feature is refused until this range holds it. */
    public static final Set<Feature> SUPPORTS = Set.copyOf(EnumSet.range(Feature.BLOCKING, Feature.SET_UP_FOR));

    /** Operations placed by the insertion heuristic, as a seed and as the whole search: about 0.1 s and 1 s. */
    private static final long SEED_INSERTION = 4_000_000;

    private static final long FULL_INSERTION = 50_000_000;

    private final Plant plant;
    private final SolveOptions options;
    private final RunControl control;
    private final Windows windows;
    private final Incumbent incumbent;
    private final Decoder decoder;
    private final Consumer<Improvement> listener;
    private final List<Recipe> seeds = new ArrayList<>();
    private @Nullable Score reported;

    /** Where a search goes on from: a plan, or else a sequence. Both may be empty. */
    public record Start(List<String> sequence, Plan plan) {}

    /** The best plan of a run with its final bound, and the name of the kernel that ran. */
    public record Outcome(Timetable best, double bound, String kernel) {}

    private PlantEngine(Plant plant, SolveOptions options, RunControl control, Consumer<Improvement> listener) {
        this.plant = plant;
        this.options = options;
        this.control = control;
        windows = new Windows(plant);
        incumbent = new Incumbent(plant, PlantBound.of(plant, windows), control, this::report);
        this.listener = listener;
        decoder = new Decoder(plant);
    }

    /**
     * Searches on the calling thread until the control ends the run, or nothing better can be found.
     *
     * @param start a plan or sequence to search from, beside the batch's own
     */
    public static Outcome search(
            Plant plant, SolveOptions options, Start start, RunControl control, Consumer<Improvement> listener) {
        return new PlantEngine(plant, options, control, listener).run(start);
    }

    /** The time that the control must leave for the work after it has ended the search. */
    public static long nanosAfterwards(Batch batch, SolveOptions options) {
        return TieBreak.nanos(batch, options);
    }

    /** A value that no plan is below, found without searching. */
    public static double lowerBound(Plant plant) {
        return plant.pricing().value(PlantBound.of(plant, new Windows(plant)));
    }

    private Outcome run(Start start) {
        Batch batch = plant.batch();
        if (!start.plan().isEmpty()) {
            startFrom(start.plan());
        } else if (!start.sequence().isEmpty()) {
            seed(batch.complete(start.sequence()));
        }
        if (!batch.initialPlan().isEmpty()) {
            startFrom(batch.initialPlan());
        }
        seed(batch.complete(batch.initialSequence()));
        seed(batch.givenOrder());
        var priorities = new PriorityOrders(plant, windows);
        var proof = new Proof(plant, windows, incumbent, control, options.algorithm());
        if (options.algorithm() == Algorithm.NEH) {
            seed(Insertion.order(plant, decoder, priorities.byUrgency(), FULL_INSERTION, control::isOver));
        } else {
            priorities.all().stream().takeWhile(order -> !control.isOver()).forEach(this::seed);
            seed(Insertion.order(
                    plant,
                    decoder,
                    priorities.byUrgency(),
                    SEED_INSERTION,
                    () -> control.isOver() || control.progress() > 0.1));
            seedFromPlainLine();
        }
        if (seeds.isEmpty()) {
            proof.searchAlone();
        } else if (options.algorithm() != Algorithm.NEH) {
            forage(proof);
        }
        Timetable best = incumbent.best().orElseThrow(this::noPlan);
        if (!batch.goals().isEmpty() && incumbent.meetsItsGoals()) {
            control.noteOptimal();
        }
        if (TieBreak.applies(batch) && control.stopReason() != StopReason.STOPPED) {
            best = TieBreak.of(
                    plant,
                    best,
                    options,
                    control,
                    found -> report(new Improvement(
                            found.sequence(),
                            found.objectiveValue(),
                            incumbent.lowerBound(),
                            control.elapsed(),
                            control.iterations(),
                            found.plan(),
                            found.makespan(),
                            found.violation(),
                            found.goalValues())));
        }
        return new Outcome(best, incumbent.lowerBound(), "scalar");
    }

    /** A plan that only wins one of the last ties is no news. */
    private void report(Improvement found) {
        if (reported == null || found.score().isBetterThan(reported)) {
            reported = found.score();
            listener.accept(found);
        }
    }

    private void startFrom(Plan plan) {
        new PlanReader(plant).readIfValid(plan).ifPresent(incumbent::offer);
        Recipe recipe = PlanRecipe.of(plant, decoder, plan);
        PlanRecipe.loosen(plant, decoder, recipe);
        seed(recipe);
        var free = new Recipe(recipe);
        Arrays.fill(free.choices(), Plant.NONE);
        seed(free);
    }

    private void seed(List<String> names) {
        seed(names.stream().mapToInt(plant::jobNumber).toArray());
    }

    private void seed(int[] order) {
        seed(decoder.recipe(order));
        if (decoder.segments() > 1) {
            Recipe recipe = decoder.recipe(order);
            if (decoder.decode(recipe, true)) {
                incumbent.offer(decoder.cost(), () -> decoder.plan(recipe));
            }
        }
    }

    private void seed(Recipe recipe) {
        if (decoder.decode(recipe, false)) {
            incumbent.offer(decoder.cost(), () -> decoder.plan(recipe));
            seeds.add(recipe);
        }
    }

    private void seedFromPlainLine() {
        double share = PlainLine.share(plant);
        if (share > 0 && !control.isOver()) {
            RunControl part = control.part(PlainLine.budget(options, share));
            seed(PermutationEngine.startingOrder(
                    PlainLine.of(plant), options.withAlgorithm(Algorithm.BEE_COLONY), part));
        }
    }

    private void forage(Proof proof) {
        if (control.isOver()) {
            return;
        }
        Optional<ParallelLine> parallel = ParallelLine.of(plant);
        RunControl bees = control.part(StopRule.when(run -> incumbent.isUnbeatable(), StopReason.FINISHED));
        Threads.run(bees, options.threads(), thread -> {
            var random = new SplittableRandom(options.seed() + 0x9E3779B9L * thread);
            PlantColony colony = parallel.isPresent()
                    ? new ParallelColony(plant, parallel.get(), incumbent, bees, random)
                    : plant.pricing().isRanked()
                            ? new RankedColony(plant, seeds, 0, incumbent, bees, random)
                            : new RecipeColony(plant, seeds, incumbent, bees, random);
            while (!bees.isOver()) {
                colony.cycle();
                if (thread == 0) {
                    proof.cycle();
                }
                control.countIteration();
            }
        });
    }

    private InvalidInputException noPlan() {
        if (!plant.locks().isEmpty()) {
            return new InvalidInputException(
                    "locks",
                    "No plan was found that keeps the locks on "
                            + plant.batch().locks().stream().map(Lock::resource).toList()
                            + ": their jobs would wait for each other, for pinned jobs or for started work. Lift a lock, or give the jobs the same order in each.");
        }
        return new InvalidInputException(
                "pinned",
                "No plan was found in which the pinned jobs " + plant.batch().pinned()
                        + " come first: they must wait for a job that they follow, or for started work that holds a resource. Pin those jobs before them.");
    }
}
