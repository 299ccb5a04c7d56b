package dev.hiveline.engine.internal.plant.colony;

import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.SegmentState;

/** One number, in ticks, that an annealing walk lowers in place of a {@link Cost}. */
interface AnnealingCost {
    /** The part of the makespan's weight that goes to the mean free time, which every move changes. */
    double MEAN_FREE = 0.3;

    /** The mean work of an operation, divided among the resources of its step. */
    double meanWork();

    /** Of the recipe that the decoder holds. */
    double of(Decoder decoder, Cost cost);

    /** What the jobs placed so far have cost. */
    double spent(SegmentState frontier);

    /** The part of {@link #spent} that rises when they end later. */
    double spentOnDelay(SegmentState frontier);

    /** How much of what has been spent the next jobs may still win back. */
    double slack();

    /** What a delay of one tick costs even if no job is late. */
    double perDelay();

    /** The temperature at a heat, where a delay at the start of the line costs so much per tick. */
    double temperature(double heat, double perDelay);

    /** Whether it depends on how late work starts, and so needs more than {@link Decoder#leastCost}. */
    boolean countsLateStarts();

    /** Whether it pays to move work back to where the initial plan has it. */
    boolean countsChanges();

    /** Raises the price of broken limits while the walk breaks any, and lowers it otherwise. */
    void adapt(boolean violating);
}
