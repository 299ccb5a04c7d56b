package dev.hiveline.engine.internal.permutation.beam;

import dev.hiveline.engine.Objective;
import dev.hiveline.engine.internal.permutation.kernel.Direction;
import dev.hiveline.engine.internal.permutation.kernel.HeadsOrTails;
import dev.hiveline.engine.internal.permutation.kernel.Tables;
import dev.hiveline.engine.internal.permutation.line.Instance;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What the order that is being rebuilt says of the new one under a sum: when each position ends, and how much weight is
 * late behind it. That weight is the rate at which a delay costs there.
 */
final class SumForecast {
    /** In mean weights: waste costs something even where no job is late yet. */
    private static final double LEAST_RATE = 2;

    /** The part of a punctual job's weight that counts all the same, as the new order may make it late. */
    private static final double LEAST_SHARE = 0.03;

    /** The old order's waste per job is taken a little higher: the jobs left for later fit less well. */
    private static final double WASTE_MARGIN = 1.3;

    /** By position. */
    final double[] rates;

    /** By job: the time that it takes from the line, as a mean over the rows. */
    final double[] spans;

    /** The part of each span that is waste. */
    double waste;

    private final Instance instance;
    private final Direction line;
    private final double meanDuration;
    private final double meanWeight;
    private final double[] ends;
    private double blur;

    SumForecast(Tables tables) {
        instance = tables.instance();
        line = tables.forward();
        meanDuration = tables.meanDuration();
        meanWeight = Math.max(
                        1,
                        IntStream.range(0, line.jobs)
                                .mapToDouble(instance::weight)
                                .sum())
                / line.jobs;
        rates = new double[line.jobs];
        spans = new double[line.jobs];
        ends = new double[line.jobs];
    }

    void read(HeadsOrTails heads, SumTuning tuning) {
        int rows = line.rows;
        blur = 1 + tuning.blur() * meanDuration;
        heads.reach(line.jobs);
        double rate = LEAST_RATE * meanWeight;
        double unexplained = 0;
        for (int k = line.jobs - 1; k >= 0; k--) {
            int job = heads.job(k);
            ends[k] = heads.states[(k + 2) * rows - 1];
            rates[k] = rate;
            rate += instance.weight(job) * Math.max(LEAST_SHARE, lateShare(job, ends[k]));
            spans[job] = 0;
            for (int r = 0; r < rows; r++) {
                spans[job] += (double) (line.leave[job * rows + r] - line.enter[job * rows + r]) / rows;
                unexplained += (double) (heads.states[(k + 1) * rows + r] - heads.states[k * rows + r]) / rows;
            }
            unexplained -= spans[job];
        }
        waste = WASTE_MARGIN * unexplained / line.jobs;
        Arrays.setAll(spans, job -> spans[job] + waste);
    }

    /** The late weight of a job near a position, as a mean over a few. */
    double weightNear(int position) {
        int first = Math.max(0, position - 4);
        int last = Math.min(line.jobs - 1, position + 4);
        return (rates[first] - rates[last]) / Math.max(1, last - first);
    }

    /** A job's own cost at a position, with the corner at its due time rounded: the forecast is not exact. */
    double lateness(int job, int position) {
        double end = Math.max(ends[position], soonest(job));
        double share = lateShare(job, end);
        return instance.weight(job) * (share == 1 ? end - instance.dueAt(job) : share * share * blur);
    }

    /** A job's own cost at a position, and that of the delay that it causes there. */
    double cost(int job, int position) {
        return lateness(job, position) + spans[job] * rates[position];
    }

    /** A job's own cost if it ends at this time, or as soon after as it can. */
    double costOfEnding(int job, double end) {
        return instance.weight(job) * Math.max(0, Math.max(end, soonest(job)) - instance.dueAt(job));
    }

    private double soonest(int job) {
        return (double) (instance.readyAt(job) + instance.offset(job, instance.machines()));
    }

    private double lateShare(int job, double end) {
        if (instance.objective() == Objective.FLOW_TIME) {
            return 1;
        }
        double share = (end - instance.dueAt(job) + blur) / (2 * blur);
        return share <= 0 ? 0 : share >= 1 ? 1 : share;
    }
}
