package dev.hiveline.engine.internal.permutation.ties;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.internal.permutation.best.OrderScore;
import dev.hiveline.engine.internal.permutation.best.OrderSearch;
import dev.hiveline.engine.internal.permutation.kernel.Tables;
import dev.hiveline.engine.internal.search.Effort;
import java.util.SplittableRandom;

/**
 * The end of a search on a line with setups or an initial sequence. Of the orders that are no worse in value and makespan,
 * it looks for the one with the fewest changes, and then with the least setup time. Its work is counted in steps, so it
 * can be repeated unless the time limit cuts it short.
 */
public final class TieBreaking {
    /** Up to here every order is considered, which takes a million nodes at most. */
    private static final int ALWAYS_ENUMERATED = 9;

    /** Up to here branch and bound gets a try. */
    private static final int OFTEN_ENUMERATED = 20;

    private static final long MOST_STEPS = 60_000_000;
    private static final long STEPS_PER_PAIR_OF_JOBS = 10_000;

    /** Even a run that is stopped or out of time gets these few milliseconds, which remove the plainest waste. */
    private static final long LEAST_STEPS = 1_000_000;

    private static final long MOST_NANOS = 200_000_000;
    private static final int TIME_LIMIT_PER_TIME_KEPT = 20;

    private TieBreaking() {}

    /** How much of the time limit the search must leave for this; 0 if there are no ties to break. */
    public static long nanosNeeded(Batch batch, SolveOptions options) {
        boolean canDiffer =
                !batch.setups().isEmpty() || !batch.initialSequence().isEmpty();
        return canDiffer && options.algorithm() != Algorithm.BEE_COLONY_2015
                ? Math.min(MOST_NANOS, 1 + options.effectiveTimeLimit().toNanos() / TIME_LIMIT_PER_TIME_KEPT)
                : 0;
    }

    /** Replaces the best order of a search that has ended and that left so many nanoseconds, if it finds a better one. */
    public static void run(OrderSearch search, long nanos) {
        var costs = new TieCosts(search.instance());
        int[] order = search.best();
        long before = costs.of(order);
        if (order.length > 1 && before > costs.lowerBound()) {
            order = improve(
                    search, costs, order, new Effort(() -> search.control().isOutOfTime(nanos), LEAST_STEPS));
        }
        if (costs.of(order) < before) {
            search.replaceBest(order);
        }
    }

    private static int[] improve(OrderSearch search, TieCosts costs, int[] start, Effort effort) {
        Tables tables = Tables.of(search.instance());
        OrderScore limit = search.bestScore();
        long steps = Math.min(MOST_STEPS, STEPS_PER_PAIR_OF_JOBS * costs.jobs * costs.jobs);
        int[] order = start;
        if (costs.jobs > ALWAYS_ENUMERATED) {
            var random = new SplittableRandom(search.options().seed());
            order = new TieAnnealing(costs, new TimedOrder(tables, order, limit, effort), random, effort).run(steps);
        }
        if (costs.jobs <= OFTEN_ENUMERATED) {
            order = new TieEnumeration(costs, tables, order, limit, effort)
                    .run(costs.jobs <= ALWAYS_ENUMERATED ? Long.MAX_VALUE : 2 * steps);
        }
        return order;
    }
}
