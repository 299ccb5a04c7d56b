package dev.hiveline.engine.internal.timetable;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Assignment;
import dev.hiveline.engine.internal.model.KeepableWaits;
import dev.hiveline.engine.internal.model.PlacingOrder;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Segments;
import dev.hiveline.engine.internal.model.Segments.Segment;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a line does with no planner: jobs enter in a given order, buffers serve them as they come, and each takes the
 * resource on which it ends first.
 */
final class Dispatch {
    private final Plant plant;
    private final PlacingOrder placing;
    private final Timetable times;
    private final int[] resourceOf;
    private final int[] lastOn;
    private final BitSet placed = new BitSet();

    private Dispatch(Plant plant) {
        this.plant = plant;
        placing = new PlacingOrder(plant);
        resourceOf = new int[plant.operations()];
        times = new Timetable(
                plant,
                Assignment.of(plant, new int[0], resourceOf),
                new KeepableWaits(plant),
                Timetable.Strictness.ALL_WAITS);
        lastOn =
                IntStream.range(0, plant.resources()).map(plant.facts()::lastOn).toArray();
    }

    /** Empty if a pinned or locked job cannot come first on its resources. */
    static Optional<Assignment> plan(Plant plant, int[] entry) {
        return new Dispatch(plant).follow(entry);
    }

    private Optional<Assignment> follow(int[] entry) {
        IntStream.Builder operations = IntStream.builder();
        int[] order = entry;
        for (Segment segment : Segments.of(plant)) {
            order = placing.workable(segment.from() == 0 ? order : byArrival(segment, order), segment);
            for (int step = segment.from(); step < segment.to(); step++) {
                int[] turns = Assignment.inTurn(plant, step, order);
                Arrays.stream(turns).forEach(operations);
                if (plant.places(step) > 0) {
                    times.claimPlaces(step, turns);
                }
            }
            placed.clear();
            if (!Arrays.stream(order).allMatch(job -> place(segment, job))) {
                return Optional.empty();
            }
        }
        return Optional.of(Assignment.of(plant, operations.build().toArray(), resourceOf));
    }

    /** A job with nothing to do in the segment stays behind all that were before it. */
    private int[] byArrival(Segment segment, int[] order) {
        long[] arrival = new long[order.length];
        long latest = 0;
        for (int job : order) {
            int op = segment.entry(plant, job);
            arrival[job] = op == NONE ? latest : times.arrival(job, op);
            latest = Math.max(latest, arrival[job]);
        }
        return Arrays.stream(order)
                .boxed()
                .sorted(Comparator.comparingLong(job -> arrival[job]))
                .mapToInt(job -> job)
                .toArray();
    }

    private boolean place(Segment segment, int job) {
        if (segment.entry(plant, job) != NONE
                && !Arrays.stream(plant.ahead(job)).allMatch(placed::get)) {
            return false;
        }
        for (int op = segment.entry(plant, job); op != NONE && plant.stepOf(op) < segment.to(); op = plant.next(op)) {
            int r = choose(op);
            if (r == NONE) {
                return false;
            }
            times.put(op, r, lastOn[r]);
            resourceOf[op] = r;
            lastOn[r] = op;
        }
        times.settle(segment, job);
        placed.set(job);
        return true;
    }

    /** Of the resources on which it ends first, the one that was free last, with a setup counted against it twice. */
    private int choose(int op) {
        int best = NONE;
        long bestEnd = Long.MAX_VALUE;
        long bestFree = 0;
        for (int r : plant.options(op)) {
            if (admits(r, op)) {
                times.put(op, r, lastOn[r]);
                long free = times.available(op) - 2 * times.setup(op);
                if (times.end(op) < bestEnd || (times.end(op) == bestEnd && free > bestFree)) {
                    best = r;
                    bestEnd = times.end(op);
                    bestFree = free;
                }
            }
        }
        return best;
    }

    private boolean admits(int r, int op) {
        int locked = plant.locks().ahead(op, r);
        if (locked != NONE && !placed.get(locked)) {
            return false;
        }
        int last = lastOn[r];
        if (last != NONE && plant.isOpen(last)) {
            return plant.rank(plant.jobOf(last)) <= plant.rank(plant.jobOf(op));
        }
        return Arrays.stream(placing.holders(r)).allMatch(placed::get);
    }
}
