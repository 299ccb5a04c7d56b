package dev.hiveline.engine.internal.plant.decoding;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.AgeLimit;
import dev.hiveline.engine.internal.model.Changeovers;
import dev.hiveline.engine.internal.model.KeepableWaits;
import dev.hiveline.engine.internal.model.PlacingOrder;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Segments.Segment;
import dev.hiveline.engine.internal.time.Calendar;
import dev.hiveline.engine.internal.timing.OperationTimes;
import java.util.Arrays;

/**
 * Places jobs one at a time on the steps of a segment, each behind all earlier ones on its resources. No job then waits
 * for a later one, so no plan deadlocks. The frontier is saved as it goes, and a changed order is placed again only
 * from its first change on.
 */
final class SegmentDecoder {
    /** Keeps the saved frontiers of one segment within 4 MB. */
    private static final int MOST_SAVED_CELLS = 500_000;

    private final Plant plant;
    private final Changeovers changeovers;
    private final Segment segment;
    private final PlacingOrder placing;
    private final KeepableWaits waits;
    private final OperationTimes times;
    private final SegmentState frontier;
    private final long[] saved;
    private final int stride;
    private final int[] placedAt;

    /** Per job: its first open operation here, or NONE. */
    private final int[] entry;

    /** Per step, from the segment's first: its facts, in the order in which they claim a place in its buffer. */
    private final int[][] claims;

    private final PlainPlacer plain;
    private final boolean hasLocks;

    private int[] order = {};
    private int position;

    SegmentDecoder(Plant plant, Segment segment, PlacingOrder placing, KeepableWaits waits, OperationTimes times) {
        this.plant = plant;
        this.segment = segment;
        this.placing = placing;
        this.waits = waits;
        this.times = times;
        changeovers = plant.changeovers();
        hasLocks = !plant.locks().isEmpty();
        frontier = new SegmentState(plant, segment);
        plain = new PlainPlacer(plant, segment, frontier, times);
        stride = 1 + (int) ((long) plant.jobs() * frontier.size() / MOST_SAVED_CELLS);
        saved = new long[(plant.jobs() / stride + 1) * frontier.size()];
        frontier.saveTo(saved, 0);
        placedAt = new int[plant.jobs()];
        entry = new int[plant.jobs()];
        Arrays.setAll(entry, job -> segment.entry(plant, job));
        claims = new int[segment.to() - segment.from()][];
        Arrays.setAll(claims, i -> plant.facts().inClaimOrder(plant.resourcesOf(segment.from() + i)));
    }

    Segment segment() {
        return segment;
    }

    SegmentState frontier() {
        return frontier;
    }

    int entry(int job) {
        return entry[job];
    }

    /** How many jobs are placed. */
    int position() {
        return position;
    }

    /** Takes back the jobs from a position on, and a few before it where not every frontier is saved. */
    void rewind(int[] jobs, int from) {
        order = jobs;
        position = Math.min(from, position) / stride * stride;
        frontier.restoreFrom(saved, position / stride);
    }

    /** Places the next job. False if it would have to wait for a later one; then only {@link #rewind} may follow. */
    boolean placeNext(Recipe recipe) {
        int job = order[position];
        int first = entry[job];
        int end = plant.operation(job, segment.to());
        if (plain.suits(job) && !hasLocks && (plant.facts().isEmpty() || !frontier.isHeld())) {
            plain.place(job, recipe);
        } else if (first != NONE && !place(job, first, end, recipe)) {
            return false;
        }
        int last = plant.last(job);
        if (last < end && last >= plant.operation(job, segment.from())) {
            frontier.finish(job, times.end[last]);
        }
        placedAt[job] = position++;
        if (stride == 1 || position % stride == 0) {
            frontier.saveTo(saved, stride == 1 ? position : position / stride);
        }
        return true;
    }

    private boolean place(int job, int first, int end, Recipe recipe) {
        for (int earlier : plant.ahead(job)) {
            if (!isPlaced(earlier)) {
                return false;
            }
        }
        long arrival = times.arrival(job, first);

        int last = first;
        boolean waitsTooLong = false;
        for (int op = first; op != NONE && op < end; op = plant.next(op)) {
            if (!choose(job, op, arrival, recipe)) {
                return false;
            }
            waitsTooLong |= op != first && times.start[op] - times.end[last] > plant.maxWait(last);
            arrival = times.end[op] + plant.minWait(op);
            last = op;
        }
        if (waitsTooLong) {
            holdBack(first, last);
        }
        if (plant.ages(job).length > 0) {
            waitsTooLong |= keepAges(job, first, last);
        }
        if (waitsTooLong || plant.previous(first) != NONE) {
            chargeWaits(first, last);
        }
        int base = plant.operation(job, 0);
        for (int op = first; op != NONE && op < end; op = plant.next(op)) {
            if (frontier.countsOrders()) {
                frontier.countOrder(job, op, times.resource[op]);
            }
            frontier.use(times.resource[op], freed(op, op - base), changeovers.family(job), plant.rank(job));
        }
        return true;
    }

