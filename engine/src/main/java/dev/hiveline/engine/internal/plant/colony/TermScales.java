package dev.hiveline.engine.internal.plant.colony;

import static dev.hiveline.engine.internal.model.Pricing.indexOf;

import dev.hiveline.engine.Goal.Term;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Pricing;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.stream.IntStream;

/** Brings the terms of the goals to one scale, so that one temperature suits them all. */
final class TermScales {
    /** A late job costs as much as being late by so many mean operations. */
    private static final double LATE_JOB = 4;

    private final double meanWork;
    private final double[] ticksPerUnit = new double[Pricing.TERMS];

    TermScales(Plant plant) {
        meanWork = Math.max(
                1,
                IntStream.range(0, plant.operations())
                        .filter(plant::isOpen)
                        .mapToDouble(op -> (double) plant.leastWork(op)
                                / (plant.isShop() ? plant.options(op) : plant.resourcesOf(plant.stepOf(op))).length)
                        .average()
                        .orElse(1));
        double meanWeight = Math.max(
                1e-9,
                IntStream.range(0, plant.jobs())
                        .mapToLong(plant.pricing()::weight)
                        .average()
                        .orElse(1));
        double meanSetup = plant.batch().setups().stream()
                .mapToLong(setup -> Ticks.of(setup.duration()))
                .filter(time -> time > 0)
                .average()
                .orElse(1);
        for (Term term : Term.values()) {
            ticksPerUnit[indexOf(term)] = switch (term) {
                case MAKESPAN -> 1;
                case FLOW_TIME, TARDINESS, EARLINESS, TIME_IN_PLANT -> 1 / meanWeight;
                case LATE_JOBS -> LATE_JOB * meanWork / 1000 / meanWeight;
                case SETUP_TIME -> meanWork / meanSetup;
                case CHANGES -> meanWork / Pricing.ONE;
            };
        }
    }

    /** The mean work of an operation, divided among the resources of its step. A mean setup, or a change, costs as much. */
    double meanWork() {
        return meanWork;
    }

    /** Per term: what one unit of its sum costs. Nobody writes to the array. */
    double[] ticksPerUnit() {
        return ticksPerUnit;
    }
}
