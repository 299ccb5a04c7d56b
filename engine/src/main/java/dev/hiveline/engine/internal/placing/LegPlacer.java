package dev.hiveline.engine.internal.placing;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.AgeLimit;
import dev.hiveline.engine.internal.model.KeepableWaits;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Calendar;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Places some operations of one job without moving any other work. Where the job would hold a resource for too long, or
 * wait too long, it goes back to the earlier operation and looks for a later place.
 */
final class LegPlacer {
    /** So many times it goes back, before it tries behind all other work. */
    private static final int PATIENCE = 120;

    private final Plant plant;
    private final Timelines lines;
    private final SlotFinder finder;
    private final KeepableWaits waits;
    private final boolean hasInstantWork;

    /** Per step of the job in hand. */
    private final long[] endAt;

    private final long[] holdUntil;
    private final int[] marks;

    /** The operations from which a job's waits and ages have proved impossible to keep. */
    private final BitSet hopeless = new BitSet();

    private int stuck = NONE;
    private long work;

    LegPlacer(Plant plant, Timelines lines, Party party) {
        this.plant = plant;
        this.lines = lines;
        finder = new SlotFinder(plant, lines, party);
        waits = new KeepableWaits(plant);
        hasInstantWork =
                IntStream.range(0, plant.operations()).anyMatch(op -> plant.isOpen(op) && plant.leastWork(op) == 0);
        endAt = new long[plant.steps()];
        holdUntil = new long[plant.steps()];
        marks = new int[plant.steps()];
    }

    /** Places the operations from one up to another, or nothing. One that a later operation frees goes last on its resource. */
    boolean place(int first, int last, ShopRecipe recipe) {
        stuck = NONE;
        boolean keepsLimits = !hopeless.get(first);
        if (attempt(first, last, recipe, 0, keepsLimits)) {
            return true;
        }
        if (stuck == NONE && attempt(first, last, recipe, lastStart() + 1, keepsLimits)) {
            return true;
        }
        if (stuck == NONE && keepsLimits) {
            hopeless.set(first);
            return place(first, last, recipe);
        }
        return false;
    }

    private long lastStart() {
        return IntStream.range(0, plant.resources())
                .filter(r -> lines.count[r] > 0)
                .mapToLong(r -> lines.end[lines.loads[r][lines.count[r] - 1]])
                .max()
                .orElse(0);
    }

    private boolean attempt(int first, int last, ShopRecipe recipe, long earliestEnd, boolean keepsLimits) {
        int base = first - plant.stepOf(first);
        for (int op = first; op != NONE && op <= last; op = plant.next(op)) {
            endAt[op - base] = earliestEnd;
            finder.avoided[op - base].clear();
            holdUntil[op - base] = releaser(op) > last ? Timelines.HELD : 0;
        }
        int mark = lines.mark();
        int op = first;
        for (int tries = 0; tries < PATIENCE; ) {
            marks[op - base] = lines.mark();
            work++;
            int back;
            if (finder.find(op, endAt[op - base], holdUntil[op - base], recipe)) {
                enter(op);
                back = release(op, first);
                back = back == NONE && keepsLimits ? holdBack(op, first) : back;
            } else if (finder.ownHold >= first
                    && finder.avoided[finder.ownHold - base].cardinality() + 1 < plant.options(finder.ownHold).length) {
                back = finder.ownHold;
                finder.avoided[back - base].set(lines.resource[back]);
            } else {
                stuck = op;
                break;
            }
            if (back != NONE) {
                lines.undo(marks[back - base]);
                op = back;
                tries++;
            } else if (op == last) {
                return true;
            } else {
                op = plant.next(op);
            }
        }
        lines.undo(mark);
        return false;
    }

    /** The operation whose placing tells when this one frees its resource. */
    private int releaser(int op) {
        return isBuffered(op) ? plant.next(op) : plant.freedBy(op);
    }

    private boolean isBuffered(int op) {
        return plant.places(plant.stepOf(op)) > 0 && plant.next(op) != NONE;
    }

    private void enter(int op) {
        if (finder.joins != NONE) {
            lines.join(op, finder.joins);
        } else {
            lines.open(op, finder.resource, finder.position, finder.start, finder.work);
            lines.setUp(op, finder.setupStart, finder.setup);
        }
    }

