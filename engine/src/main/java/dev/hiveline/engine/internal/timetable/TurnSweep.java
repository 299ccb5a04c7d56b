package dev.hiveline.engine.internal.timetable;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.Rule;
import dev.hiveline.engine.internal.model.AgeLimit;
import dev.hiveline.engine.internal.model.CrewBook;
import dev.hiveline.engine.internal.model.Loads;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Calendar;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * The rules as written, for a shop. It places tasks one at a time in the order of their turns, each as early as its job,
 * its resource and its crews allow. A task is the work of a load, numbered as its leader, or a setup that needs a crew,
 * numbered behind all operations. A task that another waits for goes before it, whatever its turn. To keep a longest wait
 * or an age, the sweep goes back and starts the earlier work later.
 *
 * <p>If the turns are the order of the starts in any timetable that keeps the rules, nothing starts later than there.
 */
final class TurnSweep {
    /** So many limits are given up one by one, before all of a kind are. */
    private static final int MOST_GIVEN_UP = 12;

    /** Tasks placed again for waits and ages, where each has at most two crews. */
    private static final long MOST_WORK = 10_000_000;

    private final Plant plant;
    private final Timetable times;
    private final Loads loads;
    private final CrewBook book;
    private final boolean strict;
    private final int operations;
    private final int[] turns;
    private final BufferGate[] gates;
    private final int[] wanted;
    private final long budget;
    private final int[] order;
    private final int[] position;
    private final int[] waiting;
    private final BitSet isWaiting = new BitSet();

    /** Per leader: its earliest start. */
    private final long[] held;

    /** Per operation: how often it has made earlier work start later. */
    private final int[] holds;

    private final BitSet givenUp = new BitSet();
    private int cursor;
    private int depth;
    private int ordered;
    private int at;
    private int stuck = NONE;
    private boolean isDeadlocked;
    private long work;

    /** Unless it is {@code strict}, it leaves crews, buffers, waits and ages aside. */
    TurnSweep(Plant plant, Timetable times, int[] turns, CrewBook book, boolean strict) {
        this.plant = plant;
        this.times = times;
        this.turns = turns;
        this.book = book;
        this.strict = strict;
        loads = times.loads();
        operations = plant.operations();
        gates = new BufferGate[plant.steps()];
        for (int step = 0; step < gates.length && strict; step++) {
            if (plant.places(step) > 0) {
                gates[step] = new BufferGate(plant, step, times, this::isPlaced);
            }
        }
        wanted = tasksInTurn();
        budget = plant.crews().count() <= 2 ? MOST_WORK : (long) (MOST_WORK / meanCost());
        order = new int[wanted.length];
        waiting = new int[wanted.length];
        position = new int[2 * operations];
        Arrays.fill(position, Integer.MAX_VALUE);
        held = new long[operations];
        holds = new int[operations];
        book.reset(plant);
    }

    /** Each of a task's crews may move it to where all the others must be asked again. */
    private double meanCost() {
        double sum = 0;
        for (int task : wanted) {
            int crews = Long.bitCount(task < operations ? workCrews(task) : setupCrews(task - operations));
            sum += Math.max(1, crews * crews / 4.0);
        }
        return wanted.length == 0 ? 1 : sum / wanted.length;
    }

    private int[] tasksInTurn() {
        long[] keys = new long[2 * operations];
        int size = 0;
        for (int op = 0; op < operations; op++) {
            if (plant.isOpen(op) && loads.leader(op) == op) {
                keys[size++] = (long) turns[op] << 32 | op;
                if (setupCrews(op) != 0) {
                    keys[size++] = (long) turns[operations + op] << 32 | (operations + op);
                }
            }
        }
        Arrays.sort(keys, 0, size);
        int[] tasks = new int[size];
        for (int i = 0; i < size; i++) {
            tasks[i] = (int) keys[i];
        }
        return tasks;
    }

