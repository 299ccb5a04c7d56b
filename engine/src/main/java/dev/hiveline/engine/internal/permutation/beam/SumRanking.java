package dev.hiveline.engine.internal.permutation.beam;

import dev.hiveline.engine.internal.permutation.kernel.Columns;
import dev.hiveline.engine.internal.permutation.kernel.Tables;
import java.util.Arrays;

/**
 * Ranks for flow time or tardiness, from the front. A node's score is its cost so far, plus its waste at the rate that
 * the {@link SumForecast} gives, less the worth of the jobs that it has placed. A job is worth what it would cost at
 * this position, less its regret: how much cheaper a later position would be, counting the delay that its work causes.
 */
final class SumRanking extends Ranking {
    /** Keeps the parts of a score from overflowing in their sum. */
    private static final double LARGEST_TERM = 1 << 27;

    /** Looking ahead costs as much as several levels; it is done every so many, or so many times in all. */
    private static final int LEVELS_PER_LOOK = 4;

    private static final int MOST_LOOKS = 64;

    /** From the first position to the last, the logarithm of the weight of regret rises, and that of waste falls, by this. */
    private static final double DRIFT = 0.2;

    private final Columns columns;
    private final int[] columnJobs;
    private final int jobs;
    private final double meanDuration;
    private final SumForecast forecast;
    private final DelayPrices delayPrices;
    private final int[] open;
    private final boolean[] placed;

    /** By job: its least cost at a later position. */
    private final double[] later;

    private final double[] worth;
    private final double[] extras = new double[DelayPrices.MOST + 1];
    private double[] costs = new double[0];
    private double[] childCosts = new double[0];
    private SumTuning tuning = SumTuning.USUAL;
    private int nextLook;

    SumRanking(Tables tables, FineCandidates candidates) {
        super(candidates);
        columns = candidates.columns;
        columnJobs = candidates.jobs;
        jobs = times.exact.jobs;
        meanDuration = tables.meanDuration();
        forecast = new SumForecast(tables);
        delayPrices = new DelayPrices(tables, times);
        open = new int[jobs];
        placed = new boolean[jobs];
        later = new double[jobs];
        worth = new double[jobs];
    }

    @Override
    void aim(Stretch stretch, int width, BeamSettings settings) {
        tuning = settings.tuning;
        forecast.read(stretch.near(), tuning);
        if (costs.length < width) {
            costs = new double[width];
            childCosts = new double[width];
        }
        childCosts[0] = 0;
        nextLook = 0;
    }

    @Override
    long score(Stretch stretch, int level, Layer layer) {
        double[] parents = costs;
        costs = childCosts;
        childCosts = parents;
        int position = stretch.from() + level;
        long effort = 10L * columns.count + 30L * layer.size;
        if (level == nextLook) {
            nextLook += Math.max(LEVELS_PER_LOOK, (jobs - position) / MOST_LOOKS);
            look(stretch, position, layer);
            effort += (long) rows * (jobs - position) + (long) columns.count * delayPrices.count * (rows + 12);
        }
        effort += scoreWaste(layer);
        double drift = StrictMath.exp(DRIFT * ((double) position / jobs - 0.5));
        double scale = times.score(1) * drift / (forecast.rates[position] * tuning.waste());
        addOwnCosts(position, layer, scale, tuning.regret() * drift);
        addCostsSoFar(layer, scale);
        return effort;
    }

    @Override
    void extend(int parent, int child, int job, int end) {
        childCosts[child] = costs[parent] + forecast.costOfEnding(job, (double) ((long) end << times.shift));
    }

    /** By cost and the delay to the jobs behind; where there are none, the waste only breaks ties. */
    @Override
    int choose(Stretch stretch, Layer layer) {
        double rate = (forecast.rates[stretch.to() - 1] - forecast.rates[jobs - 1] + 1e-6) / times.score(1);
        int best = 0;
        double lowest = Double.MAX_VALUE;
        for (int node = 0; node < layer.size; node++) {
            double cost = childCosts[node] + rate * weighted(layer.cells, node * layer.stride);
            if (cost < lowest) {
                lowest = cost;
                best = node;
            }
        }
        return best;
    }

    /** Sets the weights and each candidate's best later cost, as seen from the best node. */
    private void look(Stretch stretch, int position, Layer layer) {
        Arrays.fill(placed, true);
        for (int column = 0; column < columns.count; column++) {
            placed[columnJobs[column]] = layer.hasPlaced(0, column);
        }
        for (int k = stretch.from(), count = 0; k < jobs; k++) {
            int job = stretch.near().job(k);
            if (k >= stretch.to() || !placed[job]) {
                open[count++] = job;
            }
        }
        delayPrices.look(layer, position, open, forecast.rates, tuning);
        setWeights(delayPrices.prices);
        for (int column = 0; column < columns.count; column++) {
            later[columnJobs[column]] = leastLaterCost(columnJobs[column], position);
        }
    }

    /** An extra is what a job's work costs at a horizon's row prices, beyond what its mean span does. */
    private double leastLaterCost(int job, int position) {
        int[] starts = delayPrices.starts;
        for (int h = 0; h < delayPrices.count; h++) {
            extras[h] = delayPrices.priceOfWork(job, h)
                    + (forecast.waste - forecast.spans[job]) * forecast.rates[starts[h]];
        }
        extras[delayPrices.count] = 0;
        double least = forecast.cost(job, jobs - 1);
        for (int k = position + 1, h = 0, step = 1; k < jobs; k += step, step += 1 + step / 4) {
            while (starts[h + 1] <= k) {
                h++;
            }
            double extra = extras[h] + (extras[h + 1] - extras[h]) * (k - starts[h]) / (starts[h + 1] - starts[h]);
            double cost = forecast.cost(job, k) + tuning.balance() * extra;
            least = cost < least ? cost : least;
        }
        return least - tuning.balance() * extras[0];
    }

    /** A candidate's cost is taken at the best node's time; how much later it ends counts at the mean late weight. */
    private void addOwnCosts(int position, Layer layer, double scale, double regrets) {
        int now = layer.cells[rows - 1];
        double end = (double) ((long) now << times.shift) + meanDuration;
        int factor = (int) Math.min(WEIGHT, Math.round(forecast.weightNear(position) * scale * (1L << times.shift)));
        columns.factor[rows - 1] += factor;
        for (int column = 0; column < columns.count; column++) {
            int job = columnJobs[column];
            worth[column] =
                    forecast.lateness(job, position) - regrets * Math.max(0, forecast.cost(job, position) - later[job]);
            columns.constant[column] += factor * (times.leave[(job + 1) * rows - 1] - now)
                    + clamp((forecast.costOfEnding(job, end) - worth[column]) * scale);
        }
    }

    private void addCostsSoFar(Layer layer, double scale) {
        double first = 0;
        for (int node = 0; node < layer.size; node++) {
            double cost = costs[node];
            for (int word = 0; word * Long.SIZE < columns.count; word++) {
                for (long bits = layer.placedAmong(node, word, columns.count); bits != 0; bits &= bits - 1) {
                    cost -= worth[word * Long.SIZE + Long.numberOfTrailingZeros(bits)];
                }
            }
            first = node == 0 ? cost : first;
            layer.cells[node * layer.stride + layer.base] += clamp((cost - first) * scale);
        }
    }

    private static int clamp(double term) {
        return (int) (term > LARGEST_TERM ? LARGEST_TERM : term < -LARGEST_TERM ? -LARGEST_TERM : term);
    }
}
