package dev.hiveline.engine.internal.permutation.exact;

import dev.hiveline.engine.internal.permutation.bounds.GilmoreGomory;
import dev.hiveline.engine.internal.permutation.bounds.SetupBound;
import dev.hiveline.engine.internal.permutation.kernel.Direction;
import dev.hiveline.engine.internal.permutation.kernel.Tables;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Makespan for any number of jobs: each node fixes the first or the last open place, whichever leaves fewer children.
 * On each row, the open jobs take an entry that depends on the first of them, their load, and an exit that depends on
 * the last. Short lines with blocking also get Gilmore and Gomory's bound.
 */
final class TwoEndedBranching extends Branching {
    private static final int MOST_PAIRS = 6;
    private static final int MOST_JOBS_FOR_PAIRS = 100;

    private final Direction backward;
    private final SetupBound setups;
    private final GilmoreGomory tour;

    /** As {@code first * rows + second}, the pairs of rows in which the second can block the first. */
    private final int[] pairs;

    private final long[] tails;
    private final boolean[] branchesAtBack;
    private int back;
    private long backSet;

    /** The state with each job placed next, at {@code [job * rows]}. */
    private final long[] asFirst;

    private final long[] asLast;
    private final long[] backBounds;
    private final long[] load;
    private final long[] leastEntry;
    private final long[] leastExit;
    private final long[] bothStates;
    private final boolean[] familyIsOpen;

    TwoEndedBranching(Tables tables, IdenticalJobs identical) {
        super(tables.forward(), identical, new SearchedNodes(2 * tables.forward().rows, 2));
        backward = tables.backward();
        setups = new SetupBound(tables.instance(), rows, this::setup);
        int[] blocking = IntStream.range(0, rows)
                .flatMap(j -> IntStream.rangeClosed(j * rows + j + 1, j * rows + forward.anchor[j]))
                .limit(MOST_PAIRS + 1)
                .toArray();
        boolean pays = blocking.length <= MOST_PAIRS && jobs <= MOST_JOBS_FOR_PAIRS && forward.families == 1;
        pairs = pays ? blocking : new int[0];
        tour = new GilmoreGomory(jobs);
        tails = Arrays.copyOf(backward.edge, heads.length);
        branchesAtBack = new boolean[jobs];
        asFirst = new long[jobs * rows];
        asLast = new long[jobs * rows];
        backBounds = new long[jobs];
        load = new long[rows];
        leastEntry = new long[rows];
        leastExit = new long[rows];
        bothStates = new long[2 * rows];
        familyIsOpen = new boolean[forward.families];
    }

    @Override
    void expand(long cutoff, long[] bounds) {
        if (isCovered()) {
            return;
        }
        survey();
        int fewerAtBack = 0;
        double higherAtBack = 0;
        for (int job = 0; job < jobs; job++) {
            backBounds[job] = CUT;
            if (identical.mayComeFirst(job, placed)) {
                bounds[job] = boundAsFirst(job, cutoff);
                fewerAtBack += bounds[job] < cutoff ? 1 : 0;
                higherAtBack -= (double) bounds[job];
            }
            if (identical.mayComeLast(job, placed) && front + back < jobs - 1) {
                backBounds[job] = boundAsLast(job, cutoff);
                fewerAtBack -= backBounds[job] < cutoff ? 1 : 0;
                higherAtBack += (double) backBounds[job];
            }
        }
        branchesAtBack[front + back] =
                front + back < jobs - 1 && (fewerAtBack > 0 || (fewerAtBack == 0 && higherAtBack > 0));
        if (branchesAtBack[front + back]) {
            System.arraycopy(backBounds, 0, bounds, 0, jobs);
        }
    }

    @Override
    void place(int job) {
        if (!branchesAtBack[front + back]) {
            super.place(job);
            return;
        }
        backward.step(job, backFamily(), tails, back * rows, tails, (back + 1) * rows);
        order[jobs - ++back] = job;
        placed[job] = true;
        backSet ^= 1L << job;
    }

