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
 * The colony for a {@link ParallelLine}. In each flight, the employed bee anneals the order of entry. Onlookers then refine the
 * queues of its best order, and at last those of the best plan.
 */
public final class ParallelColony implements PlantColony {
    /** The least length of a flight, in cycles, which gives one to each of its parts. */
    private static final int FIRST_FLIGHT = 11;

    /** Flights grow up to this part of the run. Orders that seem equal refine differently, so several flights beat a long one. */
    private static final double LONGEST_FLIGHT = 0.22;

    /** From these parts of a flight on, its own plan is refined, and then the best plan of the whole run. */
    private static final double REFINE_FROM = 0.68;

    private static final double POLISH_FROM = 0.9;

    /** In mean operations, at the start and the end of the refinement. */
    private static final double SOFTNESS = 0.07;

    private static final double LAST_SOFTNESS = 0.03;
    private static final double TEMPERATURE = 0.002;
    private static final double LAST_TEMPERATURE = 0.0007;

    private enum Part {
        ENTER,
        REFINE,
        POLISH
    }

    private final Plant plant;
    private final Incumbent incumbent;
    private final RunControl control;
    private final double meanWork;
    private final EntryWalk entryWalk;
    private final Queues queues;
    private final QueueWalk queueWalk;
    private final double began;
    private AnnealingRun flight;
    private Part part = Part.ENTER;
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
        entryWalk = new EntryWalk(line, JobOrders.by(plant, job -> (double) first.start(plant.first(job))), random);
        queues = new Queues(line);
        queueWalk = new QueueWalk(line, queues, random);
        began = control.progress();
        flight = new AnnealingRun(control, FIRST_FLIGHT, 0, false);
    }

    @Override
    public void cycle() {
        if (flight.isOver()) {
            double perCycle = Math.max(1e-12, (control.progress() - began) / cycles);
            double length = Math.min(AnnealingRun.GROWTH * flight.cycles(), LONGEST_FLIGHT / perCycle);
            flight = new AnnealingRun(control, Math.max(FIRST_FLIGHT, length), perCycle, false);
            entryWalk.forgetBest();
        }
        double flown = flight.flown();
        turnTo(flown < REFINE_FROM ? Part.ENTER : flown < POLISH_FROM ? Part.REFINE : Part.POLISH);
        switch (part) {
            case ENTER -> enter(flown / REFINE_FROM);
            case REFINE -> refine((flown - REFINE_FROM) / (POLISH_FROM - REFINE_FROM));
            case POLISH -> refine(1);
        }
        unreported.ifPresent(incumbent::offer);
        unreported = Optional.empty();
        flight.countCycle();
        cycles++;
    }

    private void turnTo(Part next) {
        if (next == Part.REFINE && part != next) {
            entryWalk.dispatch(queues);
        } else if (next == Part.POLISH && part != next) {
            queues.read(plant, incumbent.best().orElseThrow().plan());
        }
        part = next;
    }

    private void enter(double cooled) {
        if (entryWalk.cycle(cooled)) {
            entryWalk.dispatch(queues);
            noteIfShortest();
        }
    }

    private void refine(double cooled) {
        queueWalk.cycle(
                meanWork * SOFTNESS * StrictMath.pow(LAST_SOFTNESS / SOFTNESS, cooled),
                meanWork * TEMPERATURE * StrictMath.pow(LAST_TEMPERATURE / TEMPERATURE, cooled),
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
