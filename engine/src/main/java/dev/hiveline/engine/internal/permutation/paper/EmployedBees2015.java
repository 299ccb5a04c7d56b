package dev.hiveline.engine.internal.permutation.paper;

import dev.hiveline.engine.internal.permutation.best.PricedOrder;
import dev.hiveline.engine.internal.permutation.paper.recombination.PathRelinking;
import java.util.SplittableRandom;

/** Section 3.2: each food source gives way to the best order on the path to its perturbation, better or not. */
final class EmployedBees2015 {
    private final Moves2015 moves;
    private final SplittableRandom random;
    private final double localSearchChance;

    EmployedBees2015(Moves2015 moves, SplittableRandom random, Parameters parameters) {
        this.moves = moves;
        this.random = random;
        localSearchChance = parameters.localSearchChance();
    }

    void work(PricedOrder[] sources) {
        for (int i = 0; i < sources.length && !moves.isOver(); i++) {
            PricedOrder perturbed = moves.perturb(sources[i]);
            // A job that moved by one place leaves nothing between the two orders.
            PricedOrder candidate = PathRelinking.best(
                            sources[i].order(), perturbed.order(), moves::cost, moves::isOver)
                    .orElse(perturbed);
            sources[i] = random.nextDouble() < localSearchChance ? moves.exchangeSearch(candidate) : candidate;
        }
    }
}