    @Override
    void undo() {
        if (!branchesAtBack[front + back - 1]) {
            super.undo();
            return;
        }
        int job = order[jobs - back--];
        placed[job] = false;
        backSet ^= 1L << job;
    }

    private int backFamily() {
        return back == 0 ? backward.edgeFamily : forward.family[order[jobs - back]];
    }

    private boolean isCovered() {
        System.arraycopy(heads, front * rows, bothStates, 0, rows);
        System.arraycopy(tails, back * rows, bothStates, rows, rows);
        long families = (long) frontFamily() * forward.families + backFamily();
        return jobs <= Long.SIZE && searched.covers(frontSet, backSet, families, 0, 0, bothStates, 0);
    }

    private void survey() {
        Arrays.fill(load, 0);
        Arrays.fill(leastEntry, CUT);
        Arrays.fill(leastExit, CUT);
        Arrays.fill(familyIsOpen, false);
        for (int job = 0; job < jobs; job++) {
            if (!placed[job]) {
                survey(job);
            }
        }
    }

    private void survey(int job) {
        forward.step(job, frontFamily(), heads, front * rows, asFirst, job * rows);
        backward.step(job, backFamily(), tails, back * rows, asLast, job * rows);
        int family = forward.family[job];
        for (int r = 0; r < rows; r++) {
            load[r] += held(job, r) + setups.least(family, r);
            load[r] += familyIsOpen[family] ? 0 : setups.changeover(family, r);
            leastEntry[r] = Math.min(leastEntry[r], entry(job, r));
            leastExit[r] = Math.min(leastExit[r], exit(job, r));
        }
        familyIsOpen[family] = true;
        work += 6L * rows;
    }

    private long entry(int job, int row) {
        int family = forward.family[job];
        return asFirst[job * rows + row] - held(job, row) - setups.least(family, row) - setups.changeover(family, row);
    }

    private long exit(int job, int row) {
        return asLast[job * rows + forward.twin[row]] - held(job, row);
    }

    private long boundAsFirst(int job, long cutoff) {
        if (front + back == jobs - 1) {
            return forward.join(asFirst, job * rows, forward.family[job], tails, back * rows, backFamily());
        }
        long bound = 0;
        for (int r = 0; r < rows; r++) {
            bound = Math.max(bound, entry(job, r) + load[r] + leastExit[r]);
        }
        return withPairs(bound, cutoff, job, asFirst, job * rows, tails, back * rows);
    }

    private long boundAsLast(int job, long cutoff) {
        long bound = 0;
        for (int r = 0; r < rows; r++) {
            bound = Math.max(bound, leastEntry[r] + load[r] + exit(job, r));
        }
        return withPairs(bound, cutoff, job, heads, front * rows, asLast, job * rows);
    }

    /** Raises a bound by the best tour of the open jobs but one, between a head and a tail. */
    private long withPairs(long known, long cutoff, int without, long[] head, int headAt, long[] tail, int tailAt) {
        long bound = known;
        for (int i = 0; i < pairs.length && bound < cutoff; i++) {
            int j = pairs[i] / rows;
            int k = pairs[i] % rows;
            long after = tail[tailAt + forward.twin[j]];
            tour.add(after - tail[tailAt + forward.twin[k]], head[headAt + k] - head[headAt + j]);
            for (int job = 0, at = 0; job < jobs; job++, at += rows) {
                if (!placed[job] && job != without) {
                    tour.add(
                            forward.enter[at + k] - forward.enter[at + j],
                            forward.leave[at + k] - forward.leave[at + j]);
                }
            }
            bound = Math.max(bound, head[headAt + j] + load[j] - held(without, j) + tour.leastWait() + after);
            work += 25L * (jobs - front - back);
        }
        return bound;
    }
}
