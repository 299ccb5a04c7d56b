package dev.hiveline.engine.internal.late;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Calendar;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Tries delaying one job, two jobs or all of them, and keeps each delay that lowers the cost. It finds what needs a
 * trade between jobs or between the terms of a sum.
 */
final class DelayTrials {
    /** How many of the next openings of its resource an operation tries. */
    private static final int OPENINGS = 8;

    private final Plant plant;
    private final PlanNetwork network;
    private final Supplier<Cost> slideAndPrice;
    private final long[] kept;
    private final int[] edges;
    private long[] latest = {};
    private long until;
    private Cost cost = Cost.WORST;

    DelayTrials(Plant plant, PlanNetwork network, Supplier<Cost> slideAndPrice) {
        this.plant = plant;
        this.network = network;
        this.slideAndPrice = slideAndPrice;
        kept = new long[plant.operations()];
        edges = IntStream.range(0, plant.operations())
                .filter(op -> plant.isOpen(op) && (plant.previous(op) == NONE || plant.next(op) == NONE))
                .toArray();
    }

    /** Nothing starts after its time in {@code limits}, which is a timetable. Returns the cost of what it leaves. */
    Cost improve(Cost present, long[] limits, long effort) {
        cost = present;
        latest = limits;
        until = network.work() + effort;
        System.arraycopy(network.start, 0, kept, 0, kept.length);
        boolean improved = true;
        while (improved) {
            improved = singles() || shift(edges) || jumps() || pairs();
        }
        network.set(kept);
        return cost;
    }

    private boolean hasTime() {
        return network.work() < until;
    }

    private boolean singles() {
        boolean improved = false;
        for (int op : edges) {
            improved |= shift(op);
        }
        return improved;
    }

    private boolean pairs() {
        for (int i = 0; i < edges.length && hasTime(); i++) {
            for (int other = 0; other < i; other++) {
                if (plant.jobOf(edges[i]) != plant.jobOf(edges[other]) && shift(edges[i], edges[other])) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Closed time and the count of late jobs make steps in the cost, which a small delay does not get over. */
    private boolean jumps() {
        Cost best = cost;
        int bestOp = NONE;
        long bestStart = 0;
        for (int op : network.operations()) {
            Calendar calendar = network.calendar(op);
            long wanted = plant.next(op) == NONE
                    ? calendar.startToEndAt(plant.pricing().wantedAt(plant.jobOf(op)), network.length(op))
                    : 0;
            long opens = kept[op];
            for (int i = 0; i <= OPENINGS && opens < latest[op] && hasTime(); i++) {
                opens = i == 0 ? opens : calendar.nextOpening(opens);
                long start = i == 0 ? wanted : opens;
                Cost tried = start > kept[op] && start < Ticks.NEVER ? price(start - kept[op], op) : Cost.WORST;
                if (tried.isBelow(best)) {
                    best = tried;
                    bestOp = op;
                    bestStart = start;
                }
            }
        }
        return bestOp != NONE && keep(bestStart - kept[bestOp], bestOp);
    }

    /** Delays operations together for as long as one more tick pays. */
    private boolean shift(int... ops) {
        if (!hasTime() || !price(1, ops).isBelow(cost)) {
            return false;
        }
        long pays = 1;
        long beyond = 1024;
        for (; hasTime() && lastTickPays(beyond, ops); beyond *= 4) {
            pays = beyond;
        }
        while (pays + 1 < beyond && hasTime()) {
            long middle = (pays + beyond) >>> 1;
            if (lastTickPays(middle, ops)) {
                pays = middle;
            } else {
                beyond = middle;
            }
        }
        return keep(pays, ops);
    }

    private boolean lastTickPays(long delay, int... ops) {
        Cost tried = price(delay, ops);
        return tried.isBelow(cost) && tried.isBelow(price(delay - 1, ops));
    }

    private boolean keep(long delay, int... ops) {
        cost = price(delay, ops);
        System.arraycopy(network.start, 0, kept, 0, kept.length);
        return true;
    }

    private Cost price(long delay, int... ops) {
        network.set(kept);
        for (int op : ops) {
            network.delay(op, Math.min(latest[op], kept[op] + delay));
        }
        network.passOn();
        return slideAndPrice.get();
    }
}
