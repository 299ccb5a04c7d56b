package dev.hiveline.engine.internal.plant;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Improvement;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Pricing;
import dev.hiveline.engine.internal.plant.best.Incumbent;
import dev.hiveline.engine.internal.plant.best.ReturnToPlan;
import dev.hiveline.engine.internal.plant.bounds.PlantBound;
import dev.hiveline.engine.internal.plant.bounds.Windows;
import dev.hiveline.engine.internal.plant.colony.RecipeColony;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import dev.hiveline.engine.internal.plant.exact.Proof;
import dev.hiveline.engine.internal.plant.seeds.PlanRecipe;
import dev.hiveline.engine.internal.plant.shop.ShopEngine;
import dev.hiveline.engine.internal.search.RunControl;
import dev.hiveline.engine.internal.search.StopRules;
import dev.hiveline.engine.internal.timetable.Timetable;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * After the search, spends a little work on the last ties: fewer changes from the initial plan, then less setup time,
 * and under goals then less flow time. Small plants are searched in full.
 */
final class TieBreak {
    /** Cycles of the colony: about 0.1 s. */
    private static final long CYCLES = 30;
    /** A larger plant could place only a few plans in that time. */
    private static final int MOST_OPERATIONS = 50_000;
    /** The time that a run keeps back for it: this part of its limit, up to the most. */
    private static final double SHARE = 0.05;

    private static final long MOST_NANOS = 250_000_000;

    private TieBreak() {}

    static boolean applies(Batch batch) {
        return !Pricing.lastTies(batch).isEmpty()
                && batch.jobs().size() * batch.machines().size() <= MOST_OPERATIONS;
    }

    static long nanos(Batch batch, SolveOptions options) {
        return applies(batch)
                ? Math.min(
                        MOST_NANOS, (long) (SHARE * options.effectiveTimeLimit().toNanos()))
                : 0;
    }

    /** A timetable that is no worse than the best of a search of {@code searched}. */
    static Timetable of(
            Plant searched, Timetable best, SolveOptions options, RunControl ended, Consumer<Improvement> listener) {
        Batch batch = searched.batch();
        var plant = new Plant(batch, true);
        var windows = new Windows(plant);
        long cycles = Math.min(CYCLES, Objects.requireNonNullElse(options.maxIterations(), CYCLES));
        long nanos = Math.max(
                nanos(batch, options),
                options.effectiveTimeLimit().minus(ended.elapsed()).toNanos());
        RunControl control = ended.sequel(
                StopRules.iterationLimit(cycles).or(StopRules.timeLimit(nanos).measuredBy(run -> 0)));
        var incumbent = new Incumbent(plant, PlantBound.of(plant, windows), control, listener);
        incumbent.offer(best.plan());
        int firstTie = searched.pricing().levels();
        BooleanSupplier isSettled = () -> incumbent.isUnbeatable()
                || IntStream.range(firstTie, plant.pricing().levels())
                        .allMatch(level -> incumbent.cost().level(level)
                                <= incumbent.bound().level(level));
        if (plant.isShop()) {
            ShopEngine.breakTies(
                    plant,
                    firstTie,
                    options.seed(),
                    incumbent,
                    control,
                    () -> options.algorithm() == Algorithm.NEH || isSettled.getAsBoolean());
            return incumbent.best().orElse(best);
        }
        var decoder = new Decoder(plant);
        if (!isSettled.getAsBoolean() && !plant.initialPlan().isEmpty()) {
            ReturnToPlan.run(
                    plant,
                    decoder,
                    PlanRecipe.of(plant, decoder, batch.initialPlan()),
                    recipe(plant, decoder, incumbent),
                    incumbent);
        }
        Recipe recipe = recipe(plant, decoder, incumbent);
        if (!isSettled.getAsBoolean() && options.algorithm() != Algorithm.NEH && decoder.decode(recipe, false)) {
            var proof = new Proof(plant, windows, incumbent, control, options.algorithm());
            var colony = new RecipeColony(
                    plant, List.of(recipe), firstTie, false, incumbent, control, new SplittableRandom(options.seed()));
            while (!control.isOver() && !isSettled.getAsBoolean()) {
                proof.cycle();
                if (!isSettled.getAsBoolean()) {
                    colony.cycle();
                }
                control.countIteration();
            }
            colony.finish();
        }
        return incumbent.best().orElse(best);
    }

    private static Recipe recipe(Plant plant, Decoder decoder, Incumbent incumbent) {
        return PlanRecipe.of(
                plant, decoder, incumbent.best().orElseThrow().plan().toPlan(plant));
    }
}