    /**
     * Says whether the plan has a timetable.
     *
     * @param notBefore the earliest start of each leader
     * @param patience how often one operation may make earlier work start later
     * @param lenient whether a limit that takes more than that is given up, and so broken; otherwise the plan is refused
     */
    boolean settle(IntToLongFunction notBefore, int patience, boolean lenient) {
        for (int round = 1; ; round++) {
            for (int task : wanted) {
                if (task < operations) {
                    held[task] = notBefore.applyAsLong(task);
                }
            }
            if (sweep(patience)) {
                return true;
            }
            if (!lenient || isDeadlocked) {
                return false;
            }
            givenUp.set(stuck);
            if (round >= MOST_GIVEN_UP || work > budget) {
                boolean all = round >= 2 * MOST_GIVEN_UP || work > 2 * budget;
                IntStream.range(0, operations)
                        .filter(op -> all || !isNoWait(op))
                        .forEach(givenUp::set);
            }
            Arrays.fill(holds, 0);
            rewind(0);
        }
    }

    private boolean sweep(int patience) {
        long mostWork = work + budget + wanted.length;
        while (at < wanted.length) {
            if (at == ordered && !orderNext()) {
                isDeadlocked = true;
                return false;
            }
            int task = order[at];
            place(task);
            at++;
            work++;
            int back = at;
            for (int op = task; op != NONE && task < operations && strict; op = loads.next(op)) {
                int from = givenUp.get(op) ? at : holdBack(op);
                if (from < at && (++holds[op] > (isNoWait(op) ? 2 : 1) * patience || work > mostWork)) {
                    stuck = op;
                    return false;
                }
                back = Math.min(back, from);
            }
            rewind(back);
        }
        return true;
    }

    private boolean isNoWait(int op) {
        int previous = plant.previous(op);
        return previous != NONE && plant.batch().blocking().get(plant.stepOf(previous)) == Rule.NO_WAIT;
    }

    /** Adds the next task to the order, or says that some wait for each other. */
    private boolean orderNext() {
        if (depth == 0) {
            while (position[wanted[cursor]] < at) {
                cursor++;
            }
            push(wanted[cursor]);
        }
        for (int task = awaited(waiting[depth - 1]); task != NONE; task = awaited(task)) {
            if (isWaiting.get(task)) {
                stuck = task % operations;
                return false;
            }
            push(task);
        }
        int task = waiting[--depth];
        isWaiting.clear(task);
        position[task] = ordered;
        order[ordered++] = task;
        return true;
    }

    private void push(int task) {
        waiting[depth++] = task;
        isWaiting.set(task);
    }

    /** An unplaced task that this one waits for, or NONE. */
    private int awaited(int task) {
        int first = task % operations;
        for (int op = first; op != NONE && task == first; op = loads.next(op)) {
            int previous = plant.previous(op);
            if (previous == NONE) {
                for (int earlier : plant.follows(plant.jobOf(op))) {
                    if (!isPlaced(plant.last(earlier))) {
                        return loads.leader(plant.last(earlier));
                    }
                }
            } else if (!isPlaced(previous)) {
                return loads.leader(previous);
            }
        }
        if (task == first && setupCrews(first) != 0) {
            return position[operations + first] < at ? NONE : operations + first;
        }
        for (int op = times.loadBefore(first); op != NONE; op = loads.next(op)) {
            if (!isPlaced(op)) {
                return loads.leader(op);
            }
            if (freed(op, first) == Ticks.NEVER) {
                BufferGate gate = gates[plant.stepOf(op)];
                return gate == null
                        ? loads.leader(plant.freedBy(op))
                        : gate.awaited(op)
                                .map(loads::leader)
                                .boxed()
                                .min(Comparator.<Integer, Boolean>comparing(isWaiting::get)
                                        .thenComparingInt(each -> turns[each]))
                                .orElseThrow();
            }
        }
        return NONE;
    }

    private boolean isPlaced(int op) {
        return plant.facts().has(op) || position[loads.leader(op)] < at;
    }

