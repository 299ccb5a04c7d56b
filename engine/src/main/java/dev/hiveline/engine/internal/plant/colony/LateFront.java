package dev.hiveline.engine.internal.plant.colony;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import java.util.SplittableRandom;

/**
 * The front of a plan that is held still: its jobs up to the last late one. Work behind that cannot make any job less
 * late, so the search for lateness leaves it alone. Within the front it may search as freely as for a new plan.
 */
final class LateFront {
    /** So many jobs behind the last late one may still move, since one of them can save it a setup. */
    private static final int BEHIND_LAST_LATE = 4;

    private final Plant plant;
    private final Decoder decoder;
    private final RecipeSource steady;
    private final RecipeSource afar;
    private final RankedCost prices;
    private final RecipeBee bee;
    private RecipeSource free;
    private int releases;

    /** @param afar the best source that does not start from the initial plan */
    LateFront(Plant plant, Decoder decoder, RecipeSource steady, RecipeSource afar, SplittableRandom random) {
        this.plant = plant;
        this.decoder = decoder;
        this.steady = steady;
        this.afar = afar;
        free = steady;
        prices = RankedCost.withoutChanges(plant);
        bee = new RecipeBee(plant, decoder, prices, steady, random);
    }

    /** How many positions it has now; all of them while a limit is broken. */
    int length() {
        Recipe recipe = steady.recipe();
        if (steady.cost().violation() > 0 || !decoder.decode(recipe, false)) {
            return plant.jobs();
        }
        int last = 0;
        for (int segment = 0; segment < decoder.segments(); segment++) {
            for (int at = last; at < plant.jobs(); at++) {
                int job = recipe.order(segment)[at];
                last = decoder.end(plant.last(job)) > plant.pricing().dueAt(job) ? at : last;
            }
        }
        return Math.min(plant.jobs(), last + 1 + BEHIND_LAST_LATE);
    }

    /** Begins a free search, in which the decoder chooses the resources of the front. From the second one on, it starts from the plan from afar if that is still the better one. */
    void release() {
        if (releases++ > 0 && afar.cost().isBelow(steady.cost())) {
            steady.keepIfBetter(afar.recipe(), afar.cost());
        }
        int positions = length();
        var recipe = new Recipe(steady.recipe());
        recipe.priceSetups(afar.recipe().setupPrice());
        for (int at = 0; at < positions; at++) {
            for (int op = plant.firstOpen(recipe.order(0)[at]); op != NONE; op = plant.next(op)) {
                recipe.choices()[op] = NONE;
            }
        }
        free = decoder.decode(recipe, false) ? new RecipeSource(recipe, decoder.cost()) : steady;
        bee.flyTo(free, positions);
    }

    /** One cycle of that search. The steady source takes what is better than its own. */
    void work(double heat, double flown) {
        prices.focusOn(0, flown, 0);
        bee.work(at -> heat, flown >= RecipeFlight.DETAILS_FROM);
        steady.keepIfBetter(free.recipe(), free.cost());
    }

    long moves() {
        return bee.moves();
    }
}
