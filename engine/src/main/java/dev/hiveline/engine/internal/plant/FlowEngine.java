package dev.hiveline.engine.internal.plant;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Feature;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.best.Incumbent;
import dev.hiveline.engine.internal.plant.bounds.Windows;
import dev.hiveline.engine.internal.plant.colony.PacedOrders;
import dev.hiveline.engine.internal.plant.colony.RecipeColony;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import dev.hiveline.engine.internal.plant.exact.Proof;
import dev.hiveline.engine.internal.plant.parallel.ParallelColony;
import dev.hiveline.engine.internal.plant.parallel.ParallelLine;
import dev.hiveline.engine.internal.plant.seeds.Insertion;
import dev.hiveline.engine.internal.plant.seeds.LineSearch;
import dev.hiveline.engine.internal.plant.seeds.PlanRecipe;
import dev.hiveline.engine.internal.plant.seeds.PriorityOrders;
import dev.hiveline.engine.internal.search.NamedPlan;
import dev.hiveline.engine.internal.search.RunControl;
import dev.hiveline.engine.internal.timetable.PlanReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The search for plants whose jobs all flow one way: first plans, then the colony, with branch and bound beside it on small ones. */
final class FlowEngine {
    /** A new feature is refused until this range holds it. */
    static final Set<Feature> SUPPORTS = Set.copyOf(EnumSet.range(Feature.BLOCKING, Feature.SET_UP_FOR));

    /** Operations placed by the insertion heuristic, as a seed and as the whole search: about 0.1 s and 1 s. */
    private static final long SEED_INSERTION = 4_000_000;

    private static final long FULL_INSERTION = 50_000_000;

    /** Up to so many operations, the priority rules are tried even if a cold start has used up the time. */
    private static final int RULES_IN_NO_TIME = 2_000;

    private final Plant plant;
    private final Windows windows;
    private final SolveOptions options;
    private final Incumbent incumbent;
    private final RunControl control;
    private final Decoder decoder;
    private final List<Recipe> seeds = new ArrayList<>();
    private final Optional<ParallelLine> parallel;
    private boolean polishes;

    FlowEngine(Plant plant, Windows windows, SolveOptions options, Incumbent incumbent, RunControl control) {
        this.plant = plant;
        this.windows = windows;
        this.options = options;
        this.incumbent = incumbent;
        this.control = control;
        decoder = new Decoder(plant);
        parallel = ParallelLine.of(plant);
    }

    void search(NamedPlan start, Foraging foraging) {
        Batch batch = plant.batch();
        if (!start.plan().isEmpty()) {
            startFrom(start.plan());
        } else if (!start.sequence().isEmpty()) {
            seed(batch.complete(start.sequence()));
        }
        if (!batch.initialPlan().isEmpty()) {
            startFrom(batch.initialPlan());
        }
        if (!batch.initialSequence().isEmpty()) {
            seed(batch.complete(batch.initialSequence()));
        }
        seed(batch.givenOrder());
        if (isTooLateForRules() && !seeds.isEmpty()) {
            return;
        }
        var priorities = new PriorityOrders(plant, windows);
        var proof = new Proof(plant, windows, incumbent, control, options.algorithm());
        if (options.algorithm() == Algorithm.NEH) {
            seed(Insertion.order(plant, decoder, priorities.byUrgency(), FULL_INSERTION, control::isOver));
        } else {
            priorities.all().stream().takeWhile(order -> !isTooLateForRules()).forEach(this::seed);
            var line = new LineSearch(plant, decoder, options, incumbent, control);
            line.run(priorities.byUrgency(), foraging.offers()).ifPresent(this::seed);
            polishes = line.hasLed();
            if (!polishes && parallel.isEmpty() && !control.isOver()) {
                seed(Insertion.order(
                        plant,
                        decoder,
                        priorities.byUrgency(),
                        SEED_INSERTION,
                        () -> control.isOver() || control.progress() > 0.1));
                seedByPace();
            }
        }
        if (seeds.isEmpty()) {
            proof.searchAlone();
        } else if (options.algorithm() != Algorithm.NEH) {
            forage(foraging, proof);
        }
    }

    private boolean isTooLateForRules() {
        return control.isOver() && plant.operations() > RULES_IN_NO_TIME;
    }

    private void startFrom(Plan plan) {
        new PlanReader(plant).readIfValid(plan).ifPresent(incumbent::offer);
        Recipe recipe = PlanRecipe.loosest(plant, decoder, PlanRecipe.of(plant, decoder, plan), List.of(0));
        seed(recipe);
        var free = new Recipe(recipe);
        Arrays.fill(free.choices(), Plant.NONE);
        seed(free);
    }

    private void seed(List<String> names) {
        seed(names.stream().mapToInt(plant::jobNumber).toArray());
    }

    private void seed(int[] order) {
        if (decoder.segments() > 1) {
            Recipe recipe = decoder.recipe(order);
            if (decoder.decode(recipe, true)) {
                incumbent.offer(decoder.cost(), () -> decoder.plan(recipe));
            }
        }
        seed(decoder.recipe(order));
    }

    private void seed(Recipe recipe) {
        if (decoder.decode(recipe, false)) {
            incumbent.offer(decoder.cost(), () -> decoder.plan(recipe));
            seeds.add(recipe);
        }
    }

    private void seedByPace() {
        if (PacedOrders.suit(plant) && !control.isOver()) {
            incumbent
                    .best()
                    .ifPresent(best ->
                            seed(new PacedOrders(plant).order(job -> best.end(plant.last(job)), 1, control::isOver)));
        }
    }

    private void forage(Foraging foraging, Proof proof) {
        if (control.isOver()) {
            return;
        }
        foraging.run(
                (bees, random) -> parallel.isPresent()
                        ? new ParallelColony(plant, parallel.get(), incumbent, bees, random)
                        : new RecipeColony(plant, seeds, 0, polishes, incumbent, bees, random),
                proof::cycle);
    }
}
