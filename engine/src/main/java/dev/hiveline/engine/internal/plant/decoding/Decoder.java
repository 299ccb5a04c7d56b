package dev.hiveline.engine.internal.plant.decoding;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.late.LateStarts;
import dev.hiveline.engine.internal.late.TimedPlan;
import dev.hiveline.engine.internal.model.Assignment;
import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.KeepableWaits;
import dev.hiveline.engine.internal.model.PlacingOrder;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Pricing;
import dev.hiveline.engine.internal.model.Segments;
import dev.hiveline.engine.internal.timing.OperationTimes;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes the plan of a {@link Recipe}, segment by segment. It remembers the last one. One instance serves one thread. */
public final class Decoder {
    /** Up to so many operations, late starts get the trials that the plain evaluator gives them. */
    private static final int FEW_OPERATIONS = 30;

    private final Plant plant;
    private final PlacingOrder placing;
    private final OperationTimes times;
    private final SegmentDecoder[] segments;
    private final BufferQueue[] buffers;
    private final long[] keys;
    private final @Nullable LateStarts late;
    private final long lateEffort;
    private final int[][] turns;
    private final long[] sums = new long[Pricing.TERMS];
    private @Nullable Recipe decoded;
    private long placed;

    public Decoder(Plant plant) {
        this.plant = plant;
        placing = new PlacingOrder(plant);
        times = new OperationTimes(plant);
        var waits = new KeepableWaits(plant);
        segments = Segments.of(plant).stream()
                .map(segment -> new SegmentDecoder(plant, segment, placing, waits, times))
                .toArray(SegmentDecoder[]::new);
        buffers = new BufferQueue[segments.length - 1];
        Arrays.setAll(buffers, s -> new BufferQueue(plant, segments[s], segments[s + 1], times));
        keys = new long[plant.jobs()];
        late = plant.pricing().startsLate() ? new LateStarts(plant) : null;
        lateEffort = plant.operations() <= FEW_OPERATIONS ? LateStarts.THOROUGH : 0;
        turns = new int[late == null ? 0 : plant.steps()][];
        Arrays.setAll(
                turns,
                step -> Assignment.inTurn(
                        plant, step, IntStream.range(0, plant.jobs()).toArray()));
    }

    public int segments() {
        return segments.length;
    }

    public Segments.Segment segment(int segment) {
        return segments[segment].segment();
    }

    /** A recipe with this order, made workable, in every segment. */
    public Recipe recipe(int[] order) {
        var recipe = new Recipe(plant, segments.length, placing.workable(order));
        for (int s = 0; s < segments.length && !plant.locks().isEmpty(); s++) {
            System.arraycopy(workable(order, s), 0, recipe.order(s), 0, order.length);
        }
        return recipe;
    }

    /** The position behind the last pinned job. */
    public int firstMovable(int[] order) {
        int position = plant.batch().pinned().isEmpty() ? 0 : order.length;
        while (position > 0 && plant.rank(order[position - 1]) == Plant.UNPINNED) {
            position--;
        }
        return position;
    }

    public int[] workable(int[] order, int segment) {
        return placing.workable(order, segment(segment));
    }

    /** Decodes all of a recipe, and says whether it has a plan. See {@link #decode(Recipe, int, int, boolean)}. */
    public boolean decode(Recipe recipe, boolean asTheyCome) {
        return decode(recipe, 0, 0, asTheyCome);
    }

    /**
     * Decodes a recipe that is the same as the last one up to a position in a segment, and says whether it has a plan.
     *
     * @param asTheyCome first rewrite the order of each later segment as the order in which the jobs arrive there
     */
    public boolean decode(Recipe recipe, int segment, int position, boolean asTheyCome) {
        return begin(recipe, segment, position) && finish(recipe, segment, asTheyCome);
    }

    /** Goes back to a position in a segment, from where {@link #advance} goes on. */
    public boolean begin(Recipe recipe, int segment, int position) {
        decoded = recipe;
        segments[segment].rewind(recipe.order(segment), position);
        return advance(recipe, segment, position);
    }

    /** Places the jobs of a segment up to, but without, a position. */
    public boolean advance(Recipe recipe, int segment, int position) {
        SegmentDecoder decoder = segments[segment];
        placed += (long) Math.max(0, position - decoder.position())
                * (decoder.segment().to() - decoder.segment().from());
        while (decoder.position() < position) {
            if (!decoder.placeNext(recipe)) {
                return false;
            }
        }
        return true;
    }

