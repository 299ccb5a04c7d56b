package dev.hiveline.engine.internal.permutation.exact;

import dev.hiveline.engine.Objective;
import dev.hiveline.engine.internal.permutation.best.OrderSearch;
import dev.hiveline.engine.internal.permutation.kernel.Tables;
import org.jspecify.annotations.Nullable;

/**
 * An exact search that runs in slices, so that a heuristic can work between them. For one thread.
 *
 * <p>For makespan, once the plain search has cost a fraction of what a {@link TailTable} costs, one is filled, and a
 * search with it gets most of the work. The plain one goes on, since only it can fix the end of the order first.
 */
public final class BranchAndBound {
    /** Job-row steps between two looks at the clock. */
    private static final long STRIDE = 50_000;

    private static final int TABLE_AFTER_ONE_IN = 16;
    private static final int PLAIN_ONE_TO = 8;

    private final OrderSearch search;
    private @Nullable Tables tables;
    private @Nullable Walks walks;

    /** Nothing is computed or allocated before the first slice. */
    public BranchAndBound(OrderSearch search) {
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
            // On the largest batches each stage of setting up is long enough to deserve a look at the clock.
            if (tables == null) {
                tables = Tables.of(search.instance());
            } else if (walks == null) {
                walks = new Walks(tables);
            } else {
                long pause = done + Math.min(STRIDE, work - done);
                while (done < pause && !search.isProved()) {
                    done += walks.step();
                }
            }
        }
        return search.isProved();
    }

    private final class Walks {
        private final Tables kernel;
        private final IdenticalJobs identical = new IdenticalJobs(search.instance());
        private final IterativeDeepening plain;
        private final long tableDue;
        private @Nullable TailTable table;
        private @Nullable IterativeDeepening withTable;

        Walks(Tables kernel) {
            this.kernel = kernel;
            boolean makespan = search.instance().objective() == Objective.MAKESPAN;
            plain = new IterativeDeepening(
                    search, makespan ? new TwoEndedBranching(kernel, identical) : new SumBranching(kernel, identical));
            tableDue = makespan ? TailTable.workToFill(kernel.backward()) / TABLE_AFTER_ONE_IN : Long.MAX_VALUE;
        }

        /** Returns the work that it did. */
        long step() {
            long granted = withTable == null ? 0 : withTable.work() / PLAIN_ONE_TO;
            if (plain.work() - granted <= tableDue) {
                return plain.step();
            }
            if (table == null) {
                table = new TailTable(kernel.backward());
            }
            if (!table.isFull()) {
                return table.fillNext();
            }
            if (withTable == null) {
                withTable = new IterativeDeepening(search, new TableBranching(kernel.forward(), identical, table));
            }
            return withTable.step();
        }
    }
}
