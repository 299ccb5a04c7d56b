package dev.hiveline.engine.internal.plant.colony;

import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import dev.hiveline.engine.internal.plant.seeds.PlanRecipe;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Find the first food sources: the best seed for each way of running the line that makes a difference on it. */
final class RecipeScouts {
    private RecipeScouts() {}

    static List<RecipeSource> sources(
            Plant plant, Decoder decoder, List<Recipe> seeds, List<Integer> setupPrices, BooleanSupplier isOver) {
        boolean choosesSetups = IntStream.range(0, plant.resources())
                .anyMatch(
                        r -> plant.changeovers().hasSetups(r) && plant.resourcesOf(plant.stepOfResource(r)).length > 1);
        var sources = new ArrayList<RecipeSource>();
        for (boolean asTheyCome :
                decoder.segments() > 1 && plant.initialPlan().isEmpty() ? List.of(false, true) : List.of(false)) {
            for (int setupPrice : choosesSetups ? setupPrices : List.of(0)) {
                var found = new RecipeSource(seeds.get(0), Cost.WORST, asTheyCome);
                for (Recipe seed : seeds) {
                    var recipe = new Recipe(seed);
                    recipe.priceSetups(setupPrice);
                    boolean hasOne = !sources.isEmpty() || found.cost().isBelow(Cost.WORST);
                    if (!(hasOne && isOver.getAsBoolean()) && decoder.decode(recipe, asTheyCome)) {
                        found.keepIfBetter(recipe, decoder.cost());
                    }
                }
                if (found.cost().isBelow(Cost.WORST)) {
                    sources.add(found);
                }
            }
        }
        return sources;
    }

    /** The earlier plan with its resources as they were, if changes count and it can still be followed. */
    static Optional<RecipeSource> initialPlan(Plant plant, Decoder decoder) {
        if (plant.initialPlan().isEmpty()) {
            return Optional.empty();
        }
        Recipe recipe = PlanRecipe.of(plant, decoder, plant.batch().initialPlan());
        return decoder.decode(recipe, false)
                ? Optional.of(new RecipeSource(recipe, decoder.cost(), false))
                : Optional.empty();
    }
}
