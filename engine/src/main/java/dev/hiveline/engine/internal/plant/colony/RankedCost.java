package dev.hiveline.engine.internal.plant.colony;

import static dev.hiveline.engine.internal.model.Pricing.indexOf;

import dev.hiveline.engine.Goal.Term;
import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Pricing;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.SegmentState;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The annealing cost under ranked goals, which lowers one level at a time. The levels before it are limits, whose price
 * rises while the walk is above the best plan there. The levels behind it steer a little, and less as the walk cools.
 */
public final class RankedCost implements AnnealingCost {
    /** The weight of a level behind the focus, as a part of that of the level before it. */
    private static final double STEER = 0.1;
    /** To stay near the initial plan, a change costs so many times the temperature. */
    private static final double CHANGE_WHEN_NEAR = 2;

    private static final double FIRST_PRICE = 8;
    private static final double LEAST_PRICE = 0.1;
    private static final double MOST_PRICE = 1e6;

    private final Pricing pricing;
    private final boolean countsChanges;
    private final double meanWork;
    /** Per level: ticks per unit, the price when it is a limit, and its present weight in ticks per unit. */
    private final double[] scale;

    private final double[] price;
    private final double[] weight;
    private final double[] perTerm = new double[Pricing.TERMS];
    private final double[] perDelayedTerm = new double[Pricing.TERMS];
    private double violationPrice = FIRST_PRICE;
    private int focus;

    public RankedCost(Plant plant) {
        pricing = plant.pricing();
        countsChanges = !plant.initialPlan().isEmpty();
        var scales = new TermScales(plant);
        meanWork = scales.meanWork();
        scale = IntStream.range(0, pricing.levels())
                .mapToDouble(level -> pricing.goal(level).parts().stream()
                        .mapToDouble(part -> scales.ticksPerUnit()[indexOf(part.term())]
                                / (double) pricing.factor(level, part.term()))
                        .min()
                        .orElseThrow())
                .toArray();
        price = new double[scale.length];
        weight = new double[scale.length];
        Arrays.fill(price, FIRST_PRICE);
    }

    /** Raises the price of each level before the focus at which the walk is above the best, and lowers the others. */
    public void adapt(Cost walk, Cost best) {
        for (int level = 0; level < focus && walk.isBelow(Cost.WORST); level++) {
            price[level] = adapted(price[level], walk.level(level) > best.level(level));
        }
    }

    @Override
    public void adapt(boolean violating) {
        violationPrice = Math.max(1, adapted(violationPrice, violating));
    }

    private static double adapted(double price, boolean tooLow) {
        return Math.max(LEAST_PRICE, Math.min(MOST_PRICE, price * (tooLow ? 1.4 : 0.9)));
    }

    /**
     * Sets the weights.
     *
     * @param flown how much of the annealing run has passed, from 0 to 1
     * @param nearHeat the heat of a walk that is to stay near the initial plan, or else 0
     */
    public void focusOn(int level, double flown, double nearHeat) {
        focus = level;
        Arrays.fill(perTerm, 0);
        for (int each = 0; each < weight.length; each++) {
            double share =
                    each < focus ? price[each] : each == focus ? 1 : StrictMath.pow(STEER, each - focus) * (1 - flown);
            if (each > focus && pricing.has(each, Term.CHANGES)) {
                share = Math.max(share, CHANGE_WHEN_NEAR * nearHeat);
            }
            weight[each] = each > focus && pricing.paysToWait(each) ? 0 : share * scale[each];
            for (Term term : Term.values()) {
                perTerm[indexOf(term)] += weight[each] * (double) pricing.factor(each, term);
            }
        }
        for (Term term : pricing.termsOfEnds()) {
            perDelayedTerm[indexOf(term)] = perTerm[indexOf(term)];
        }
    }

    @Override
    public double meanWork() {
        return meanWork;
    }

    public double of(Cost cost) {
        double sum = violationPrice * (double) cost.violation();
        for (int level = 0; level < weight.length; level++) {
            sum += weight[level] * (double) cost.level(level);
        }
        return sum;
    }

    /** With a part of the makespan's weight on the mean time at which the resources are free. */
    public double of(Cost cost, double meanFree) {
        return of(cost)
                + (countsLateStarts()
                        ? 0
                        : MEAN_FREE * Math.min(1, perDelay()) * (meanFree - (double) cost.makespan()));
    }

    @Override
    public double of(Decoder decoder, Cost cost) {
        double sum = of(cost);
        for (int segment = 0; segment < decoder.segments() && !countsLateStarts(); segment++) {
            sum += MEAN_FREE
                    * Math.min(1, perDelay())
                    * (decoder.frontier(segment).meanFree() - (double) cost.makespan())
                    / decoder.segments();
        }
        return sum;
    }

    @Override
    public double spent(SegmentState frontier) {
        return violationPrice * (double) frontier.violation() + frontier.priced(perTerm);
    }

    @Override
    public double spentOnDelay(SegmentState frontier) {
        return violationPrice * (double) frontier.violation() + frontier.priced(perDelayedTerm);
    }

    /** What a late job of weight 1 costs. */
    public double perLateJob() {
        return Pricing.ONE * perTerm[indexOf(Term.LATE_JOBS)];
    }

    @Override
    public double slack() {
        boolean isLate = pricing.paysToWait(focus);
        return isLate ? 20 * meanWork : meanWork + 2 * Pricing.ONE * perTerm[indexOf(Term.CHANGES)];
    }

    @Override
    public double perDelay() {
        return perTerm[indexOf(Term.MAKESPAN)];
    }

    @Override
    public double temperature(double heat, double perDelay) {
        boolean sumsEnds = pricing.has(focus, Term.FLOW_TIME)
                || pricing.has(focus, Term.TARDINESS)
                || pricing.has(focus, Term.LATE_JOBS);
        return heat * meanWork * (sumsEnds ? Math.sqrt(STEER + perDelay) : pricing.paysToWait(focus) ? 3 : 1);
    }

    @Override
    public boolean countsLateStarts() {
        return perTerm[indexOf(Term.EARLINESS)] + perTerm[indexOf(Term.TIME_IN_PLANT)] > 0;
    }

    @Override
    public boolean countsChanges() {
        return countsChanges;
    }
}
