package dev.hiveline.engine.internal.permutation.beam;

import dev.hiveline.engine.internal.permutation.kernel.Direction;
import dev.hiveline.engine.internal.permutation.kernel.HeadsOrTails;
import java.util.Arrays;

/** A row's slack is the waste that it can still afford within the goal; the less it has, the more its waste weighs. */
final class MakespanRanking extends Ranking {
    /** A row's slack is less certain while many jobs are open, so the cushion grows with their number. */
    private static final double CUSHION_PER_JOB = 0.0025;

    private final double[] budget;
    private final double[] urgency;
    private double cushion;

    /** Weighing costs as much as a level of some hundred nodes, so a narrow beam does it less often. */
    private int longestInterval;

    private int nextWeighing;

    MakespanRanking(Candidates candidates) {
        super(candidates);
        budget = new double[rows];
        urgency = new double[rows];
    }

    /** Gives each row the time to the goal, less its work in the stretch and the least that can lie behind. */
    @Override
    void aim(Stretch stretch, int width, BeamSettings settings) {
        cushion = settings.cushion / (1L << times.shift);
        longestInterval = 2 + 256 / width;
        nextWeighing = 0;
        HeadsOrTails far = stretch.far();
        Direction direction = times.exact;
        long[] tail = new long[rows];
        long[] least = new long[rows];
        Arrays.fill(least, Long.MAX_VALUE);
        Arrays.fill(budget, times.of(settings.goal));
        for (int depth = stretch.from(); depth < stretch.to(); depth++) {
            int job = stretch.near().job(depth);
            credits[job] = (int) times.score(settings.prices[job]);
            far.direction.step(job, far.family(stretch.behind()), far.states, stretch.behind() * rows, tail, 0);
            for (int r = 0, cell = job * rows; r < rows; r++, cell++) {
                budget[r] -= times.holds[cell];
                least[r] = Math.min(least[r], tail[direction.twin[r]] - direction.leave[cell] + direction.enter[cell]);
            }
        }
        for (int r = 0; r < rows; r++) {
            budget[r] -= times.of(least[r]);
        }
    }

    @Override
    long score(Stretch stretch, int level, Layer layer) {
        if (level < nextWeighing) {
            return 0;
        }
        int remaining = stretch.size() - level;
        nextWeighing += Math.max(1, Math.min(Math.min(level, remaining) / 8, longestInterval));
        double overdraft = 0;
        for (int r = 0; r < rows; r++) {
            urgency[r] = budget[r] - (layer.meanOfBest(r) - layer.meanOfBest(layer.held + r));
            overdraft = Math.max(overdraft, -urgency[r]);
        }
        double lift = 1 + overdraft + cushion * (1 + CUSHION_PER_JOB * remaining);
        for (int r = 0; r < rows; r++) {
            urgency[r] = 1 / (urgency[r] + lift);
        }
        setWeights(urgency);
        return scoreWaste(layer);
    }

    @Override
    int choose(Stretch stretch, Layer layer) {
        HeadsOrTails far = stretch.far();
        long[] state = new long[rows];
        long lowest = Long.MAX_VALUE;
        int best = 0;
        for (int node = 0, at = 0; node < layer.size; node++, at += layer.stride) {
            for (int r = 0; r < rows; r++) {
                state[r] = (long) layer.cells[at + r] << times.shift;
            }
            long makespan = times.exact.join(
                    state,
                    0,
                    layer.cells[at + layer.family],
                    far.states,
                    stretch.behind() * rows,
                    far.family(stretch.behind()));
            if (makespan < lowest) {
                lowest = makespan;
                best = node;
            }
        }
        return best;
    }
}
