package dev.hiveline.engine.internal.plant.parallel;

import static dev.hiveline.engine.internal.permutation.kernel.FirstComeStep.LANES;

import dev.hiveline.engine.internal.permutation.kernel.Kernel;
import dev.hiveline.engine.internal.plant.colony.Cooling;
import java.util.SplittableRandom;

/** Anneals the order of entry. It tries a move in each lane, and keeps the one that stays furthest within what it is allowed. */
final class EntryWalk {
    /** Operations served in each lane in a cycle: about 3 ms. */
    private static final int CYCLE = 300_000;

    /** Temperatures, in mean operations. */
    private static final double HOT = 0.03;

    private static final double COLD = 0.002;

    /** The part of the moves that change the first or last jobs, which are so many for each resource of the widest step. */
    private static final double AT_ENDS = 0.65;

    private static final int END_JOBS = 3;

    private final TwoEndedLine decoder;
    private final SplittableRandom random;
    private final double meanWork;
    private final int tries;
    private final int ends;
    private final int[] best;
    private final int[] order;
    private final int[] before;
    private final EntryMoves moves = new EntryMoves();
    private final double[] allowed = new double[LANES];
    private final double[] estimates = new double[LANES];
    private double current;
    private double bestEstimate;

    EntryWalk(ParallelLine line, int[] first, SplittableRandom random) {
        this.random = random;
        decoder = new TwoEndedLine(line, Kernel.fastest().firstComeStep());
        meanWork = line.meanWork();
        tries = Math.max(1, CYCLE / (line.jobs() * line.steps()));
        ends = Math.min(first.length, END_JOBS * line.widest());
        best = first.clone();
        order = first.clone();
        before = first.clone();
        decoder.estimate(order, moves, estimates);
        current = estimates[0];
        bestEstimate = current;
    }

    /** From now on the best order is the best of those to come. */
    void forgetBest() {
        bestEstimate = Double.MAX_VALUE;
    }

    /** Makes the queues those of the best order. */
    void dispatch(Queues queues) {
        decoder.dispatch(best, queues);
    }

    /**
     * Walks for one cycle, and says whether it has found a new best order.
     *
     * @param cooled how much of the walk has passed, from 0 to 1
     */
    boolean cycle(double cooled) {
        double temperature = meanWork * HOT * StrictMath.pow(COLD / HOT, cooled);
        double bestBefore = bestEstimate;
        for (int i = 0; i < tries; i++) {
            for (int lane = 0; lane < LANES; lane++) {
                draw(lane, temperature);
            }
            decoder.estimate(order, moves, estimates);
            int chosen = 0;
            for (int lane = 1; lane < LANES; lane++) {
                chosen = estimates[lane] - allowed[lane] < estimates[chosen] - allowed[chosen] ? lane : chosen;
            }
            if (estimates[chosen] <= current + allowed[chosen]) {
                keep(chosen);
            }
        }
        return bestEstimate < bestBefore;
    }

    private void keep(int lane) {
        current = estimates[lane];
        System.arraycopy(order, 0, before, 0, order.length);
        moves.write(lane, before, order.length, order, 0, 1);
        if (current < bestEstimate) {
            bestEstimate = current;
            System.arraycopy(order, 0, best, 0, best.length);
        }
    }

    /** One random number draws all of a move. */
    private void draw(int lane, double temperature) {
        long draw = random.nextLong();
        int jobs = order.length;
        int fromEnd = (int) ((((draw >>> 8) & 0xffff) * ((draw & 255) < 256 * AT_ENDS ? ends : jobs)) >> 16);
        int one = ((draw >>> 24) & 1) == 0 ? fromEnd : jobs - 1 - fromEnd;
        int other = (int) ((((draw >>> 32) & 0xffff) * (jobs - 1)) >> 16);
        other += other >= one ? 1 : 0;
        int from = ((draw >>> 25) & 1) == 0 ? one : other;
        moves.set(lane, from, one + other - from, ((draw >>> 26) & 1) == 0);
        allowed[lane] = temperature * Cooling.rise(draw >>> 54);
    }
}
