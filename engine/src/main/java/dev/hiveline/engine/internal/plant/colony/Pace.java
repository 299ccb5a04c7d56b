package dev.hiveline.engine.internal.plant.colony;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Changeovers;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import dev.hiveline.engine.internal.plant.decoding.SegmentState;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How far a plan has come on the steps that set its pace, in ticks of open time. It compares beginnings of plans that hold
 * different jobs: each is charged the time that its resources have reached, and credited with what its jobs usually take.
 */
final class Pace {
    /** A step sets the pace only if it is busy for more than this part of what the busiest step is. */
    private static final double BUSY = 0.75;

    private static final int MOST_FAMILIES = 200;

    private final Plant plant;
    private final Decoder decoder;
    private final Changeovers changeovers;

    /** Per step: what a tick on one of its resources counts. */
    private final double[] weight;

    /** Per segment and job, and per job in all: the time that it usually takes. */
    private final double[][] credit;

    private final double[] ofJob;

    /** Per pair of families: the time that changing between them takes. Empty if there are too many. */
    private final double[] changing;

    /** Per segment: its resources that count. */
    private final int[][] counted;

    private final double[] ofResource;
    private double stretch = 1;

    Pace(Plant plant, Decoder decoder) {
        this.plant = plant;
        this.decoder = decoder;
        changeovers = plant.changeovers();
        weight = new double[plant.steps()];
        credit = new double[decoder.segments()][plant.jobs()];
        ofJob = new double[plant.jobs()];
        changing = new double
                [changeovers.families() > MOST_FAMILIES ? 0 : changeovers.families() * changeovers.families()];
        counted = new int[decoder.segments()][0];
        ofResource = new double[plant.resources()];
    }

    /** Finds the busy steps of the recipe that the decoder holds. */
    void measure(Recipe recipe) {
        double[] open = new double[plant.steps()];
        double[] work = new double[plant.steps()];
        int[] family = IntStream.range(0, plant.resources())
                .map(changeovers::initialFamily)
                .toArray();
        Arrays.fill(weight, 0);
        long from = Ticks.of(plant.batch().now());
        long until = Math.max(from + 1, decoder.leastCost().makespan());
        for (int s = 0; s < decoder.segments(); s++) {
            for (int job : recipe.order(s)) {
                for (int step = decoder.segment(s).from();
                        step < decoder.segment(s).to();
                        step++) {
                    int op = plant.operation(job, step);
                    if (plant.isOpen(op)) {
                        int r = decoder.resource(op);
                        work[step] += hold(plant, op);
                        weight[step] +=
                                hold(plant, op) + (double) changeovers.setup(r, family[r], changeovers.family(job));
                        family[r] = changeovers.family(job);
                    }
                }
            }
        }
        for (int r = 0; r < plant.resources(); r++) {
            open[plant.stepOfResource(r)] += (double) plant.calendar(r).openBetween(from, until);
        }
        Arrays.setAll(weight, step -> weight[step] / Math.max(1, open[step]));
        double busiest = Arrays.stream(weight).max().orElse(0);
        Arrays.setAll(weight, step -> Math.max(0, weight[step] - BUSY * busiest));
        double sum = Math.max(Double.MIN_VALUE, Arrays.stream(weight).sum());
        Arrays.setAll(weight, step -> weight[step] / sum / plant.resourcesOf(step).length);
        Arrays.setAll(ofResource, r -> weight[plant.stepOfResource(r)]);
        double span = IntStream.range(0, open.length)
                .mapToDouble(step -> weight[step] * open[step])
                .sum();
        stretch = span > 0 ? (double) (until - from) / span : 1;
        credit(open, work);
    }

    private void credit(double[] open, double[] work) {
        Arrays.fill(ofJob, 0);
        Arrays.fill(changing, 0);
        for (int s = 0; s < decoder.segments(); s++) {
            int[] steps = IntStream.range(
                            decoder.segment(s).from(), decoder.segment(s).to())
                    .filter(step -> weight[step] > 0)
                    .toArray();
            counted[s] = Arrays.stream(steps)
                    .flatMap(step -> Arrays.stream(plant.resourcesOf(step)))
                    .toArray();
            Arrays.fill(credit[s], 0);
            for (int step : steps) {
                for (int job = 0; job < plant.jobs(); job++) {
                    double share = weight[step]
                            * (hold(plant, plant.operation(job, step)) + (open[step] - work[step]) / plant.jobs());
                    credit[s][job] += share;
                    ofJob[job] += share;
                }
                long[] table = changeovers.table(plant.resourcesOf(step)[0]);
                for (int pair = 0; pair < Math.min(table.length, changing.length); pair++) {
                    changing[pair] += weight[step] * (double) table[pair];
                }
            }
        }
    }

    /** For how long an operation holds its resource if its job never waits. */
    static double hold(Plant plant, int op) {
        if (!plant.isOpen(op)) {
            return 0;
        }
        int by = plant.freedBy(op);
        double hold = plant.isFreedAtEnd(op) ? (double) plant.leastWork(by) : 0;
        for (int at = op; at != by && at != NONE; at = plant.next(at)) {
            hold += (double) (plant.leastWork(at) + plant.minWait(at));
        }
        return hold;
    }

    /** The time that the decoder has reached in a segment. */
    double reached(int segment) {
        SegmentState frontier = decoder.frontier(segment);
        double sum = 0;
        for (int r : counted[segment]) {
            sum += ofResource[r] * (double) plant.calendar(r).openUntil(Math.max(0, frontier.free(r)));
        }
        return sum;
    }

    /** Per job. Nobody writes to it. */
    double[] credit(int segment) {
        return credit[segment];
    }

    double credit(int[] order, int from, int to) {
        double sum = 0;
        for (int at = from; at < to; at++) {
            sum += ofJob[order[at]];
        }
        return sum;
    }

    /** The setups between two jobs that follow each other; none if either is NONE. */
    double between(int job, int next) {
        return changing.length == 0 || job == NONE || next == NONE
                ? 0
                : changing[changeovers.family(job) * changeovers.families() + changeovers.family(next)];
    }

    /** How many ticks pass for each open one. */
    double stretch() {
        return stretch;
    }
}
