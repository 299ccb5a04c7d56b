package dev.hiveline.engine.internal.exact;

import dev.hiveline.engine.internal.kernel.Direction;
import java.util.Arrays;

/**
 * For every set of jobs, a tail that no order of the set undercuts in any row. It is the dynamic programme over subsets
 * with each row free to take its own best job: {@code tail(S) = min over v in S of step(v, tail(S - v))}, row by row.
 * Unlike a machine's load it sees blocking and long lines, which is what proves 12 jobs on 100 machines.
 *
 * <p>With setups there is a tail per family of the first job. It starts at {@code (set * families + family) * rows}.
 */
final class TailTable {
    /** 42 MiB: 20 jobs on five rows. */
    private static final long MOST_CELLS = 21L << 18;

    private static final int MOST_JOBS = 22;

    /** In the first row: no job of the set has this family. */
    private static final long ABSENT = Long.MAX_VALUE;

    private final Direction backward;
    private final int rows;
    private final int families;
    private final long[] tails;
    private final long[] candidate;
    private int filled = 1;

    TailTable(Direction backward) {
        this.backward = backward;
        rows = backward.rows;
        families = backward.families;
        tails = new long[(rows * families) << backward.jobs];
        candidate = new long[rows];
        Arrays.fill(tails, 0, rows * families, ABSENT);
        System.arraycopy(backward.edge, 0, tails, backward.edgeFamily * rows, rows);
    }

    /** The job-row steps that filling takes; {@code Long.MAX_VALUE} if the table would be too large. */
    static long workToFill(Direction backward) {
        long cells = ((long) backward.rows * backward.families) << Math.min(backward.jobs, MOST_JOBS);
        return backward.jobs <= MOST_JOBS && cells <= MOST_CELLS ? cells * backward.jobs / 2 : Long.MAX_VALUE;
    }

    boolean isFull() {
        return filled == 1 << backward.jobs;
    }

    /** Fills one more set and returns the work that it took. */
    long fillNext() {
        int set = filled++;
        Arrays.fill(tails, set * families * rows, filled * families * rows, ABSENT);
        for (int left = set; left != 0; left &= left - 1) {
            int job = Integer.numberOfTrailingZeros(left);
            int into = (set * families + backward.family[job]) * rows;
            for (int family = 0, from = (set ^ (1 << job)) * families * rows;
                    family < families;
                    family++, from += rows) {
                if (tails[from] != ABSENT) {
                    backward.step(job, family, tails, from, candidate, 0);
                    lower(into);
                }
            }
        }
        return (long) Integer.bitCount(set) * families * rows;
    }

    /** A bound on the makespan when a set of jobs follows a head; exact for sets of one job or none. */
    long bound(Direction forward, long[] head, int headFamily, int set) {
        long bound = Long.MAX_VALUE;
        for (int family = 0, at = set * families * rows; family < families; family++, at += rows) {
            if (tails[at] != ABSENT) {
                bound = Math.min(bound, forward.join(head, 0, headFamily, tails, at, family));
            }
        }
        return bound;
    }

    private void lower(int into) {
        for (int r = 0; r < rows; r++) {
            // A minimum without a branch. No tail is negative, so the difference cannot overflow.
            long excess = candidate[r] - tails[into + r];
            tails[into + r] += excess & (excess >> 63);
        }
    }
}
