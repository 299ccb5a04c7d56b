package dev.hiveline.engine.internal.plant.seeds;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.Plan;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.JobGraph;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Segments.Segment;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Finds the recipe that comes closest to a plan. What the plan lacks goes last, and what no longer applies is left out. */
public final class PlanRecipe {
    private final Plant plant;
    private final Decoder decoder;
    private final int[][] queues;
    private final int[] turns;

    private PlanRecipe(Plant plant, Decoder decoder, Plan plan) {
        this.plant = plant;
        this.decoder = decoder;
        queues = new int[plant.resources()][0];
        turns = new int[plant.operations()];
        for (ResourceOrder order : plan.orders()) {
            int r = plant.resourceNumber(order.resource());
            int[] ops = order.jobs().stream()
                    .mapToInt(name -> plant.operation(plant.jobNumber(name), plant.stepOfResource(r)))
                    .toArray();
            for (int i = 0; i < Math.min(ops.length, order.turns().size()); i++) {
                turns[ops[i]] = order.turns().get(i);
            }
            queues[r] = Arrays.stream(ops).filter(plant::isOpen).toArray();
        }
    }

    /** A recipe that names the plan's resource for every operation. */
    public static Recipe of(Plant plant, Decoder decoder, Plan plan) {
        return new PlanRecipe(plant, decoder, plan).recipe();
    }

    /**
     * A recipe for the same plan that names as few resources as it can, so that they can follow a move.
     *
     * @param named names the resource of every operation
     */
    public static Recipe loosest(Plant plant, Decoder decoder, Recipe named, List<Integer> setupPrices) {
        Cost cost = decoder.decode(named, false) ? decoder.leastCost() : Cost.WORST;
        return setupPrices.stream()
                .map(price -> {
                    var recipe = new Recipe(named);
                    recipe.priceSetups(price);
                    new Loosening(plant, decoder, recipe).run();
                    return recipe;
                })
                .filter(recipe -> decoder.decode(recipe, false) && !cost.isBelow(decoder.leastCost()))
                .min(Comparator.comparingLong(recipe ->
                        Arrays.stream(recipe.choices()).filter(r -> r != NONE).count()))
                .orElse(named);
    }

    private Recipe recipe() {
        int[] order = plant.batch().complete(plant.batch().initialSequence()).stream()
                .mapToInt(plant::jobNumber)
                .toArray();
        Recipe recipe = decoder.recipe(order);
        for (int s = 0; s < decoder.segments(); s++) {
            order = order(decoder.segment(s), order);
            System.arraycopy(decoder.workable(order, s), 0, recipe.order(s), 0, order.length);
        }
        for (int r = 0; r < queues.length; r++) {
            for (int op : queues[r]) {
                recipe.choices()[op] = Arrays.binarySearch(plant.options(op), r) < 0 ? NONE : r;
            }
        }
        return recipe;
    }

    /** Among jobs that the plan leaves unordered: started ones, then by how far back they stand in their queues. */
    private int[] order(Segment segment, int[] otherwise) {
        var graph = new JobGraph(plant);
        double[] place = new double[plant.jobs()];
        for (int i = 0; i < otherwise.length; i++) {
            place[otherwise[i]] = 1 + i;
        }
        for (int step = segment.to() - 1; step >= segment.from(); step--) {
            for (int r : plant.resourcesOf(step)) {
                graph.addQueue(queues[r]);
                for (int i = 0; i < queues[r].length; i++) {
                    place[plant.jobOf(queues[r][i])] = (double) i / queues[r].length;
                }
            }
            if (plant.sharesBuffer(step)) {
                graph.addQueue(Arrays.stream(plant.resourcesOf(step))
                        .flatMap(r -> Arrays.stream(queues[r]))
                        .filter(op -> turns[op] != 0)
                        .boxed()
                        .sorted(Comparator.comparingInt(op -> turns[op]))
                        .mapToInt(op -> op)
                        .toArray());
            }
        }
        return graph.order(
                Comparator.<Integer, Boolean>comparing(job -> !plant.facts().has(plant.first(job)))
                        .thenComparingDouble(job -> place[job]));
    }
}
