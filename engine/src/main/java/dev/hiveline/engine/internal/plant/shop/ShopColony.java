package dev.hiveline.engine.internal.plant.shop;

import dev.hiveline.engine.Goal.Term;
import dev.hiveline.engine.internal.model.Assignment;
import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Pricing;
import dev.hiveline.engine.internal.plant.best.Incumbent;
import dev.hiveline.engine.internal.plant.colony.AnnealingRun;
import dev.hiveline.engine.internal.plant.colony.Cooling;
import dev.hiveline.engine.internal.plant.colony.PlantColony;
import dev.hiveline.engine.internal.plant.colony.RankedCost;
import dev.hiveline.engine.internal.search.RunControl;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The colony for shops. In each round one bee anneals the best recipe, and another the best plan, level by level. Rounds
 * grow, so that a run of unknown length always has a finished one behind it.
 */
public final class ShopColony implements PlantColony {
    /** The length of a later goal's flight, and of a tie's, as a part of that of the first level that is still open. */
    private static final double LATER_GOAL = 0.4;

    private static final double TIE = 0.08;

    /** On a plant of so many operations, recipes and plans get the same time. */
    private static final double EVEN = 60;

    private record Flight(ShopBee bee, int level, double share, boolean isNear) {}

    private final Plant plant;
    private final Pricing pricing;
    private final Incumbent incumbent;
    private final RunControl control;
    private final int firstLevel;
    private final ShopScouts scouts;
    private final Optional<RecipeWalk> recipes;
    private final Optional<ShopBee> placing;
    private final PlanWalk plans;
    private final ShopBee polishing;
    private final Optional<Assignment> earlier;
    private final ArrayDeque<Flight> round = new ArrayDeque<>();
    private final double began;
    private @Nullable Flight flight;
    private AnnealingRun run;
    private Cost adopted = Cost.WORST;
    private double length = 1;
    private double hottest;
    private long cycles;

    /**
     * The incumbent must have a plan.
     *
     * @param firstLevel the levels before this one are only kept from rising
     */
    public ShopColony(
            Plant plant,
            ShopScouts scouts,
            int firstLevel,
            Incumbent incumbent,
            RunControl control,
            SplittableRandom random) {
        this.plant = plant;
        this.firstLevel = firstLevel;
        this.incumbent = incumbent;
        this.control = control;
        pricing = plant.pricing();
        var recipePrices = new RankedCost(plant);
        this.scouts = scouts;
        recipes = scouts.best().map(recipe -> new RecipeWalk(plant, scouts.legs(), recipe, recipePrices, random));
        placing = recipes.map(walk -> new ShopBee(plant, walk, recipePrices, incumbent, control, random));
        var planPrices = new RankedCost(plant);
        plans = new PlanWalk(plant, planPrices, random);
        polishing = new ShopBee(plant, plans, planPrices, incumbent, control, random);
        earlier = pricing.counts(Term.CHANGES) ? scouts.earlier() : Optional.empty();
        began = control.progress();
        run = new AnnealingRun(control, 0, 0, false);
    }

    @Override
    public void cycle() {
        Flight current = flight;
        if (current == null || run.isOver() || isMet(current.bee().best(), current.level())) {
            if (current != null) {
                current.bee().offer();
            }
            current = takeOff();
        }
        if (run.reachesTrade() && !current.bee().equals(polishing)) {
            adopt(current);
        }
        double heat = Cooling.heat(hottest, run.flown());
        current.bee().cycle(heat, run.flown(), current.isNear() ? heat : 0);
        run.countCycle();
        cycles++;
    }

    @Override
    public void finish() {
        if (flight != null) {
            flight.bee().offer();
        }
    }

    /** Goes on from the recipe of a better plan that another bee, thread or solver has found. */
    private void adopt(Flight current) {
        Cost best = incumbent.cost();
        if (best.isBelow(current.bee().best()) && !best.equals(adopted)) {
            adopted = best;
            if (scouts.recipeOf(incumbent.best().orElseThrow().plan())
                    .filter(recipe ->
                            recipes.orElseThrow().adopt(recipe, current.bee().best()))
                    .isPresent()) {
                current.bee().begin(current.level());
            }
        }
    }

    private boolean isMet(Cost cost, int level) {
        return cost.violation() == 0
                && cost.level(level) <= incumbent.bound().level(level)
                && level < pricing.levels() - 1;
    }

    private Flight takeOff() {
        double perCycle = cycles == 0 ? 0 : Math.max(1e-12, (control.progress() - began) / (double) cycles);
        double left = (1 - control.progress()) / Math.max(1e-12, perCycle);
        round.removeIf(each -> !each.isNear()
                && isMet(incumbent.cost(), each.level())
                && each.bee().equals(polishing));
        if (round.isEmpty()) {
            planRound(left);
        }
        double shares = round.stream().mapToDouble(Flight::share).sum();
        Flight next = round.remove();
        flight = next;
        run = new AnnealingRun(control, next.share() * Math.min(length, left / shares), perCycle, false);
        if (next.bee().equals(polishing)) {
            plans.startFrom(
                    next.isNear()
                            ? earlier.orElseThrow()
                            : incumbent.best().orElseThrow().plan());
        }
        next.bee().begin(next.level());
        hottest = Cooling.hottest(run.cycles() * next.bee().movesPerCycle() / plant.jobs());
        if (next.bee().equals(polishing) && placing.isPresent()) {
            hottest *= Math.min(1, EVEN / plant.operations());
        }
        return next;
    }

    /** A round that would leave too little of the run for the next takes all the rest. A small plant gets many short ones. */
    private void planRound(double left) {
        int[] open = IntStream.range(firstLevel, pricing.levels())
                .filter(level -> !isMet(incumbent.cost(), level))
                .toArray();
        boolean isSteady = earlier.isPresent() && firstLevel == 0;
        double forRecipes = Math.min(0.9, plant.operations() / (EVEN + plant.operations()));
        placing.ifPresent(bee -> IntStream.range(firstLevel, pricing.levels())
                .filter(level -> !isMet(bee.best(), level))
                .forEach(level -> round.add(new Flight(bee, level, share(level, open[0]) * forRecipes, false))));
        if (isSteady) {
            round.add(new Flight(polishing, 0, 1, true));
        }
        for (int level : open) {
            round.add(new Flight(polishing, level, share(level, open[0]) * (isSteady ? 1 : 1 - forRecipes), false));
        }
        double longest = (double) plant.operations() * plant.operations() / 15;
        length = Math.min(Math.max(3, longest), length * AnnealingRun.GROWTH);
        double shares = round.stream().mapToDouble(Flight::share).sum();
        if (left < length * shares * (1 + (length < longest ? AnnealingRun.GROWTH * AnnealingRun.GROWTH : 1))) {
            length = left;
        }
    }

    private double share(int level, int firstOpen) {
        return level <= firstOpen ? 1 : level < pricing.askedLevels() || firstLevel > 0 ? LATER_GOAL : TIE;
    }
}
