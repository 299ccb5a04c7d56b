package dev.hiveline.engine.internal.permutation.ties;

import dev.hiveline.engine.internal.permutation.line.Instance;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What ranks orders of one value and makespan: first the jobs that have another predecessor than in the initial sequence,
 * then the setup time on all machines. Both go into one number, in which a change outweighs all setups.
 *
 * <p>A job's rank is its place in the initial sequence. New jobs have none and are passed over, so a job is unchanged if
 * its rank is one more than the last rank before it.
 */
final class TieCosts {
    final int jobs;

    /** The cost of one change. */
    final long change;

    private final Instance instance;
    private final int families;
    private final long[] setups;
    private final int ranked;
    private final int startRank;

    TieCosts(Instance instance) {
        this.instance = instance;
        jobs = instance.jobs();
        families = instance.families();
        setups = new long[families * families];
        long longest = 0;
        for (int pair = 0; pair < setups.length; pair++) {
            for (int machine = 0; machine < instance.machines(); machine++) {
                setups[pair] += instance.setup(pair / families, pair % families, machine);
            }
            longest = Math.max(longest, setups[pair]);
        }
        // Only setups near the limit on times are coarsened, so that the sum fits a long.
        long unit = 1 + longest / (Long.MAX_VALUE / 4 / (jobs + 1) / (jobs + 1));
        Arrays.setAll(setups, pair -> setups[pair] / unit);
        change = 1 + jobs * (longest / unit);
        startRank = instance.startRank();
        ranked = (int) IntStream.range(0, jobs).filter(job -> rank(job) >= 0).count();
    }

    boolean countsChanges() {
        return ranked > 0;
    }

    int families() {
        return families;
    }

    int family(int job) {
        return instance.family(job);
    }

    /** Negative for a new job. */
    int rank(int job) {
        return instance.initialRank(job);
    }

    long setup(int fromFamily, int toFamily) {
        return setups[fromFamily * families + toFamily];
    }

    int familyBefore(int[] order, int place) {
        return place == 0 ? instance.startFamily() : family(order[place - 1]);
    }

    /** The last rank before a place; -1 if there is none. */
    int rankBefore(int[] order, int place) {
        for (int k = place - 1; k >= 0 && countsChanges(); k--) {
            if (rank(order[k]) >= 0) {
                return rank(order[k]);
            }
        }
        return startRank;
    }

    /** What a job costs behind this family and this last rank. */
    long ofJob(int job, int lastFamily, int lastRank) {
        return setup(lastFamily, family(job)) + (rank(job) < 0 || rank(job) == lastRank + 1 ? 0 : change);
    }

    long of(int[] order) {
        return around(order, 0, jobs);
    }

    /** All costs that depend on how the places from {@code from} to before {@code to} are arranged. */
    long around(int[] order, int from, int to) {
        int lastFamily = familyBefore(order, from);
        int lastRank = rankBefore(order, from);
        long cost = 0;
        boolean open = true;
        for (int k = from; k < jobs && open; k++) {
            int job = order[k];
            cost += ofJob(job, lastFamily, lastRank);
            lastFamily = family(job);
            lastRank = rank(job) < 0 ? lastRank : rank(job);
            open = k < to || (countsChanges() && rank(job) < 0);
        }
        return cost;
    }

    /** By family, its shortest setup from any other family that has jobs; 0 if there is none, or it has no jobs. */
    long[] leastEntries() {
        int[] present = IntStream.range(0, jobs).map(this::family).distinct().toArray();
        long[] entries = new long[families];
        for (int to : present) {
            entries[to] = IntStream.of(present)
                    .filter(from -> from != to)
                    .mapToLong(from -> setup(from, to))
                    .min()
                    .orElse(0);
        }
        return entries;
    }

    /** No order costs less: one family comes first, and each other is entered at least once. */
    long lowerBound() {
        long[] entries = leastEntries();
        return Arrays.stream(entries).sum()
                + IntStream.range(0, jobs)
                        .mapToLong(job -> setup(instance.startFamily(), family(job)) - entries[family(job)])
                        .min()
                        .orElse(0);
    }
}
