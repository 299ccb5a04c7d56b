package dev.hiveline.engine.internal.permutation.exact;

import dev.hiveline.engine.internal.permutation.kernel.Direction;

/** Makespan for few jobs: orders grow from the front, and a full {@link TailTable} bounds the rest. */
final class TableBranching extends Branching {
    private final TailTable table;
    private final long[] next;

    TableBranching(Direction forward, IdenticalJobs identical, TailTable table) {
        super(forward, identical, new SearchedNodes(forward.rows, 8));
        this.table = table;
        next = new long[rows];
    }

    @Override
    void expand(long cutoff, long[] bounds) {
        int family = frontFamily();
        if (searched.covers(frontSet, 0, family, 0, 0, heads, front * rows)) {
            return;
        }
        int open = ~(int) frontSet & ((1 << jobs) - 1);
        for (int job = 0; job < jobs; job++) {
            if (identical.mayComeFirst(job, placed)) {
                forward.step(job, family, heads, front * rows, next, 0);
                bounds[job] = table.bound(forward, next, forward.family[job], open ^ (1 << job));
                work += (1L + forward.families) * rows;
            }
        }
    }
}
