package dev.hiveline.engine.internal.permutation.beam;

import dev.hiveline.engine.internal.permutation.kernel.CoarseColumns;
import dev.hiveline.engine.internal.permutation.kernel.CoarseExpansion;
import dev.hiveline.engine.internal.permutation.kernel.Kernel;
import dev.hiveline.engine.internal.permutation.kernel.Tables;
import java.util.Optional;

/**
 * Candidates for makespan without setups, which are scored in 16 bits and so twice as many at a time. A score counts
 * from the least that a child of its node can have. One that overflows only costs a place in the beam, as nodes keep
 * their exact times.
 *
 * <p>A score may include the job's roughness: how far its starts stray from an even pace along the line. Few jobs fit
 * behind a rough one, so it foretells waste.
 */
final class CoarseCandidates extends Candidates {
    /** A quarter of the ranking's weights still tells 20 rows apart. */
    private static final int WEIGHT_SHIFT = 2;

    /** The part of the 16 bits that the waste of the longest job may take; the rest is for credits and roughness. */
    private static final int WASTE_RANGE = 56_000;

    /** Puts a node's least score near the bottom of a short, with room below for rounding. */
    private static final int BIAS = 28_000;

    /** With a shorter mean duration, rounding loses more than the speed gains. */
    private static final int SHORTEST_MEAN = 8;

    /**
     * The waste foretold by a mean squared deviation of one mean duration, with as many jobs as rows. The best value on
     * lines of 50 to 500 jobs falls with the root of the jobs per row: among more jobs, one fits behind a rough one too.
     */
    private static final double ROUGHNESS = 0.13;

    /** The even pace, as a multiple of the mean job's: a job on a full line also waits. 1.4 did worse. */
    private static final double PACE = 1.55;

    /** The running mean looks back about 2³ rows; 2² did worse on 20 machines, and 2⁴ no better. */
    private static final int MOST_INERTIA = 3;

    private final CoarseExpansion expansion;
    private final CoarseColumns columns;
    private final int shift;
    private final int scoreShift;

    /** By row: the start at the even pace, which is taken off every time. */
    private final int[] paced;

    private final short[] free;
    private final short[] scores = new short[CoarseColumns.BLOCK];
    private int[] weights = new int[0];
    private int mostCredit;

    private CoarseCandidates(ScaledTimes times, CoarseExpansion expansion, int shift) {
        super(times);
        this.expansion = expansion;
        this.shift = shift;
        scoreShift = shift + WEIGHT_SHIFT;
        columns = new CoarseColumns(rows + 1, times.exact.jobs);
        paced = new int[rows + 1];
        free = new short[rows + 2];
        free[rows] = Short.MIN_VALUE;
    }

    /** Absent where there are setups, or where times up to the horizon do not fit 16 bits finely enough. */
    static Optional<Candidates> of(Tables tables, ScaledTimes times, Kernel kernel, long horizon, boolean roughness) {
        long waste = (long) times.of(tables.margin() / 2) * (Ranking.WEIGHT >> WEIGHT_SHIFT);
        int shift = 0;
        while (waste >> shift > WASTE_RANGE || times.of(horizon) >> shift > Short.MAX_VALUE) {
            shift++;
        }
        double mean = tables.meanDuration() / (1L << times.shift) / (1L << shift);
        if (times.exact.families > 1 || mean < SHORTEST_MEAN) {
            return Optional.empty();
        }
        var candidates = new CoarseCandidates(times, kernel.coarseExpansion(), shift);
        // Rows are left out where a job holds several machines at once. There roughness misleads.
        if (roughness && times.rows >= tables.instance().machines()) {
            candidates.priceRoughness(mean);
        }
        return Optional.of(candidates);
    }

    @Override
    void fillColumn(int column) {
        for (int r = 0, before = 0; r <= rows; r++) {
            int enters = coarse(enter(jobs[column], r), r);
            columns.steps[r * columns.stride + column] = (short) (enters - before);
            before = enters;
        }
    }

