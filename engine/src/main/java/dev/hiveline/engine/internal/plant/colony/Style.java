package dev.hiveline.engine.internal.plant.colony;

import dev.hiveline.engine.Goal;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Queueing;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A way of running the line, by which the decoder makes the choices that an order of entry leaves open.
 *
 * @param setupPrice as in a {@link Recipe}
 */
record Style(Queueing queueing, int setupPrice) {
    /** From not at all, to keeping each resource for its family. */
    private static final List<Integer> SETUP_PRICES = List.of(0, 1, 3, 20);

    /** Where setups are a goal, up to waiting for any length of time to save one. */
    private static final List<Integer> PRICES_UNDER_SETUP_TIME = List.of(0, 1, 5, 30, 1000);

    /** Those that make a difference on a plant. Jobs that pass each other in a buffer would break up the runs of a family behind it. */
    static List<Style> of(Plant plant, Decoder decoder) {
        boolean mixes = IntStream.range(1, decoder.segments())
                        .anyMatch(s -> plant.resourcesOf(decoder.segment(s).from() - 1).length > 1)
                && IntStream.range(plant.resourcesOf(decoder.segment(0).to())[0], plant.resources())
                        .noneMatch(plant.changeovers()::hasSetups);
        return (mixes ? Stream.of(Queueing.IN_ORDER, Queueing.WITHOUT_DELAY) : Stream.of(Queueing.IN_ORDER))
                .flatMap(queueing -> setupPrices(plant).stream().map(price -> new Style(queueing, price)))
                .toList();
    }

    static List<Integer> setupPrices(Plant plant) {
        boolean choosesSetups = IntStream.range(0, plant.resources())
                .anyMatch(
                        r -> plant.changeovers().hasSetups(r) && plant.resourcesOf(plant.stepOfResource(r)).length > 1);
        return !choosesSetups
                ? List.of(0)
                : plant.pricing().counts(Goal.Term.SETUP_TIME) ? PRICES_UNDER_SETUP_TIME : SETUP_PRICES;
    }

    /** Decodes a recipe in this style, which rewrites it, and says whether it has a plan. */
    boolean decode(Decoder decoder, Recipe recipe) {
        recipe.priceSetups(setupPrice);
        decoder.rewindAll(recipe, 0);
        return decoder.advanceAll(recipe, queueing, recipe.order(0).length);
    }
}
