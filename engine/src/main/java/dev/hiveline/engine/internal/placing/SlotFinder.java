package dev.hiveline.engine.internal.placing;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Calendar;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** Finds the best place for one operation: in a gap between loads, behind the last one, or in a load that has room. */
final class SlotFinder {
    /** It looks for gaps among so many of the last loads of a resource. */
    private static final int REACH = 32;

    /** What it found: a load to join, or else a place and times for a new one. */
    int resource;

    int joins;
    int position;
    long start;
    long work;
    long setup;
    long setupStart;

    /** After a failure: unplaced operations that keep this one from its resources. */
    final List<Integer> awaited = new ArrayList<>();

    /** After a failure: an earlier operation of the same job that holds one of its resources, or NONE. */
    int ownHold;

    /** Per step: the resources that the job in hand must leave free for its later steps. */
    final BitSet[] avoided;

    private final Plant plant;
    private final Timelines lines;
    private final Party party;
    private final int reach;
    private int op;
    private long endAt;
    private long holdUntil;
    private int setupPrice;
    private long price;

    /** What the party asks of the operation in hand on a resource. */
    private Party.Wishes wishes = new Party.Wishes(0, 0, 0);

    private int wishesOn;

    SlotFinder(Plant plant, Timelines lines, Party party) {
        this.plant = plant;
        this.lines = lines;
        this.party = party;
        avoided = Stream.generate(BitSet::new).limit(plant.steps()).toArray(BitSet[]::new);
        reach = plant.keepsOneOrder() ? 0 : REACH;
    }

    /**
     * Says whether there is a place.
     *
     * @param earliestEnd the operation must not end before this
     * @param heldUntil its resource must not be needed again before this
     */
    boolean find(int operation, long earliestEnd, long heldUntil, ShopRecipe recipe) {
        op = operation;
        endAt = earliestEnd;
        holdUntil = heldUntil;
        setupPrice = recipe.setupPrice;
        price = Long.MAX_VALUE;
        awaited.clear();
        ownHold = NONE;
        wishesOn = NONE;
        long arrival = party.arrival(op);
        int shared = party.loadFor(op, arrival);
        if (shared != NONE && mayUse(lines.resource[shared])) {
            int at = lines.position(shared);
            if (firstPosition(lines.resource[shared], arrival) <= at + 1) {
                tryJoining(lines.resource[shared], at, arrival);
            }
            if (price < Long.MAX_VALUE) {
                return true;
            }
        }
        int chosen = recipe.choices[op];
        if (chosen != NONE) {
            search(chosen, arrival);
        }
        if (price == Long.MAX_VALUE) {
            for (int r : plant.options(op)) {
                search(r, arrival);
            }
        }
        return price < Long.MAX_VALUE;
    }

    private boolean mayUse(int r) {
        int ahead = plant.locks().operationAhead(op, r);
        if (ahead != NONE && !lines.isPlaced(ahead)) {
            awaited.add(ahead);
            return false;
        }
        return !avoided[plant.stepOf(op)].get(r);
    }

    private void search(int r, long arrival) {
        if (!mayUse(r)) {
            return;
        }
        long length = plant.work(op, r);
        long earliest = arrival;
        long extra = 0;
        boolean mayJoin = plant.ovens().isOven(r);
        if (party.hasLaterMembers()) {
            if (wishesOn == NONE || !party.wishesAlike(plant.stepOf(op), wishesOn, r)) {
                wishes = party.wishes(op, r);
                wishesOn = r;
            }
            length = wishes.work();
            earliest = Math.max(arrival, wishes.notBefore());
            extra = wishes.leftOut() * length;
            mayJoin = false;
        }
        if (endAt > 0) {
            earliest = Math.max(earliest, plant.calendar(r).startToEndAt(endAt, length));
        }
        int first = firstPosition(r, mayJoin ? arrival : earliest);
        for (int at = Math.max(0, first - 1); at < lines.count[r] && mayJoin; at++) {
            tryJoining(r, at, arrival);
        }
        for (int at = first; at <= lines.count[r]; at++) {
            long vacant = vacant(r, at);
            if (vacant != Timelines.HELD) {
                if (Math.max(earliest, vacant) + length + extra > price) {
                    return;
                }
                tryOpening(r, at, vacant, earliest, length, extra);
            }
        }
    }

    /** The first position that lies behind all work which must come first, or which starts before a time. */
    private int firstPosition(int r, long time) {
        int at = lines.count[r];
        int rank = plant.rank(plant.jobOf(op));
        while (at > 0 && lines.count[r] - at < reach) {
            int other = lines.loads[r][at - 1];
            if (lines.start[other] < time
                    || plant.facts().has(other)
                    || plant.locks().resource(other) != NONE
                    || plant.rank(plant.jobOf(other)) < rank) {
                break;
            }
            at--;
        }
        return at;
    }

