package dev.hiveline.engine.internal.permutation.exact;

import dev.hiveline.engine.internal.permutation.best.OrderScore;
import dev.hiveline.engine.internal.permutation.kernel.Direction;
import java.util.Arrays;

/** The path from the root to a node of the search tree, and the bounds of that node's children. */
abstract sealed class Branching permits TwoEndedBranching, TableBranching, SumBranching {
    /** The bound of a job that is no child of the node. */
    static final long CUT = Long.MAX_VALUE;

    final Direction forward;
    final int jobs;
    final int rows;
    final IdenticalJobs identical;
    final SearchedNodes searched;

    /** The placed jobs stand at its two ends. */
    final int[] order;

    final boolean[] placed;

    /** The state after so many jobs at the front starts at {@code heads[count * rows]}. */
    final long[] heads;

    int front;

    /** The jobs at the front as bits, if there are no more jobs than bits. */
    long frontSet;

    /** Job-row steps done so far. */
    long work;

    /** The children so far that were kept only because they might tie with the best order and end sooner. */
    long ties;

    Branching(Direction forward, IdenticalJobs identical, SearchedNodes searched) {
        this.forward = forward;
        this.identical = identical;
        jobs = forward.jobs;
        rows = forward.rows;
        this.searched = searched;
        order = new int[jobs];
        placed = new boolean[jobs];
        heads = Arrays.copyOf(forward.edge, (jobs + 1) * rows);
    }

    /**
     * Writes a bound for each child of the node over {@link #CUT}. A bound need not be raised beyond the cutoff. While
     * the searched nodes are kept, the cutoff must not rise.
     */
    abstract void expand(long cutoff, long[] bounds);

    /** Whether a child of the node just expanded, with this bound, can lead to an order that beats the best. */
    boolean canBeat(OrderScore best, int job, long bound) {
        return bound < best.cost();
    }

    /** Goes down to a child of the node. */
    void place(int job) {
        forward.step(job, frontFamily(), heads, front * rows, heads, (front + 1) * rows);
        order[front++] = job;
        placed[job] = true;
        frontSet ^= 1L << job;
        work += rows;
    }

    /** Goes back up. */
    void undo() {
        int job = order[--front];
        placed[job] = false;
        frontSet ^= 1L << job;
    }

    final int frontFamily() {
        return front == 0 ? forward.edgeFamily : forward.family[order[front - 1]];
    }

    /** How long a job holds a row, at the least and without its setup. */
    final long held(int job, int row) {
        return forward.leave[job * rows + row] - forward.enter[job * rows + row];
    }

    final long setup(int fromFamily, int toFamily, int row) {
        return forward.setups[forward.setupRow(fromFamily, toFamily) + row];
    }
}
