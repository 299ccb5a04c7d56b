package dev.hiveline.engine.internal.plant.campaign;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The jobs of a plan that go before all campaigns, in their order and on their resources. They are those that have started, are
 * pinned or locked, must come before another, or are to keep their place for a reason of the caller's.
 */
public final class KeptFront {
    private final Recipe recipe;
    private final int length;
    private final int[] families;

    /** The decoder must hold the whole of the recipe. */
    public KeptFront(Plant plant, Decoder decoder, Recipe whole, IntPredicate keepsPlace) {
        boolean[] isKept = keptJobs(plant, keepsPlace);
        length = (int)
                IntStream.range(0, plant.jobs()).filter(job -> isKept[job]).count();
        recipe = new Recipe(whole);
        Arrays.fill(recipe.choices(), NONE);
        families = IntStream.range(0, plant.resources())
                .map(plant.changeovers()::initialFamily)
                .toArray();
        for (int s = 0; s < decoder.segments(); s++) {
            int[] order = IntStream.concat(
                            Arrays.stream(whole.order(s)).filter(job -> isKept[job]),
                            Arrays.stream(whole.order(s)).filter(job -> !isKept[job]))
                    .toArray();
            System.arraycopy(order, 0, recipe.order(s), 0, order.length);
            for (int step = decoder.segment(s).from(); step < decoder.segment(s).to(); step++) {
                for (int at = 0; at < length; at++) {
                    int op = plant.operation(order[at], step);
                    if (plant.isOpen(op)) {
                        recipe.choices()[op] = decoder.resource(op);
                        families[decoder.resource(op)] = plant.changeovers().family(order[at]);
                    }
                }
            }
        }
    }

    private static boolean[] keptJobs(Plant plant, IntPredicate keepsPlace) {
        boolean[] isKept = new boolean[plant.jobs()];
        plant.batch().locks().forEach(lock -> lock.jobs().forEach(name -> isKept[plant.jobNumber(name)] = true));
        for (int job = 0; job < plant.jobs(); job++) {
            isKept[job] |=
                    keepsPlace.test(job) || plant.facts().has(plant.first(job)) || plant.rank(job) != Plant.UNPINNED;
            Arrays.stream(plant.ahead(job)).forEach(earlier -> isKept[earlier] = true);
        }
        return isKept;
    }

    /** Every order of it begins with the kept jobs, and it names their resources alone. */
    Recipe recipe() {
        return recipe;
    }

    int length() {
        return length;
    }

    /** The jobs behind it. */
    int[] rest() {
        return Arrays.copyOfRange(recipe.order(0), length, recipe.order(0).length);
    }

    /** The family for which it leaves a resource set up. */
    int family(int resource) {
        return families[resource];
    }
}
