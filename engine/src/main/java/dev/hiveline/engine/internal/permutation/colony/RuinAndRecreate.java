package dev.hiveline.engine.internal.permutation.colony;

import dev.hiveline.engine.internal.permutation.best.OrderSearch;
import dev.hiveline.engine.internal.permutation.best.PricedOrder;
import dev.hiveline.engine.internal.permutation.kernel.Inserter;
import dev.hiveline.engine.internal.search.Effort;

/** Ruin and recreate: takes a few jobs out, puts each back where it costs least, descends, and accepts by annealing. */
final class RuinAndRecreate {
    /** Long enough that opening a part is a small share of a visit. */
    private static final long VISIT_EFFORT = 500_000;

    /** Around the four jobs of the iterated greedy of Ruiz and Stützle (2007). */
    private static final int FEWEST_REMOVED = 2;

    private static final int MOST_REMOVED = 5;

    /** Between orders of equal cost the makespan anneals, at the middle of its own range; in mean durations. */
    private static final double TIE_TEMPERATURE = 0.07;

    private final ThreadState thread;
    private final OrderSearch search;
    private final double tieTemperature;
    private final Effort effort;
    private final Neighbourhood neighbourhood;
    private final int[] removed = new int[MOST_REMOVED];
    private final int[] positions = new int[MOST_REMOVED];

    RuinAndRecreate(ThreadState thread) {
        this.thread = thread;
        search = thread.colony.search;
        tieTemperature = TIE_TEMPERATURE * thread.colony.tables.meanDuration();
        effort = thread.effort;
        neighbourhood = Neighbourhood.of(thread);
    }

    /** Works on one part of a source for a while. */
    void visit(FoodSource source) {
        long began = effort.spent();
        Inserter part = neighbourhood.open(source.current().order());
        double temperature = temperature();
        int[] kept = part.toArray();
        long current = source.current().cost();
        long currentEnd = !thread.colony.isSum()
                ? current
                : search.instance().makespan(source.current().order());
        do {
            long cost = rebuild(part);
            long end = neighbourhood.makespan(cost);
            if (cost == current
                    ? thread.accepts(end, currentEnd, tieTemperature)
                    : thread.accepts(cost, current, temperature)) {
                current = cost;
                currentEnd = end;
                kept = part.toArray();
                if (cost < source.recordCost()) {
                    source.moveTo(thread.colony.report(neighbourhood.order(), cost));
                } else if (search.bestScore().isBeatenBy(cost, end)) {
                    search.offer(neighbourhood.order(), cost);
                }
            } else {
                part.load(kept, kept.length);
            }
        } while (effort.spent() - began < VISIT_EFFORT && !effort.isOver());
        source.moveTo(new PricedOrder(neighbourhood.order(), current));
    }

    /** Moves single jobs of one part for as long as that helps. */
    PricedOrder descend(PricedOrder start) {
        neighbourhood.open(start.order());
        long cost = neighbourhood.descend(start.cost());
        return thread.colony.report(neighbourhood.order(), cost);
    }

    double temperature() {
        return neighbourhood.temperature(thread.colony.search.control().progress());
    }

    private long rebuild(Inserter part) {
        int count = Math.min(part.length() - 1, thread.random.nextInt(FEWEST_REMOVED, MOST_REMOVED + 1));
        for (int i = 0; i < count; i++) {
            positions[i] = neighbourhood.pick();
            removed[i] = part.remove(positions[i]);
        }
        neighbourhood.mend();
        long cost = 0;
        for (int i = 0; i < count; i++) {
            cost = neighbourhood.insertBest(removed[i], positions[i]);
        }
        return neighbourhood.descendsEveryRound() ? neighbourhood.descend(cost) : cost;
    }
}
