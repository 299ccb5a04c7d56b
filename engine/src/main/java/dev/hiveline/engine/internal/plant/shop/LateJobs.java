package dev.hiveline.engine.internal.plant.shop;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.Goal;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.placing.ShopDecoder;
import dev.hiveline.engine.internal.plant.colony.RankedCost;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.stream.IntStream;

/** Gives a walk a slope under the goal {@code late-jobs}, which by itself is level nearly everywhere. */
final class LateJobs {
    /** A job that is only just late is forgiven this part of its cost... */
    private static final double FORGIVEN = 0.95;

    /** ...and half of that when it is late by so many mean operations. */
    private static final double HALF_AT = 8;

    private final Plant plant;
    private final ShopDecoder decoder;
    private final RankedCost prices;
    private final boolean[] isLate;

    /** The jobs that could be punctual if they had the plant to themselves. No other gains by being less late. */
    private final int[] hopeful;

    private double kept;

    LateJobs(Plant plant, ShopDecoder decoder, RankedCost prices) {
        this.plant = plant;
        this.decoder = decoder;
        this.prices = prices;
        isLate = new boolean[plant.pricing().has(0, Goal.Term.LATE_JOBS) ? plant.jobs() : 0];
        hopeful = IntStream.range(0, isLate.length)
                .filter(job -> IntStream.iterate(plant.firstOpen(job), op -> op != NONE, plant::next)
                                .mapToLong(op -> plant.leastWork(op) + plant.minWait(op))
                                .reduce(
                                        Math.max(
                                                plant.pricing().readyAt(job),
                                                Ticks.of(plant.batch().now())),
                                        Long::sum)
                        <= plant.pricing().dueAt(job))
                .toArray();
    }

    boolean count() {
        return isLate.length > 0;
    }

    /** Per job, in the plan that was last kept. Nobody writes to it. */
    boolean[] isLate() {
        return isLate;
    }

    /** Takes the plan in the decoder as the kept one. */
    void keep() {
        kept = relief();
        for (int job = 0; job < isLate.length; job++) {
            isLate[job] = lateness(job) > 0;
        }
    }

    /** What to take off the weight of the plan in the decoder. */
    double relief() {
        double sum = 0;
        for (int job : hopeful) {
            long lateness = lateness(job);
            sum += lateness > 0
                    ? (double) plant.pricing().weight(job) / (1 + (double) lateness / (HALF_AT * prices.meanWork()))
                    : 0;
        }
        return FORGIVEN * sum * prices.perLateJob();
    }

    double keptRelief() {
        return kept;
    }

    private long lateness(int job) {
        return decoder.end(plant.last(job)) - plant.pricing().dueAt(job);
    }
}