    /** When an operation frees its resource for the next load; NEVER if that takes work which is not placed yet. */
    private long freed(int op, int nextLoad) {
        BufferGate gate = plant.next(op) == NONE ? null : gates[plant.stepOf(op)];
        int by = gate == null ? plant.freedBy(op) : plant.next(op);
        boolean atEnd = gate == null && plant.isFreedAtEnd(op);
        if (!atEnd && loads.leader(by) == nextLoad && loads.setup(nextLoad) == 0) {
            return times.end(op);
        }
        if (gate != null) {
            return gate.freed(op);
        }
        return !isPlaced(by) ? Ticks.NEVER : Math.max(times.end(op), atEnd ? times.end(by) : times.start(by));
    }

    private void place(int task) {
        int first = task % operations;
        int r = times.resource(first);
        Calendar calendar = plant.calendar(r);
        long setupFrom = plant.freeAt(r);
        if (task == first && setupCrews(first) != 0) {
            setupFrom = times.setupStart(first);
        } else {
            for (int op = times.loadBefore(first); op != NONE; op = loads.next(op)) {
                setupFrom = Math.max(setupFrom, freed(op, first));
            }
        }
        if (task != first) {
            times.placeSetup(first, book.firstStart(setupCrews(first), calendar, setupFrom, loads.setup(first), false));
        } else {
            long earliest = Math.max(held[first], calendar.finish(setupFrom, loads.setup(first)));
            for (int op = first; op != NONE; op = loads.next(op)) {
                earliest = Math.max(earliest, times.arrival(plant.jobOf(op), op));
            }
            long length = loads.work(first, r);
            long start = book.firstStart(workCrews(first), calendar, earliest, length, true);
            times.place(first, start, calendar.finish(start, length));
        }
        book(task, 1);
    }

    private void book(int task, int count) {
        int first = task % operations;
        long crews = task == first ? workCrews(first) : setupCrews(first);
        if (crews != 0) {
            Calendar calendar = plant.calendar(times.resource(first));
            long start = task == first ? times.start(first) : times.setupStart(first);
            book.book(
                    crews,
                    calendar,
                    start,
                    task == first ? times.end(first) : calendar.finish(start, loads.setup(first)),
                    count);
        }
    }

    private long workCrews(int first) {
        return strict ? loads.workCrews(first, times.resource(first)) : 0;
    }

    private long setupCrews(int first) {
        return strict ? loads.setupCrews(first, times.resource(first)) : 0;
    }

    /** The first position from which work must be placed again, for the waits and ages that end at an operation. */
    private int holdBack(int op) {
        int previous = plant.previous(op);
        int back = previous != NONE && plant.maxWait(previous) < Ticks.NEVER && plant.isOpen(previous)
                ? hold(previous, times.endForWait(previous))
                : at;
        for (AgeLimit age : plant.tightestAges(plant.jobOf(op))) {
            if (age.to() == op && plant.isOpen(age.from())) {
                back = Math.min(back, hold(age.from(), times.endForAge(age)));
            }
        }
        return back;
    }

    private int hold(int op, long endAt) {
        if (times.end(op) >= endAt) {
            return at;
        }
        int first = loads.leader(op);
        int r = times.resource(op);
        held[first] = Math.max(held[first], plant.calendar(r).startToEndAt(endAt, loads.work(op, r)));
        return position[first];
    }

    private void rewind(int to) {
        while (at > to) {
            int task = order[--at];
            book(task, -1);
            for (int op = task; op != NONE && task < operations; op = loads.next(op)) {
                int previous = plant.previous(op);
                BufferGate gate = previous == NONE ? null : gates[plant.stepOf(previous)];
                if (gate != null) {
                    gate.forget(previous);
                }
            }
        }
    }

    /** An operation at which the last sweep failed. */
    int stuck() {
        return stuck;
    }

    /** How many tasks it has placed: a measure of its work. */
    long work() {
        return work;
    }
}
