package dev.hiveline.engine.internal.permutation.bounds;

import dev.hiveline.engine.internal.permutation.line.Instance;
import java.util.Arrays;

/** Makespan bounds that solve two machines exactly and treat all others as mere delays. */
final class MachinePairs {
    /** Each kind of bound tries about so many jobs times pairs, the busiest pairs first. */
    private static final int BUDGET = 6_000;

    private static final int MOST_PAIRS = 200;

    private final MachineLoadBound loads;
    private final Instance instance;
    private final int pairs;

    MachinePairs(MachineLoadBound loads) {
        this.loads = loads;
        instance = loads.instance;
        pairs = Math.max(1, Math.min(MOST_PAIRS, BUDGET / instance.jobs()));
    }

    /** Over the pairs in which the second machine can block the first. */
    long blocked() {
        var tour = new GilmoreGomory(instance.jobs());
        int[] machines = loads.busiestFirst();
        long bound = 0;
        int tried = 0;
        for (int rank = 1; rank < machines.length; rank++) {
            for (int other = 0; other < rank && tried < pairs; other++) {
                int j = Math.min(machines[rank], machines[other]);
                int k = Math.max(machines[rank], machines[other]);
                if (k <= instance.anchor(j)) {
                    bound = Math.max(bound, gilmoreGomory(j, k, tour));
                    tried++;
                }
            }
        }
        return bound;
    }

    /** Over the pairs of the first machine, the last and the busiest others, with a buffer assumed between them. */
    long buffered() {
        int last = instance.machines() - 1;
        int[] machines = new int[last + 2];
        machines[1] = last;
        int count = Math.min(2, last + 1);
        for (int machine : loads.busiestFirst()) {
            if (machine != 0 && machine != last && (count == 2 || count * (count + 1) / 2 <= pairs)) {
                machines[count++] = machine;
            }
        }
        Arrays.sort(machines, 0, count);
        long bound = 0;
        for (int second = 1; second < count; second++) {
            for (int first = 0; first < second; first++) {
                bound = Math.max(bound, johnson(machines[first], machines[second]));
            }
        }
        return bound;
    }

    private long gilmoreGomory(int j, int k, GilmoreGomory tour) {
        tour.add(loads.shortestTail(j) - loads.shortestTail(k), loads.earliest(k) - loads.earliest(j));
        for (int job = 0; job < instance.jobs(); job++) {
            tour.add(lead(job, j, k), lag(job, j, k));
        }
        return loads.earliest(j) + loads.load(j) + tour.leastWait() + loads.changeovers(j, k) + loads.shortestTail(j);
    }

    /** Johnson's rule with time lags: jobs that lead by less than they lag by rising lead, the rest by falling lag. */
    private long johnson(int j, int k) {
        long[] order = new long[instance.jobs()];
        int front = 0;
        for (int job = 0, back = order.length; job < order.length; job++) {
            long lead = lead(job, j, k);
            long lag = lag(job, j, k);
            if (lead < lag) {
                order[front++] = SortKeys.of(lead, job);
            } else {
                order[--back] = SortKeys.of(-lag, job);
            }
        }
        Arrays.sort(order, 0, front);
        Arrays.sort(order, front, order.length);
        long first = loads.earliest(j);
        long second = loads.earliest(k);
        for (long key : order) {
            int job = SortKeys.index(key);
            second = Math.max(second, first + lead(job, j, k)) + loads.held(job, k);
            first += loads.held(job, j);
        }
        return second + loads.changeovers(j, k) + loads.shortestTail(k);
    }

    private long lead(int job, int j, int k) {
        return loads.enter(job, k) - loads.enter(job, j);
    }

    private long lag(int job, int j, int k) {
        return instance.release(job, k) - instance.release(job, j);
    }
}
