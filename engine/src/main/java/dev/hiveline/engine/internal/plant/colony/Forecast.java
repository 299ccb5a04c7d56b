package dev.hiveline.engine.internal.plant.colony;

import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.SegmentState;

/**
 * Guesses what a change will cost before the jobs behind it are placed, by comparing the frontier with that of the
 * current recipe at the same position. A delay there costs once for each later job that is late already.
 */
final class Forecast {
    /** So much delay, in mean operations, may still be made up by the later jobs. */
    private static final double RECOVERABLE = 0.3;

    private final Decoder decoder;
    private final AnnealingCost energy;
    private final int jobs;
    private final double[] spent;
    private final double[] onDelay;
    private final double[] free;
    private final double[] perDelay;
    private int segment;
    private int stride = 1;

    Forecast(Decoder decoder, AnnealingCost energy, int jobs) {
        this.decoder = decoder;
        this.energy = energy;
        this.jobs = jobs;
        spent = new double[jobs + 1];
        onDelay = new double[jobs + 1];
        free = new double[jobs + 1];
        perDelay = new double[jobs + 1];
    }

    /** Takes the recipe that the decoder holds as the current one, from a position of a segment on. */
    void follow(int inSegment, int from) {
        segment = inSegment;
        stride = decoder.stride(segment);
        for (int at = from / stride * stride; at <= jobs; at += stride) {
            SegmentState frontier = decoder.frontierAfter(segment, at);
            spent[at] = energy.spent(frontier);
            onDelay[at] = energy.spentOnDelay(frontier);
            free[at] = frontier.meanFree();
        }
        double later = energy.perDelay();
        for (int at = jobs / stride * stride; at >= 0; at -= stride) {
            perDelay[at] = later;
            later += at > 0 && onDelay[at] > onDelay[at - stride] ? stride : 0;
        }
    }

    /** What a delay at the start of the line costs per tick. */
    double perDelay() {
        return perDelay[0];
    }

    /** The first position from this one on at which {@link #exceeds} can judge. */
    int checkpoint(int position) {
        return (position + stride - 1) / stride * stride;
    }

    /** Whether the recipe in the decoder, placed up to a checkpoint, will very likely cost more than is allowed. */
    boolean exceeds(int position, double allowed) {
        SegmentState frontier = decoder.frontier(segment);
        double delay = frontier.meanFree() - free[position] - RECOVERABLE * energy.meanWork();
        return energy.spent(frontier) - spent[position] + perDelay[position] * delay > allowed + energy.slack();
    }
}
