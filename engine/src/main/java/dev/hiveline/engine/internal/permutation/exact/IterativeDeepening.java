package dev.hiveline.engine.internal.permutation.exact;

import dev.hiveline.engine.Objective;
import dev.hiveline.engine.internal.permutation.best.OrderSearch;

/**
 * Raises the bound by walking a tree again and again. One depth-first walk would prove nothing until it ends, so each
 * looks only for costs below a ceiling, which then is the new bound. The ceiling rises by steps that make a walk a few
 * times as long as the one before.
 *
 * <p>Under a sum the last walk also looks for ties that end sooner. Where ties abound it leaves them to one more walk,
 * so that they do not hold up the proof of the value.
 */
final class IterativeDeepening {
    /** So few jobs are proved before anyone reads a bound, so their first ceiling is the best cost. */
    private static final int FEW_JOBS = 12;

    private static final int WALK_GROWTH = 4;

    /** Ties may be one node in so many, beyond a few that cost no time to speak of. */
    private static final int NODES_PER_TIE = 8;

    private static final int FREE_TIES = 1000;

    private final OrderSearch search;
    private final Branching branching;
    private final DepthFirstSearch tree;
    private final boolean sum;
    private boolean withTies;
    private long nodes;
    private long rise;
    private long ceiling;
    private long walkBegan;
    private long lastWalk;

    IterativeDeepening(OrderSearch search, Branching branching) {
        this.search = search;
        this.branching = branching;
        sum = search.instance().objective() != Objective.MAKESPAN;
        withTies = sum;
        tree = new DepthFirstSearch(search, branching);
        rise = branching.jobs <= FEW_JOBS ? search.bestCost() + 1 : 1;
        ceiling = search.bound() + rise;
    }

    long work() {
        return tree.work();
    }

    /** Visits one node and returns the work that it took. */
    long step() {
        long before = tree.work();
        boolean onlyTiesLeft = search.isValueProved();
        if (ceiling <= search.bound() || (onlyTiesLeft && !withTies)) {
            tree.abandon();
            raiseCeiling();
            withTies = sum;
            branching.ties = 0;
            nodes = 0;
        }
        withTies &= onlyTiesLeft || branching.ties <= FREE_TIES + nodes++ / NODES_PER_TIE;
        long cutoff = Math.min(ceiling, search.bestCost() + (withTies ? 1 : 0));
        if (tree.visit(cutoff)) {
            if (cutoff > search.bestCost()) {
                search.closeGap();
            } else {
                search.raiseBound(cutoff);
            }
        }
        return tree.work() - before;
    }

    private void raiseCeiling() {
        long walk = tree.work() - walkBegan;
        if (walk < WALK_GROWTH * lastWalk) {
            rise = Math.min(2 * rise, search.bestCost() + 1);
        }
        lastWalk = walk;
        walkBegan = tree.work();
        ceiling = search.bound() + rise;
        // A walk that stops just short of the best cost would have to be repeated almost whole.
        if (search.bestCost() - ceiling <= rise / 2) {
            ceiling = search.bestCost() + 1;
        }
    }
}
