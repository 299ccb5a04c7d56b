package dev.hiveline.engine.internal.timetable;

import static dev.hiveline.engine.internal.model.Plant.NONE;
import static dev.hiveline.engine.internal.model.Pricing.indexOf;

import dev.hiveline.engine.Goal;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.internal.late.TimedPlan;
import dev.hiveline.engine.internal.model.AgeLimit;
import dev.hiveline.engine.internal.model.Assignment;
import dev.hiveline.engine.internal.model.Changeovers;
import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.KeepableWaits;
import dev.hiveline.engine.internal.model.Loads;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Pricing;
import dev.hiveline.engine.internal.model.Segments.Segment;
import dev.hiveline.engine.internal.time.Calendar;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * The rules as written. Every rule only ever makes an operation later, so the earliest timetable of a plan is found by
 * applying them all until nothing moves. A plan whose jobs wait for each other never settles.
 */
public final class Timetable {
    private static final long LATEST = 2 * Ticks.of(Limits.HORIZON);

    /** Which longest waits and ages hold work back, and whether shared buffers count. */
    enum Strictness {
        ALL_WAITS,
        NO_WAIT_ONLY,
        NO_WAITS,
        OPEN_BUFFERS
    }

    private final Plant plant;
    private final Assignment plan;
    private final Strictness strictness;
    private final KeepableWaits waits;
    private final int[] resource;
    private final int[] before;
    private final long[] start;
    private final long[] end;
    private final BufferRoom[] buffers;
    private final Loads loads;

    /** Per operation, where there are crews: the start of a setup that needs one. */
    private final long[] setupStart;

    private int lastMoved = NONE;

    Timetable(Plant plant, Assignment plan, KeepableWaits waits, Strictness strictness) {
        this.plant = plant;
        this.plan = plan;
        this.waits = waits;
        this.strictness = strictness;
        resource = new int[plant.operations()];
        before = new int[plant.operations()];
        start = new long[plant.operations()];
        end = new long[plant.operations()];
        loads = new Loads(plant, plan);
        setupStart = new long[plant.crews().count() == 0 ? 0 : plant.operations()];
        for (int r = 0; r < plant.resources(); r++) {
            enter(r);
        }
        buffers = new BufferRoom[plant.steps()];
        for (int step = 0; step < buffers.length; step++) {
            if (plant.places(step) > 0 && !(strictness == Strictness.OPEN_BUFFERS && plant.sharesBuffer(step))) {
                claimPlaces(step, plan.claims(plant, step));
            }
        }
    }

    private void enter(int r) {
        int previous = NONE;
        for (int op : plan.queue(r)) {
            resource[op] = r;
            before[op] = previous;
            previous = op;
            start[op] = plant.facts().has(op) ? plant.facts().start(op) : -1;
            end[op] = plant.facts().has(op) ? plant.facts().end(op) : -1;
        }
    }

    /** Lets no open operation start before its time here. */
    void startNoEarlier(IntToLongFunction time) {
        IntStream.range(0, plant.operations()).filter(plant::isOpen).forEach(op -> raise(op, time.applyAsLong(op)));
    }

    Strictness strictness() {
        return strictness;
    }

    /** Sets the order in which the operations of a step claim a place in its buffer. */
    void claimPlaces(int step, int[] claims) {
        buffers[step] = new BufferRoom(plant, claims, plant.places(step), start);
    }

    /** Puts an operation that the plan lacks behind another on a resource, as early as it can be there. */
    void put(int op, int onResource, int behind) {
        resource[op] = onResource;
        before[op] = behind;
        start[op] = -1;
        pushOn(plant.jobOf(op), op, op + 1);
    }

    /** Applies the rules to the jobs of a segment in this order, at most so often, and says whether they came to rest. */
    boolean settle(Segment segment, int[] order, long sweeps) {
        for (long sweep = 0; sweep < sweeps; sweep++) {
            Arrays.stream(buffers).filter(Objects::nonNull).forEach(BufferRoom::forget);
            lastMoved = NONE;
            for (int job : order) {
                settle(segment, job);
            }
            if (lastMoved == NONE || end[lastMoved] > LATEST) {
                return lastMoved == NONE;
            }
        }
        return false;
    }

