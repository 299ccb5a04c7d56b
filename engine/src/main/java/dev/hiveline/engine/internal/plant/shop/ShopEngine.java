package dev.hiveline.engine.internal.plant.shop;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Feature;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.Foraging;
import dev.hiveline.engine.internal.plant.best.Incumbent;
import dev.hiveline.engine.internal.plant.bounds.Windows;
import dev.hiveline.engine.internal.plant.seeds.PriorityOrders;
import dev.hiveline.engine.internal.plant.tabu.JobShop;
import dev.hiveline.engine.internal.plant.tabu.TabuColony;
import dev.hiveline.engine.internal.search.NamedPlan;
import dev.hiveline.engine.internal.search.RunControl;
import dev.hiveline.engine.internal.timetable.PlanReader;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** The way in to the search for shops: plants with crews, ovens, or resources that serve several steps. */
public final class ShopEngine {
    /** A new feature is refused until this range holds it. */
    public static final Set<Feature> SUPPORTS = Set.copyOf(EnumSet.range(Feature.BLOCKING, Feature.ALSO));

    /** Rules of thumb get at most this part of a run. */
    private static final double FOR_RULES = 0.15;

    private ShopEngine() {}

    /**
     * Searches until the control ends the run, or nothing better can be found. The incumbent may be left without a plan.
     *
     * @param otherSearch runs before the colony, and hands it plans to start from
     */
    public static void search(
            Plant plant,
            Windows windows,
            SolveOptions options,
            NamedPlan start,
            Consumer<Consumer<Plan>> otherSearch,
            Foraging foraging,
            Incumbent incumbent,
            RunControl control) {
        Batch batch = plant.batch();
        var scouts = new ShopScouts(plant, incumbent);
        if (!start.plan().isEmpty()) {
            scouts.startFrom(start.plan(), false);
        } else if (!start.sequence().isEmpty()) {
            scouts.follow(batch.complete(start.sequence()));
        }
        if (!batch.initialPlan().isEmpty()) {
            scouts.startFrom(batch.initialPlan(), true);
        }
        if (!batch.initialSequence().isEmpty()) {
            scouts.follow(batch.complete(batch.initialSequence()));
        }
        scouts.follow(batch.givenOrder());
        boolean goesOn = options.algorithm() != Algorithm.NEH;
        scouts.search(
                new PriorityOrders(plant, windows).all(),
                () -> control.isOver() || (goesOn && control.progress() > FOR_RULES));
        if (incumbent.best().isEmpty()) {
            scouts.searchAtRandom(new SplittableRandom(options.seed()), () -> control.isOutOfTime(1_000_000_000));
        }
        if (goesOn && incumbent.best().isPresent() && scouts.legs().count() > 0 && !control.isOver()) {
            otherSearch.accept(plan -> scouts.startFrom(plan, false));
            Optional<JobShop> jobShop = JobShop.of(plant);
            foraging.run(
                    (bees, random) -> jobShop.isPresent()
                            ? new TabuColony(jobShop.get(), incumbent, bees, random)
                            : new ShopColony(plant, scouts, 0, incumbent, bees, random),
                    () -> {});
        }
    }

    /** Works on the levels from one on, from the incumbent's plan, until a test says that they are settled. */
    public static void breakTies(
            Plant plant, int firstTie, long seed, Incumbent incumbent, RunControl control, BooleanSupplier isSettled) {
        var scouts = new ShopScouts(plant, incumbent);
        if (!plant.batch().initialPlan().isEmpty()) {
            new PlanReader(plant).readIfValid(plant.batch().initialPlan()).ifPresent(incumbent::offer);
        }
        var colony = new ShopColony(plant, scouts, firstTie, incumbent, control, new SplittableRandom(seed));
        while (!control.isOver() && !isSettled.getAsBoolean() && scouts.legs().count() > 0) {
            colony.cycle();
            control.countIteration();
        }
        colony.finish();
    }
}
