package dev.hiveline.engine.internal.plant.colony;

import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Find the first food sources: the best seed for each way of running the line that makes a difference on it. */
final class RecipeScouts {
    private RecipeScouts() {}

    static List<RecipeSource> sources(Plant plant, Decoder decoder, List<Recipe> seeds, BooleanSupplier isOver) {
        boolean choosesSetups = IntStream.range(0, plant.resources())
                .anyMatch(
                        r -> plant.changeovers().hasSetups(r) && plant.resourcesOf(plant.stepOfResource(r)).length > 1);
        var sources = new ArrayList<RecipeSource>();
        for (boolean asTheyCome : decoder.segments() > 1 ? List.of(false, true) : List.of(false)) {
            for (boolean sparesSetups : choosesSetups ? List.of(false, true) : List.of(false)) {
                var found = new RecipeSource(seeds.get(0), Cost.WORST, asTheyCome);
                for (Recipe seed : seeds) {
                    var recipe = new Recipe(seed);
                    recipe.spareSetups(sparesSetups);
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
}