    void settle(Segment segment, int job) {
        int from = plant.operation(job, segment.from());
        int to = plant.operation(job, segment.to());
        do {
            pushOn(job, from, to);
        } while (holdBack(from, to) || keepAges(job, from, to));
    }

    private void pushOn(int job, int from, int to) {
        for (int op = from; op < to; op++) {
            if (plant.isOpen(op)) {
                raise(op, Math.max(arrival(job, op), prepared(op)));
            }
        }
    }

    private boolean holdBack(int from, int to) {
        boolean moved = false;
        for (int op = to - 2; op >= from; op--) {
            if (plant.maxWait(op) < Ticks.NEVER && plant.isOpen(op) && holds(op)) {
                long endAt = endForWait(op);
                if (end[op] < endAt) {
                    raise(op, calendar(op).startToEndAt(endAt, work(op)));
                    moved = true;
                }
            }
        }
        return moved;
    }

    private boolean keepAges(int job, int from, int to) {
        for (AgeLimit age : plant.tightestAges(job)) {
            int op = age.from();
            if (strictness == Strictness.ALL_WAITS && op >= from && op < to && plant.isOpen(op)) {
                long endAt = endForAge(age);
                if (end[op] < endAt) {
                    raise(op, calendar(op).startToEndAt(endAt, work(op)));
                    return true;
                }
            }
        }
        return false;
    }

    private boolean holds(int op) {
        return strictness == Strictness.ALL_WAITS
                || (strictness == Strictness.NO_WAIT_ONLY
                        && plant.batch().blocking().get(plant.stepOf(op)) == Rule.NO_WAIT);
    }

    private void raise(int op, long earliest) {
        if (earliest > start[op]) {
            start[op] = calendar(op).earliestStart(earliest, work(op));
            end[op] = calendar(op).finish(start[op], work(op));
            lastMoved = op;
        }
    }

    long arrival(int job, int op) {
        int previous = plant.previous(op);
        if (previous != NONE) {
            return end[previous] + plant.minWait(previous);
        }
        long ready = plant.pricing().readyAt(job);
        for (int earlier : plant.follows(job)) {
            ready = Math.max(ready, end[plant.last(earlier)]);
        }
        return ready;
    }

    private long prepared(int op) {
        return calendar(op).finish(available(op), setup(op));
    }

    /** When the resource is free for the setup of an open operation. */
    long available(int op) {
        long free = plant.freeAt(resource[op]);
        for (int other = loadBefore(op); other != NONE; other = loads.next(other)) {
            free = Math.max(free, freed(other));
        }
        return free;
    }

    /** The leader of the load before that of an operation, or NONE. */
    int loadBefore(int op) {
        int last = before[loads.leader(op)];
        return last == NONE ? NONE : loads.leader(last);
    }

    /** Gives a load its times, whatever they were. */
    void place(int leader, long from, long to) {
        for (int op = leader; op != NONE; op = loads.next(op)) {
            start[op] = from;
            end[op] = to;
        }
    }

    void placeSetup(int op, long from) {
        setupStart[op] = from;
    }

    /** When the setup of an open operation starts. */
    public long setupStart(int op) {
        if (loads.leader(op) != op) {
            return start[op];
        }
        return loads.setupCrews(op, resource[op]) != 0
                ? setupStart[op]
                : calendar(op).earliestStart(available(op), Math.min(1, setup(op)));
    }

    public Loads loads() {
        return loads;
    }

    /** The earliest end of an open operation that keeps the longest wait behind it. */
    long endForWait(int op) {
        return start[plant.next(op)] - waits.after(op, resource);
    }

    /** The earliest end of the open operation at which an age begins. */
    long endForAge(AgeLimit age) {
        return waits.ages().earliestEnd(age, resource, end);
    }

