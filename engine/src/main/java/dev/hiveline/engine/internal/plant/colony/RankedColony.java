package dev.hiveline.engine.internal.plant.colony;

import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Pricing;
import dev.hiveline.engine.internal.plant.best.Incumbent;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import dev.hiveline.engine.internal.search.RunControl;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The colony for ranked goals. The employed bee visits each food source in turn, and anneals it level by level, passing
 * over the levels that have met their bound. Rounds grow, and the onlookers give up the poorest sources between them.
 */
public final class RankedColony implements PlantColony {
    /** How many times a setup counts against a resource: from not at all, to keeping each resource for its family. */
    private static final List<Integer> SETUP_PRICES = List.of(0, 2, 20);
    /** The length of a later goal's run, and of a tie's, as a part of that of the first level that is still open. */
    private static final double LATER_GOAL = 0.4;

    private static final double TIE = 0.08;

    private final Plant plant;
    private final Pricing pricing;
    private final Incumbent incumbent;
    private final RunControl control;
    private final Decoder decoder;
    private final List<RecipeSource> sources;
    /** The source that starts from the initial plan, and stays near it. */
    private final Optional<RecipeSource> steady;

    private final RankedCost energy;
    private final RecipeBee employed;
    private final Sweeps sweeps;
    private final int firstLevel;
    private double began;
    private AnnealingRun run;
    private double length = 1;
    private double hottest = Cooling.COLD;
    private int visited;
    private int focus;
    private long cycles;

    /**
     * At least one of the seeds must have a plan.
     *
     * @param firstLevel the levels before this one are only kept from rising
     */
    public RankedColony(
            Plant plant,
            List<Recipe> seeds,
            int firstLevel,
            Incumbent incumbent,
            RunControl control,
            SplittableRandom random) {
        this.plant = plant;
        this.firstLevel = firstLevel;
        this.incumbent = incumbent;
        this.control = control;
        pricing = plant.pricing();
        decoder = new Decoder(plant);
        sources = RecipeScouts.sources(plant, decoder, seeds, SETUP_PRICES, control::isOver);
        steady = firstLevel == 0 ? RecipeScouts.initialPlan(plant, decoder) : Optional.empty();
        steady.ifPresent(source -> sources.add(0, source));
        if (firstLevel > 0) {
            RecipeOnlookers.thin(sources, 1);
        }
        energy = new RankedCost(plant);
        employed = new RecipeBee(plant, decoder, energy, sources.get(0), random);
        sweeps = new Sweeps(plant, sources, control, random);
        began = control.progress();
        focus = Math.min(nextOpen(firstLevel), pricing.levels() - 1);
        run = new AnnealingRun(control, length, 0, false);
    }

    @Override
    public void cycle() {
        if (firstLevel == 0
                && steady.isEmpty()
                && pricing.goal(0).objective().isPresent()
                && !isMet(0)
                && !sweeps.isOver()
                && cycles == 0) {
            sweeps.work(RecipeBee.CYCLE);
            RecipeOnlookers.best(sources).offerTo(incumbent, decoder);
            began = control.progress();
            employed.flyTo(source());
            return;
        }
        if (cycles > 0 && (run.isOver() || isMet(focus))) {
            moveOn();
        }
        double heat = Cooling.heat(hottest, run.flown());
        energy.focusOn(focus, run.flown(), steady.filter(source()::equals).isPresent() ? heat : 0);
        employed.work(heat, run.flown());
        energy.adapt(employed.cost(), source().cost());
        run.countCycle();
        cycles++;
        source().offerTo(incumbent, decoder);
    }

    private RecipeSource source() {
        return sources.get(visited);
    }

    private boolean isMet(int level) {
        Cost cost = source().cost();
        return cost.violation() == 0 && cost.level(level) <= incumbent.bound().level(level);
    }

    /** The first level from this one on that may still fall; the number of levels if there is none. */
    private int nextOpen(int from) {
        return IntStream.range(from, pricing.levels())
                .filter(level -> !isMet(level))
                .findFirst()
                .orElse(pricing.levels());
    }

    /** A source that another beats at the levels so far gains nothing from the later ones. */
    private boolean isBeaten() {
        Cost own = source().cost();
        Cost best = RecipeOnlookers.best(sources).cost();
        return own.violation() > best.violation()
                || IntStream.rangeClosed(0, focus).anyMatch(level -> own.level(level) != best.level(level));
    }

    private void moveOn() {
        double perCycle = Math.max(1e-12, (control.progress() - began) / (double) cycles);
        double left = (1 - control.progress()) / perCycle;
        focus = isBeaten() ? pricing.levels() : nextOpen(focus + 1);
        if (focus == pricing.levels()) {
            if (++visited == sources.size()) {
                beginRound(perCycle, left);
            }
            focus = Math.min(nextOpen(firstLevel), pricing.levels() - 1);
        }
        double toCome = shares(focus) + sources.size() - 1 - visited;
        run = new AnnealingRun(control, share(focus) * Math.min(length, left / toCome), perCycle, false);
        hottest = Cooling.hottest(run.cycles() * (double) employed.moves() / (double) cycles / plant.jobs());
        employed.flyTo(source());
    }

    /** A round that would leave too little of the run for the next takes all the rest. */
    private void beginRound(double perCycle, double left) {
        visited = 0;
        length *= AnnealingRun.GROWTH;
        RecipeOnlookers.thin(sources, length * sources.size() * perCycle);
        if (left < length * (shares(firstLevel) + sources.size() - 1) * (1 + AnnealingRun.GROWTH)) {
            length = left;
        }
    }

    private double share(int level) {
        return level <= nextOpen(firstLevel) ? 1 : level < pricing.askedLevels() || firstLevel > 0 ? LATER_GOAL : TIE;
    }

    private double shares(int from) {
        return Math.max(
                TIE,
                IntStream.range(from, pricing.levels())
                        .filter(level -> !isMet(level))
                        .mapToDouble(this::share)
                        .sum());
    }
}
