package dev.hiveline.engine.internal.plant.colony;

import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.best.Incumbent;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import dev.hiveline.engine.internal.search.RunControl;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The colony for any plant under an objective. Scouts find a food source for each way of running the line, and sweep long plans. The employed bee anneals each
 * in turn. After every round the onlookers give up the poorest, and the rest get longer flights.
 */
public final class RecipeColony implements PlantColony {

    private final Plant plant;
    private final Incumbent incumbent;
    private final RunControl control;
    private final Decoder decoder;
    private final List<RecipeSource> sources;
    private final RecipeBee employed;
    private final Sweeps sweeps;
    private double began;
    private AnnealingRun flight;
    private double length = 1;
    private double hottest;
    private int visited;
    private long cycles;

    /** At least one of the seeds must have a plan. */
    public RecipeColony(
            Plant plant, List<Recipe> seeds, Incumbent incumbent, RunControl control, SplittableRandom random) {
        this.plant = plant;
        this.incumbent = incumbent;
        this.control = control;
        decoder = new Decoder(plant);
        sources = RecipeScouts.sources(plant, decoder, seeds, List.of(0, 2), control::isOver);
        employed = new RecipeBee(plant, decoder, new ObjectiveCost(plant), sources.get(0), random);
        sweeps = new Sweeps(plant, sources, control, random);
        began = control.progress();
        flight = new AnnealingRun(control, length, 0, false);
        hottest = Cooling.COLD;
    }

    @Override
    public void cycle() {
        if (sweeps.isOver()) {
            anneal();
            return;
        }
        sweeps.work(RecipeBee.CYCLE);
        RecipeOnlookers.best(sources).offerTo(incumbent, decoder);
        if (sweeps.isOver()) {
            began = control.progress();
            flight = new AnnealingRun(control, length, 0, false);
            employed.flyTo(sources.get(0));
        }
    }

    private void anneal() {
        if (flight.isOver()) {
            takeOff();
        }
        double flown = flight.flown();
        employed.work(Cooling.heat(hottest, flown), flown);
        flight.countCycle();
        cycles++;
        sources.get(visited).offerTo(incumbent, decoder);
    }

    private void takeOff() {
        double perCycle = (control.progress() - began) / cycles;
        if (++visited == sources.size()) {
            visited = 0;
            length *= AnnealingRun.GROWTH;
            RecipeOnlookers.thin(sources, length * sources.size() * perCycle);
        }
        flight = new AnnealingRun(control, length, perCycle, sources.size() == 1);
        hottest = Cooling.hottest(flight.cycles() * employed.moves() / cycles / plant.jobs());
        employed.flyTo(sources.get(visited));
    }
}
