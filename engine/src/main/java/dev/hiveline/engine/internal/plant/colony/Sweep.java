package dev.hiveline.engine.internal.plant.colony;

import dev.hiveline.engine.Objective;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * Rebuilds an order from front to back. At each position it swaps later jobs into a short window while that lowers the
 * {@link LostTime} at the window's end. In a long plan this beats annealing, where each change reshuffles all behind it.
 */
final class Sweep {
    /** About one job for each resource of a step: a shorter window hides the idle time of the others. */
    private static final int WINDOW = 6;

    /** The part of the swaps that stay inside the window. */
    private static final double INSIDE = 0.2;

    /** Lost time says nothing of due times, so under a sum no job moves back by more positions than this. */
    private static final int REACH_UNDER_A_SUM = 30;

    private final Decoder decoder;
    private final LostTime waste;
    private final SplittableRandom random;
    private final Recipe recipe;
    private final int[] order;
    private final int reach;

    /** Per job: the last position that it may take. */
    private final int[] latest;

    private int position;
    private int unchanged;
    private long triedHere;
    private double current;

    Sweep(Plant plant, Decoder decoder, LostTime waste, Recipe from, SplittableRandom random) {
        this.decoder = decoder;
        this.waste = waste;
        this.random = random;
        recipe = decoder.recipe(from.order(0));
        recipe.priceSetups(from.setupPrice());
        order = recipe.order(0);
        reach = plant.pricing().objective() == Objective.MAKESPAN ? order.length : REACH_UNDER_A_SUM;
        latest = new int[order.length];
        var followed = new BitSet();
        for (int at = order.length - 1; at >= 0; at--) {
            int job = order[at];
            boolean stays = followed.get(job)
                    || plant.facts().has(plant.first(job))
                    || plant.pricing().deadline(job) < Ticks.NEVER;
            latest[job] = stays ? at : at + reach;
            Arrays.stream(plant.follows(job)).forEach(followed::set);
        }
        position = decoder.firstMovable(order);
    }

    Recipe recipe() {
        return recipe;
    }

    int left() {
        return order.length - position;
    }

    /** Tries one swap, and moves on once the position has had so many. The decoder must be this sweep's alone. */
    void tryOne(long tries) {
        int end = Math.min(order.length, position + WINDOW);
        if (triedHere++ == 0) {
            current = measure(end);
        }
        int pool = Math.min(order.length - end, reach);
        int one = random.nextInt(position, end);
        int other =
                pool == 0 || random.nextDouble() < INSIDE ? random.nextInt(position, end) : end + random.nextInt(pool);
        if (one != other && other <= latest[order[one]] && one <= latest[order[other]]) {
            swap(one, other);
            double tried = measure(end);
            if (tried <= current) {
                current = tried;
            } else {
                swap(one, other);
            }
        }
        if (triedHere >= tries) {
            triedHere = 0;
            position++;
        }
    }

    private double measure(int end) {
        boolean works = decoder.decodeFirst(recipe, unchanged, end);
        unchanged = works ? end : Math.min(unchanged, position);
        return works ? waste.of(decoder, order, position, end) : Double.MAX_VALUE;
    }

    private void swap(int one, int other) {
        unchanged = Math.min(unchanged, Math.min(one, other));
        for (int segment = 0; segment < decoder.segments(); segment++) {
            int[] jobs = recipe.order(segment);
            int job = jobs[one];
            jobs[one] = jobs[other];
            jobs[other] = job;
        }
    }
}