    /** Takes the chosen resource, or else the one that ends first; of several, the one that was free last. */
    private boolean choose(int job, int op, long arrival, Recipe recipe) {
        int chosen = recipe.choices()[op];
        int family = changeovers.family(job);
        long best = Long.MAX_VALUE;
        long bestFree = 0;
        for (int r : plant.options(op)) {
            if ((chosen != NONE && r != chosen)
                    || frontier.rank(r) > plant.rank(job)
                    || (hasLocks && isLockedAgainst(op, r))
                    || (frontier.free(r) == SegmentState.HELD && !release(r))) {
                continue;
            }
            Calendar calendar = plant.calendar(r);
            long free = frontier.free(r);
            long setup = changeovers.setup(r, frontier.family(r), family);
            long work = plant.work(op, r);
            long start = Math.max(arrival, free + setup);
            long end = start + work;
            if (end > best) {
                continue;
            }
            if (end > frontier.openUntil(r)) {
                start = calendar.earliestStart(
                        setup == 0 ? start : Math.max(arrival, calendar.finish(free, setup)), work);
                end = calendar.finish(start, work);
            }
            long price = end + recipe.setupPrice() * setup;
            if (price < best || (price == best && free - 2 * setup > bestFree)) {
                best = price;
                bestFree = free - 2 * setup;
                times.resource[op] = r;
                times.start[op] = start;
                times.end[op] = end;
            }
        }
        return best != Long.MAX_VALUE;
    }

    /** Starts work later until every longest wait that can be kept is. Closed time can push the later steps on again. */
    private void holdBack(int first, int last) {
        boolean overshot = true;
        while (overshot) {
            overshot = false;
            for (int op = last; op != first; op = plant.previous(op)) {
                int earlier = plant.previous(op);
                if (times.start[op] - times.end[earlier] > plant.maxWait(earlier)) {
                    times.delayEnd(earlier, times.start[op] - waits.after(earlier, times.resource));
                    overshot |= times.end[earlier] + plant.minWait(earlier) > times.start[op];
                }
            }
            for (int op = first; overshot && op != last; op = plant.next(op)) {
                times.delay(plant.next(op), times.end[op] + plant.minWait(op));
            }
        }
    }

    /** Starts work later until every age that can be kept is, charges the rest, and says whether anything has moved. */
    private boolean keepAges(int job, int first, int last) {
        boolean moved = false;
        AgeLimit[] ages = plant.tightestAges(job);
        for (int i = 0; i < ages.length; i++) {
            int from = ages[i].from();
            long endAt = from < first || from > last ? 0 : waits.ages().earliestEnd(ages[i], times.resource, times.end);
            if (endAt > times.end[from] && times.delayEnd(from, endAt)) {
                for (int op = from; op != last; op = plant.next(op)) {
                    times.delay(plant.next(op), times.end[op] + plant.minWait(op));
                }
                holdBack(first, last);
                moved = true;
                i = -1;
            }
        }
        for (AgeLimit age : plant.ages(job)) {
            if (age.to() >= first && age.to() <= last) {
                frontier.addViolation(Math.max(0, times.end[age.to()] - times.end[age.from()] - age.max()));
            }
        }
        return moved;
    }

    private boolean isLockedAgainst(int op, int resource) {
        int ahead = plant.locks().ahead(op, resource);
        return ahead != NONE && !isPlaced(ahead);
    }

    private void chargeWaits(int first, int last) {
        for (int op = last; op >= first && plant.previous(op) != NONE; op = plant.previous(op)) {
            int earlier = plant.previous(op);
            frontier.addViolation(Math.max(0, times.start[op] - times.end[earlier] - plant.maxWait(earlier)));
        }
    }

    private long freed(int op, int step) {
        return plant.places(step) > 0 && plant.next(op) != NONE
                ? frontier.claimPlace(step, times.end[op], times.start[plant.next(op)])
                : times.release(op);
    }

    /** Works out when started work frees a resource, if the jobs that this depends on are placed. */
    private boolean release(int resource) {
        for (int holder : placing.holders(resource)) {
            if (!isPlaced(holder)) {
                return false;
            }
        }
        int step = plant.stepOfResource(resource);
        if (plant.places(step) == 0) {
            int fact = plant.facts().lastOn(resource);
            free(resource, fact == NONE ? 0 : times.release(fact));
            return true;
        }
        for (int r : plant.resourcesOf(step)) {
            free(r, 0);
        }
        for (int fact : claims[step - segment.from()]) {
            free(times.resource[fact], freed(fact, step));
        }
        return true;
    }

    private void free(int resource, long time) {
        frontier.use(resource, Math.max(plant.freeAt(resource), time), frontier.family(resource), 0);
    }

    /** Where a job that is placed stands in the order. */
    int placeOf(int job) {
        return placedAt[job];
    }

    boolean isPlaced(int job) {
        return placedAt[job] < position && order[placedAt[job]] == job;
    }
}
