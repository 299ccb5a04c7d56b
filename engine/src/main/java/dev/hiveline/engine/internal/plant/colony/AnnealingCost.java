package dev.hiveline.engine.internal.plant.colony;

import dev.hiveline.engine.Objective;
import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Pricing;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.SegmentState;
import java.util.stream.IntStream;

/**
 * One number, in ticks, that an annealing walk lowers. Beside the value it counts how early all resources are free,
 * which slopes where the value is level, and violations at a price that rises while they last.
 */
final class AnnealingCost {
    /** Under a sum, the makespan only breaks ties. */
    private static final double MAKESPAN_BESIDE_A_SUM = 0.1;

    /** A late job costs as much as being late by so many mean operations. */
    private static final double LATE_JOB = 4;

    /** The part of the makespan's weight that goes to the mean free time, which every move changes. */
    private static final double MEAN_FREE = 0.3;

    /** The price of a tick of violation moves between these. */
    private static final double LEAST_PENALTY = 1;

    private static final double MOST_PENALTY = 1e5;

    private final double meanWork;
    private final double perShare;
    private final double perMakespan;
    private double penalty = 8;

    AnnealingCost(Plant plant) {
        meanWork = Math.max(
                1,
                IntStream.range(0, plant.operations())
                        .filter(plant::isOpen)
                        .mapToDouble(op -> (double) plant.leastWork(op) / plant.resourcesOf(plant.stepOf(op)).length)
                        .average()
                        .orElse(1));
        Pricing pricing = plant.pricing();
        double meanWeight = Math.max(
                1e-9,
                IntStream.range(0, plant.jobs())
                        .mapToLong(pricing::weight)
                        .average()
                        .orElse(1));
        perShare = (pricing.objective() == Objective.LATE_JOBS ? LATE_JOB * meanWork / 1000 : 1) / meanWeight;
        perMakespan = pricing.objective() == Objective.MAKESPAN ? 1 : MAKESPAN_BESIDE_A_SUM;
    }

    /** The mean work of an operation, divided among the resources of its step. */
    double meanWork() {
        return meanWork;
    }

    /** Of the recipe that the decoder holds. */
    double of(Decoder decoder, Cost cost) {
        double energy = perMakespan * cost.makespan() * (1 - MEAN_FREE);
        for (int segment = 0; segment < decoder.segments(); segment++) {
            SegmentState frontier = decoder.frontier(segment);
            energy += spent(frontier) + MEAN_FREE * perMakespan * frontier.meanFree() / decoder.segments();
        }
        return energy;
    }

    /** What the jobs placed so far have cost. */
    double spent(SegmentState frontier) {
        return penalty * frontier.violation() + perShare * frontier.shares();
    }

    /** What a delay of one tick costs even if no job is late. */
    double perDelay() {
        return perMakespan;
    }

    void adapt(boolean violating) {
        penalty = Math.max(LEAST_PENALTY, Math.min(MOST_PENALTY, penalty * (violating ? 1.15 : 0.97)));
    }
}
