package dev.hiveline.engine.internal.plant.parallel;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Anneals the queues of all resources, going down the line and up again a step at a time. */
final class QueueWalk {
    /** Moves tried in a cycle: about 3 ms. */
    private static final int CYCLE = 80_000;

    private static final int MOVES_PER_JOB = 4;

    /** Weights run from exp(-half of this) to exp(half of this), which a double holds. */
    private static final double WIDEST_EXPONENT = 1_250;

    private final ParallelLine line;
    private final Queues queues;
    private final PathSums sums;
    private final StepWalk stepWalk;
    private final double[][] work;

    /** Per step and job: the paths that arrive there; one more row for those that have passed the last step. */
    private final double[][] arriving;

    /** Per step and job: the paths from its start there on; one more row for the end of the line. */
    private final double[][] remaining;

    private double widest = WIDEST_EXPONENT;

    QueueWalk(ParallelLine line, Queues queues, SplittableRandom random) {
        this.line = line;
        this.queues = queues;
        sums = new PathSums(line.widest(), line.jobs());
        stepWalk = new StepWalk(sums, line.jobs(), random);
        work = new double[line.steps()][line.jobs()];
        arriving = new double[line.steps() + 1][line.jobs()];
        remaining = new double[line.steps() + 1][line.jobs()];
    }

    /** Walks for one cycle, and calls back after each pass over the line. Softness and temperature are in ticks. */
    void cycle(double leastSoftness, double temperature, Runnable afterPass) {
        long makespan = queues.makespan();
        double softness = Math.max(leastSoftness, makespan / widest);
        stepWalk.setTemperature(temperature / softness);
        Arrays.fill(arriving[0], StrictMath.exp(-makespan / softness / 2));
        Arrays.fill(remaining[line.steps()], arriving[0][0]);
        for (int step = line.steps() - 1; step >= 0; step--) {
            long[] ticks = line.work(step);
            Arrays.setAll(work[step], job -> StrictMath.exp(ticks[job] / softness));
            visit(step, 0);
        }
        int moves = MOVES_PER_JOB * line.jobs();
        for (int tried = 0; tried < CYCLE; tried += 2 * line.steps() * moves) {
            double total = 0;
            for (int step = 0; step < line.steps(); step++) {
                total = visit(step, moves);
            }
            if (!Double.isFinite(total)) {
                // A line with very many paths needs room for their count.
                widest /= 2;
                return;
            }
            afterPass.run();
            for (int step = line.steps() - 2; step > 0; step--) {
                visit(step, moves);
            }
            afterPass.run();
        }
    }

    private double visit(int step, int moves) {
        sums.use(arriving[step], work[step], remaining[step + 1]);
        double total = stepWalk.walk(queues.jobs(step), queues.lengths(step), moves);
        for (int r = 0; r < line.resources(step); r++) {
            sums.export(r, queues.jobs(step)[r], queues.lengths(step)[r], arriving[step + 1], remaining[step]);
        }
        return total;
    }
}
