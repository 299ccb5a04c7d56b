package dev.hiveline.engine.internal.permutation.colony;

import dev.hiveline.engine.internal.permutation.beam.SumTuning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Fits a sum's beam settings to one batch by an evolution strategy: each generation tries pairs of opposite steps from a
 * centre, and the centre moves to the best of them. All threads share it.
 */
final class RankingTuner {
    /** Small, so that the training runs make several generations. */
    private static final int GENERATION = 8;

    /** The pull of a generation's best, second and third. */
    private static final double[] PULLS = {0.5, 0.3, 0.2};

    /** Steps shrink by this factor a generation, so that the noise of narrow beams averages out. */
    private static final double SHRINK = 0.88;

    @SuppressWarnings("ArrayRecordComponent") // Trials are sorted by cost, and never compared whole.
    private record Trial(double[] steps, long cost) {}

    private final List<Trial> trials = new ArrayList<>();
    private double[] centre = new double[SumTuning.SIZE];
    private final double[] offset = new double[SumTuning.SIZE];
    private double reach = 1;
    private int proposed;

    /** A copy of the best settings so far. */
    synchronized double[] centre() {
        return centre.clone();
    }

    /** Settings to try, as steps for {@link SumTuning#at}. */
    synchronized double[] propose(SplittableRandom random) {
        boolean fresh = proposed++ % 2 == 0;
        double[] steps = new double[SumTuning.SIZE];
        for (int i = 0; i < steps.length; i++) {
            offset[i] = fresh ? random.nextDouble(-1, 1) * Math.sqrt(3) : -offset[i];
            steps[i] = centre[i] + reach * offset[i];
        }
        return steps;
    }

    synchronized void rate(double[] steps, long cost) {
        trials.add(new Trial(steps, cost));
        if (trials.size() == GENERATION) {
            trials.sort(Comparator.comparingLong(Trial::cost));
            centre = new double[SumTuning.SIZE];
            for (int rank = 0; rank < PULLS.length; rank++) {
                for (int i = 0; i < centre.length; i++) {
                    centre[i] += PULLS[rank] * trials.get(rank).steps()[i];
                }
            }
            trials.clear();
            reach *= SHRINK;
        }
    }
}
