package dev.hiveline.engine.internal.permutation.exact;

import dev.hiveline.engine.internal.permutation.best.OrderScore;
import dev.hiveline.engine.internal.permutation.best.OrderSearch;
import dev.hiveline.engine.internal.permutation.bounds.SortKeys;
import java.util.Arrays;

/** A depth-first walk, lowest bound first, that can pause after any node. */
final class DepthFirstSearch {
    private final OrderSearch search;
    private final Branching branching;
    private final long[] bounds;
    private final long[] keys;

    /** The children left at each depth, the most promising last. Shorts keep 5,000 levels within 25 MB. */
    private final short[][] children;

    private final int[] left;
    private int depth;
    private boolean begun;

    DepthFirstSearch(OrderSearch search, Branching branching) {
        this.search = search;
        this.branching = branching;
        bounds = new long[branching.jobs];
        keys = new long[branching.jobs];
        children = new short[branching.jobs][0];
        left = new int[branching.jobs + 1];
    }

    long work() {
        return branching.work;
    }

    /**
     * Visits one node and offers it if it is a whole order. The cutoff must not rise during a walk.
     *
     * @return true when every order below the cutoff that beats the best has been seen; the next call begins a new walk
     */
    boolean visit(long cutoff) {
        if (begun) {
            branching.place(children[depth][--left[depth]]);
            depth++;
        } else {
            branching.searched.clear();
        }
        if (depth == branching.jobs) {
            search.offer(branching.order, search.instance().cost(branching.order));
            branching.work += (long) depth * branching.rows;
        } else {
            expand(cutoff);
        }
        while (depth > 0 && left[depth] == 0) {
            branching.undo();
            depth--;
        }
        begun = left[depth] > 0;
        return !begun;
    }

    /** Ends the walk here. */
    void abandon() {
        for (; depth > 0; depth--) {
            branching.undo();
        }
        begun = false;
    }

    private void expand(long cutoff) {
        Arrays.fill(bounds, Branching.CUT);
        branching.expand(cutoff, bounds);
        branching.work += 4L * bounds.length;
        OrderScore best = search.bestScore();
        int count = 0;
        for (int job = 0; job < bounds.length; job++) {
            if (bounds[job] < cutoff && branching.canBeat(best, job, bounds[job])) {
                keys[count++] = SortKeys.of(Math.min(cutoff - bounds[job], SortKeys.LARGEST), job);
            }
        }
        Arrays.sort(keys, 0, count);
        if (children[depth].length < count) {
            children[depth] = new short[count];
        }
        for (int i = 0; i < count; i++) {
            children[depth][i] = (short) SortKeys.index(keys[i]);
        }
        left[depth] = count;
    }
}
