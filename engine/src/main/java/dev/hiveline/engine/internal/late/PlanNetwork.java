package dev.hiveline.engine.internal.late;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.AgeLimit;
import dev.hiveline.engine.internal.model.Changeovers;
import dev.hiveline.engine.internal.model.Loads;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Calendar;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A plan as constraints between the starts and ends of its open operations, with one timetable that keeps them. Each
 * constraint only ever makes an operation later, so delays pass forwards through them, and limits pass backwards.
 *
 * <p>Constraint {@code c} says that an event of {@code to[c]} is at least {@code lag[c]} after an event of
 * {@code from[c]}. Operations are ranked by their earliest starts, and a pass takes the next marked one by rank, so it
 * touches only what moves. No limit that the earliest timetable keeps, or breaks by some time, is broken by more.
 */
final class PlanNetwork {
    private static final int FROM_END = 1;
    private static final int TO_END = 2;
    /** The lag is a setup, which pauses in closed time. */
    private static final int SETUP = 4;

    private static final int OPERATION_BITS = 18;

    final long[] start;
    final long[] end;
    /** The latest start that a deadline, or a wait or age behind started work, allows. */
    final long[] limit;

    private final Plant plant;
    private final int[] resource;
    private final int[] behind;
    private final int[] rank;
    private final int[] ranked;
    private final long[] keys;
    private final int[] firstOut;
    private final int[] firstIn;
    private final BitSet marked = new BitSet();
    private int[] from = {};
    private int[] to = {};
    private int[] kind = {};
    private int[] nextOut = {};
    private int[] nextIn = {};
    private long[] lag = {};
    private @Nullable Loads loads;
    private int constraints;
    private long work;

    PlanNetwork(Plant plant) {
        this.plant = plant;
        int operations = plant.operations();
        start = new long[operations];
        end = new long[operations];
        limit = new long[operations];
        resource = new int[operations];
        behind = new int[operations];
        rank = new int[operations];
        firstOut = new int[operations];
        firstIn = new int[operations];
        ranked = IntStream.range(0, operations).filter(plant::isOpen).toArray();
        keys = new long[ranked.length];
    }

    /** Takes a plan with its earliest timetable. */
    void read(TimedPlan plan) {
        constraints = 0;
        marked.clear();
        Arrays.fill(firstOut, NONE);
        Arrays.fill(firstIn, NONE);
        Arrays.fill(limit, Ticks.NEVER);
        Arrays.fill(behind, NONE);
        System.arraycopy(plan.resource(), 0, resource, 0, resource.length);
        System.arraycopy(plan.start(), 0, start, 0, start.length);
        System.arraycopy(plan.end(), 0, end, 0, end.length);
        sortByStart();
        work += 2L * ranked.length;
        TimedPlan.Shop shop = plan.shop();
        loads = shop == null ? null : shop.loads();
        if (shop == null) {
            linkQueues(plan.turns());
        } else {
            linkLoads(shop);
        }
        for (int step = 0; step < plant.steps(); step++) {
            tieResources(step, plan.turns()[step]);
        }
        for (int job = 0; job < plant.jobs(); job++) {
            tieJob(job);
        }
    }

    private void linkQueues(int[][] turns) {
        int[] last = new int[plant.resources()];
        Arrays.fill(last, NONE);
        for (int[] ofStep : turns) {
            for (int op : ofStep) {
                if (last[resource[op]] != NONE) {
                    behind[last[resource[op]]] = op;
                }
                last[resource[op]] = op;
            }
        }
    }

    private void linkLoads(TimedPlan.Shop shop) {
        for (int r = 0; r < plant.resources(); r++) {
            int[] queue = shop.plan().queue(r);
            for (int i = queue.length - 2; i >= 0; i--) {
                boolean shares = shop.loads().next(queue[i]) != NONE;
                behind[queue[i]] = shares ? behind[queue[i + 1]] : queue[i + 1];
                if (shares) {
                    tie(queue[i], queue[i + 1], 0, 0);
                    tie(queue[i + 1], queue[i], 0, 0);
                }
            }
        }
    }

    private void sortByStart() {
        long latest = 0;
        for (int op : ranked) {
            latest = Math.max(latest, start[op]);
        }
        int shift = Math.max(0, OPERATION_BITS + 1 - Long.numberOfLeadingZeros(latest));
        for (int i = 0; i < keys.length; i++) {
            keys[i] = (start[ranked[i]] >> shift << OPERATION_BITS) | ranked[i];
        }
        Arrays.sort(keys);
        for (int i = 0; i < keys.length; i++) {
            ranked[i] = (int) (keys[i] & ((1 << OPERATION_BITS) - 1));
            rank[ranked[i]] = i;
        }
    }

