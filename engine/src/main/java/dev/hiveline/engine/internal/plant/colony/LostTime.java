package dev.hiveline.engine.internal.plant.colony;

import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.SegmentState;
import java.util.Arrays;

/**
 * The open time that resources have lost to waiting and setups, in ticks. It compares beginnings of plans that hold
 * different jobs: each is charged the time that its resources have reached, and credited with what its jobs must take.
 */
final class LostTime {
    /** A tick of a broken limit weighs as much as so many lost ticks. */
    private static final double PENALTY = 8;

    private final Plant plant;
    private final double[] weight;
    private final double[] credit;

    /** A step's weight is its load to the given power, since time lost at a step with room to spare costs little. */
    LostTime(Plant plant, double loadPower) {
        this.plant = plant;
        weight = new double[plant.steps()];
        credit = new double[plant.jobs()];
        for (int op = 0; op < plant.operations(); op++) {
            weight[plant.stepOf(op)] += Pace.hold(plant, op) / plant.resourcesOf(plant.stepOf(op)).length;
        }
        double most = Math.max(1, Arrays.stream(weight).max().orElse(1));
        Arrays.setAll(weight, step -> StrictMath.pow(weight[step] / most, loadPower));
        double sum = Math.max(Double.MIN_VALUE, Arrays.stream(weight).sum());
        Arrays.setAll(weight, step -> weight[step] / sum / plant.resourcesOf(step).length);
        for (int op = 0; op < plant.operations(); op++) {
            credit[plant.jobOf(op)] += weight[plant.stepOf(op)] * Pace.hold(plant, op);
        }
    }

    /** Of the jobs that the decoder has placed, less a constant for those before position {@code from}. */
    double of(Decoder decoder, int[] order, int from, int to) {
        double waste = 0;
        for (int segment = 0; segment < decoder.segments(); segment++) {
            SegmentState state = decoder.frontier(segment);
            waste += PENALTY * (double) state.violation();
            for (int step = decoder.segment(segment).from();
                    step < decoder.segment(segment).to();
                    step++) {
                long reached = 0;
                for (int r : plant.resourcesOf(step)) {
                    reached += plant.calendar(r).openUntil(Math.max(0, state.free(r)));
                }
                waste += weight[step] * (double) reached;
            }
        }
        for (int at = from; at < to; at++) {
            waste -= credit[order[at]];
        }
        return waste;
    }
}
