package dev.hiveline.engine.internal.plant.colony;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import java.util.Arrays;

/**
 * Gives whole stretches of a source their order and resources in the initial plan again, wherever that lowers its cost.
 * News mostly calls for changes in one part of a plan, and single moves would take long to undo those elsewhere.
 */
final class Restoration {
    /** Operations placed in one pass: about 0.1 s. */
    private static final long WORK = 5_000_000;

    private static final int SHORTEST = 3;

    private final Plant plant;
    private final Decoder decoder;
    private final Recipe earlier;
    private final Recipe trial;
    private final boolean[] restored;

    /** The recipe is that of the initial plan. */
    Restoration(Plant plant, Decoder decoder, Recipe earlier) {
        this.plant = plant;
        this.decoder = decoder;
        this.earlier = new Recipe(earlier);
        trial = new Recipe(earlier);
        restored = new boolean[plant.jobs()];
    }

    /** Tries every tail of the source's order, longest first, and then ever shorter stretches. */
    void improve(RecipeSource source) {
        int jobs = plant.jobs();
        long until = decoder.placed() + WORK;
        int stride = 1 + (int) (2L * jobs * plant.operations() / WORK);
        for (int from = 0; from < jobs; from += stride) {
            restore(source, from, jobs);
        }
        for (int length = jobs / 2; length >= SHORTEST; length = 2 * length / 3) {
            for (int from = jobs - length; from >= 0 && decoder.placed() < until; from -= 1 + length / 8) {
                restore(source, from, from + length);
            }
        }
    }

    private void restore(RecipeSource source, int from, int to) {
        trial.copyFrom(source.recipe());
        Arrays.fill(restored, false);
        for (int at = from; at < to; at++) {
            int job = trial.order(0)[at];
            restored[job] = plant.firstOpen(job) != NONE && earlier.choices()[plant.firstOpen(job)] != NONE;
            for (int op = plant.firstOpen(job); restored[job] && op != NONE; op = plant.next(op)) {
                trial.choices()[op] = earlier.choices()[op];
            }
        }
        for (int segment = 0; segment < decoder.segments(); segment++) {
            int[] order = trial.order(segment);
            int at = 0;
            for (int job : earlier.order(segment)) {
                if (restored[job]) {
                    while (!restored[order[at]]) {
                        at++;
                    }
                    order[at++] = job;
                }
            }
        }
        if (decoder.decode(trial, false) && decoder.leastCost().isBelow(source.cost())) {
            source.keepIfBetter(trial, decoder.cost());
        }
    }
}