    /** Places only the first so many jobs of each order, which are the same up to a position as the last time. */
    public boolean decodeFirst(Recipe recipe, int position, int jobs) {
        for (int segment = 0; segment < segments.length; segment++) {
            if (!begin(recipe, segment, position) || !advance(recipe, segment, jobs)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Goes back to a position in all segments, from where {@link #advanceAll} goes on. A later segment goes back further
     * where it had taken a job that is now taken back. After any other way of decoding, the position must be 0.
     */
    public void rewindAll(Recipe recipe, int position) {
        decoded = recipe;
        segments[0].rewind(recipe.order(0), position);
        for (int s = 1; s < segments.length; s++) {
            segments[s].rewind(recipe.order(s), buffers[s - 1].firstInDoubt(position));
        }
    }

    /**
     * Places jobs until so many have passed the last segment, and says whether that works. Unless the later segments keep
     * {@link Queueing#AS_WRITTEN}, it writes their orders as it goes.
     */
    public boolean advanceAll(Recipe recipe, Queueing queueing, int jobs) {
        int lead = 0;
        for (BufferQueue buffer : buffers) {
            lead += buffer.lead(queueing);
        }
        for (int s = 0; s < segments.length; s++) {
            for (int until = Math.min(plant.jobs(), jobs + lead); segments[s].position() < until; ) {
                if (!placeNext(recipe, queueing, s)) {
                    return false;
                }
            }
            lead -= s < buffers.length ? buffers[s].lead(queueing) : 0;
        }
        return true;
    }

    private boolean placeNext(Recipe recipe, Queueing queueing, int s) {
        SegmentDecoder segment = segments[s];
        if (s > 0 && queueing == Queueing.AS_WRITTEN) {
            int job = recipe.order(s)[segment.position()];
            while (!segments[s - 1].isPlaced(job)) {
                if (!placeNext(recipe, queueing, s - 1)) {
                    return false;
                }
            }
            buffers[s - 1].pass(job);
        } else if (s > 0) {
            recipe.order(s)[segment.position()] = buffers[s - 1].takeNext(recipe.order(s - 1), queueing);
        }
        placed += segment.segment().to() - segment.segment().from();
        return segment.placeNext(recipe);
    }

    /** Places the rest of a segment, and all later ones. */
    private boolean finish(Recipe recipe, int segment, boolean asTheyCome) {
        boolean works = advance(recipe, segment, plant.jobs());
        for (int later = segment + 1; works && later < segments.length; later++) {
            if (asTheyCome) {
                sortByArrival(recipe.order(later - 1), recipe.order(later), segments[later]);
            }
            segments[later].rewind(recipe.order(later), 0);
            works = advance(recipe, later, plant.jobs());
        }
        return works;
    }

    /** An insertion sort from the order of the segment before, which is nearly right. */
    private void sortByArrival(int[] before, int[] order, SegmentDecoder segment) {
        for (int i = 0; i < order.length; i++) {
            int job = before[i];
            int entry = segment.entry(job);
            long key = entry != NONE ? times.arrival(job, entry) : i == 0 ? 0 : keys[i - 1];
            int at = i;
            for (; at > 0 && keys[at - 1] > key; at--) {
                keys[at] = keys[at - 1];
                order[at] = order[at - 1];
            }
            keys[at] = key;
            order[at] = job;
        }
        System.arraycopy(placing.workable(order, segment.segment()), 0, order, 0, order.length);
    }

    /** The cost of the recipe that was last decoded in full. */
    public Cost cost() {
        Cost least = leastCost();
        if (late == null || decoded == null) {
            return least;
        }
        for (int s = 0; s < segments.length; s++) {
            for (int step = segment(s).from(); step < segment(s).to(); step++) {
                int at = turns[step].length;
                for (int i = plant.jobs() - 1; i >= 0; i--) {
                    int op = plant.operation(decoded.order(s)[i], step);
                    if (plant.isOpen(op)) {
                        turns[step][--at] = op;
                    }
                }
            }
        }
        long before = late.work();
        Cost cost = late.choose(
                new TimedPlan(turns, times.resource, times.start, times.end, least.violation(), sums), lateEffort);
        placed += late.work() - before;
        return cost;
    }

    /** What the jobs placed so far cost without earliness and time in plant, which no late start can beat. */
    public Cost leastCost() {
        long violation = 0;
        Arrays.fill(sums, 0);
        for (SegmentDecoder segment : segments) {
            violation += segment.frontier().violation();
            segment.frontier().addTo(sums);
        }
        return plant.pricing().cost(violation, sums);
    }

    /** How the jobs placed so far leave a segment. */
    public SegmentState frontier(int segment) {
        return segments[segment].frontier();
    }

    /** How many jobs are placed in a segment. */
    public int position(int segment) {
        return segments[segment].position();
    }

    public int resource(int op) {
        return times.resource[op];
    }

    public long start(int op) {
        return times.start[op];
    }

    public long end(int op) {
        return times.end[op];
    }

    public long endOfJob(int job) {
        return end(plant.last(job));
    }

    public boolean isLate(int job) {
        return endOfJob(job) > plant.pricing().dueAt(job);
    }

    /** By how much the jobs that are placed break their limits, deadlines apart. */
    public long excess() {
        long sum = 0;
        for (int s = 0; s < segments(); s++) {
            sum += frontier(s).excess();
        }
        return sum;
    }

    /** How many operations it has placed in all: a measure of its work. */
    public long placed() {
        return placed;
    }

    /** The plan of the recipe that was last decoded in full. */
    public Assignment plan(Recipe recipe) {
        IntStream.Builder operations = IntStream.builder();
        for (int s = 0; s < segments.length; s++) {
            for (int step = segment(s).from(); step < segment(s).to(); step++) {
                Arrays.stream(Assignment.inTurn(plant, step, recipe.order(s))).forEach(operations);
            }
        }
        return Assignment.of(plant, operations.build().toArray(), times.resource);
    }
}
