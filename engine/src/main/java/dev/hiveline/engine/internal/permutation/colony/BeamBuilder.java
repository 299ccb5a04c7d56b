package dev.hiveline.engine.internal.permutation.colony;

import dev.hiveline.engine.internal.permutation.beam.Beam;
import dev.hiveline.engine.internal.permutation.beam.BeamSettings;
import dev.hiveline.engine.internal.permutation.beam.Stretch;
import dev.hiveline.engine.internal.permutation.best.PricedOrder;
import dev.hiveline.engine.internal.permutation.kernel.MakespanInserter;
import java.util.SplittableRandom;

/** One thread's one-sided beam, and the two ways in which bees use it: to build a new order, and to retrace one. */
abstract sealed class BeamBuilder permits MakespanBeams, SumBeams {
    /** Retracing is repeated often, so it stays narrow. Like the reward, the width is drawn anew to reach other orders. */
    private static final int RETRACE_WIDTH = 64;

    private static final double RETRACE_WIDTH_SPREAD = 3;
    private static final double REWARD_SPREAD = 2;

    /** A beam's cost grows with the square of its jobs; this many take some milliseconds. */
    private static final int LONGEST_RETRACE = 500;

    /** How often a second source's links are rewarded too, which mixes the two. */
    private static final double MATING = 0.25;

    final ThreadState thread;
    final ColonyState colony;
    final int jobs;
    final MakespanInserter order;
    final Beam beam;

    BeamBuilder(ThreadState thread) {
        this.thread = thread;
        colony = thread.colony;
        jobs = colony.jobs();
        order = new MakespanInserter(colony.tables);
        order.load(colony.search.best(), jobs);
        beam = new Beam(colony.tables, colony.kernel, thread.effort, order.cost(), colony.uses(ColonyPart.ROUGHNESS));
    }

    static BeamBuilder of(ThreadState thread) {
        return thread.colony.isSum() ? new SumBeams(thread) : new MakespanBeams(thread);
    }

    /** The widest beam that fits the memory and about so much effort. */
    final int widest(double effort) {
        return beam.widest(colony.beamBytes(), effort);
    }

    /** Builds a new order and offers it. */
    abstract PricedOrder survey(BeamPlanner.Plan plan);

    /** Rebuilds a stretch of an order with a reward for keeping its links, and offers the result. */
    abstract PricedOrder retrace(PricedOrder source);

    /**
     * Retraces the source, which {@link #order} holds.
     *
     * @param cut the greatest part of the longest stretch that may be left out
     * @param reward for a link, in mean durations
     */
    final void retrace(PricedOrder source, BeamSettings settings, boolean backward, double cut, double reward) {
        SplittableRandom random = thread.random;
        int longest = Math.min(jobs, LONGEST_RETRACE);
        int size = Math.max(2, longest - random.nextInt(1 + (int) (longest * cut)));
        int from = random.nextInt(jobs - size + 1);
        PricedOrder mate = random.nextDouble() < MATING ? colony.sources.any(random) : source;
        double perLink = colony.tables.meanDuration() * reward * thread.jitter(REWARD_SPREAD);
        beam.rebuild(
                new Stretch(order, backward, from, from + size),
                size,
                (int) (RETRACE_WIDTH * thread.jitter(RETRACE_WIDTH_SPREAD)),
                settings.following(source.order(), mate.order(), backward, perLink));
    }
}
