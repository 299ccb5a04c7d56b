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
public final class RankedCost {
    /** The factors by which the price of a limit changes in a cycle, and the least that it may be. */
    private record Adaptation(double rise, double fall, double least) {
        double next(double price, boolean tooLow) {
            return Math.max(least, Math.min(MOST_PRICE, price * (tooLow ? rise : fall)));
        }
    }

    /** The weight of a level behind the focus, as a part of that of the level before it. */
    private static final double STEER = 0.1;

    /** A further factor behind setups, since times swing far wider than they do. */
    private static final double BEHIND_SETUPS = 0.001;

    /** To stay near the initial plan, a change costs so many times the temperature. */
    private static final double CHANGE_WHEN_NEAR = 2;

    /** The part of the makespan's weight that goes to the mean free time, which every move changes. */
    private static final double MEAN_FREE = 0.3;

    /** The part of their weight that the goals keep while the limits come first. */
    private static final double BESIDE_LIMITS = 0.02;

    private static final double FIRST_PRICE = 8;
    private static final double MOST_PRICE = 1e6;

    private static final Adaptation STRICT = new Adaptation(1.4, 0.9, 0.1);

    /** Two campaigns seldom merge without making a job late on the way, so that walk spends most of its time past its limits. */
    private static final Adaptation LENIENT = new Adaptation(1.15, 0.8, 0.005);

    /** The heat, as a part of the usual, of a walk that {@linkplain #mergesRunsInTime merges runs in time}. */
    private static final double CAMPAIGN_HEAT = 0.7;

    /** What a job with no time to spare costs such a walk at first, in mean setups. */
    private static final double TIGHT_JOB = 0.15;

    private final Pricing pricing;
    private final boolean countsChanges;
    private final boolean isShop;
    private final double meanWork;
    /** Per level: ticks per unit, the price when it is a limit, and its present weight in ticks per unit. */
    private final double[] scale;

    private final double[] price;
    private final double[] weight;
    private final double[] perTerm = new double[Pricing.TERMS];
    private double violationPrice = FIRST_PRICE;
    private int focus;

    /** Whether the focus is on setups as a goal, behind a goal of punctuality. */
    private boolean mergesRunsInTime;

    private double perTightJob;

    public RankedCost(Plant plant) {
        this(plant, true);
    }

    /** The prices of a walk that moves as freely as for a new plan. */
    static RankedCost withoutChanges(Plant plant) {
        return new RankedCost(plant, false);
    }

