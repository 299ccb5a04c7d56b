package dev.hiveline.engine.internal.permutation.colony;

import dev.hiveline.engine.Objective;
import dev.hiveline.engine.internal.permutation.best.OrderSearch;
import dev.hiveline.engine.internal.permutation.best.PricedOrder;
import dev.hiveline.engine.internal.permutation.kernel.Kernel;
import dev.hiveline.engine.internal.permutation.kernel.OrderLanes;
import dev.hiveline.engine.internal.permutation.kernel.Tables;
import java.util.Set;

/** What the bees of all threads share. */
final class ColonyState {
    /** Few, since each takes its share of the work; enough to keep a second kind of order alive. */
    private static final int SOURCES = 4;

    /** A beam keeps a copy of the times per family; with more cells than this, the colony does without beams. */
    private static final long MOST_BEAM_CELLS = 4_000_000;

    /** For the widest beams of two threads or more; one thread has half. It leaves room in a heap of 512 MiB. */
    private static final long BEAM_BYTES = 128L << 20;

    private static final int SHORT_ORDER = 64;
    private static final double BEAMS_IF_SHORT = 0.15;

    final OrderSearch search;
    final Tables tables;
    final Kernel kernel;
    final int threads;
    final FoodSources sources;
    final BeamPlanner planner;
    final JobPrices prices;
    final RankingTuner tuner = new RankingTuner();
    final Set<ColonyPart> parts;

    ColonyState(OrderSearch search, Tables tables, Kernel kernel, Set<ColonyPart> parts, int threads) {
        this.search = search;
        this.tables = tables;
        this.kernel = kernel;
        this.parts = parts;
        this.threads = threads;
        sources = new FoodSources(price(search.best()), Math.max(SOURCES, threads + 2));
        planner = new BeamPlanner(tables);
        prices = new JobPrices(tables);
    }

    int jobs() {
        return tables.instance().jobs();
    }

    boolean uses(ColonyPart part) {
        return parts.contains(part);
    }

    boolean isSum() {
        return tables.instance().objective() != Objective.MAKESPAN;
    }

    /**
     * In a short order under tardiness most jobs can go anywhere, and a beam's forecast says little. Beams then get little work,
     * and ruin and recreate takes the whole order as its zone and stays warmer.
     */
    boolean isShortUnderTardiness() {
        return tables.instance().objective() == Objective.TARDINESS && jobs() <= SHORT_ORDER;
    }

    /** The part of their usual work that beams get. */
    double beamShare() {
        return isShortUnderTardiness() ? BEAMS_IF_SHORT : 1;
    }

    /** The memory for one thread's beam. */
    long beamBytes() {
        return BEAM_BYTES / Math.max(2, threads);
    }

    boolean suitsSwarm() {
        return uses(ColonyPart.SWARM) && isShortUnderTardiness() && jobs() > 1 && OrderLanes.suits(tables);
    }

    boolean suitsBeams() {
        return (long) tables.forward().families * tables.forward().rows * jobs() <= MOST_BEAM_CELLS;
    }

    PricedOrder price(int[] order) {
        return new PricedOrder(order, tables.instance().cost(order));
    }

    /** Offers an order to the search, and returns it. */
    PricedOrder report(int[] order, long cost) {
        search.offer(order, cost);
        return new PricedOrder(order, cost);
    }
}