    /** In a limited buffer, each job keeps the place that it has in the earliest timetable, or keeps going without. */
    private void tieResources(int step, int[] turns) {
        int[] leaving = new int[plant.places(step)];
        Arrays.fill(leaving, NONE);
        for (int op : turns) {
            tieToNextOnResource(op, plant.freedBy(op), plant.isFreedAtEnd(op));
            int goesOn = plant.next(op);
            if (leaving.length == 0 || goesOn == NONE) {
                continue;
            }
            int place = 0;
            for (int i = 1; i < leaving.length && leaving[place] != NONE; i++) {
                place = leaving[i] == NONE || start[leaving[i]] < start[leaving[place]] ? i : place;
            }
            int holder = leaving[place];
            if (holder != NONE && start[goesOn] < start[holder]) {
                tieToNextOnResource(op, goesOn, false);
                tie(goesOn, holder, 0, 0);
                continue;
            }
            if (holder != NONE) {
                tieToNextOnResource(op, holder, false);
                tie(holder, goesOn, 0, 0);
            }
            leaving[place] = goesOn;
        }
    }

    private void tieToNextOnResource(int op, int frees, boolean atEnd) {
        int next = behind[op];
        if (next != NONE && plant.isOpen(next)) {
            Changeovers changeovers = plant.changeovers();
            int r = resource[op];
            int family = plant.isOpen(op) ? changeovers.family(plant.jobOf(op)) : changeovers.initialFamily(r);
            long setup = loads == null ? plant.setup(next, r, family) : loads.setup(next);
            tie(frees, next, (atEnd ? FROM_END : 0) | (setup > 0 ? SETUP : 0), setup);
        }
    }

    private void tieJob(int job) {
        for (int earlier : plant.follows(job)) {
            tie(plant.last(earlier), plant.first(job), FROM_END, 0);
        }
        for (int op = plant.firstOpen(job); op != NONE; op = plant.next(op)) {
            int previous = plant.previous(op);
            if (previous != NONE) {
                tie(previous, op, FROM_END, plant.minWait(previous));
                if (plant.maxWait(previous) < Ticks.NEVER) {
                    tie(op, previous, TO_END, -Math.max(plant.maxWait(previous), start[op] - end[previous]));
                }
            }
        }
        for (AgeLimit age : plant.ages(job)) {
            tie(age.to(), age.from(), FROM_END | TO_END, -Math.max(age.max(), end[age.to()] - end[age.from()]));
        }
        int last = plant.last(job);
        if (plant.isOpen(last) && plant.pricing().deadline(job) < Ticks.NEVER) {
            limit[last] = Math.min(
                    limit[last],
                    startToEndBy(last, Math.max(end[last], plant.pricing().deadline(job))));
        }
    }

    /** Facts do not move: a constraint from one is met already, and a constraint on one is a limit. */
    private void tie(int earlier, int later, int how, long time) {
        if (!plant.isOpen(earlier)) {
            return;
        }
        if (constraints == from.length) {
            int size = 2 * constraints + ranked.length + 1;
            from = Arrays.copyOf(from, size);
            to = Arrays.copyOf(to, size);
            kind = Arrays.copyOf(kind, size);
            nextOut = Arrays.copyOf(nextOut, size);
            nextIn = Arrays.copyOf(nextIn, size);
            lag = Arrays.copyOf(lag, size);
        }
        int c = constraints;
        from[c] = earlier;
        to[c] = later;
        kind[c] = how;
        lag[c] = time;
        if (!plant.isOpen(later)) {
            limit[earlier] = Math.min(limit[earlier], latestFrom(c, start[later], end[later]));
            return;
        }
        nextOut[c] = firstOut[earlier];
        firstOut[earlier] = c;
        nextIn[c] = firstIn[later];
        firstIn[later] = c;
        constraints++;
    }

    /** The open operations, by their earliest starts. Nobody writes to the array. */
    int[] operations() {
        return ranked;
    }

    /** How many operations it has timed in all: a measure of its work. */
    long work() {
        return work;
    }

    /** Starts an operation no earlier than a time. {@link #passOn} moves the others. */
    void delay(int op, long earliest) {
        if (earliest > start[op]) {
            start[op] = calendar(op).earliestStart(earliest, length(op));
            end[op] = endFrom(op, start[op]);
            marked.set(rank[op]);
        }
    }

