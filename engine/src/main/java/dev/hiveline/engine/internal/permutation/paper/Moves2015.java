package dev.hiveline.engine.internal.permutation.paper;

import dev.hiveline.engine.Objective;
import dev.hiveline.engine.internal.permutation.best.OrderSearch;
import dev.hiveline.engine.internal.permutation.best.PricedOrder;
import dev.hiveline.engine.internal.permutation.kernel.Inserter;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/**
 * The paper's perturbation and its two local searches, on orders of two jobs or more. Every order that is priced here
 * is offered to the search. Once the search is over, each method returns soon with what it has.
 */
final class Moves2015 {
    /** Job-machine steps between two looks at the clock. */
    private static final int STRIDE = 100_000;

    private final OrderSearch search;
    private final SplittableRandom random;
    private final int maxCounter;
    private final Inserter inserter;
    private final int jobs;
    private final int operations;
    private final long[] costs;
    private long unchecked = STRIDE;
    private boolean over;

    Moves2015(OrderSearch search, SplittableRandom random, int maxCounter) {
        this.search = search;
        this.random = random;
        this.maxCounter = maxCounter;
        inserter = Inserter.of(search.instance());
        jobs = search.instance().jobs();
        operations = jobs * search.instance().machines();
        costs = new long[jobs];
    }

    boolean isOver() {
        if (!over && unchecked >= STRIDE) {
            unchecked = 0;
            over = search.isOver();
        }
        return over;
    }

    long cost(int[] order) {
        unchecked += operations;
        inserter.load(order, jobs);
        long cost = inserter.cost();
        search.offer(order, cost);
        return cost;
    }

    /** Moves a random job to the best of all other places, even when that is worse. */
    PricedOrder perturb(PricedOrder source) {
        int from = random.nextInt(jobs);
        inserter.load(source.order(), jobs);
        int job = inserter.remove(from);
        // A makespan prices all places in one pass; a sum takes a pass for each.
        int batch = search.instance().objective() == Objective.MAKESPAN ? jobs : 1;
        int best = -1;
        for (int first = 0; first < jobs && !isOver(); first += batch) {
            unchecked += operations;
            inserter.price(job, first, first + batch - 1, costs);
            for (int to = first; to < first + batch; to++) {
                best = to != from && (best < 0 || costs[to] < costs[best]) ? to : best;
            }
        }
        if (best < 0) {
            return source;
        }
        inserter.insert(best, job);
        int[] order = inserter.toArray();
        search.offer(order, costs[best]);
        return new PricedOrder(order, costs[best]);
    }

    /** LS1. */
    PricedOrder exchangeSearch(PricedOrder source) {
        return descend(source, this::bestExchange);
    }

    /** LS2. */
    PricedOrder insertionSearch(PricedOrder source) {
        return descend(source, this::perturb);
    }

    private PricedOrder descend(PricedOrder source, UnaryOperator<PricedOrder> move) {
        PricedOrder best = source;
        int failures = 0;
        while (failures < maxCounter && !isOver()) {
            PricedOrder next = move.apply(best);
            failures = next.cost() < best.cost() ? 0 : failures + 1;
            best = best.orBetter(next);
        }
        return best;
    }

    private PricedOrder bestExchange(PricedOrder source) {
        int[] order = source.order().clone();
        int chosen = random.nextInt(jobs);
        PricedOrder best = source;
        for (int other = 0; other < jobs && !isOver(); other++) {
            if (other != chosen) {
                exchange(order, chosen, other);
                long cost = cost(order);
                if (cost < best.cost()) {
                    best = new PricedOrder(order.clone(), cost);
                }
                exchange(order, chosen, other);
            }
        }
        return best;
    }

    static void exchange(int[] order, int x, int y) {
        int job = order[x];
        order[x] = order[y];
        order[y] = job;
    }
}
