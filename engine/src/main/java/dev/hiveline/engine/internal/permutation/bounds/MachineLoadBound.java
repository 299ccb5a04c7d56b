package dev.hiveline.engine.internal.permutation.bounds;

import dev.hiveline.engine.internal.permutation.line.Instance;
import java.util.Arrays;

/**
 * Each machine on its own. A job holds it from its least setup until it frees it, so under RCb and RCb* the load of a
 * machine includes that of the next. For two jobs or more.
 */
final class MachineLoadBound {
    /** The two lowest values of different jobs, per machine. */
    private static final class Lowest {
        final long[] first;
        final long[] second;
        final int[] job;

        Lowest(int machines) {
            first = new long[machines];
            Arrays.fill(first, Long.MAX_VALUE);
            second = first.clone();
            job = new int[machines];
        }

        void add(int machine, int owner, long value) {
            second[machine] = Math.max(first[machine], value);
            if (value < first[machine]) {
                first[machine] = value;
                job[machine] = owner;
            }
        }
    }

    final Instance instance;
    private final SetupBound setups;
    private final long[] startFree;
    private final long[] load;
    private final long[] earliest;
    private final long[] earliestArrival;
    private final Lowest heads;
    private final Lowest tails;
    private long lateJobsBound;

    MachineLoadBound(Instance instance) {
        this.instance = instance;
        int machines = instance.machines();
        setups = new SetupBound(instance, machines, instance::setup);
        startFree = instance.startFree();
        load = new long[machines];
        heads = new Lowest(machines);
        tails = new Lowest(machines);
        earliest = heads.first.clone();
        earliestArrival = heads.first.clone();
        long[] latestFirst = new long[instance.jobs()];
        for (int job = 0; job < latestFirst.length; job++) {
            latestFirst[job] = SortKeys.of(-instance.readyAt(job), job);
        }
        Arrays.sort(latestFirst);
        for (long key : latestFirst) {
            add(SortKeys.index(key));
        }
    }

    private void add(int job) {
        int family = instance.family(job);
        long total = instance.offset(job, load.length);
        long ready = instance.readyAt(job);
        long origin = ready;
        lateJobsBound = Math.max(lateJobsBound, ready + total);
        for (int j = 0; j < load.length; j++) {
            long offset = instance.offset(job, j);
            long enter = offset - setups.least(family, j);
            long leave = instance.release(job, j);
            origin = Math.max(origin, startFree[j] + instance.setup(instance.startFamily(), family, j) - offset);
            load[j] += leave - enter;
            earliest[j] = Math.min(earliest[j], origin + enter);
            long head = origin + enter - setups.changeover(family, j);
            if (head < heads.second[j]) {
                heads.add(j, job, head);
            }
            if (total - leave < tails.second[j]) {
                tails.add(j, job, total - leave);
            }
            earliestArrival[j] = Math.min(earliestArrival[j], ready + enter);
            lateJobsBound = Math.max(lateJobsBound, earliestArrival[j] + load[j] + tails.first[j]);
        }
    }

    /** When a job that never waits begins to hold a machine, counted from its start on the first. */
    long enter(int job, int machine) {
        return instance.offset(job, machine) - setups.least(instance.family(job), machine);
    }

    long held(int job, int machine) {
        return instance.release(job, machine) - enter(job, machine);
    }

    /** The work that is left of a job when it frees a machine. */
    long tail(int job, int machine) {
        return instance.offset(job, load.length) - instance.release(job, machine);
    }

    long load(int machine) {
        return load[machine];
    }

    /** No job holds the machine before this. */
    long earliest(int machine) {
        return earliest[machine];
    }

    long shortestTail(int machine) {
        return tails.first[machine];
    }

    /** The changeovers on a path that takes each of them on one of two machines. */
    long changeovers(int one, int other) {
        long sum = 0;
        long longest = 0;
        for (int family = 0; family < instance.families(); family++) {
            long changeover = Math.min(setups.changeover(family, one), setups.changeover(family, other));
            sum += changeover;
            longest = Math.max(longest, changeover);
        }
        return sum - longest;
    }

    /** A makespan bound: one job reaches the machine, it does all its work, and another job leaves the line. */
    long makespan(int j) {
        long ends = heads.job[j] == tails.job[j]
                ? Math.min(heads.first[j] + tails.second[j], heads.second[j] + tails.first[j])
                : heads.first[j] + tails.first[j];
        long sum = ends + load[j];
        for (int family = 0; family < instance.families(); family++) {
            sum += setups.changeover(family, j);
        }
        return sum;
    }

    /** A makespan bound from the jobs that are ready at some time or later, for the worst time and machine. */
    long lateJobsBound() {
        return lateJobsBound;
    }

    /** The machines by falling {@link #makespan}. */
    int[] busiestFirst() {
        long[] keys = new long[load.length];
        for (int j = 0; j < keys.length; j++) {
            keys[j] = SortKeys.of(-makespan(j), j);
        }
        Arrays.sort(keys);
        int[] machines = new int[keys.length];
        for (int rank = 0; rank < keys.length; rank++) {
            machines[rank] = SortKeys.index(keys[rank]);
        }
        return machines;
    }
}
