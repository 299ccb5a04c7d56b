package dev.hiveline.engine.internal.plant.colony;

import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.best.Incumbent;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import dev.hiveline.engine.internal.plant.seeds.PlanRecipe;

/** Brings a better plan that another thread or solver has found into a food source. */
final class Adoption {
    private final Plant plant;
    private final Decoder decoder;
    private final Incumbent incumbent;
    private Cost seen = Cost.WORST;

    Adoption(Plant plant, Decoder decoder, Incumbent incumbent) {
        this.plant = plant;
        this.decoder = decoder;
        this.incumbent = incumbent;
    }

    /** Says whether the source has changed. */
    boolean improve(RecipeSource source) {
        Cost best = incumbent.cost();
        if (!best.isBelow(source.cost()) || best.equals(seen)) {
            return false;
        }
        seen = best;
        Recipe named = PlanRecipe.of(
                plant, decoder, incumbent.best().orElseThrow().plan().toPlan(plant));
        Recipe recipe = PlanRecipe.loosest(plant, decoder, named, Style.setupPrices(plant));
        return decoder.decode(recipe, false) && source.keepIfBetter(recipe, decoder.cost());
    }
}