    void passOn() {
        passOn(ranked.length);
    }

    /** Passes on only the delays that can have reached this operation by now. */
    void passOnUpTo(int op) {
        passOn(rank[op] + 1);
    }

    private void passOn(int ranks) {
        for (int at = marked.nextSetBit(0); at >= 0 && at < ranks; at = marked.nextSetBit(at)) {
            int op = ranked[at];
            marked.clear(at);
            work++;
            for (int c = firstOut[op]; c != NONE; c = nextOut[c]) {
                int later = to[c];
                long time = (kind[c] & FROM_END) == 0 ? start[op] : end[op];
                time = (kind[c] & SETUP) == 0
                        ? time + lag[c]
                        : calendar(later).finish(Math.max(time, plant.freeAt(resource[later])), lag[c]);
                if (time > ((kind[c] & TO_END) == 0 ? start[later] : end[later])) {
                    delay(
                            later,
                            (kind[c] & TO_END) == 0 ? time : calendar(later).startToEndAt(time, length(later)));
                    at = Math.min(at, rank[later]);
                }
            }
        }
    }

    /**
     * Lowers latest starts until they are a timetable. Each must be at or after the operation's present start, and
     * each job's last one must be finite. All delays must have been passed on.
     */
    void passBack(long[] latest) {
        marked.set(0, ranked.length);
        passBack(latest, op -> {});
    }

    /** Lowers one latest start in a timetable, and tells of each operation that moves. */
    void lower(int op, long time, long[] latest, IntConsumer moved) {
        if (Math.max(start[op], time) < latest[op]) {
            latest[op] = Math.max(start[op], time);
            marked.set(rank[op]);
            passBack(latest, moved);
        }
    }

    /** As {@link #lower}, so that the resource of an operation is free for its setup by a time. */
    void lowerSetup(int op, long time, long[] latest, IntConsumer moved) {
        for (int c = firstIn[op]; c != NONE; c = nextIn[c]) {
            if ((kind[c] & SETUP) != 0) {
                lower(from[c], (kind[c] & FROM_END) == 0 ? time : startToEndBy(from[c], time), latest, moved);
            }
        }
    }

    private void passBack(long[] latest, IntConsumer moved) {
        for (int at = marked.length() - 1; at >= 0; at = marked.previousSetBit(at)) {
            int op = ranked[at];
            marked.clear(at);
            moved.accept(op);
            if (latest[op] == Ticks.NEVER) {
                continue;
            }
            work++;
            latest[op] = latest[op] == start[op] ? start[op] : calendar(op).latestStart(latest[op], length(op));
            for (int c = firstIn[op]; c != NONE; c = nextIn[c]) {
                int earlier = from[c];
                if (latest[earlier] > start[earlier]) {
                    long time = latestFrom(c, latest[op], (kind[c] & TO_END) == 0 ? 0 : endFrom(op, latest[op]));
                    if (time < latest[earlier]) {
                        latest[earlier] = Math.max(start[earlier], time);
                        marked.set(rank[earlier]);
                        at = Math.max(at, rank[earlier]);
                    }
                }
            }
            if (marked.isEmpty()) {
                break;
            }
        }
    }

    /** The latest start of the operation from which a constraint goes, given the times of the other. */
    private long latestFrom(int c, long laterStart, long laterEnd) {
        long time = (kind[c] & TO_END) == 0 ? laterStart : laterEnd;
        time = (kind[c] & SETUP) == 0 ? time - lag[c] : calendar(to[c]).startToEndAt(time + 1, lag[c]) - 1;
        return (kind[c] & FROM_END) == 0 ? time : startToEndBy(from[c], time);
    }

    /** Takes starts that are a timetable. */
    void set(long[] starts) {
        marked.clear();
        for (int op : ranked) {
            if (start[op] != starts[op]) {
                start[op] = starts[op];
                end[op] = endFrom(op, starts[op]);
            }
        }
    }

    long startToEndBy(int op, long time) {
        return calendar(op).startToEndAt(time + 1, length(op)) - 1;
    }

    long endFrom(int op, long time) {
        return calendar(op).finish(time, length(op));
    }

    Calendar calendar(int op) {
        return plant.calendar(resource[op]);
    }

    long length(int op) {
        return loads == null ? plant.work(op, resource[op]) : loads.work(op, resource[op]);
    }
}
