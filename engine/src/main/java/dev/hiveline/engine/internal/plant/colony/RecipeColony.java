package dev.hiveline.engine.internal.plant.colony;

import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.best.Incumbent;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import dev.hiveline.engine.internal.search.RunControl;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The colony for any plant. Scouts find a food source for each way of running the line, and sweep long plans. The employed bee anneals each
 * in turn. After every round the onlookers give up the poorest, and the rest get longer flights.
 */
public final class RecipeColony implements PlantColony {
    /** Operations placed in a cycle: about 3 ms. */
    private static final long CYCLE = 150_000;

    /** Temperatures, in mean operations: from where a job can change places with any other, to where few moves are kept. */
    private static final double HOT = 0.5;

    private static final double COLD = 0.02;

    /** A flight with fewer moves per job starts cooler, since it could not repair what full heat undoes. */
    private static final double MOVES_FOR_FULL_HEAT = 5000;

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
        sources = RecipeScouts.sources(plant, decoder, seeds, control::isOver);
        employed = new RecipeBee(plant, decoder, sources.get(0), random);
        sweeps = new Sweeps(plant, sources, control, random);
        began = control.progress();
        flight = new AnnealingRun(control, length, 0, false);
        hottest = COLD;
    }

    @Override
    public void cycle() {
        if (sweeps.isOver()) {
            anneal();
            return;
        }
        sweeps.work(CYCLE);
        offer(RecipeOnlookers.best(sources));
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
        double coldest = Math.min(COLD, hottest / 4);
        employed.work(
                Math.max(CYCLE, 4L * plant.operations()), hottest * StrictMath.pow(coldest / hottest, flown), flown);
        flight.countCycle();
        cycles++;
        offer(sources.get(visited));
    }

    private void offer(RecipeSource source) {
        incumbent.offer(source.cost(), () -> {
            decoder.decode(source.recipe(), false);
            return decoder.plan(source.recipe());
        });
    }

    private void takeOff() {
        double perCycle = (control.progress() - began) / cycles;
        if (++visited == sources.size()) {
            visited = 0;
            length *= AnnealingRun.GROWTH;
            RecipeOnlookers.thin(sources, length * sources.size() * perCycle);
        }
        flight = new AnnealingRun(control, length, perCycle, sources.size() == 1);
        double movesPerJob = flight.cycles() * employed.moves() / cycles / plant.jobs();
        hottest = HOT * Math.min(1, Math.sqrt(movesPerJob / MOVES_FOR_FULL_HEAT)) + 1e-6;
        employed.flyTo(sources.get(visited));
    }
}
