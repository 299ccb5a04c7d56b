package dev.hiveline.engine.internal.placing;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.CrewBook;
import dev.hiveline.engine.internal.model.Facts;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Calendar;
import dev.hiveline.engine.internal.time.Levels;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The work placed so far: the loads of each resource in order, and what is booked of crews and buffers. Each change is
 * logged, so that it can be taken back. A load is known by its first operation, its leader. A timeline opens with the
 * last load that has started on its resource, if there is one.
 */
final class Timelines {
    /** The time at which an operation frees its resource, until that is known. */
    static final long HELD = Ticks.NEVER;

    private static final int OPENED = 0;
    private static final int JOINED = 1;
    private static final int RELEASED = 2;
    private static final int SET_UP = 3;
    private static final int BUFFERED = 4;

    /** Per operation. */
    final int[] resource;

    final long[] start;
    final long[] end;
    final long[] freed;
    final int[] nextInLoad;
    final int[] leader;

    /** Per leader. */
    final int[] lastInLoad;

    final long[] filled;
    final long[] length;
    final long[] setup;
    final long[] setupStart;

    /** Per resource: its leaders in order, and how many they are. */
    final int[][] loads;

    final int[] count;
    final CrewBook book;

    private final Plant plant;
    private final Levels[] buffers;
    private final boolean[] placed;
    private long setups;
    private int[] kinds = new int[64];
    private int[] subjects = new int[kinds.length];
    private long[] values = new long[2 * kinds.length];
    private int logged;

    Timelines(Plant plant) {
        this.plant = plant;
        int operations = plant.operations();
        resource = new int[operations];
        Arrays.setAll(resource, op -> plant.options(op).length == 0 ? 0 : plant.options(op)[0]);
        start = new long[operations];
        end = new long[operations];
        freed = new long[operations];
        nextInLoad = new int[operations];
        leader = new int[operations];
        lastInLoad = new int[operations];
        filled = new long[operations];
        length = new long[operations];
        setup = new long[operations];
        setupStart = new long[operations];
        placed = new boolean[operations];
        loads = new int[plant.resources()][4];
        count = new int[plant.resources()];
        buffers = Stream.generate(Levels::new).limit(plant.steps()).toArray(Levels[]::new);
        book = new CrewBook(plant.crews());
        book.reset(plant);
        IntStream.range(0, plant.resources()).forEach(this::enterFacts);
    }

    private void enterFacts(int r) {
        Facts facts = plant.facts();
        for (int op : facts.on(r)) {
            placed[op] = true;
            start[op] = facts.start(op);
            end[op] = facts.end(op);
            nextInLoad[op] = NONE;
            leader[op] = op;
            boolean buffered = plant.places(plant.stepOf(op)) > 0 && plant.next(op) != NONE;
            int by = buffered ? plant.next(op) : plant.freedBy(op);
            if (facts.isDisplaced(op)) {
                freed[op] = end[op];
                buffers[plant.stepOf(op)].add(0, !buffered ? 0 : facts.has(by) ? facts.start(by) : HELD, 1);
                continue;
            }
            freed[op] = !facts.has(by)
                    ? HELD
                    : Math.max(end[op], !buffered && plant.isFreedAtEnd(op) ? facts.end(by) : facts.start(by));
            if (count[r] == 0) {
                loads[r][count[r]++] = op;
            } else {
                leader[op] = loads[r][0];
                nextInLoad[lastInLoad[leader[op]]] = op;
            }
            lastInLoad[leader[op]] = op;
        }
    }

    boolean isPlaced(int op) {
        return placed[op];
    }

    /** When all of a load has freed its resource, or HELD. */
    long vacated(int first) {
        long time = freed[first];
        for (int op = nextInLoad[first]; op != NONE; op = nextInLoad[op]) {
            time = Math.max(time, freed[op]);
        }
        return time;
    }

    /** The family that a resource is set up for behind so many of its loads. */
    int familyAfter(int r, int position) {
        return position == 0 || plant.facts().has(loads[r][position - 1])
                ? plant.changeovers().initialFamily(r)
                : plant.changeovers().family(plant.jobOf(lastInLoad[loads[r][position - 1]]));
    }

    int position(int first) {
        int r = resource[first];
        int position = count[r] - 1;
        while (loads[r][position] != first) {
            position--;
        }
        return position;
    }

