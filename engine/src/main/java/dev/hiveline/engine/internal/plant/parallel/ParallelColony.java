package dev.hiveline.engine.internal.plant.parallel;

import dev.hiveline.engine.internal.model.Assignment;
import dev.hiveline.engine.internal.model.JobOrders;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.best.Incumbent;
import dev.hiveline.engine.internal.plant.colony.AnnealingRun;
import dev.hiveline.engine.internal.plant.colony.PlantColony;
import dev.hiveline.engine.internal.search.RunControl;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * The colony for a {@link ParallelLine}. In each flight, employed bees anneal two food sources: the order of entry to
 * the line, and to its mirror image. Onlookers then refine the queues of the better one, and at last of the best plan.
 */
public final class ParallelColony implements PlantColony {
    /** The first flight has a cycle for each of its parts. */
    private static final int FIRST_FLIGHT = 6;

    /** This near the bound, one step's load sets the makespan, and what counts is which jobs come first and last. */
    private static final double NEAR_BOUND = 0.02;

    /** From this part of a flight on, the best plan of the whole run is refined. */
    private static final double POLISH_FROM = 0.9;

    /**
     * How a flight is spent. Softness and temperature are in mean operations, at the start of the refinement.
     *
     * @param entry the part that goes to the orders of entry
     * @param focus the part of their moves that change the first or last few jobs
     */
    private record Style(double entry, double focus, double softness, double temperature) {}

    private static final Style ENDS = new Style(0.6, 0.8, 0.07, 0.004);
    private static final Style THROUGHOUT = new Style(0.25, 0.3, 0.16, 0.01);
    private static final double LAST_SOFTNESS = 0.03;
    private static final double LAST_TEMPERATURE = 0.0007;

    private enum Part {
        FORWARDS,
        MIRRORED,
        REFINE,
        POLISH
    }

    private final Plant plant;
    private final Incumbent incumbent;
    private final RunControl control;
    private final double meanWork;
    private final EntryWalk forwards;
    private final EntryWalk mirrored;
    private final Queues queues;
    private final QueueWalk queueWalk;
    private final double began;
    private AnnealingRun flight;
    private Style style = THROUGHOUT;
    private Part part = Part.FORWARDS;
    private double length = FIRST_FLIGHT;
    private long cycles;
    private long shortest = Long.MAX_VALUE;
    private Optional<Assignment> unreported = Optional.empty();

    /** The incumbent must have a plan. */
    public ParallelColony(
            Plant plant, ParallelLine line, Incumbent incumbent, RunControl control, SplittableRandom random) {
        this.plant = plant;
        this.incumbent = incumbent;
        this.control = control;
        meanWork = line.meanWork();
        var first = incumbent.best().orElseThrow();
        forwards = new EntryWalk(line, JobOrders.by(plant, job -> (double) first.start(plant.first(job))), random);
        mirrored = new EntryWalk(
                line.mirrored(), JobOrders.by(plant, job -> (double) -first.end(plant.last(job))), random);
        queues = new Queues(line);
        queueWalk = new QueueWalk(line, queues, random);
        began = control.progress();
        flight = new AnnealingRun(control, length, 0, false);
    }

    @Override
    public void cycle() {
        if (flight.isOver()) {
            length *= AnnealingRun.GROWTH;
            flight = new AnnealingRun(control, length, (control.progress() - began) / cycles, true);
            style = incumbent.cost().value()
                            < (1 + NEAR_BOUND) * incumbent.bound().value()
                    ? ENDS
                    : THROUGHOUT;
        }
        double flown = flight.flown();
        double half = style.entry() / 2;
        turnTo(
                flown < half
                        ? Part.FORWARDS
                        : flown < style.entry() ? Part.MIRRORED : flown < POLISH_FROM ? Part.REFINE : Part.POLISH);
        switch (part) {
            case FORWARDS -> enter(forwards, flown / half);
            case MIRRORED -> enter(mirrored, flown / half - 1);
            case REFINE -> refine((flown - style.entry()) / (POLISH_FROM - style.entry()));
            case POLISH -> refine(1);
        }
        unreported.ifPresent(incumbent::offer);
        unreported = Optional.empty();
        flight.countCycle();
        cycles++;
    }

    private void turnTo(Part next) {
        if (next == Part.REFINE && part != next) {
            dispatch(mirrored.bestEstimate() < forwards.bestEstimate() ? mirrored : forwards);
        } else if (next == Part.POLISH && part != next) {
            queues.read(plant, incumbent.best().orElseThrow().plan());
        }
        part = next;
    }

    private void enter(EntryWalk walk, double cooled) {
        double before = walk.bestEstimate();
        walk.cycle(cooled, style.focus());
        if (walk.bestEstimate() < before) {
            dispatch(walk);
        }
    }

    private void dispatch(EntryWalk walk) {
        queues.dispatch(walk.bestLists(), walk.equals(mirrored));
        noteIfShortest();
    }

    private void refine(double cooled) {
        queueWalk.cycle(
                meanWork * style.softness() * StrictMath.pow(LAST_SOFTNESS / style.softness(), cooled),
                meanWork * style.temperature() * StrictMath.pow(LAST_TEMPERATURE / style.temperature(), cooled),
                this::noteIfShortest);
    }

    private void noteIfShortest() {
        long makespan = queues.makespan();
        if (makespan < shortest) {
            shortest = makespan;
            unreported = Optional.of(queues.toAssignment(plant));
        }
    }
}
