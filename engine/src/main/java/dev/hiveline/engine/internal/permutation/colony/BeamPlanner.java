package dev.hiveline.engine.internal.permutation.colony;

import dev.hiveline.engine.Objective;
import dev.hiveline.engine.internal.permutation.kernel.Tables;

/**
 * The plan of the scouts' one-sided beams. The first beams are narrow training runs, which learn the
 * prices or a sum's settings. Then each is wider than the last, and they get more of the work for as long as they find
 * good orders. A share is a multiple of the employed bees' work.
 */
final class BeamPlanner {
    /** Prices settle within forty narrow beams, and many beams of each width go on to teach them. */
    private static final Widening FOR_MAKESPAN = new Widening(40, 8, 1.3, 0.5);

    /** Eight generations, wide enough to tell settings apart. Wide beams carry most of the gain, so they keep their share. */
    private static final Widening FOR_SUMS = new Widening(64, 24, 1.4, 3);

    /** Training comes first, as every later beam gains by it. Under a sum it ends at this point of a short run. */
    private static final double TRAINING_SHARE = 16;

    private static final double LAST_TRAINING = 0.4;

    /** In job-row steps: a training run on a large batch is narrowed to some tens of milliseconds. */
    private static final double TRAINING_EFFORT = 2e7;

    /** The beams begin with as much work as the other bees, and always leave them a quarter. */
    private static final double FIRST_SHARE = 2;

    private static final double MOST_SHARE = 6;

    /**
     * Times the square of the jobs: the width from which a beam errs more by its ranking than by its narrowness. Other
     * orders then help more than wider beams, by 0.02 to 0.04% on generated lines of 50 jobs.
     */
    private static final double AMPLE_WIDTH = 1.0 / 6;

    private record Widening(int trainings, double firstWidth, double growth, double leastShare) {}

    private final Widening widening;
    private final double ampleWidth;
    private double width;
    private double share = FIRST_SHARE;
    private boolean training = true;
    private int begun;

    BeamPlanner(Tables tables) {
        widening = tables.instance().objective() == Objective.MAKESPAN ? FOR_MAKESPAN : FOR_SUMS;
        int jobs = tables.instance().jobs();
        ampleWidth = AMPLE_WIDTH * jobs * jobs;
        width = Math.max(
                1, Math.min(widening.firstWidth(), TRAINING_EFFORT / ((double) jobs * jobs * tables.forward().rows)));
    }

    /** The next beam: which way it runs, how wide it is, and whether that is ample for the batch. */
    record Plan(boolean backward, int width, boolean training, boolean ample) {}

    synchronized Plan next(int widest, double progress) {
        training = begun < widening.trainings() && (widening.equals(FOR_MAKESPAN) || progress < LAST_TRAINING);
        width = Math.min(widest, training ? width : wider());
        return new Plan(begun++ % 2 == 1, (int) width, training, !training && width >= ampleWidth);
    }

    /** Each beam for makespan has another far end, so many of an ample width beat a few wider ones. Not so for a sum. */
    private double wider() {
        return widening.equals(FOR_MAKESPAN) && width >= ampleWidth ? width + 1 : width * widening.growth();
    }

    /** The scouts' work, as a multiple of the employed bees'. */
    synchronized double share() {
        return training && begun < widening.trainings() ? TRAINING_SHARE : share;
    }

    synchronized void rate(boolean record, boolean admitted) {
        share = Math.max(widening.leastShare(), Math.min(MOST_SHARE, share * (record ? 1.5 : admitted ? 1 : 0.8)));
    }
}