    private RankedCost(Plant plant, boolean withChanges) {
        countsChanges = withChanges
                && plant.pricing().counts(Term.CHANGES)
                && !plant.initialPlan().isEmpty();
        pricing = plant.pricing();
        isShop = plant.isShop();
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
            price[level] =
                    (mergesRunsInTime ? LENIENT : STRICT).next(price[level], walk.level(level) > best.level(level));
        }
    }

    public void adapt(boolean violating) {
        violationPrice = Math.max(1, STRICT.next(violationPrice, violating));
    }

    /**
     * Sets the weights.
     *
     * @param flown how much of the annealing run has passed, from 0 to 1
     * @param nearHeat the heat of a walk that is to stay near the initial plan, or else 0
     */
    public void focusOn(int level, double flown, double nearHeat) {
        focus = level;
        mergesRunsInTime = lowersSetups()
                && focus < pricing.askedLevels()
                && !countsChanges
                && !isShop
                && (pricing.hasBefore(focus, Term.TARDINESS) || pricing.hasBefore(focus, Term.LATE_JOBS));
        perTightJob = mergesRunsInTime ? TIGHT_JOB * meanWork * (1 - flown) : 0;
        Arrays.fill(perTerm, 0);
        for (int each = 0; each < weight.length; each++) {
            double share = each < focus
                    ? price[each]
                    : each == focus
                            ? 1
                            : StrictMath.pow(STEER, each - focus) * (1 - flown) * (lowersSetups() ? BEHIND_SETUPS : 1);
            if (each > focus && pricing.has(each, Term.CHANGES)) {
                share = Math.max(share, CHANGE_WHEN_NEAR * nearHeat);
            }
            weight[each] =
                    each > focus && (pricing.paysToWait(each) || (!countsChanges && pricing.has(each, Term.CHANGES)))
                            ? 0
                            : share * scale[each];
            for (Term term : Term.values()) {
                perTerm[indexOf(term)] += weight[each] * (double) pricing.factor(each, term);
            }
        }
    }

    /** Lets the goals only steer a little, so that the limits come first. It holds until the next {@link #focusOn}. */
    public void putLimitsFirst() {
        Arrays.setAll(weight, level -> BESIDE_LIMITS * weight[level]);
        Arrays.setAll(perTerm, term -> BESIDE_LIMITS * perTerm[term]);
    }

    public double meanWork() {
        return meanWork;
    }

    public double of(Cost cost) {
        double sum = ofViolation(cost.violation());
        for (int level = 0; level < weight.length; level++) {
            sum += weight[level] * (double) cost.level(level);
        }
        return sum;
    }

    /** With a part of the makespan's weight on the mean time at which the resources are free. */
    public double of(Cost cost, double meanFree) {
        return of(cost) + slope(cost.makespan(), meanFree);
    }

    public double ofViolation(long violation) {
        return violationPrice * (double) violation;
    }

    /** What the jobs placed in a segment have cost beside their ends. */
    double ofOrders(SegmentState frontier) {
        return ofViolation(frontier.excess()) + frontier.pricedOrders(perTerm);
    }

    /** What the end of the plan in the decoder costs. */
    double ofFinish(Decoder decoder) {
        long makespan = 0;
        double meanFree = 0;
        for (int segment = 0; segment < decoder.segments(); segment++) {
            makespan = Math.max(makespan, decoder.frontier(segment).makespan());
            meanFree += decoder.frontier(segment).meanFree() / decoder.segments();
        }
        return perDelay() * (double) makespan + slope(makespan, meanFree);
    }

    private double slope(long makespan, double meanFree) {
        return countsLateStarts() ? 0 : MEAN_FREE * Math.min(1, perDelay()) * (meanFree - (double) makespan);
    }

    /** What one unit of a term's sum costs. */
    public double per(Term term) {
        return perTerm[indexOf(term)];
    }

    /** What a job costs that has no time to spare. A walk that is indifferent to that uses it all up, and can then merge nothing. */
    double perTightJob() {
        return perTightJob;
    }

    /** What a late job of weight 1 costs. */
    public double perLateJob() {
        return Pricing.ONE * perTerm[indexOf(Term.LATE_JOBS)];
    }

    public double slack() {
        boolean isLate = pricing.paysToWait(focus);
        return isLate
                ? 20 * meanWork
                : (perTerm[indexOf(Term.SETUP_TIME)] > 0 ? meanWork : 0)
                        + 2 * Pricing.ONE * perTerm[indexOf(Term.CHANGES)];
    }

    public double perDelay() {
        return perTerm[indexOf(Term.MAKESPAN)];
    }

    public double temperature(double heat, double perDelay) {
        double factor = sumsEnds() ? Math.sqrt(STEER + perDelay) : pricing.paysToWait(focus) ? 3 : 1;
        return heat * meanWork * (mergesRunsInTime ? CAMPAIGN_HEAT * factor : factor);
    }

    /** Whether the level in focus adds up a price of each job's end. */
    boolean sumsEnds() {
        return pricing.has(focus, Term.FLOW_TIME)
                || pricing.has(focus, Term.TARDINESS)
                || pricing.has(focus, Term.LATE_JOBS);
    }

    /** Whether the level in focus counts setups. */
    boolean lowersSetups() {
        return pricing.has(focus, Term.SETUP_TIME);
    }

    /** Whether it pays to move work back to where the initial plan has it. */
    boolean countsChanges() {
        return countsChanges;
    }

    /** Whether it depends on how late work starts, and so needs more than {@link Decoder#leastCost}. */
    public boolean countsLateStarts() {
        return perTerm[indexOf(Term.EARLINESS)] + perTerm[indexOf(Term.TIME_IN_PLANT)] > 0;
    }
}
