package dev.hiveline.engine.internal.permutation.paper;

import dev.hiveline.engine.internal.permutation.best.PricedOrder;
import java.util.SplittableRandom;

/** Section 3.3: a random food source is perturbed and improved by both local searches, and the better one stays. */
final class OnlookerBees2015 {
    private final Moves2015 moves;
    private final SplittableRandom random;
    private final Parameters parameters;

    OnlookerBees2015(Moves2015 moves, SplittableRandom random, Parameters parameters) {
        this.moves = moves;
        this.random = random;
        this.parameters = parameters;
    }

    void work(PricedOrder[] sources) {
        for (int bee = 0; bee < parameters.maxIter() && !moves.isOver(); bee++) {
            int chosen = random.nextInt(sources.length);
            sources[chosen] = sources[chosen].orBetter(improve(moves.perturb(sources[chosen])));
        }
    }

    private PricedOrder improve(PricedOrder start) {
        PricedOrder current = start;
        PricedOrder best = start;
        int failures = 0;
        while (failures < parameters.maxCnt() && !moves.isOver()) {
            PricedOrder searched = moves.insertionSearch(moves.exchangeSearch(current));
            current = searched.cost() < current.cost() ? searched : moves.perturb(current);
            failures = current.cost() < best.cost() ? 0 : failures + 1;
            best = best.orBetter(current);
        }
        return best;
    }
}