    /** Adds a load of one operation, as yet without a setup. */
    void open(int op, int r, int position, long from, long work) {
        if (count[r] == loads[r].length) {
            loads[r] = Arrays.copyOf(loads[r], 2 * count[r]);
        }
        System.arraycopy(loads[r], position, loads[r], position + 1, count[r]++ - position);
        loads[r][position] = op;
        enter(op, op, r, from, plant.calendar(r).finish(from, work));
        filled[op] = plant.ovens().size(plant.jobOf(op));
        length[op] = work;
        setup[op] = 0;
        book.book(plant.workCrews(op, r), plant.calendar(r), from, end[op], 1);
        log(OPENED, op, 0, 0);
    }

    /** The load must have every crew that the operation needs. */
    void join(int op, int first) {
        log(JOINED, op, lastInLoad[first], 0);
        nextInLoad[lastInLoad[first]] = op;
        enter(op, first, resource[first], start[first], end[first]);
        filled[first] += plant.ovens().size(plant.jobOf(op));
    }

    private void enter(int op, int first, int r, long from, long to) {
        placed[op] = true;
        resource[op] = r;
        start[op] = from;
        end[op] = to;
        freed[op] = HELD;
        leader[op] = first;
        nextInLoad[op] = NONE;
        lastInLoad[first] = op;
    }

    void release(int op, long time) {
        log(RELEASED, op, 0, 0);
        freed[op] = time;
    }

    /** Replaces the setup of a load. */
    void setUp(int first, long from, long time) {
        if (time != 0 || setup[first] != 0) {
            log(SET_UP, first, setupStart[first], setup[first]);
            replaceSetup(first, from, time);
        }
    }

    private void replaceSetup(int first, long from, long time) {
        bookSetup(first, -1);
        setups += time - setup[first];
        setupStart[first] = from;
        setup[first] = time;
        bookSetup(first, 1);
    }

    private void bookSetup(int first, int tasks) {
        long crews = setup[first] == 0 ? 0 : plant.setupCrews(first, resource[first]);
        if (crews != 0) {
            Calendar calendar = plant.calendar(resource[first]);
            book.book(crews, calendar, setupStart[first], calendar.finish(setupStart[first], setup[first]), tasks);
        }
    }

    /** The first time from the end of an operation on at which its buffer has a place until its job goes on. */
    long placeFrom(int op, long until) {
        Levels buffer = buffers[plant.stepOf(op)];
        for (int step = buffer.stepAt(until - 1); buffer.end(step) > end[op]; step--) {
            if (buffer.level(step) >= plant.places(plant.stepOf(op))) {
                return Math.max(end[op], Math.min(until, buffer.end(step)));
            }
            if (step == 0) {
                break;
            }
        }
        return end[op];
    }

    /** Takes a place in the buffer behind an operation, or gives it back if {@code to} is before {@code from}. */
    void buffer(int op, long from, long to) {
        log(BUFFERED, op, from, to);
        buffers[plant.stepOf(op)].add(Math.min(from, to), Math.max(from, to), Long.signum(to - from));
    }

    /** The summed length of all setups. */
    long setups() {
        return setups;
    }

    private void log(int kind, int op, long one, long other) {
        if (logged == kinds.length) {
            kinds = Arrays.copyOf(kinds, 2 * logged);
            subjects = Arrays.copyOf(subjects, 2 * logged);
            values = Arrays.copyOf(values, 4 * logged);
        }
        kinds[logged] = kind;
        subjects[logged] = op;
        values[2 * logged] = one;
        values[2 * logged++ + 1] = other;
    }

    /** The length of the log, for {@link #undo}. */
    int mark() {
        return logged;
    }

    /** The operation that an entry of the log placed, or NONE. */
    int placedBy(int entry) {
        return kinds[entry] <= JOINED ? subjects[entry] : NONE;
    }

    void undo(int mark) {
        while (logged > mark) {
            int op = subjects[--logged];
            long one = values[2 * logged];
            long other = values[2 * logged + 1];
            switch (kinds[logged]) {
                case OPENED -> close(op);
                case JOINED -> {
                    placed[op] = false;
                    lastInLoad[leader[op]] = (int) one;
                    nextInLoad[(int) one] = NONE;
                    filled[leader[op]] -= plant.ovens().size(plant.jobOf(op));
                }
                case RELEASED -> freed[op] = HELD;
                case SET_UP -> replaceSetup(op, one, other);
                default ->
                    buffers[plant.stepOf(op)].add(Math.min(one, other), Math.max(one, other), Long.signum(one - other));
            }
        }
    }

    private void close(int op) {
        int r = resource[op];
        int position = position(op);
        System.arraycopy(loads[r], position + 1, loads[r], position, --count[r] - position);
        book.book(plant.workCrews(op, r), plant.calendar(r), start[op], end[op], -1);
        placed[op] = false;
    }
}
