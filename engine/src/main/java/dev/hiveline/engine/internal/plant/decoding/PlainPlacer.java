package dev.hiveline.engine.internal.plant.decoding;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Segments.Segment;
import dev.hiveline.engine.internal.time.Calendar;
import dev.hiveline.engine.internal.time.Ticks;
import dev.hiveline.engine.internal.timing.OperationTimes;
import java.util.Arrays;

/**
 * The inner loop of a {@link SegmentDecoder}, for the jobs that most plants consist of. Such a job does every step of the
 * segment, takes equally long on all resources of a step, and has no limit on a wait or an age. It gets the same resources
 * and times as on the general path, with fewer look-ups.
 */
final class PlainPlacer {
    private final Plant plant;
    private final OperationTimes times;
    private final SegmentState frontier;
    private final long[] cells;
    private final int from;
    private final int steps;
    private final int families;
    private final boolean[] isPlain;

    /** Per job and step of the segment: the work, then the least wait behind it. */
    private final long[] durations;

    /** Per step of the segment, and one more: its first resource. */
    private final int[] firstResource;

    /** Per step of the segment: its setups, which are alike on its resources. */
    private final long[][] setups;

    /** Per step of the segment: how many steps further on the work is that frees it, and whether by its end. */
    private final int[] freedAfter;

    private final boolean[] freedAtEnd;

    PlainPlacer(Plant plant, Segment segment, SegmentState frontier, OperationTimes times) {
        this.plant = plant;
        this.times = times;
        this.frontier = frontier;
        cells = frontier.cells();
        from = segment.from();
        steps = segment.to() - from;
        families = plant.changeovers().families();
        firstResource = new int[steps + 1];
        setups = new long[steps][];
        boolean suits = true;
        for (int i = 0; i < steps; i++) {
            int[] resources = plant.resourcesOf(from + i);
            long[] table = plant.changeovers().table(resources[0]);
            firstResource[i] = resources[0];
            firstResource[i + 1] = resources[0] + resources.length;
            setups[i] = table;
            suits &= plant.places(from + i) == 0
                    && Arrays.stream(resources)
                            .allMatch(r ->
                                    Arrays.equals(table, plant.changeovers().table(r)));
        }
        isPlain = new boolean[plant.jobs()];
        durations = new long[suits ? 2 * plant.jobs() * steps : 0];
        freedAfter = new int[steps];
        freedAtEnd = new boolean[steps];
        boolean isFirst = true;
        for (int job = 0; job < plant.jobs() && suits; job++) {
            isPlain[job] = read(job, isFirst);
            isFirst &= !isPlain[job];
        }
    }

    /** Says whether a job is plain. The first that is sets the way of freeing resources that the others must share. */
    private boolean read(int job, boolean isFirst) {
        int first = plant.operation(job, from);
        boolean plain = plant.ahead(job).length == 0
                && plant.ages(job).length == 0
                && plant.rank(job) == Plant.UNPINNED
                && (plant.previous(first) == NONE || plant.maxWait(plant.previous(first)) == Ticks.NEVER);
        for (int i = 0; i < steps && plain; i++) {
            int op = first + i;
            if (isFirst) {
                freedAfter[i] = plant.freedBy(op) - op;
                freedAtEnd[i] = plant.isFreedAtEnd(op);
            }
            long work = plant.leastWork(op);
            durations[2 * (job * steps + i)] = work;
            durations[2 * (job * steps + i) + 1] = plant.minWait(op);
            plain = plant.isOpen(op)
                    && plant.maxWait(op) == Ticks.NEVER
                    && plant.freedBy(op) == op + freedAfter[i]
                    && plant.isFreedAtEnd(op) == freedAtEnd[i]
                    && plant.options(op).length == firstResource[i + 1] - firstResource[i];
            for (int r : plant.options(op)) {
                plain &= plant.work(op, r) == work;
            }
        }
        return plain;
    }

    boolean suits(int job) {
        return isPlain[job];
    }

    /** No resource may be held or locked. */
    void place(int job, Recipe recipe) {
        int first = plant.operation(job, from);
        int family = plant.changeovers().family(job);
        long arrival = times.arrival(job, first);
        for (int i = 0, at = 2 * job * steps; i < steps; i++, at += 2) {
            arrival = choose(first + i, i, family, arrival, durations[at], recipe) + durations[at + 1];
        }
        for (int i = 0; i < steps; i++) {
            int r = times.resource[first + i];
            if (frontier.countsOrders()) {
                frontier.countOrder(job, first + i, r);
            }
            frontier.use(
                    r, (freedAtEnd[i] ? times.end : times.start)[first + i + freedAfter[i]], family, Plant.UNPINNED);
        }
    }

    /** Returns when the operation ends. */
    private long choose(int op, int step, int family, long arrival, long work, Recipe recipe) {
        int chosen = recipe.choices()[op];
        int until = chosen == NONE ? firstResource[step + 1] : chosen + 1;
        long[] table = setups[step];
        int setupPrice = recipe.setupPrice();
        long best = Long.MAX_VALUE / 2;
        long bestFree = 0;
        long bestStart = 0;
        long bestEnd = 0;
        int r = chosen == NONE ? firstResource[step] : chosen;
        int taken = r;
        int at = frontier.cellOf(r);
        do {
            long free = cells[at];
            long setup = table.length == 0 ? 0 : table[(int) cells[at + 1] * families + family];
            long lead = free + setup - arrival;
            long start = arrival + (lead & ~(lead >> 63));
            long end = start + work;
            if (end > cells[at + 2] && end <= best) {
                Calendar calendar = plant.calendar(r);
                start = calendar.earliestStart(
                        setup == 0 ? start : Math.max(arrival, calendar.finish(free, setup)), work);
                end = calendar.finish(start, work);
            }
            long price = end + setupPrice * setup;
            long freeLast = free - 2 * setup;
            // All ones if this resource is the better one. A branch here would be guessed wrong half the time.
            long wins = (price - best - ((bestFree - freeLast) >>> 63)) >> 63;
            best ^= (best ^ price) & wins;
            bestFree ^= (bestFree ^ freeLast) & wins;
            bestStart ^= (bestStart ^ start) & wins;
            bestEnd ^= (bestEnd ^ end) & wins;
            taken ^= (taken ^ r) & (int) wins;
            at += SegmentState.PER_RESOURCE;
        } while (++r < until);
        times.resource[op] = taken;
        times.start[op] = bestStart;
        times.end[op] = bestEnd;
        return bestEnd;
    }
}
