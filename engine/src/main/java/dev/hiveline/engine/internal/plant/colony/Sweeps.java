package dev.hiveline.engine.internal.plant.colony;

import dev.hiveline.engine.Objective;
import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import dev.hiveline.engine.internal.search.RunControl;
import java.util.List;
import java.util.SplittableRandom;

/** The scouts' work on a long plan: ever more thorough {@link Sweep}s, for as long as they better a food source. */
final class Sweeps {
    /** Annealing settles fewer jobs at once. */
    private static final int FEW_JOBS = 60;

    /** Under a sum, annealing gains from every part of the plan, and is ahead up to about so many jobs. */
    private static final int FEW_JOBS_UNDER_A_SUM = 300;

    /** How sharply the first sweeps favour the busiest steps. The later ones take what did best. */
    private static final double[] LOAD_POWERS = {12, 4, 40};

    /** Swaps tried at each position by the first sweeps. Each later sweep tries twice as many as the one before. */
    private static final int FIRST_TRIES = 20;

    /** One sweep in two fails by chance alone. */
    private static final int MOST_FAILURES = 4;

    /** If the whole run could place fewer full plans per job than this, annealing only mends the end of the plan. */
    private static final double PLANS_FOR_ANNEALING = 100;

    /** Under a sum its zone settles the whole plan with far fewer. */
    private static final double PLANS_UNDER_A_SUM = 10;

    private static final double SHARE_BEFORE_ANNEALING = 0.15;
    private static final double SHARE_OTHERWISE = 0.95;

    private final Plant plant;
    private final Decoder decoder;
    private final RecipeSource source;
    private final List<Style> styles;
    private final RunControl control;
    private final SplittableRandom random;
    private final double began;
    private Sweep sweep;
    private Cost best = Cost.WORST;
    private double bestPower = LOAD_POWERS[0];
    private double wanted = FIRST_TRIES;
    private long tried;
    private int finished;
    private int failures;
    private boolean over;

    Sweeps(Plant plant, RecipeSource source, List<Style> styles, RunControl control, SplittableRandom random) {
        this.plant = plant;
        this.source = source;
        this.styles = styles;
        this.control = control;
        this.random = random;
        decoder = new Decoder(plant);
        began = control.progress();
        sweep = start();
        over = plant.pricing().goal(0).objective().isEmpty()
                || sweep.left() < (plant.pricing().objective() == Objective.MAKESPAN ? FEW_JOBS : FEW_JOBS_UNDER_A_SUM);
    }

    boolean isOver() {
        return over;
    }

    /** Goes on until so many more operations are placed, or a sweep has ended. */
    void work(long operations) {
        long until = decoder.placed() + operations;
        long tries = triesPerPosition();
        while (sweep.left() > 0 && decoder.placed() < until) {
            sweep.tryOne(tries);
            tried++;
        }
        if (sweep.left() == 0) {
            harvest();
            sweep = start();
            over = failures >= MOST_FAILURES || affordable() < wanted / 2;
        }
    }

    /** A sweep that would leave too little for the next takes all the rest. */
    private long triesPerPosition() {
        double affordable = affordable();
        boolean last = finished >= LOAD_POWERS.length
                && affordable * sweep.left() < wanted * (sweep.left() + 1.5 * plant.jobs());
        return (long) Math.max(1, last ? affordable : Math.min(wanted, affordable));
    }

    /** How many tries each position that is left could get within the sweeps' share of the run. */
    private double affordable() {
        double spent = control.progress() - began;
        if (spent <= 0 || tried == 0) {
            return Double.MAX_VALUE;
        }
        double plansPerJob = (double) decoder.placed() / spent / plant.operations() / plant.jobs();
        double needed = plant.pricing().objective() == Objective.MAKESPAN ? PLANS_FOR_ANNEALING : PLANS_UNDER_A_SUM;
        double share = plansPerJob < needed ? SHARE_OTHERWISE : SHARE_BEFORE_ANNEALING;
        return (began + share * (1 - began) - control.progress()) / spent * (double) tried / Math.max(1, sweep.left());
    }

    private Sweep start() {
        return new Sweep(plant, decoder, new LostTime(plant, power()), source.recipe(), random);
    }

    private double power() {
        return finished < LOAD_POWERS.length ? LOAD_POWERS[finished] : bestPower;
    }

    private void harvest() {
        Cost before = source.cost();
        for (Style style : styles) {
            var recipe = new Recipe(sweep.recipe());
            if (style.decode(decoder, recipe)) {
                source.keepIfBetter(recipe, decoder.cost());
                if (decoder.cost().isBelow(best)) {
                    best = decoder.cost();
                    bestPower = power();
                }
            }
        }
        failures = best.isBelow(before) ? 0 : failures + 1;
        finished++;
        wanted *= finished < LOAD_POWERS.length ? 1 : 2;
    }
}
