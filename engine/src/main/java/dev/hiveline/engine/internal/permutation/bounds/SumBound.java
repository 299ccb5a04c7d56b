package dev.hiveline.engine.internal.permutation.bounds;

import dev.hiveline.engine.Objective;
import dev.hiveline.engine.internal.permutation.line.Instance;
import java.util.Arrays;
import java.util.BitSet;

/** Bounds on flow time and tardiness that schedule one machine and let every job pass the others without waiting. */
final class SumBound {
    /** About so many jobs times machines are tried, the busiest machines first. */
    private static final int BUDGET = 4_000;

    private final MachineLoadBound loads;
    private final Instance instance;

    /** No job ends before this. */
    private final long[] soonest;

    SumBound(MachineLoadBound loads) {
        this.loads = loads;
        instance = loads.instance;
        soonest = new long[instance.jobs()];
        for (int job = 0; job < soonest.length; job++) {
            soonest[job] = soonestEnd(job);
        }
    }

    long value() {
        long alone = 0;
        for (int job = 0; job < soonest.length; job++) {
            alone = instance.accumulate(alone, job, soonest[job]);
        }
        long bound = alone;
        int[] machines = loads.busiestFirst();
        for (int rank = 0; rank < Math.min(machines.length, Math.max(1, BUDGET / soonest.length)); rank++) {
            bound = Math.max(bound, preemptive(machines[rank]));
            if (instance.objective() == Objective.TARDINESS) {
                bound = Math.max(bound, byPosition(machines[rank], alone));
            }
        }
        return instance.pinnedCost() + bound;
    }

    private long soonestEnd(int job) {
        long origin = instance.readyAt(job);
        for (int j = 0; j < instance.machines(); j++) {
            origin = Math.max(origin, loads.earliest(j) - loads.enter(job, j));
        }
        return origin + instance.offset(job, instance.machines());
    }

    /**
     * Weighted lateness, which may be negative, of the jobs that are at risk. Running the waiting job with the least
     * time per weight, with interruptions, minimises the weighted mean of the moments at which jobs are worked on.
     */
    private long preemptive(int j) {
        long[] held = new long[soonest.length];
        long[] weights = new long[soonest.length];
        for (int job = 0; job < held.length; job++) {
            held[job] = loads.held(job, j);
            boolean atRisk = instance.dueAt(job) <= Math.max(soonest[job], loads.earliest(j) + loads.load(j));
            weights[job] = atRisk ? instance.weight(job) : 0;
        }
        int[] jobs = SmithOrder.of(held, weights);
        long[] arrivals = new long[jobs.length];
        long[] left = new long[jobs.length];
        for (int rank = 0; rank < jobs.length; rank++) {
            int job = jobs[rank];
            arrivals[rank] =
                    SortKeys.of(Math.max(loads.earliest(j), instance.readyAt(job) + loads.enter(job, j)), rank);
            left[rank] = held[job];
        }
        Arrays.sort(arrivals);
        long[] pausedAt = new long[jobs.length];
        double[] credit = new double[jobs.length];
        var waiting = new BitSet(jobs.length);
        long sum = 0;
        for (int next = 0; next < jobs.length; next++) {
            long now = SortKeys.time(arrivals[next]);
            long until = next + 1 < jobs.length ? SortKeys.time(arrivals[next + 1]) : Instance.NEVER;
            waiting.set(SortKeys.index(arrivals[next]));
            for (int rank = waiting.nextSetBit(0); rank >= 0 && now < until; rank = waiting.nextSetBit(rank)) {
                int job = jobs[rank];
                // What was done before a pause lies that much further before the job's end.
                credit[rank] += (double) (now - pausedAt[rank]) * (held[job] - left[rank]) / Math.max(1, held[job]);
                long worked = Math.min(left[rank], until - now);
                now += worked;
                left[rank] -= worked;
                pausedAt[rank] = now;
                if (left[rank] == 0) {
                    waiting.clear(rank);
                    sum += weights[job] * (now + loads.tail(job, j) - instance.dueAt(job))
                            - (long) Math.ceil(weights[job] * credit[rank] * (1 + 1e-9));
                }
            }
        }
        return sum;
    }

    /** The shortest jobs end first and meet the earliest due times, at the least weight; other weight counts alone. */
    private long byPosition(int j, long alone) {
        long[] held = new long[soonest.length];
        long[] due = new long[soonest.length];
        int count = 0;
        long weight = Long.MAX_VALUE;
        long counted = 0;
        for (int job = 0; job < held.length; job++) {
            if (instance.weight(job) > 0 && instance.dueAt(job) < Instance.NEVER) {
                weight = Math.min(weight, instance.weight(job));
                counted += Math.max(0, soonest[job] - instance.dueAt(job));
                held[count] = loads.held(job, j);
                due[count++] = instance.dueAt(job) - loads.tail(job, j);
            }
        }
        Arrays.sort(held, 0, count);
        Arrays.sort(due, 0, count);
        long now = loads.earliest(j);
        long late = 0;
        for (int position = 0; position < count; position++) {
            now += held[position];
            late += Math.max(0, now - due[position]);
        }
        return alone + weight * (late - counted);
    }
}