    /** Frees what the placing of an operation frees, and returns an operation that must go elsewhere, or NONE. */
    private int release(int op, int first) {
        int previous = plant.previous(op);
        int earliest = previous == NONE ? op : plant.previous(previous) == NONE ? previous : plant.previous(previous);
        for (int held = earliest; held != NONE && held <= op; held = plant.next(held)) {
            if (releaser(held) != op) {
                continue;
            }
            if (lines.freed[held] != Timelines.HELD) {
                if (isBuffered(held)) {
                    lines.buffer(held, Timelines.HELD, lines.start[op]);
                }
                continue;
            }
            long time = isBuffered(held)
                    ? lines.placeFrom(held, lines.start[op])
                    : Math.max(lines.end[held], plant.isFreedAtEnd(held) ? lines.end[op] : lines.start[op]);
            lines.release(held, time);
            if (isBuffered(held) && time < lines.start[op]) {
                lines.buffer(held, time, lines.start[op]);
            }
            long needed = makeWay(held, op);
            if (needed > 0) {
                int back = held < first ? op : held;
                holdUntil[plant.stepOf(back)] = Math.max(holdUntil[plant.stepOf(back)], needed);
                return back;
            }
        }
        return NONE;
    }

    /** Sets the next load up behind one that has been freed. Returns 0, or else a hold that rules this gap out. */
    private long makeWay(int held, int by) {
        int first = lines.leader[held];
        int r = lines.resource[first];
        int at = lines.position(first) + 1;
        if (at == lines.count[r]) {
            return 0;
        }
        int next = lines.loads[r][at];
        long vacant = lines.vacated(first);
        long limit = lines.start[next];
        if (vacant > limit) {
            return vacant;
        }
        if (limit == lines.start[by] && next != lines.leader[by] && maySwap(by)) {
            return limit + 1;
        }
        int family = lines.familyAfter(r, at);
        long setup = plant.setup(next, r, family);
        for (int op = lines.nextInLoad[next]; op != NONE; op = lines.nextInLoad[op]) {
            if (plant.setup(op, r, family) > setup) {
                return limit + 1;
            }
        }
        if (setup == lines.setup[next] && (setup == 0 || lines.setupStart[next] >= vacant)) {
            return 0;
        }
        lines.setUp(next, 0, 0);
        Calendar calendar = plant.calendar(r);
        long from = lines.book.firstStart(
                plant.setupCrews(next, r), calendar, Math.max(vacant, plant.freeAt(r)), setup, false);
        if (calendar.finish(from, setup) > limit) {
            return limit + 1;
        }
        lines.setUp(next, from, setup);
        return 0;
    }

    /** Whether an operation starts at the instant at which another job moves off its resource. */
    private boolean maySwap(int op) {
        int at = lines.position(lines.leader[op]);
        int r = lines.resource[op];
        for (int other = at == 0 ? NONE : lines.loads[r][at - 1]; other != NONE; other = lines.nextInLoad[other]) {
            if (lines.freed[other] >= lines.start[op] && (isBuffered(other) || !plant.isFreedAtEnd(other))) {
                return true;
            }
        }
        return hasInstantWork;
    }

    /** Returns the first operation that must end later for a wait or an age that ends at this one, or NONE. */
    private int holdBack(int op, int first) {
        int previous = plant.previous(op);
        int back = NONE;
        if (op != first && lines.start[op] - lines.end[previous] > plant.maxWait(previous)) {
            back = hold(previous, lines.start[op] - waits.after(previous, lines.resource), back);
        }
        for (AgeLimit age : plant.tightestAges(plant.jobOf(op))) {
            if (age.to() == op && age.from() >= first) {
                back = hold(age.from(), waits.ages().earliestEnd(age, lines.resource, lines.end), back);
            }
        }
        return back;
    }

    private int hold(int op, long end, int back) {
        if (end <= lines.end[op]) {
            return back;
        }
        endAt[plant.stepOf(op)] = Math.max(endAt[plant.stepOf(op)], end);
        return back == NONE ? op : Math.min(back, op);
    }

    /** Moves the job of a placed operation off its resource into the buffer, until further notice, if that has room. */
    boolean park(int op) {
        long from = lines.freed[op] == Timelines.HELD && isBuffered(op)
                ? lines.placeFrom(op, Timelines.HELD)
                : Timelines.HELD;
        if (from == Timelines.HELD) {
            return false;
        }
        lines.release(op, from);
        lines.buffer(op, from, Timelines.HELD);
        return true;
    }

    /** After a failure: the operation that found no resource, or NONE. */
    int stuck() {
        return stuck;
    }

    /** After a failure: the unplaced operations that it waits for. */
    List<Integer> awaited() {
        return stuck == NONE ? List.of() : List.copyOf(finder.awaited);
    }

    /** How many operations it has placed in all. */
    long work() {
        return work;
    }
}
