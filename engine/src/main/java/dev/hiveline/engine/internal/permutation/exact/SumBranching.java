package dev.hiveline.engine.internal.permutation.exact;

import dev.hiveline.engine.internal.permutation.best.OrderScore;
import dev.hiveline.engine.internal.permutation.bounds.SetupBound;
import dev.hiveline.engine.internal.permutation.bounds.SmithOrder;
import dev.hiveline.engine.internal.permutation.kernel.Tables;
import dev.hiveline.engine.internal.permutation.line.Instance;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Flow time and tardiness: orders grow from the front. The open jobs cost at least what each costs if it comes next.
 * Up to 64 jobs, each row also bounds them as a single machine: the late ones by Smith's rule, and all by position.
 */
final class SumBranching extends Branching {
    private final Instance instance;
    private final boolean few;
    private final long[] costs;

    /** At {@code [row][job]}: for how long the job holds the row with its least setup, and its work after that. */
    private final long[][] holds;

    private final long[][] tails;
    private final int[][] bySmith;
    private final int[][] byHold;

    /** The jobs that can cost anything. */
    private final int[] byDueTime;

    /** The state with each job placed next, at {@code [job * rows]}. */
    private final long[] next;

    private final long[] soonest;
    private final long[] positionEnds;
    private final long[] share;

    /** Per row, the least time from when it takes the first open job until the last one ends. */
    private final long[] rest;

    private long nodeBound;

    SumBranching(Tables tables, IdenticalJobs identical) {
        super(tables.forward(), identical, new SearchedNodes(tables.forward().rows, 16));
        instance = tables.instance();
        few = jobs <= Long.SIZE;
        costs = new long[jobs + 1];
        costs[0] = instance.pinnedCost();
        long[] weights = IntStream.range(0, jobs)
                .mapToLong(job -> instance.dueAt(job) < Instance.NEVER ? instance.weight(job) : 0)
                .toArray();
        int machines = few ? rows : 0;
        var setups = new SetupBound(instance, machines, this::setup);
        holds = new long[machines][jobs];
        tails = new long[machines][jobs];
        bySmith = new int[machines][];
        byHold = new int[machines][];
        long[] unweighted = Arrays.stream(weights).map(Long::signum).toArray();
        for (int r = 0; r < machines; r++) {
            for (int job = 0; job < jobs; job++) {
                holds[r][job] = held(job, r) + setups.least(forward.family[job], r);
                tails[r][job] = instance.offset(job, instance.machines()) - forward.leave[job * rows + r];
            }
            bySmith[r] = SmithOrder.of(holds[r], weights);
            byHold[r] = SmithOrder.of(holds[r], unweighted);
        }
        byDueTime = IntStream.range(0, few ? jobs : 0)
                .filter(job -> weights[job] > 0)
                .boxed()
                .sorted(Comparator.comparingLong(instance::dueAt))
                .mapToInt(Integer::intValue)
                .toArray();
        next = new long[jobs * rows];
        soonest = new long[jobs];
        positionEnds = new long[jobs];
        share = new long[jobs];
        rest = new long[machines];
    }

    @Override
    void place(int job) {
        super.place(job);
        costs[front] = instance.accumulate(costs[front - 1], job, heads[(front + 1) * rows - 1]);
    }

    @Override
    void expand(long cutoff, long[] bounds) {
        if (few && searched.covers(frontSet, 0, frontFamily(), costs[front], openWeight(), heads, front * rows)) {
            return;
        }
        for (int job = 0; job < jobs; job++) {
            if (!placed[job]) {
                forward.step(job, frontFamily(), heads, front * rows, next, job * rows);
                // A detour through another family can save more setup time than it takes.
                soonest[job] = forward.families == 1
                        ? endIfNext(job)
                        : instance.readyAt(job) + instance.offset(job, instance.machines());
            }
        }
        work += (few ? 6L : 1L) * (jobs - front) * rows;
        Arrays.fill(positionEnds, 0);
        for (int r = 0; r < holds.length; r++) {
            raiseEnds(r);
        }
        long alone = costs[front];
        for (int job = 0; job < jobs; job++) {
            alone += placed[job] ? 0 : cost(job, soonest[job]);
        }
        nodeBound = alone + queueingCost();
        if (nodeBound >= cutoff) {
            return;
        }
        for (int job = 0; job < jobs; job++) {
            if (identical.mayComeFirst(job, placed)) {
                bounds[job] = alone - cost(job, soonest[job]) + cost(job, endIfNext(job));
            }
        }
        for (int r = 0; r < holds.length; r++) {
            raiseBySmith(r, bounds);
        }
    }

