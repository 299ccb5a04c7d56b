package dev.hiveline.engine.internal.plant.colony;

import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.plant.best.Incumbent;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;

/** The best recipe of a walk. It names the order of every segment. */
final class RecipeSource {
    private final Recipe recipe;
    private Cost cost;

    RecipeSource(Recipe recipe, Cost cost) {
        this.recipe = new Recipe(recipe);
        this.cost = cost;
    }

    Recipe recipe() {
        return recipe;
    }

    Cost cost() {
        return cost;
    }

    boolean keepIfBetter(Recipe other, Cost otherCost) {
        boolean isBetter = otherCost.isBelow(cost);
        if (isBetter) {
            recipe.copyFrom(other);
            cost = otherCost;
        }
        return isBetter;
    }

    void offerTo(Incumbent incumbent, Decoder decoder) {
        incumbent.offer(cost, () -> {
            decoder.decode(recipe, false);
            return decoder.plan(recipe);
        });
    }
}
