package dev.hiveline.engine.internal.plant.best;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import java.util.Arrays;

/** Brings the best plan back towards an earlier one, a job at a time, for as long as that costs nothing. */
public final class ReturnToPlan {
    /** Operations placed: about 40 ms. */
    private static final long WORK = 2_000_000;

    private final Plant plant;
    private final Decoder decoder;
    private final Recipe earlier;
    private final long[] earlierStart;
    private final Recipe best;
    private final Recipe trial;
    private Cost cost = Cost.WORST;
    private double distance;

    private ReturnToPlan(Plant plant, Decoder decoder, Recipe earlier, Recipe best) {
        this.plant = plant;
        this.decoder = decoder;
        this.earlier = earlier;
        this.best = best;
        trial = new Recipe(best);
        earlierStart = new long[plant.operations()];
        Arrays.setAll(earlierStart, decoder::start);
    }

    /** Both recipes name the resource of every operation that their plan has. */
    public static void run(Plant plant, Decoder decoder, Recipe earlier, Recipe best, Incumbent incumbent) {
        if (decoder.decode(earlier, false)) {
            var nearer = new ReturnToPlan(plant, decoder, earlier, best);
            nearer.descend();
            if (!incumbent.cost().isBelow(nearer.cost) && decoder.decode(best, false)) {
                incumbent.prefer(nearer.cost, decoder.plan(best));
            }
        }
    }

    private void descend() {
        long until = decoder.placed() + WORK;
        boolean nearer = keepIfNearer();
        while (nearer) {
            nearer = false;
            for (int job : earlier.order(0)) {
                if (decoder.placed() < until) {
                    nearer |= putBack(job, true, true) || putBack(job, true, false) || putBack(job, false, true);
                }
            }
        }
    }

    private boolean putBack(int job, boolean inOrder, boolean onResources) {
        trial.copyFrom(best);
        boolean changed = false;
        for (int segment = 0; inOrder && segment < decoder.segments(); segment++) {
            changed |= restorePlace(job, earlier.order(segment), trial.order(segment));
        }
        for (int op = plant.firstOpen(job); onResources && op != NONE; op = plant.next(op)) {
            changed |= earlier.choices()[op] != NONE && trial.choices()[op] != earlier.choices()[op];
            trial.choices()[op] = earlier.choices()[op] == NONE ? trial.choices()[op] : earlier.choices()[op];
        }
        return changed && keepIfNearer();
    }

    /** Puts a job straight behind the one that it stood behind. */
    private static boolean restorePlace(int job, int[] was, int[] order) {
        int place = Recipe.placeOf(was, job);
        int from = Recipe.placeOf(order, job);
        int anchor = place == 0 ? -1 : Recipe.placeOf(order, was[place - 1]);
        int to = anchor < from ? anchor + 1 : anchor;
        Recipe.move(order, from, to);
        return to != from;
    }

    private boolean keepIfNearer() {
        if (!decoder.decode(trial, false) || cost.isBelow(decoder.cost())) {
            return false;
        }
        double moved = 0;
        for (int op = 0; op < plant.operations(); op++) {
            int was = earlier.choices()[op];
            if (was != NONE) {
                moved += Math.abs(decoder.start(op) - earlierStart[op])
                        + (decoder.resource(op) == was ? 0 : 1 + plant.work(op, was));
            }
        }
        if (!decoder.cost().isBelow(cost) && moved >= distance) {
            return false;
        }
        cost = decoder.cost();
        distance = moved;
        best.copyFrom(trial);
        return true;
    }
}
