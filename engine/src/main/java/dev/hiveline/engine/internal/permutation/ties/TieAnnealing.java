package dev.hiveline.engine.internal.permutation.ties;

import dev.hiveline.engine.internal.search.Effort;
import java.util.SplittableRandom;

/** Lowers an order's {@link TieCosts} by simulated annealing, among the orders that keep its value and makespan. */
final class TieAnnealing {
    /** The first temperature, as a part of what one change or one mean setup costs. It falls to 0. */
    private static final double HEAT = 0.3;

    /** A move that gains nothing retimes the whole order, so of more jobs than this it is tried less often. */
    private static final int FEW_JOBS = 200;

    private static final int STEPS_TO_DRAW_A_MOVE = 40;

    private final TieCosts costs;
    private final TimedOrder current;
    private final SplittableRandom random;
    private final Effort effort;
    private final int[] trial;
    private final TieMoves moves;
    private final int[] best;
    private long cost;
    private long bestCost;

    TieAnnealing(TieCosts costs, TimedOrder current, SplittableRandom random, Effort effort) {
        this.costs = costs;
        this.current = current;
        this.random = random;
        this.effort = effort;
        trial = current.order.clone();
        best = trial.clone();
        moves = new TieMoves(costs, trial, random, effort);
        cost = costs.of(trial);
        bestCost = cost;
    }

    /** Searches until so many steps are spent, the time is up or the lower bound is met, and gives the best order. */
    int[] run(long steps) {
        sortParts();
        long bound = costs.lowerBound();
        double meanSetup = meanSetup();
        while (bestCost > bound && effort.spent() < steps && !effort.isOver()) {
            double left = 1 - (double) effort.spent() / steps;
            // Changes come first, so they get the first two thirds, unless none are left.
            boolean forChanges = costs.countsChanges() && bestCost >= costs.change && left > 1.0 / 3;
            double temperature = HEAT * (forChanges ? costs.change * (1.5 * left - 0.5) : meanSetup * left);
            moves.makeAny();
            boolean mustGain = random.nextInt(trial.length) >= FEW_JOBS;
            decide(mustGain ? -1 : -temperature * StrictMath.log(1 - random.nextDouble()));
        }
        return best;
    }

    /** Sorts the whole order, then its halves and so on, which on a long order does the work of thousands of moves. */
    private void sortParts() {
        for (int size = trial.length; size > 2 && !effort.isOver(); size /= 2) {
            for (int from = 0; from < trial.length && !effort.isOver(); from += size) {
                int to = Math.min(trial.length, from + size);
                for (int kept = 0; kept < 2 && to - from > 2 * kept; kept++) {
                    moves.sort(from + kept, to - kept, costs.countsChanges());
                    decide(-1);
                }
            }
        }
    }

    /** Keeps the last move if it costs at most so much more and keeps the limit, and else takes it back. */
    private void decide(double allowed) {
        int from = moves.from;
        int to = moves.to;
        effort.spend(STEPS_TO_DRAW_A_MOVE + 4L * (to - from));
        if (from == to) {
            return;
        }
        long rise = costs.around(trial, from, to) - costs.around(current.order, from, to);
        if (rise > allowed || !current.tryToTake(trial, from, to)) {
            System.arraycopy(current.order, from, trial, from, to - from);
            return;
        }
        cost += rise;
        if (cost < bestCost) {
            bestCost = cost;
            System.arraycopy(trial, 0, best, 0, trial.length);
        }
    }

    private double meanSetup() {
        double sum = 0;
        int count = 0;
        for (int k = 0; k < trial.length; k++) {
            long setup = costs.setup(costs.familyBefore(trial, k), costs.family(trial[k]));
            sum += setup;
            count += setup > 0 ? 1 : 0;
        }
        return sum / Math.max(1, count);
    }
}
