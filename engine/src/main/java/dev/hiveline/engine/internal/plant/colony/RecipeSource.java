package dev.hiveline.engine.internal.plant.colony;

import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.plant.best.Incumbent;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;

/** The best recipe found in one way of running the line. */
final class RecipeSource {
    private final Recipe recipe;
    private final boolean asTheyCome;
    private Cost cost;

    /** With {@code asTheyCome}, buffers serve jobs as they arrive; otherwise later segments keep the order of entry. */
    RecipeSource(Recipe recipe, Cost cost, boolean asTheyCome) {
        this.recipe = new Recipe(recipe);
        this.cost = cost;
        this.asTheyCome = asTheyCome;
    }

    Recipe recipe() {
        return recipe;
    }

    Cost cost() {
        return cost;
    }

    boolean asTheyCome() {
        return asTheyCome;
    }

    void keepIfBetter(Recipe other, Cost otherCost) {
        if (otherCost.isBelow(cost)) {
            recipe.copyFrom(other);
            cost = otherCost;
        }
    }

    void offerTo(Incumbent incumbent, Decoder decoder) {
        incumbent.offer(cost, () -> {
            decoder.decode(recipe, false);
            return decoder.plan(recipe);
        });
    }
}
