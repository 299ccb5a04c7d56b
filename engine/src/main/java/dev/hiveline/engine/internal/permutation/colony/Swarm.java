package dev.hiveline.engine.internal.permutation.colony;

import static dev.hiveline.engine.internal.permutation.kernel.OrderLanes.LANES;

import dev.hiveline.engine.internal.permutation.best.PricedOrder;
import dev.hiveline.engine.internal.permutation.kernel.OrderLanes;
import dev.hiveline.engine.internal.permutation.kernel.PositionMove;
import dev.hiveline.engine.internal.permutation.line.Instance;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Bees that each anneal an order of their own under tardiness. All try the same move at once, and each decides for itself.
 * Orders with different late jobs lie far apart, so a single walk often cools in the wrong place. Here the bee that has
 * fared worst gives up its order now and then, and follows one of the best.
 */
final class Swarm {
    /** As a multiple of the employed bees' work. */
    private static final double SHARE = 14;

    /** In mean durations times the weight of the late jobs, which is what a delay costs. */
    private static final double TEMPERATURE = 0.05;

    /** In mean weights, added to that of the late jobs. */
    private static final double LEAST_WEIGHT = 3;

    /** The part of the temperature that is left at the end of an anneal. */
    private static final double COOLING = 0.22;

    /** So often in an anneal, the worst bee follows one of so many leaders. */
    private static final int GENERATIONS = 100;

    private static final int LEADERS = 4;

    /** The parts of all moves that exchange two jobs, and that stay within a short reach. */
    private static final double EXCHANGES = 0.35;

    private static final double NEAR = 0.3;
    private static final int REACH = 6;

    /** A position gets so many moves in a sweep, and one more for as many jobs behind it. */
    private static final int MOVES = 4;

    private static final int DRAWS = 4096;

    private final ThreadState thread;
    private final ColonyState colony;
    private final OrderLanes lanes;
    private final WorkShare share;

    /** By lane, in the lanes' own units: the present cost, and its sum over the generation. */
    private final int[] costs = new int[LANES];

    private final long[] costSums = new long[LANES];

    /** The rises that a bee accepts, in temperatures. They are drawn once, because a logarithm costs more than a lane's move. */
    private final float[] draws = new float[DRAWS + LANES];

    private int lowest = Integer.MAX_VALUE;

    /** The exact cost of the best order that the swarm has met. */
    private long record;

    private int generation = -1;
    private float temperature;
    private int position;

    Swarm(ThreadState thread) {
        this.thread = thread;
        colony = thread.colony;
        PricedOrder start = colony.price(colony.search.best());
        record = start.cost();
        lanes = new OrderLanes(colony.tables, colony.kernel, start.order());
        share = new WorkShare(thread.effort);
        for (int i = 0; i < draws.length; i++) {
            draws[i] = (float) -StrictMath.log(1 - thread.random.nextDouble());
        }
    }

    void fly(long grant) {
        double phase = Anneals.phase(colony.search.control().progress());
        if ((int) (phase * GENERATIONS) != generation) {
            generation = (int) (phase * GENERATIONS);
            double hottest = TEMPERATURE * colony.tables.meanDuration() * lateWeight(replaceWorst());
            temperature = (float) (hottest * StrictMath.pow(COOLING, phase) / lanes.costUnit());
        }
        share.use(SHARE * grant, this::step);
    }

    /** Gives the worst bee a leader's order, or a better one that the swarm has not met, and returns that. */
    private int[] replaceWorst() {
        List<Integer> ranked = IntStream.range(0, LANES)
                .boxed()
                .sorted(Comparator.comparingLong(lane -> costSums[lane]))
                .toList();
        PricedOrder best = colony.price(colony.search.best());
        int[] order = best.cost() < record ? best.order() : lanes.order(ranked.get(thread.random.nextInt(LEADERS)));
        record = Math.min(record, best.cost());
        lanes.load(ranked.get(LANES - 1), order);
        lanes.price();
        Arrays.setAll(costs, lanes::cost);
        Arrays.fill(costSums, 0);
        return order;
    }

    private double lateWeight(int[] order) {
        Instance instance = colony.tables.instance();
        long[] free = instance.startFree();
        double weight = 0;
        for (int job : order) {
            boolean isLate = instance.advance(job, instance.startFamily(), free, free) > instance.dueAt(job);
            weight += (double) instance.weight(job) * ((isLate ? 1 : 0) + LEAST_WEIGHT / order.length);
        }
        return weight;
    }

    /** Tries the moves that begin at one position. A sweep runs from the back, so the jobs in front are never timed again. */
    private void step() {
        position = (position == 0 ? colony.jobs() - 1 : position) - 1;
        int behind = colony.jobs() - 1 - position;
        int moves = Math.min(behind, MOVES) + behind / MOVES;
        for (int i = 0; i < moves; i++) {
            tryMove(drawMove(behind));
        }
        for (int lane = 0; lane < LANES; lane++) {
            costSums[lane] += costs[lane];
        }
        thread.effort.spend(2L * moves * (50 + (behind + 1) * (lanes.rows + 3L)));
    }

    private PositionMove drawMove(int behind) {
        SplittableRandom random = thread.random;
        int last = position + 1 + random.nextInt(random.nextDouble() < NEAR ? Math.min(REACH, behind) : behind);
        PositionMove.Kind kind = random.nextDouble() < EXCHANGES
                ? PositionMove.Kind.EXCHANGE
                : random.nextBoolean() ? PositionMove.Kind.LATER : PositionMove.Kind.EARLIER;
        return new PositionMove(kind, position, last);
    }

    private void tryMove(PositionMove move) {
        lanes.price(move);
        int draw = thread.random.nextInt(DRAWS);
        for (int lane = 0; lane < LANES; lane++) {
            int cost = lanes.cost(lane);
            if ((float) (cost - costs[lane]) <= temperature * draws[draw + lane]) {
                lanes.make(lane, move);
                costs[lane] = cost;
                if (cost < lowest) {
                    lowest = cost;
                    report(lanes.order(lane));
                }
            }
        }
    }

    private void report(int[] order) {
        PricedOrder found = colony.report(order, colony.tables.instance().cost(order));
        record = Math.min(record, found.cost());
        colony.sources.admit(found);
    }
}
