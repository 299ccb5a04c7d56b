package dev.hiveline.engine.internal.plant.colony;

import dev.hiveline.engine.Goal.Term;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Pricing;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import java.util.Arrays;

/**
 * What a walk pays for the time at which each job ends. Each deadline has a price of its own, which rises for as long as it is
 * broken, so that a walk that cannot keep one tries breaking another.
 */
public final class EndPrices {
    /** A job that is only just late is forgiven this part of what a late job costs, which gives that goal a slope... */
    private static final double FORGIVEN = 0.9;

    /** ...and half of that when it is late by so many mean operations. */
    private static final double HALF_AT = 8;

    /** A job with so many mean operations to spare counts as half tight. */
    private static final double HALF_TIGHT = 20;

    private static final double FIRST_PRICE = 4;
    private static final double LEAST_PRICE = 1;
    private static final double MOST_PRICE = 1e5;
    private static final double RISE = 1.15;
    private static final double FALL = 0.99;

    /** A slope is taken over so many mean operations to either side. */
    private static final double SMOOTHING = 4;

    private final Pricing pricing;
    private final RankedCost prices;
    private final double forgiven;
    private final double[] perDeadline;

    public EndPrices(Plant plant, RankedCost prices) {
        this(plant, prices, FORGIVEN);
    }

    EndPrices(Plant plant, RankedCost prices, double forgiven) {
        this.forgiven = forgiven;
        pricing = plant.pricing();
        this.prices = prices;
        perDeadline = new double[plant.jobs()];
        Arrays.fill(perDeadline, FIRST_PRICE);
    }

    public double of(int job, long end) {
        return ofGoals(job, end) + perDeadline[job] * (double) pricing.pastDeadline(job, end);
    }

    /** Without the deadline. */
    public double ofGoals(int job, long end) {
        double late = (double) Math.max(0, end - pricing.dueAt(job));
        double price = prices.per(Term.FLOW_TIME) * (double) end + prices.per(Term.TARDINESS) * late;
        if (prices.perLateJob() > 0 && late > 0) {
            price += prices.perLateJob() * (1 - forgiven / (1 + late / (HALF_AT * prices.meanWork())));
        }
        return (double) pricing.weight(job) * price + (prices.perTightJob() > 0 ? ofTightness(job, end) : 0);
    }

    private double ofTightness(int job, long end) {
        double spare = (double) Math.max(0, pricing.dueAt(job) - end);
        return prices.perTightJob() / (1 + spare / (HALF_TIGHT * prices.meanWork()));
    }

    /** What a tick more costs, taken over some time to either side of an end. */
    public double slope(int job, long end) {
        long margin = (long) (SMOOTHING * prices.meanWork());
        return (of(job, end + margin) - of(job, end - margin)) / (2.0 * (double) margin);
    }

    /** The same without the deadline. */
    double slopeOfGoals(int job, long end) {
        long margin = (long) (SMOOTHING * prices.meanWork());
        return (ofGoals(job, end + margin) - ofGoals(job, end - margin)) / (2.0 * (double) margin);
    }

    /** Adapts the price of each deadline, and that of the other limits, to the plan that the decoder holds. */
    void adapt(Decoder decoder) {
        prices.adapt(decoder.excess() > 0);
        for (int job = 0; job < perDeadline.length; job++) {
            double factor = pricing.pastDeadline(job, decoder.endOfJob(job)) > 0 ? RISE : FALL;
            perDeadline[job] = Math.max(LEAST_PRICE, Math.min(MOST_PRICE, factor * perDeadline[job]));
        }
    }
}
