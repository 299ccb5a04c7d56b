package dev.hiveline.engine.internal.plant.colony;

import dev.hiveline.engine.Goal;
import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Pricing;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import dev.hiveline.engine.internal.plant.seeds.PlanRecipe;
import dev.hiveline.engine.internal.plant.seeds.PlanRepair;
import dev.hiveline.engine.internal.search.RunControl;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Find the first food sources: the best of the seeds in any {@link Style}, which they may then sweep, and the initial plan. */
final class RecipeScouts {
    private final Plant plant;
    private final Decoder decoder;
    private final RecipeSource source;
    private final Sweeps sweeps;
    private Style style;

    RecipeScouts(Plant plant, Decoder decoder, List<Recipe> seeds, RunControl control, SplittableRandom random) {
        this.plant = plant;
        this.decoder = decoder;
        source = new RecipeSource(seeds.get(0), Cost.WORST);
        List<Style> styles = Style.of(plant, decoder);
        style = styles.get(0);
        for (Recipe seed : seeds) {
            if (!(source.cost().isBelow(Cost.WORST) && control.isOver()) && decoder.decode(seed, false)) {
                source.keepIfBetter(seed, decoder.cost());
            }
        }
        Cost best = Cost.WORST;
        for (Style each : styles) {
            for (int i = 0; i < seeds.size() && !control.isOver(); i++) {
                var recipe = new Recipe(seeds.get(i));
                if (each.decode(decoder, recipe) && decoder.leastCost().isBelow(best)) {
                    best = decoder.leastCost();
                    style = each;
                    source.keepIfBetter(recipe, decoder.cost());
                }
            }
        }
        sweeps = new Sweeps(plant, source, styles, control, random);
    }

    RecipeSource source() {
        return source;
    }

    /** The style that suits the seeds best. */
    Style style() {
        return style;
    }

    /** Sweeps the source for one cycle; false once that no longer pays. */
    boolean sweep() {
        if (sweeps.isOver()) {
            return false;
        }
        sweeps.work(RecipeBee.CYCLE);
        return true;
    }

    /** The earlier plan with its resources as they were and the news fitted in, if changes count and it can still be followed. */
    Optional<RecipeSource> initialPlan(BooleanSupplier isOver) {
        if (plant.initialPlan().isEmpty()) {
            return Optional.empty();
        }
        Recipe recipe = PlanRecipe.of(plant, decoder, plant.batch().initialPlan());
        if (!decoder.decode(recipe, false)) {
            return Optional.empty();
        }
        Pricing pricing = plant.pricing();
        int urgent = (int) IntStream.range(0, pricing.askedLevels())
                .takeWhile(level -> pricing.goal(level).equals(Goal.of(Goal.Term.TARDINESS))
                        || pricing.goal(level).equals(Goal.of(Goal.Term.LATE_JOBS)))
                .count();
        PlanRepair.run(plant, decoder, recipe, urgent, isOver);
        decoder.decode(recipe, false);
        return Optional.of(new RecipeSource(recipe, decoder.cost()));
    }
}
