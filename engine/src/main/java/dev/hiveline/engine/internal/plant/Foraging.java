package dev.hiveline.engine.internal.plant;

import dev.hiveline.engine.Plan;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.StopReason;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.best.Incumbent;
import dev.hiveline.engine.internal.plant.colony.PlantColony;
import dev.hiveline.engine.internal.search.Offers;
import dev.hiveline.engine.internal.search.RunControl;
import dev.hiveline.engine.internal.search.StopRule;
import dev.hiveline.engine.internal.search.Threads;
import dev.hiveline.engine.internal.timetable.PlanReader;
import java.util.SplittableRandom;
import java.util.function.BiFunction;

/** Runs a colony on each thread of a search. They trade plans through the incumbent, which also takes those of other solvers. */
public final class Foraging {
    private final Plant plant;
    private final SolveOptions options;
    private final Incumbent incumbent;
    private final Offers offers;
    private final RunControl control;

    Foraging(Plant plant, SolveOptions options, Incumbent incumbent, Offers offers, RunControl control) {
        this.plant = plant;
        this.options = options;
        this.incumbent = incumbent;
        this.offers = offers;
        this.control = control;
    }

    /**
     * Searches until the run ends.
     *
     * @param beside is called after each cycle of the first thread
     */
    public void run(BiFunction<RunControl, SplittableRandom, PlantColony> colonies, Runnable beside) {
        RunControl bees = control.part(StopRule.when(run -> incumbent.isUnbeatable(), StopReason.FINISHED));
        Threads.run(bees, options.threads(), thread -> {
            PlantColony colony = colonies.apply(bees, new SplittableRandom(options.seed() + 0x9E3779B9L * thread));
            while (!bees.isOver()) {
                colony.cycle();
                if (thread == 0) {
                    beside.run();
                    takeOffers();
                }
                control.countIteration();
            }
            colony.finish();
        });
    }

    Offers offers() {
        return offers;
    }

    /** Hands the incumbent the offers that are whole plans of this plant. */
    void takeOffers() {
        offers.takeEach(offer -> new PlanReader(plant)
                .readIfValid(
                        offer.plan().isEmpty() && plant.keepsOneOrder()
                                ? Plan.ofSequence(
                                        plant.batch().allResources().stream()
                                                .map(Resource::name)
                                                .toList(),
                                        offer.sequence())
                                : offer.plan())
                .ifPresent(incumbent::offer));
    }
}
