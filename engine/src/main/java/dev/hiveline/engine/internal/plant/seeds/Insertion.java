package dev.hiveline.engine.internal.plant.seeds;

import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import java.util.function.BooleanSupplier;

/** NEH for plants: each job in turn goes where the plan so far costs least. */
public final class Insertion {
    private Insertion() {}

    /**
     * Every try places the jobs behind it again, so only as many of the last positions are tried as the work allows.
     *
     * @param work about how many operations it may place in all
     */
    public static int[] order(Plant plant, Decoder decoder, int[] priority, long work, BooleanSupplier isOver) {
        Recipe recipe = decoder.recipe(priority);
        int reach = (int) Math.sqrt(2.0 * work / plant.operations());
        int movable = decoder.firstMovable(recipe.order(0));
        int unchanged = 0;
        for (int size = movable + 1; size <= plant.jobs() && !isOver.getAsBoolean(); size++) {
            int first = Math.max(movable, size - 1 - reach);
            int best = size - 1;
            Cost least = Cost.WORST;
            double leastFree = 0;
            for (int at = size - 1; at >= first; at--) {
                if (at < size - 1) {
                    swap(recipe, decoder.segments(), at);
                }
                if (decoder.decodeFirst(recipe, Math.min(at, unchanged), size)) {
                    Cost cost = decoder.leastCost();
                    double free = decoder.frontier(decoder.segments() - 1).meanFree();
                    if (cost.isBelow(least) || (cost.equals(least) && free < leastFree)) {
                        least = cost;
                        leastFree = free;
                        best = at;
                    }
                }
                unchanged = at;
            }
            for (int at = first; at < best; at++) {
                swap(recipe, decoder.segments(), at);
            }
        }
        return recipe.order(0);
    }

    private static void swap(Recipe recipe, int segments, int at) {
        for (int segment = 0; segment < segments; segment++) {
            int[] order = recipe.order(segment);
            int job = order[at];
            order[at] = order[at + 1];
            order[at + 1] = job;
        }
    }
}
