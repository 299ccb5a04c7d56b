package dev.hiveline.engine.internal.plant.parallel;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Anneals the order of entry to a line or to its mirror image. */
final class EntryWalk {
    /** Operations served in a cycle: about 3 ms. */
    private static final long CYCLE = 1_500_000;

    /** Temperatures, in mean operations. */
    private static final double HOT = 0.07;

    private static final double COLD = 0.003;

    /** A move that adds so much more idle time at the start than is allowed is not followed to the end. */
    private static final double IDLE_MARGIN = 0.04;

    private final FirstComeLine decoder;
    private final SplittableRandom random;
    private final double meanWork;
    private final int steps;
    private final int width;
    private final int opening;
    private final int[] best;
    private int[] order;
    private int[] trial;
    private double bestEstimate;

    EntryWalk(ParallelLine line, int[] first, SplittableRandom random) {
        this.random = random;
        decoder = new FirstComeLine(line);
        meanWork = line.meanWork();
        steps = line.steps();
        width = IntStream.range(0, steps).map(line::resources).max().orElse(1);
        opening = Math.min(first.length, 4 * width);
        best = first.clone();
        order = first.clone();
        trial = first.clone();
        bestEstimate = decoder.estimate(best, Double.MAX_VALUE);
    }

    double bestEstimate() {
        return bestEstimate;
    }

    /** The order in which each step serves the jobs, in the best order of entry. */
    int[][] bestLists() {
        return decoder.lists(best);
    }

    /**
     * Walks for one cycle.
     *
     * @param cooled how much of the walk has passed, from 0 to 1
     * @param focus the part of the moves that change the first or last few jobs
     */
    void cycle(double cooled, double focus) {
        double temperature = meanWork * HOT * StrictMath.pow(COLD / HOT, cooled);
        double current = decoder.estimate(order, Double.MAX_VALUE);
        double idle = decoder.idleAtStart(order, opening);
        long served = 0;
        while (served < CYCLE) {
            double allowed = -temperature * StrictMath.log(1 - random.nextDouble());
            double triedIdle = move(focus) < opening ? decoder.idleAtStart(trial, opening) : idle;
            served += (long) opening * steps;
            if (triedIdle - idle <= allowed + IDLE_MARGIN * meanWork) {
                double tried = decoder.estimate(trial, current + allowed);
                served += (long) order.length * steps;
                if (tried <= current + allowed) {
                    keep(tried);
                    current = tried;
                    idle = triedIdle;
                }
            }
        }
    }

    private void keep(double estimate) {
        int[] old = order;
        order = trial;
        trial = old;
        if (estimate < bestEstimate) {
            bestEstimate = estimate;
            System.arraycopy(order, 0, best, 0, best.length);
        }
    }

    /** Makes the trial by swapping two jobs or moving one, and returns the first position that differs. */
    private int move(double focus) {
        int jobs = order.length;
        int one = random.nextInt(jobs);
        if (random.nextDouble() < focus) {
            int fromEnd = random.nextInt(Math.min(jobs, 3 * width));
            one = random.nextInt(5) > 0 ? fromEnd : jobs - 1 - fromEnd;
        }
        int other = random.nextInt(jobs);
        int from = random.nextBoolean() ? one : other;
        int to = one + other - from;
        System.arraycopy(order, 0, trial, 0, jobs);
        if (random.nextBoolean()) {
            trial[from] = order[to];
        } else {
            System.arraycopy(order, Math.min(from + 1, to), trial, Math.min(from, to + 1), Math.abs(to - from));
        }
        trial[to] = order[from];
        return Math.min(from, to);
    }
}
