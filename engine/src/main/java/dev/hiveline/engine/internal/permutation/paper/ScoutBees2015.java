package dev.hiveline.engine.internal.permutation.paper;

import dev.hiveline.engine.internal.permutation.best.OrderSearch;
import dev.hiveline.engine.internal.permutation.best.PricedOrder;
import dev.hiveline.engine.internal.permutation.paper.recombination.OrthogonalArray;
import dev.hiveline.engine.internal.permutation.paper.recombination.OrthogonalCombination;
import java.util.SplittableRandom;

/** Section 3.4: of two random food sources, the worse gives way to a combination of the better and the best so far. */
final class ScoutBees2015 {
    private final OrderSearch search;
    private final Moves2015 moves;
    private final SplittableRandom random;
    private final int scouts;
    private final OrthogonalCombination combination;

    ScoutBees2015(OrderSearch search, Moves2015 moves, SplittableRandom random, Parameters parameters) {
        this.search = search;
        this.moves = moves;
        this.random = random;
        scouts = parameters.maxLoop();
        combination = new OrthogonalCombination(new OrthogonalArray(2, parameters.pieces()));
    }

    void work(PricedOrder[] sources) {
        for (int bee = 0; bee < scouts && !moves.isOver(); bee++) {
            int first = random.nextInt(sources.length);
            int second = (first + 1 + random.nextInt(sources.length - 1)) % sources.length;
            boolean firstIsBetter = sources[first].cost() < sources[second].cost();
            int[][] parents = {sources[firstIsBetter ? first : second].order(), search.best()};
            sources[firstIsBetter ? second : first] = combination.combine(parents, random, moves::cost);
        }
    }
}
