package dev.hiveline.engine.internal.plant.seeds;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Fits the news into an earlier plan with few moves. Each new job goes to its best place. Then, while limits are broken
 * or jobs are late, the one job moves whose move gains most. Annealing would get there too, but would leave many changes behind.
 */
public final class PlanRepair {
    /** Operations placed in all, and in the search for one move: about 0.8 s and 60 ms. */
    private static final long WORK = 40_000_000;

    private static final long WORK_PER_MOVE = 3_000_000;
    /** A job of the earlier plan moves by at most so many places at a time. */
    private static final int REACH = 25;

    private final Plant plant;
    private final Decoder decoder;
    private final BooleanSupplier isOver;
    private final Recipe recipe;
    private final Recipe trial;
    private final Recipe best;
    private final long until;
    private Cost cost;

    private PlanRepair(Plant plant, Decoder decoder, Recipe recipe, BooleanSupplier isOver) {
        this.plant = plant;
        this.decoder = decoder;
        this.recipe = recipe;
        this.isOver = isOver;
        trial = new Recipe(recipe);
        best = new Recipe(recipe);
        cost = decoder.leastCost();
        until = decoder.placed() + WORK;
    }

    /**
     * Changes the recipe of the initial plan, which the decoder has just decoded.
     *
     * @param urgentLevels how many levels rank before changes
     */
    public static void run(Plant plant, Decoder decoder, Recipe recipe, int urgentLevels, BooleanSupplier isOver) {
        var repair = new PlanRepair(plant, decoder, recipe, isOver);
        repair.placeNewJobs();
        repair.descend(urgentLevels);
    }

    private void placeNewJobs() {
        for (int job = 0; job < plant.jobs(); job++) {
            int op = plant.firstOpen(job);
            if (op != NONE && plant.initialPlan().resource(op) == NONE) {
                tryPlaces(job, plant.jobs());
                recipe.copyFrom(best);
            }
        }
    }

    private void descend(int urgentLevels) {
        int at = 0;
        int sinceGain = 0;
        while (sinceGain < plant.jobs()
                && hasTime()
                && (cost.violation() > 0
                        || IntStream.range(0, urgentLevels).anyMatch(level -> cost.level(level) > 0))) {
            Cost before = cost;
            long end = decoder.placed() + WORK_PER_MOVE;
            for (int tried = 0; tried < plant.jobs() && decoder.placed() < end; tried++, sinceGain++) {
                tryPlaces(recipe.order(0)[at], REACH);
                at = (at + 1) % plant.jobs();
            }
            recipe.copyFrom(best);
            sinceGain = cost.isBelow(before) ? 0 : sinceGain;
        }
    }

    private boolean hasTime() {
        return decoder.placed() < until && !isOver.getAsBoolean();
    }

    /** Tries the job in the place of each other one, on its own resources and on whichever suit it there. */
    private void tryPlaces(int job, int reach) {
        int[] order = recipe.order(0);
        int from = Recipe.placeOf(order, job);
        int last = Math.min(plant.jobs() - 1, from + reach);
        for (int to = Math.max(0, from - reach); to <= last && plant.firstOpen(job) != NONE && hasTime(); to++) {
            trial.copyFrom(recipe);
            for (int segment = 0; segment < decoder.segments(); segment++) {
                move(trial.order(segment), job, order[to]);
            }
            keepIfBest();
            boolean freed = false;
            for (int op = plant.firstOpen(job); op != NONE; op = plant.next(op)) {
                freed |= trial.choices()[op] != NONE && plant.options(op).length > 1;
                trial.choices()[op] = NONE;
            }
            if (freed) {
                keepIfBest();
            }
        }
    }

    private void move(int[] order, int job, int inPlaceOf) {
        int from = Recipe.placeOf(order, job);
        int movable = decoder.firstMovable(order);
        int to = Math.max(movable, Recipe.placeOf(order, inPlaceOf));
        if (from >= movable) {
            Recipe.move(order, from, to);
        }
    }

    private void keepIfBest() {
        if (decoder.decode(trial, false) && decoder.leastCost().isBelow(cost)) {
            cost = decoder.leastCost();
            best.copyFrom(trial);
        }
    }
}
