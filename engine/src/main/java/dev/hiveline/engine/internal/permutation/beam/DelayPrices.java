package dev.hiveline.engine.internal.permutation.beam;

import dev.hiveline.engine.internal.permutation.kernel.Direction;
import dev.hiveline.engine.internal.permutation.kernel.Tables;
import java.util.Arrays;

/**
 * Says on which rows a delay will be felt. Looking some jobs ahead in the old order, the rows that will then be furthest
 * behind decide when a job ends; the further ahead, the less sure that is. Each horizon spreads the late weight that
 * it covers over the rows in that way.
 */
final class DelayPrices {
    /** Each horizon lies half as far again as the one before, so this many cover any batch. */
    static final int MOST = 24;

    /** The work behind a row counts a little more than its mean, since a job also waits on its way. */
    private static final double TAIL_MARGIN = 1.15;

    /** The first position of each horizon, then the number of jobs. */
    final int[] starts = new int[MOST + 1];

    /** At {@code [horizon * rows + row]}: what a unit of delay costs at this horizon and all later ones. */
    final double[] prices;

    int count;
    private final Direction line;
    private final int rows;
    private final int shift;
    private final double meanDuration;

    /** Per row, the mean work that a job has left when it frees the row. */
    private final double[] tails;

    private final double[] clocks;
    private final double[] tilts;

    DelayPrices(Tables tables, ScaledTimes times) {
        line = times.exact;
        rows = line.rows;
        shift = times.shift;
        meanDuration = Math.max(1e-3, tables.meanDuration());
        prices = new double[(MOST + 1) * rows];
        tilts = new double[rows];
        clocks = new double[rows];
        tails = new double[rows];
        for (int job = 0; job < line.jobs; job++) {
            for (int r = 0; r < rows; r++) {
                tails[r] += TAIL_MARGIN * (line.leave[(job + 1) * rows - 1] - line.leave[job * rows + r]) / line.jobs;
            }
        }
    }

    /** Looks ahead from the best nodes, which are to fill a position and then take the open jobs in turn. */
    void look(Layer layer, int position, int[] open, double[] rates, SumTuning tuning) {
        double ratio = StrictMath.exp(tuning.tilt() / rows);
        for (int r = 0; r < rows; r++) {
            clocks[r] = layer.meanOfBest(r) * (1L << shift) + tails[r];
            tilts[r] = r == 0 ? 1 : tilts[r - 1] * ratio;
        }
        int left = line.jobs - position;
        count = 0;
        for (int taken = 0, reach = 2; taken < left; reach += reach / 2 + 1, count++) {
            starts[count] = position + taken;
            for (; taken < Math.min(reach, left); taken++) {
                for (int r = 0, cell = open[taken] * rows; r < rows; r++, cell++) {
                    clocks[r] += line.leave[cell] - line.enter[cell];
                }
            }
            spread(
                    rates[starts[count]] - (taken == left ? 0 : rates[position + taken]),
                    meanDuration * (1 + tuning.doubt() * Math.sqrt(taken)));
        }
        starts[count] = line.jobs;
        Arrays.fill(prices, count * rows, (count + 1) * rows, 0);
        for (int cell = count * rows - 1; cell >= 0; cell--) {
            prices[cell] += prices[cell + rows];
        }
    }

    /** What the times for which a job holds the rows cost, from a horizon on. */
    double priceOfWork(int job, int horizon) {
        double price = 0;
        for (int r = 0, cell = job * rows; r < rows; r++, cell++) {
            price += prices[horizon * rows + r] * (line.leave[cell] - line.enter[cell]);
        }
        return price;
    }

    private void spread(double weight, double doubt) {
        double latest = Arrays.stream(clocks).max().orElseThrow();
        double total = 0;
        for (int r = 0; r < rows; r++) {
            double lead = 1 + (latest - clocks[r]) / doubt;
            prices[count * rows + r] = tilts[r] / (lead * lead);
            total += prices[count * rows + r];
        }
        for (int r = 0; r < rows; r++) {
            prices[count * rows + r] *= weight / total;
        }
    }
}
