package dev.hiveline.engine.internal.permutation.colony;

import dev.hiveline.engine.internal.permutation.best.PricedOrder;
import org.jspecify.annotations.Nullable;

/** They follow the dance to the better sources, and retrace them with a beam; where there is no beam, they forage. */
final class OnlookerBees {
    /** The best of three picks: more choosy than the employed bees. */
    private static final int PICKS = 3;

    /** As multiples of the employed bees' work. A single move under a sum is dear, so beams gain more there. */
    private static final double SHARE = 1.5;

    private static final double SUM_SHARE = 3;

    private final ThreadState thread;
    private final RuinAndRecreate moves;
    private final @Nullable BeamBuilder beams;
    private final WorkShare share;

    OnlookerBees(ThreadState thread, RuinAndRecreate moves, @Nullable BeamBuilder beams) {
        this.thread = thread;
        this.moves = moves;
        this.beams = thread.colony.uses(ColonyPart.RETRACING) ? beams : null;
        share = new WorkShare(thread.effort);
    }

    void fly(long grant) {
        share.use(
                (thread.colony.isSum() ? SUM_SHARE : SHARE) * thread.colony.beamShare() * grant,
                () -> thread.colony.sources.lend(PICKS, thread.random, this::visit));
    }

    private void visit(FoodSource source) {
        if (beams == null) {
            moves.visit(source);
            return;
        }
        PricedOrder found = moves.descend(beams.retrace(source.current()));
        if (thread.accepts(found.cost(), source.current().cost(), moves.temperature())) {
            source.moveTo(found);
        }
    }
}
