package dev.hiveline.engine.internal.exact;

import dev.hiveline.engine.Objective;
import dev.hiveline.engine.internal.kernel.Tables;
import dev.hiveline.engine.internal.search.Search;
import org.jspecify.annotations.Nullable;

/**
 * An exact search that runs in slices, so that a heuristic can work between them. For one thread.
 *
 * <p>One depth-first walk would prove nothing until it ends. So each walk looks only for costs below a ceiling, and
 * when it ends, the ceiling is the new bound. The ceiling rises by steps that make a walk a few times as long as the
 * one before. For makespan, once the walks have cost a fraction of what a {@link TailTable} costs, one is filled.
 */
public final class BranchAndBound {
    /** Job-row steps between two looks at the clock. */
    private static final long STRIDE = 50_000;

    /** So few jobs are proved before anyone reads a bound, so their first ceiling is the best cost. */
    private static final int FEW_JOBS = 12;

    private static final int TABLE_AFTER_ONE_IN = 16;
    private static final int WALK_GROWTH = 4;

    private final Search search;
    private @Nullable Walks walks;

    /** Nothing is computed or allocated before the first slice. */
    public BranchAndBound(Search search) {
        this.search = search;
    }

    /**
     * Goes on for about so many job-machine steps, or until the search is over. Equal slices from equal states of the
     * search do equal things on every machine.
     *
     * @return whether the search's best order is proved optimal
     */
    public boolean advance(long work) {
        long done = 0;
        while (done < work && !search.isOver()) {
            if (walks == null) {
                walks = new Walks();
            }
            long pause = done + Math.min(STRIDE, work - done);
            while (done < pause && !isProved()) {
                done += walks.step();
            }
        }
        return isProved();
    }

    private boolean isProved() {
        return search.bestCost() <= search.bound();
    }

    private final class Walks {
        private final Tables tables = Tables.of(search.instance());
        private final Twins twins = new Twins(search.instance());
        private Tree tree;
        private @Nullable TailTable filling;
        private long tableDue = Long.MAX_VALUE;
        private long rise = search.instance().jobs() <= FEW_JOBS ? search.bestCost() : 1;
        private long ceiling = search.bound() + rise;
        private long walkBegan;
        private long lastWalk;

        Walks() {
            if (search.instance().objective() == Objective.MAKESPAN) {
                tree = new Tree(search, new BothEnds(tables, twins));
                tableDue = TailTable.workToFill(tables.backward()) / TABLE_AFTER_ONE_IN;
            } else {
                tree = new Tree(search, new FrontWithSums(tables, twins));
            }
        }

        /** Returns the work that it did. */
        long step() {
            if (tree.work() > tableDue) {
                return fillTable();
            }
            long before = tree.work();
            long cutoff = Math.min(ceiling, search.bestCost());
            if (tree.visit(cutoff)) {
                search.raiseBound(Math.min(cutoff, search.bestCost()));
                raiseCeiling();
            }
            return tree.work() - before;
        }

        private void raiseCeiling() {
            long walk = tree.work() - walkBegan;
            if (walk < WALK_GROWTH * lastWalk) {
                rise *= 2;
            }
            lastWalk = walk;
            walkBegan = tree.work();
            ceiling = search.bound() + rise;
            // A walk that stops just short of the best cost would have to be repeated almost whole.
            if (search.bestCost() - ceiling <= rise / 2) {
                ceiling = search.bestCost();
            }
        }

        private long fillTable() {
            if (filling == null) {
                filling = new TailTable(tables.backward());
            }
            long work = filling.fillNext();
            if (filling.isFull()) {
                tree = new Tree(search, new FrontWithTable(tables.forward(), twins, filling));
                tableDue = Long.MAX_VALUE;
                walkBegan = 0;
            }
            return work;
        }
    }
}