    /** When the load before a position has left. The job's own hold counts as over where this operation ends it. */
    private long vacant(int r, int at) {
        long time = plant.freeAt(r);
        for (int other = at == 0 ? NONE : lines.loads[r][at - 1]; other != NONE; other = lines.nextInLoad[other]) {
            if (lines.freed[other] != Timelines.HELD) {
                time = Math.max(time, lines.freed[other]);
                continue;
            }
            boolean buffered = plant.places(plant.stepOf(other)) > 0;
            int by = buffered ? plant.next(other) : plant.freedBy(other);
            if (by == op && (buffered || !plant.isFreedAtEnd(other))) {
                boolean setsUp = plant.setup(op, r, lines.familyAfter(r, at)) > 0;
                time = Math.max(
                        time,
                        !setsUp
                                ? lines.end[other]
                                : buffered ? lines.placeFrom(other, Timelines.HELD) : Timelines.HELD);
                ownHold = time == Timelines.HELD ? other : ownHold;
            } else {
                if (plant.jobOf(other) != plant.jobOf(op)) {
                    awaited.add(by);
                } else {
                    ownHold = other;
                }
                time = Timelines.HELD;
            }
        }
        return time;
    }

    private void tryOpening(int r, int at, long vacant, long earliest, long length, long extra) {
        int next = at < lines.count[r] ? lines.loads[r][at] : NONE;
        long limit = next == NONE ? Ticks.NEVER : lines.start[next];
        if (Math.max(holdUntil, Math.max(earliest, vacant) + length) > limit
                || (at > 0 && !mayFollow(lines.loads[r][at - 1]))) {
            return;
        }
        Calendar calendar = plant.calendar(r);
        long before = plant.setup(op, r, lines.familyAfter(r, at));
        if (next == NONE
                && !wins(Math.max(earliest, vacant + before) + length + extra + setupPrice * before, vacant, before)) {
            return;
        }
        long setupFrom =
                before == 0 ? vacant : lines.book.firstStart(plant.setupCrews(op, r), calendar, vacant, before, false);
        long ready = before == 0 ? vacant : calendar.finish(setupFrom, before);
        long from = lines.book.firstStart(plant.workCrews(op, r), calendar, Math.max(earliest, ready), length, true);
        long to = calendar.finish(from, length);
        long added = before;
        if (next != NONE) {
            long after = plant.setup(next, r, plant.changeovers().family(plant.jobOf(op)));
            if (calendar.finish(Math.max(to, holdUntil), after) > limit) {
                return;
            }
            added += after - lines.setup[next];
        }
        long own = to + extra + setupPrice * added;
        if (wins(own, vacant, before)) {
            price = own;
            resource = r;
            joins = NONE;
            position = at;
            start = from;
            work = length;
            setup = before;
            setupStart = setupFrom;
        }
    }

    /** A tie goes to the resource that was free last, with a setup counted against it twice. */
    private boolean wins(long own, long vacant, long before) {
        return own < price || (own == price && joins == NONE && vacant - 2 * before > setupStart - 2 * setup);
    }

    private boolean mayFollow(int first) {
        return plant.facts().has(first)
                || plant.rank(plant.jobOf(lines.lastInLoad[first])) <= plant.rank(plant.jobOf(op));
    }

    private void tryJoining(int r, int at, long arrival) {
        int first = lines.loads[r][at];
        if (lines.start[first] < arrival
                || lines.end[first] < endAt
                || lines.end[first] > price
                || plant.facts().has(first)
                || plant.stepOf(first) != plant.stepOf(op)
                || plant.work(op, r) > lines.length[first]
                || !plant.ovens().admits(r, plant.jobOf(op), plant.jobOf(first), lines.filled[first])
                || !mayFollow(first)
                || (plant.workCrews(op, r) & ~plant.workCrews(first, r)) != 0
                || (plant.setupCrews(op, r) & ~plant.setupCrews(first, r)) != 0
                || plant.setup(op, r, lines.familyAfter(r, at)) > lines.setup[first]) {
            return;
        }
        int previous = plant.previous(op);
        if (previous != NONE
                && lines.start[previous] == lines.start[first]
                && (plant.previous(previous) != NONE || plant.freedBy(previous) != previous)) {
            return;
        }
        if (at + 1 < lines.count[r]) {
            int next = lines.loads[r][at + 1];
            long after = plant.setup(next, r, plant.changeovers().family(plant.jobOf(op)));
            if (plant.calendar(r).finish(Math.max(lines.end[first], holdUntil), after) > lines.start[next]) {
                return;
            }
        }
        price = lines.end[first];
        resource = r;
        joins = first;
    }
}
