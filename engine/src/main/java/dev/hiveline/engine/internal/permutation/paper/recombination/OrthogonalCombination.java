package dev.hiveline.engine.internal.permutation.paper.recombination;

import dev.hiveline.engine.internal.permutation.best.PricedOrder;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;

/**
 * Combines q orders by an array L<sub>n</sub>(q<sup>k</sup>). The parents are cut into k pieces; each row says which
 * parent gives which piece of a child, and one more child takes every piece from the parent that did best with it.
 */
public final class OrthogonalCombination {
    private static final int BLANK = -1;

    private final OrthogonalArray array;

    public OrthogonalCombination(OrthogonalArray array) {
        this.array = array;
    }

    /** The cheapest of the n + 1 children of one parent per level, cut at random. */
    public PricedOrder combine(int[][] parents, SplittableRandom random, ToLongFunction<int[]> cost) {
        int jobs = parents[0].length;
        int[] cuts = new int[array.factors() - 1];
        // Selection sampling: distinct cuts in rising order. With too few jobs, the last pieces stay empty.
        Arrays.fill(cuts, jobs);
        for (int position = 1, chosen = 0; position < jobs && chosen < cuts.length; position++) {
            if (random.nextInt(jobs - position) < cuts.length - chosen) {
                cuts[chosen++] = position;
            }
        }
        return combine(parents, cuts, cost);
    }

    /** As above, with k − 1 rising positions at which a new piece begins. */
    public PricedOrder combine(int[][] parents, int[] cuts, ToLongFunction<int[]> cost) {
        int[][] children = new int[array.rows()][];
        long[] costs = new long[array.rows()];
        int best = 0;
        for (int row = 0; row < children.length; row++) {
            children[row] = child(parents, cuts, array.row(row));
            costs[row] = cost.applyAsLong(children[row]);
            best = costs[row] < costs[best] ? row : best;
        }
        int[] predicted = child(parents, cuts, array.bestLevels(costs));
        return new PricedOrder(predicted, cost.applyAsLong(predicted))
                .orBetter(new PricedOrder(children[best], costs[best]));
    }

    /** A repeated job leaves a blank; the missing jobs fill the blanks in the first parent's order. */
    private static int[] child(int[][] parents, int[] cuts, int[] levels) {
        int[] child = new int[parents[0].length];
        boolean[] used = new boolean[child.length];
        for (int position = 0, piece = 0; position < child.length; position++) {
            while (piece < cuts.length && position >= cuts[piece]) {
                piece++;
            }
            int job = parents[levels[piece]][position];
            child[position] = used[job] ? BLANK : job;
            used[job] = true;
        }
        int blank = 0;
        for (int job : parents[0]) {
            if (!used[job]) {
                while (child[blank] != BLANK) {
                    blank++;
                }
                child[blank] = job;
            }
        }
        return child;
    }
}
