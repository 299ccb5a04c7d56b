package dev.hiveline.engine.internal.permutation.beam;

/**
 * Ranks the partial orders of a beam that runs in one direction. Every ranking starts from the time that the rows have
 * wasted, idle or blocked, each with its weight, less the credit for the jobs placed.
 */
abstract sealed class Ranking permits MakespanRanking, SumRanking {
    /** The weights add up to this, so a score counts time in these fractions. */
    static final int WEIGHT = 512;

    final Candidates candidates;
    final ScaledTimes times;
    final int rows;
    final int[] weights;

    /** By job: what placing it takes off a score. */
    final int[] credits;

    /** By job: the weighted time for which it holds the rows. */
    final int[] holdScores;

    Ranking(Candidates candidates) {
        this.candidates = candidates;
        times = candidates.times;
        rows = times.rows;
        weights = new int[rows];
        credits = new int[times.exact.jobs];
        holdScores = new int[times.exact.jobs];
    }

    /** Prepares for a beam of this width over a stretch. */
    abstract void aim(Stretch stretch, int width, BeamSettings settings);

    /** Brings the scores of the nodes and columns up to date for a level, and returns the effort. */
    abstract long score(Stretch stretch, int level, Layer layer);

    /** Hears of the newest child of the next level, whose last job ends at this scaled time. */
    void extend(int parent, int child, int job, int end) {}

    /** The best of the nodes that have placed the whole stretch. */
    abstract int choose(Stretch stretch, Layer layer);

    /** Makes the weights proportional to the first of these numbers. */
    final void setWeights(double[] shares) {
        double total = 0;
        for (int r = 0; r < rows; r++) {
            total += shares[r];
        }
        double sum = 0;
        int given = 0;
        int grain = candidates.grain();
        for (int r = 0; r < rows; r++) {
            sum += shares[r];
            weights[r] = (int) Math.round(sum / total * WEIGHT / grain) * grain - given;
            given += weights[r];
        }
    }

    /** Rewrites the scores of nodes and columns to match the weights and credits, and returns the effort. */
    final long scoreWaste(Layer layer) {
        candidates.weigh(weights, credits);
        for (int column = 0; column < candidates.count; column++) {
            int job = candidates.jobs[column];
            holdScores[job] = weighted(times.holds, job * rows);
        }
        for (int at = 0; at < layer.size * layer.stride; at += layer.stride) {
            layer.cells[at + layer.base] = -weighted(layer.cells, at + layer.held) - layer.cells[at + layer.credit];
        }
        return (long) rows * (candidates.count + layer.size + 32) / 2;
    }

    final int weighted(int[] values, int at) {
        return ScaledTimes.weighted(weights, values, at);
    }
}
