package dev.hiveline.engine.internal.permutation.ties;

import dev.hiveline.engine.internal.search.Effort;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Random rearrangements of a trial order, most of which save a setup or a change. A cut lies before a place. It is a
 * boundary if the job behind it has a setup or has changed, so the jobs between two boundaries are a run worth keeping.
 */
final class TieMoves {
    /** The last move rearranged the places from here to before {@link #to}. */
    int from;

    int to;

    private final TieCosts costs;
    private final int[] order;
    private final int jobs;
    private final SplittableRandom random;
    private final Effort effort;
    private final int[] copy;
    private final long[] keys;

    /** By family, where a sort puts it. */
    private final int[] turn;

    /** The moves write to this order. */
    TieMoves(TieCosts costs, int[] order, SplittableRandom random, Effort effort) {
        this.costs = costs;
        this.order = order;
        this.random = random;
        this.effort = effort;
        jobs = order.length;
        copy = new int[jobs];
        keys = new long[jobs];
        turn = new int[costs.families()];
    }

    void makeAny() {
        int cut = random.nextInt(jobs);
        int kind = random.nextInt(16);
        if (kind < 10) {
            joinBestFollower(boundary(cut, 1, 1));
        } else if (kind < 12) {
            int other = near(cut, jobs);
            exchange(cut, other, near(random.nextBoolean() ? cut : other, jobs));
        } else if (kind < 14) {
            swap(cut, near(cut, jobs - 1));
        } else if (kind < 15) {
            int end = boundary(cut + 1, 1, 1);
            exchange(boundary(cut, -1, 1), end, random.nextBoolean() ? near(end, jobs) : jobs * random.nextInt(2));
        } else {
            int other = near(cut, jobs);
            sort(Math.min(cut, other), Math.max(cut, other), costs.countsChanges() && random.nextInt(4) > 0);
        }
    }

    /** Sorts places into the initial order, where a new job stays behind its predecessor; or else gathers each family. */
    void sort(int first, int end, boolean byRank) {
        from = first;
        to = end;
        for (int k = end - 1; k >= first; k--) {
            turn[costs.family(order[k])] = k + 1;
        }
        // The last family stays last and the one before the places comes first, so that both ends fit as they did.
        turn[costs.familyBefore(order, end)] = jobs + 1;
        turn[costs.familyBefore(order, first)] = 0;
        long group = 0;
        for (int k = first; k < end; k++) {
            int rank = costs.rank(order[k]);
            group = byRank ? (rank < 0 ? group : rank) : turn[costs.family(order[k])];
            keys[k] = group * jobs + k;
            copy[k] = order[k];
        }
        Arrays.sort(keys, first, end);
        for (int k = first; k < end; k++) {
            order[k] = copy[(int) (keys[k] % jobs)];
        }
        effort.spend(8L * (end - first));
    }

    /** Brings the job that would cost nothing at a cut there, with the runs behind it or by moving those before it. */
    private void joinBestFollower(int cut) {
        int follower = costs.countsChanges() && random.nextInt(4) > 0 ? oldSuccessor(cut) : runOfSameFamily(cut);
        int direction = follower < cut || random.nextBoolean() ? 1 : -1;
        int start = direction > 0 ? follower + 1 : cut - 1;
        int count = 1 + Integer.numberOfTrailingZeros(random.nextInt());
        int third = random.nextInt(4) > 0 ? boundary(start, direction, count) : start + direction * (count - 1);
        exchange(cut, follower, Math.max(0, Math.min(follower < cut ? cut : jobs, third)));
    }

    private int oldSuccessor(int cut) {
        int wanted = costs.rankBefore(order, cut) + 1;
        int place = 0;
        while (place < jobs && costs.rank(order[place]) != wanted) {
            place++;
        }
        effort.spend(place);
        return place;
    }

    /** The start of another run of the family before a cut, or the end of the order. */
    private int runOfSameFamily(int cut) {
        int family = costs.familyBefore(order, cut);
        int start = near(cut, jobs);
        int place = start;
        while (place < jobs
                && (costs.family(order[place]) != family || (place > 0 && costs.family(order[place - 1]) == family))) {
            place++;
        }
        effort.spend(place - start);
        return place;
    }

    /** The boundary that is so many on from a cut, itself included. The ends of the order count as boundaries. */
    private int boundary(int start, int direction, int count) {
        int cut = start;
        for (int left = count; cut > 0 && cut < jobs; cut += direction) {
            if (costs.ofJob(order[cut], costs.familyBefore(order, cut), costs.rankBefore(order, cut)) > 0
                    && --left == 0) {
                break;
            }
        }
        effort.spend(2L * Math.abs(cut - start));
        return Math.max(0, Math.min(jobs, cut));
    }

    /** A number from 0 to {@code most}, with every order of magnitude of the distance equally likely. */
    private int near(int place, int most) {
        int reach = 2 << random.nextInt(Integer.SIZE - Integer.numberOfLeadingZeros(jobs));
        return random.nextInt(Math.max(0, place - reach), Math.min(most, place + reach) + 1);
    }

    /** Lets the two segments between three cuts, given in any order, change places. */
    private void exchange(int a, int b, int c) {
        from = Math.min(a, Math.min(b, c));
        to = Math.max(a, Math.max(b, c));
        int middle = a + b + c - from - to;
        if (middle == from || middle == to) {
            to = from;
            return;
        }
        System.arraycopy(order, from, copy, 0, middle - from);
        System.arraycopy(order, middle, order, from, to - middle);
        System.arraycopy(copy, 0, order, from + to - middle, middle - from);
    }

    private void swap(int a, int b) {
        from = Math.min(a, b);
        to = a == b ? from : Math.max(a, b) + 1;
        int job = order[a];
        order[a] = order[b];
        order[b] = job;
    }
}
