package dev.hiveline.engine.internal.permutation.colony;

import dev.hiveline.engine.internal.permutation.kernel.Direction;
import dev.hiveline.engine.internal.permutation.kernel.HeadsOrTails;
import dev.hiveline.engine.internal.permutation.kernel.Kernel;
import dev.hiveline.engine.internal.permutation.kernel.MakespanInserter;
import dev.hiveline.engine.internal.permutation.kernel.Tables;
import dev.hiveline.engine.internal.search.Effort;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Lets two neighbouring segments of an order change places, which keeps the runs of jobs that fit each other. Cuts
 * {@code a < b < c} give the order {@code [0, a) [b, c) [a, b) [c, n)}. Its three new {@link JoinCosts} estimate what that
 * costs, and only the few best estimates are timed. For one thread.
 */
final class SegmentExchange {
    /** Moving one job is the insertion scan's work. */
    private static final int SHORTEST = 2;
    /** In mean durations. Each join takes its own worst row, so an estimate this much too high may still be a gain. */
    private static final double LARGEST_ESTIMATE = 0.6;
    /** Nearly every gain is among the first two. */
    private static final int TIMED = 6;
    /** Join costs are measured behind every family; with more of them that takes longer than an insertion scan. */
    private static final int MOST_FAMILIES = 32;

    private static final int CUT_BITS = 10;
    private static final int CUT_MASK = (1 << CUT_BITS) - 1;

    private final Direction line;
    private final Effort effort;
    private final JoinCosts joinCosts;
    private final double meanDuration;
    private final long[] state;
    /** Best first: an estimate in the high half, three cuts in the low half. */
    private final long[] shortlist = new long[TIMED + 1];

    private int listed;
    private int limit;

    /** For orders of at most so many jobs, and no more than 1,023. */
    SegmentExchange(Tables tables, Kernel kernel, Effort effort, int capacity) {
        this.effort = effort;
        line = tables.forward();
        joinCosts = new JoinCosts(tables, kernel, capacity);
        meanDuration = tables.meanDuration();
        state = new long[line.rows];
    }

    /** Join costs add up where a line soon forgets how a segment began. One with buffers throughout does not. */
    static boolean suits(Tables tables) {
        Direction line = tables.forward();
        boolean blocks = IntStream.range(0, line.rows).anyMatch(row -> line.anchor[row] != row);
        return line.families <= MOST_FAMILIES && (blocks || line.families > 1);
    }

    /** Makes one exchange that lowers this makespan of the order, if it finds one, and returns the makespan then. */
    long improve(MakespanInserter order, long cost) {
        int jobs = order.length();
        effort.spend(joinCosts.measure(order, cost, (long) (LARGEST_ESTIMATE * meanDuration)));
        limit = joinCosts.limit();
        listed = 0;
        for (int head = 0; head <= jobs; head++) {
            for (int i = 0; i < joinCosts.cheapCount(head); i++) {
                effort.spend(close(head, joinCosts.cheapTail(head, i), jobs));
            }
        }
        for (int i = 0; i < listed; i++) {
            int a = (int) (shortlist[i] >> (2 * CUT_BITS)) & CUT_MASK;
            int b = (int) (shortlist[i] >> CUT_BITS) & CUT_MASK;
            int c = (int) shortlist[i] & CUT_MASK;
            long timed = time(order, a, b, c);
            if (timed < cost) {
                int[] old = order.toArray();
                int[] exchanged = old.clone();
                System.arraycopy(old, b, exchanged, a, c - b);
                System.arraycopy(old, a, exchanged, a + c - b, b - a);
                order.load(exchanged, jobs);
                return timed;
            }
        }
        return cost;
    }

    /**
     * Lists the exchanges that have one given join, and returns the effort. Three joins below the limit have one below
     * a third of it, so starting from those misses none.
     */
    private int close(int head, int tail, int jobs) {
        int[] onward = joinCosts.from(tail);
        int first = joinCosts.from(head)[tail];
        if (3 * first >= limit || Math.abs(tail - head) < SHORTEST) {
            return 1;
        }
        if (tail < head) {
            for (int cut = tail + SHORTEST; cut <= head - SHORTEST; cut++) {
                consider(first + onward[cut] + joinCosts.from(cut)[head], tail, cut, head);
            }
            return head - tail;
        }
        for (int cut = tail + SHORTEST; cut <= jobs; cut++) {
            consider(first + onward[cut] + joinCosts.from(cut)[head], head, tail, cut);
        }
        for (int cut = 0; cut <= head - SHORTEST; cut++) {
            consider(first + onward[cut] + joinCosts.from(cut)[head], cut, head, tail);
        }
        return 1 + jobs - tail + head;
    }

    private void consider(int estimate, int a, int b, int c) {
        if (estimate < limit) {
            list(((long) estimate << Integer.SIZE) | (a << (2 * CUT_BITS)) | (b << CUT_BITS) | c);
        }
    }

    private void list(long entry) {
        int at = -1 - Arrays.binarySearch(shortlist, 0, listed, entry);
        if (at >= 0) {
            System.arraycopy(shortlist, at, shortlist, at + 1, listed - at);
            shortlist[at] = entry;
            if (listed < TIMED) {
                listed++;
            } else {
                limit = (int) (shortlist[TIMED - 1] >> Integer.SIZE);
            }
        }
    }

    private long time(MakespanInserter order, int a, int b, int c) {
        int rows = line.rows;
        HeadsOrTails tails = order.tails();
        System.arraycopy(order.heads().states, a * rows, state, 0, rows);
        int family = order.heads().family(a);
        for (int placed = 0, k = b; placed < c - a; placed++, k = k + 1 == c ? a : k + 1) {
            line.step(order.job(k), family, state, 0, state, 0);
            family = line.family[order.job(k)];
        }
        effort.spend(2L * rows * (c - a));
        int behind = order.length() - c;
        return line.join(state, 0, family, tails.states, behind * rows, tails.family(behind));
    }
}