    long setup(int op) {
        if (plant.isShop()) {
            return loads.setup(op);
        }
        Changeovers changeovers = plant.changeovers();
        if (!changeovers.hasSetups(resource[op])) {
            return 0;
        }
        int from = before[op] == NONE || plant.facts().has(before[op])
                ? changeovers.initialFamily(resource[op])
                : changeovers.family(plant.jobOf(before[op]));
        return changeovers.setup(resource[op], from, changeovers.family(plant.jobOf(op)));
    }

    /** When the rules free the operation's resource. */
    public long freed(int op) {
        int by = plant.freedBy(op);
        long freed = plant.isFreedAtEnd(op) ? end[by] : start[by];
        BufferRoom buffer = buffers[plant.stepOf(op)];
        if (buffer != null && plant.next(op) != NONE) {
            freed = Math.min(start[plant.next(op)], buffer.opensFor(op));
        }
        return Math.max(end[op], freed);
    }

    private Calendar calendar(int op) {
        return plant.calendar(resource[op]);
    }

    private long work(int op) {
        return loads.work(op, resource[op]);
    }

    public Assignment plan() {
        return plan;
    }

    public int resource(int op) {
        return resource[op];
    }

    public long start(int op) {
        return start[op];
    }

    public long end(int op) {
        return end[op];
    }

    /** An operation that had not come to rest. */
    int lastMoved() {
        return lastMoved;
    }

    /** By how much the wait after an operation is too long. */
    long excessWait(int op) {
        int next = plant.next(op);
        return next == NONE || !plant.isOpen(next) ? 0 : Math.max(0, start[next] - end[op] - plant.maxWait(op));
    }

    /** By how much a job is too old. */
    long excessAge(AgeLimit age) {
        return Math.max(0, end[age.to()] - end[age.from()] - age.max());
    }

    public Cost cost() {
        Pricing pricing = plant.pricing();
        long violation = 0;
        long[] sums = new long[Pricing.TERMS];
        for (int job = 0; job < plant.jobs(); job++) {
            long done = end[plant.last(job)];
            violation += pricing.pastDeadline(job, done) + excessWaits(job);
            for (AgeLimit age : plant.ages(job)) {
                violation += excessAge(age);
            }
            pricing.add(sums, job, start[plant.first(job)], done);
        }
        addOrders(sums);
        return pricing.cost(violation, sums);
    }

    TimedPlan timedPlan() {
        int[][] turns = new int[plant.steps()][];
        Arrays.setAll(
                turns,
                step -> plant.sharesBuffer(step) || plant.isShop()
                        ? plan.claims(plant, step)
                        : Arrays.stream(plant.resourcesOf(step))
                                .flatMap(r -> Arrays.stream(plan.queue(r)))
                                .toArray());
        return new TimedPlan(
                turns,
                resource,
                start,
                end,
                cost().violation(),
                addOrders(new long[Pricing.TERMS]),
                plant.isShop() ? new TimedPlan.Shop(plan, loads, setupStart) : null);
    }

    /** Adds the terms that depend on the plan alone. */
    private long[] addOrders(long[] sums) {
        if (plant.pricing().counts(Goal.Term.SETUP_TIME)) {
            sums[indexOf(Goal.Term.SETUP_TIME)] = IntStream.range(0, plant.operations())
                    .filter(plant::isOpen)
                    .mapToLong(this::setup)
                    .sum();
        }
        if (plant.pricing().counts(Goal.Term.CHANGES)) {
            sums[indexOf(Goal.Term.CHANGES)] = Pricing.ONE * plant.initialPlan().changes(plan);
        }
        return sums;
    }

    private long excessWaits(int job) {
        long excess = 0;
        for (int op = plant.first(job); op != NONE; op = plant.next(op)) {
            excess += plant.maxWait(op) == Ticks.NEVER ? 0 : excessWait(op);
        }
        return excess;
    }
}
