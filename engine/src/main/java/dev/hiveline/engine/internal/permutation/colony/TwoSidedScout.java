package dev.hiveline.engine.internal.permutation.colony;

import dev.hiveline.engine.Objective;
import dev.hiveline.engine.internal.permutation.beam.TwoSidedBeam;
import dev.hiveline.engine.internal.permutation.best.PricedOrder;
import dev.hiveline.engine.internal.permutation.kernel.Direction;
import dev.hiveline.engine.internal.permutation.kernel.Tables;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Builds ever wider two-sided beams, on a line whose bounds can steer them. They win by far on some large batches and
 * lose on others, so they get more of the work only for as long as their orders keep up with the best.
 */
final class TwoSidedScout {
    /** Slow, since each beam draws another limit, and that matters as much as its width. */
    private static final double GROWTH = 1.35;

    /** As multiples of the employed bees' work: from hardly any to most of a cycle. */
    private static final double LEAST_SHARE = 0.3;

    private static final double MOST_SHARE = 12;

    /** An order within this factor of the best keeps up: the other bees gain about that much on it. */
    private static final double NEAR = 1.003;

    /** Narrower beams are too erratic to be judged, and cost little. */
    private static final int JUDGED_FROM = 200;

    /**
     * A beam starts with a limit below the best order, by up to this part of it and of its gap to the bound. That forces
     * ends which waste little on the tightest rows; with a limit above, wider beams keep repeating one early mistake.
     */
    private static final double AMBITION = 0.012;

    private static final double AMBITION_OF_GAP = 0.7;

    /** Fitted with the beam's own constants; drawn anew for variety. */
    private static final double WASTE_WEIGHT = 0.65;

    private static final double WASTE_WEIGHT_SPREAD = 2;

    private final ThreadState thread;
    private final ColonyState colony;
    private final TwoSidedBeam beam;
    private double width = 4;
    private double share = 2;
    private long ownBest = Long.MAX_VALUE;

    TwoSidedScout(ThreadState thread) {
        this.thread = thread;
        colony = thread.colony;
        beam = new TwoSidedBeam(colony.tables, colony.kernel, thread.effort, colony.search.bestCost());
    }

    /** A bound knows nothing of the blocked time and setups to come, so it takes a line with little or none of them. */
    static boolean suits(Tables tables) {
        Direction line = tables.forward();
        long blocked = IntStream.range(0, line.rows)
                .filter(row -> line.anchor[row] != row)
                .count();
        return tables.instance().objective() == Objective.MAKESPAN && line.families == 1 && 4 * blocked <= line.rows;
    }

    /** Its work, as a multiple of the employed bees'. */
    double share() {
        return share;
    }

    /** Runs the next beam, of about so much effort at most. */
    Optional<PricedOrder> build(double mostEffort) {
        width = Math.min(width * GROWTH, beam.widest(colony.beamBytes(), mostEffort));
        long best = colony.search.bestCost();
        double reach = Math.min(AMBITION * best, AMBITION_OF_GAP * (best - colony.search.bound()));
        long limit = best - (long) (reach * thread.random.nextDouble());
        Optional<PricedOrder> found = beam.build(
                        (int) width, best, limit, WASTE_WEIGHT * thread.jitter(WASTE_WEIGHT_SPREAD))
                .map(colony::price);
        found.ifPresent(order -> ownBest = Math.min(ownBest, order.cost()));
        double change = ownBest <= NEAR * best ? 1.5 : width < JUDGED_FROM ? 1 : 0.6;
        share = Math.max(LEAST_SHARE, Math.min(MOST_SHARE, share * change));
        return found;
    }
}