    @Override
    void moveLastColumn(int to) {
        columns.copy(count, to);
    }

    @Override
    int grain() {
        return 1 << WEIGHT_SHIFT;
    }

    @Override
    void weigh(int[] rowWeights, int[] credits) {
        weights = rowWeights;
        int[] factors = new int[rows];
        for (int r = 0; r < rows; r++) {
            factors[times.exact.anchor[r]] += weights[r];
        }
        int[] rest = new int[rows];
        for (int r = 0; r < rows; r++) {
            columns.factor[r] = (short) (factors[r] >> WEIGHT_SHIFT);
            rest[r] = weights[r] - factors[r];
        }
        int offset = ScaledTimes.weighted(factors, paced, 0);
        mostCredit = Integer.MIN_VALUE;
        for (int column = 0; column < count; column++) {
            int job = jobs[column];
            int constant = offset + ScaledTimes.weighted(rest, times.enter, job * rows) - credits[job];
            columns.constant[column] = (short) (constant >> scoreShift);
            mostCredit = Math.max(mostCredit, credits[job]);
        }
    }

    @Override
    void offer(Layer layer, int node, Shortlist shortlist) {
        int[] cells = layer.cells;
        int at = node * layer.stride;
        int weighted = -mostCredit;
        for (int r = 0; r < rows; r++) {
            weighted += weights[r] * cells[at + r];
            free[r] = (short) coarse(cells[at + r], r);
        }
        int limit = shortlist.limit();
        int least = cells[at + layer.base] + weighted;
        long room = ((long) limit + linkReward - least) >> scoreShift;
        if (room < 0) {
            return;
        }
        free[rows + 1] = (short) ((-weighted >> scoreShift) - BIAS);
        short below = (short) Math.min(Short.MAX_VALUE, room + 1 - BIAS);
        int last = cells[at + layer.last];
        for (int first = 0; first < count; first += CoarseColumns.BLOCK) {
            long open = layer.openAmong(node, first / CoarseColumns.BLOCK, count);
            for (long hits = expansion.run(columns, free, first, open, below, scores); hits != 0; hits &= hits - 1) {
                int lane = Long.numberOfTrailingZeros(hits);
                int score = least + ((scores[lane] + BIAS) << scoreShift) - reward(last, jobs[first + lane]);
                if (score < limit) {
                    shortlist.add(score, node << Beam.JOB_BITS | (first + lane));
                }
            }
        }
    }

    @Override
    int nodeEffort(int columnCount) {
        return 110 + rows * (4 + (columns.roughness == 0 ? 1 : 2) * (1 + columnCount / CoarseColumns.BLOCK));
    }

    private void priceRoughness(double meanDuration) {
        double foretold = ROUGHNESS * Math.sqrt((double) rows / jobs.length);
        double perSquare = foretold * (Ranking.WEIGHT >> WEIGHT_SHIFT) / meanDuration / rows;
        columns.roughness = (short) Math.round(perSquare * (1 << CoarseColumns.ROUGHNESS_SHIFT));
        double lag = 0;
        for (int r = 0; r <= rows; r++) {
            double sum = 0;
            for (int job = 0; job < jobs.length; job++) {
                sum += enter(job, r);
            }
            paced[r] = (int) Math.round(PACE * sum / jobs.length + lag);
            columns.inertia[r] = Math.min(MOST_INERTIA, 31 - Integer.numberOfLeadingZeros(Math.max(1, r)));
            // A shift rounds down, so the running mean lags by this much a row.
            lag += (1 << shift) * (1 - 1.0 / (1 << columns.inertia[r])) / 2;
        }
    }

    /** The row behind the last is the job's end. */
    private int enter(int job, int row) {
        return row < rows ? times.enter[job * rows + row] : times.leave[(job + 1) * rows - 1];
    }

    private int coarse(int time, int row) {
        return (time - paced[row] + (1 << shift >> 1)) >> shift;
    }
}
