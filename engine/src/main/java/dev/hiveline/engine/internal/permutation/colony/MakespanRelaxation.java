package dev.hiveline.engine.internal.permutation.colony;

import dev.hiveline.engine.internal.permutation.best.OrderSearch;
import dev.hiveline.engine.internal.permutation.best.PricedOrder;
import dev.hiveline.engine.internal.permutation.kernel.Tables;
import dev.hiveline.engine.internal.permutation.neh.Neh;
import java.util.SplittableRandom;

/**
 * A second colony that ignores due times and weights, for a sum whose value is proved while its makespan can still
 * fall. Its bound holds for the ties too, and where due times are loose its orders are among them.
 */
final class MakespanRelaxation {
    private final ColonyState colony;
    private final OrderSearch relaxed;
    private final Cycle cycle;
    private long offered = Long.MAX_VALUE;

    MakespanRelaxation(ColonyState colony, SplittableRandom random) {
        this.colony = colony;
        OrderSearch search = colony.search;
        relaxed = new OrderSearch(
                search.instance().forMakespan(),
                search.options(),
                search.control().part(run -> null),
                found -> {});
        Neh.build(relaxed);
        cycle = new Cycle(
                new ColonyState(relaxed, Tables.of(relaxed.instance()), colony.kernel, colony.parts, 1),
                random,
                colony.uses(ColonyPart.PROOF) ? new ProofScheduler(relaxed) : null);
    }

    void advance() {
        if (!relaxed.isOver()) {
            cycle.run();
        }
        if (relaxed.bestCost() < offered) {
            offered = relaxed.bestCost();
            PricedOrder found = colony.price(relaxed.best());
            if (colony.search.offer(found.order(), found.cost())) {
                colony.sources.admit(found);
            }
        }
        colony.search.raiseMakespanBound(relaxed.bound());
    }
}
