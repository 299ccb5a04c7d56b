package dev.hiveline.engine.internal.plant.colony;

import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import java.util.SplittableRandom;

/**
 * Anneals the recipe of a food source. It goes through the positions from the last to the first, so that all before a
 * change is still in the decoder, whether or not the change before it was kept.
 */
final class RecipeBee {
    /** Operations placed in a cycle: about 3 ms. */
    static final long CYCLE = 150_000;

    /** From this part of a flight on, single resources and the orders of later segments change too. */
    private static final double FINE_FROM = 0.5;

    /** The part of the moves that change a resource: few, since the decoder's own choice is mostly right. */
    private static final double RESOURCE_MOVES = 0.15;

    /** Moves tried at each position, before the decoder goes back by one. */
    private static final int TRIES = 4;

    private final Plant plant;
    private final Decoder decoder;
    private final SplittableRandom random;
    private final Recipe recipe;
    private final RecipeChange move;
    private final AnnealingCost energy;
    private final Forecast forecast;
    private final boolean hasChoices;
    private final boolean startsLate;
    private RecipeSource source;
    private double current;
    private Cost cost = Cost.WORST;
    private boolean violating;
    private int segment;
    private int position = -1;
    private int movable;
    private int reach;
    private long moves;

    RecipeBee(Plant plant, Decoder decoder, AnnealingCost energy, RecipeSource source, SplittableRandom random) {
        this.plant = plant;
        this.decoder = decoder;
        this.source = source;
        this.random = random;
        recipe = new Recipe(source.recipe());
        move = new RecipeChange(plant, decoder, recipe, energy.countsChanges(), random);
        this.energy = energy;
        forecast = new Forecast(decoder, energy, plant.jobs());
        hasChoices = plant.resources() > plant.steps();
        startsLate = plant.pricing().startsLate();
        reach = plant.jobs();
    }

    void flyTo(RecipeSource next) {
        flyTo(next, plant.jobs());
    }

    /** Only so many positions of its orders may change. */
    void flyTo(RecipeSource next, int positions) {
        reach = positions;
        move.keepBefore(positions);
        source = next;
        recipe.copyFrom(next.recipe());
        segment = 0;
        position = -1;
    }

    /** The cost of the recipe at which the walk is; without late starts unless it counts them. */
    Cost cost() {
        return cost;
    }

    long moves() {
        return moves;
    }

    /**
     * Walks on for one cycle. Others may use the decoder between calls.
     *
     * @param heat the temperature, in mean operations
     * @param flown how much of the flight has passed, from 0 to 1
     */
    void work(double heat, double flown) {
        long until = decoder.placed() + Math.max(CYCLE, 4L * plant.operations());
        boolean fine = flown >= FINE_FROM;
        energy.adapt(violating);
        resume();
        while (decoder.placed() < until) {
            if (position < 0) {
                segment = fine && segment == 0 ? random.nextInt(decoder.segments()) : 0;
                position = reach - 1;
                resume();
            }
            double temperature = energy.temperature(heat, forecast.perDelay());
            for (int tries = 0; tries < TRIES; tries++) {
                attempt(fine, -temperature * StrictMath.log(1 - random.nextDouble()));
            }
            position--;
        }
    }

    private void resume() {
        decoder.decode(recipe, false);
        cost = energy.countsLateStarts() ? decoder.cost() : decoder.leastCost();
        current = energy.of(decoder, cost);
        violating = cost.violation() > 0;
        movable = decoder.firstMovable(recipe.order(segment));
        forecast.follow(segment, 0);
    }

    private void attempt(boolean fine, double allowed) {
        boolean reorders = position >= movable
                && !(hasChoices && random.nextDouble() < (fine ? RESOURCE_MOVES : RESOURCE_MOVES / 4));
        if (!(reorders ? move.reorder(segment, position) : move.changeResource(segment, position))) {
            return;
        }
        moves++;
        boolean follows = segment + 1 < decoder.segments() && !(fine && random.nextBoolean());
        if (follows && source.asTheyCome()) {
            move.saveLater();
        } else if (follows && reorders) {
            move.repeatLater();
        }
        if (decode(allowed, follows && source.asTheyCome())) {
            Cost found = decoder.leastCost();
            double tried = energy.of(decoder, found);
            if (!startsLate) {
                source.keepIfBetter(recipe, found);
            } else if (energy.countsLateStarts() ? tried - current <= allowed : found.isBelow(source.cost())) {
                Cost late = decoder.cost();
                source.keepIfBetter(recipe, late);
                found = energy.countsLateStarts() ? late : found;
                tried = energy.of(decoder, found);
            }
            if (tried - current <= allowed && (reorders || tried != current)) {
                current = tried;
                cost = found;
                violating = cost.violation() > 0;
                forecast.follow(segment, position);
                return;
            }
        }
        move.undo();
    }

    /** False if the changed recipe has no plan, or is given up on the way. */
    private boolean decode(double allowed, boolean asTheyCome) {
        if (!decoder.begin(recipe, segment, position)) {
            return false;
        }
        for (int gap = 2; forecast.checkpoint(move.last() + gap) < plant.jobs(); gap *= 2) {
            int at = forecast.checkpoint(move.last() + gap);
            if (!decoder.advance(recipe, segment, at) || forecast.exceeds(at, allowed)) {
                return false;
            }
        }
        return decoder.finish(recipe, segment, asTheyCome);
    }
}