    @Override
    boolean canBeat(OrderScore best, int job, long bound) {
        long cost = Math.max(bound, nodeBound);
        if (cost != best.cost()) {
            return cost < best.cost();
        }
        long end = endIfNext(job);
        for (int r = 0; r < rest.length; r++) {
            end = Math.max(end, next[job * rows + r] - holds[r][job] + rest[r]);
        }
        for (int other = 0; few && other < jobs; other++) {
            end = placed[other] ? end : Math.max(end, soonest[other]);
        }
        ties += end < best.makespan() ? 1 : 0;
        return end < best.makespan();
    }

    /** At least 1, since {@link SearchedNodes} reads 0 as no delay allowed. */
    private long openWeight() {
        long sum = 0;
        for (int job : byDueTime) {
            sum += placed[job] ? 0 : instance.weight(job);
        }
        return Math.max(1, sum);
    }

    private long endIfNext(int job) {
        return next[(job + 1) * rows - 1];
    }

    private long cost(int job, long end) {
        return instance.accumulate(0, job, end);
    }

    /** What one row implies for the end of each open job, and of the k-th of those that can cost anything. */
    private void raiseEnds(int row) {
        long now = CUT;
        long tail = CUT;
        long load = 0;
        for (int job = 0; job < jobs; job++) {
            if (!placed[job]) {
                now = Math.min(now, next[job * rows + row] - holds[row][job]);
                tail = Math.min(tail, tails[row][job]);
                load += holds[row][job];
            }
        }
        rest[row] = load + tail;
        long entry = now;
        int position = 0;
        for (int job : byHold[row]) {
            if (!placed[job]) {
                soonest[job] = Math.max(soonest[job], entry + holds[row][job] + tails[row][job]);
                now += holds[row][job];
                positionEnds[position] = Math.max(positionEnds[position], now + tail);
                position++;
            }
        }
    }

    /** What the open jobs add by taking turns, at the least weight: the earliest positions meet the earliest due. */
    private long queueingCost() {
        long weight = CUT;
        long added = 0;
        int position = 0;
        for (int job : byDueTime) {
            if (!placed[job]) {
                long due = instance.dueAt(job);
                weight = Math.min(weight, instance.weight(job));
                added += Math.max(0, positionEnds[position++] - due) - Math.max(0, soonest[job] - due);
            }
        }
        return weight * Math.max(0, added);
    }

    /** Runs the jobs that are sure to be late in Smith's order on one row, behind each child in turn. */
    private void raiseBySmith(int row, long[] bounds) {
        long now = 0;
        long weight = 0;
        long sum = 0;
        for (int job : bySmith[row]) {
            if (isLate(job)) {
                now += holds[row][job];
                weight += instance.weight(job);
                long own = instance.weight(job) * (now + tails[row][job] - instance.dueAt(job));
                sum += own;
                // With the total weight added below: the job's own term, and its delay to all behind it.
                share[job] = own - holds[row][job] * weight;
            }
        }
        for (int job = 0; job < jobs; job++) {
            if (bounds[job] != CUT) {
                long free = next[job * rows + row];
                long rest = isLate(job)
                        ? sum - share[job] - holds[row][job] * weight + (weight - instance.weight(job)) * free
                        : sum + weight * free;
                bounds[job] = Math.max(bounds[job], costs[front] + cost(job, endIfNext(job)) + rest);
            }
        }
    }

    private boolean isLate(int job) {
        return !placed[job] && instance.weight(job) > 0 && soonest[job] >= instance.dueAt(job);
    }
}
