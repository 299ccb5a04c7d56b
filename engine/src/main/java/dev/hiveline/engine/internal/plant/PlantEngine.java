package dev.hiveline.engine.internal.plant;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Feature;
import dev.hiveline.engine.Improvement;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Lock;
import dev.hiveline.engine.Score;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.StopReason;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.best.Incumbent;
import dev.hiveline.engine.internal.plant.bounds.PlantBound;
import dev.hiveline.engine.internal.plant.bounds.Windows;
import dev.hiveline.engine.internal.plant.shop.ShopEngine;
import dev.hiveline.engine.internal.search.NamedPlan;
import dev.hiveline.engine.internal.search.Offers;
import dev.hiveline.engine.internal.search.RunControl;
import dev.hiveline.engine.internal.timetable.Timetable;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The way in to the searches for plants. It gives a plant to the faster one that supports it, and breaks the last ties. */
public final class PlantEngine {
    /** The search for shops is the most general. */
    public static final Set<Feature> SUPPORTS = ShopEngine.SUPPORTS;

    private final Plant plant;
    private final SolveOptions options;
    private final RunControl control;
    private final Windows windows;
    private final Incumbent incumbent;

    private final Consumer<Improvement> listener;

    private @Nullable Score reported;

    /** The best plan of a run with its final bound, and the name of the kernel that ran. */
    public record Outcome(Timetable best, double bound, String kernel) {}

    private PlantEngine(Plant plant, SolveOptions options, RunControl control, Consumer<Improvement> listener) {
        this.plant = plant;
        this.options = options;
        this.control = control;
        windows = new Windows(plant);
        incumbent = new Incumbent(plant, PlantBound.of(plant, windows), control, this::report);
        this.listener = listener;
    }

    /**
     * Searches on the calling thread until the control ends the run, or nothing better can be found.
     *
     * @param start a plan or sequence to search from, beside the batch's own
     */
    public static Outcome search(
            Plant plant,
            SolveOptions options,
            NamedPlan start,
            Offers offers,
            RunControl control,
            Consumer<Improvement> listener) {
        return new PlantEngine(plant, options, control, listener).run(start, offers);
    }

    /** The time that the control must leave for the work after it has ended the search. */
    public static long nanosAfterwards(Batch batch, SolveOptions options) {
        return TieBreak.nanos(batch, options);
    }

    /** A value that no plan is below, found without searching. */
    public static double lowerBound(Plant plant) {
        return plant.pricing().value(PlantBound.of(plant, new Windows(plant)));
    }

    private Outcome run(NamedPlan start, Offers offers) {
        var foraging = new Foraging(plant, options, incumbent, offers, control);
        Batch batch = plant.batch();
        if (!FlowEngine.SUPPORTS.containsAll(batch.features())) {
            ShopEngine.search(
                    plant,
                    windows,
                    options,
                    start,
                    found -> new CrewlessSearch(plant, options, control, found).run(),
                    foraging,
                    incumbent,
                    control);
        } else {
            new FlowEngine(plant, windows, options, incumbent, control).search(start, foraging);
        }
        foraging.takeOffers();
        Timetable best = incumbent.best().orElseThrow(this::noPlan);
        if (!batch.goals().isEmpty() && incumbent.meetsItsGoals()) {
            control.noteOptimal();
        }
        if (TieBreak.applies(batch) && control.stopReason() != StopReason.STOPPED) {
            best = TieBreak.of(
                    plant,
                    best,
                    options,
                    control,
                    found -> report(new Improvement(
                            found.sequence(),
                            found.objectiveValue(),
                            incumbent.lowerBound(),
                            control.elapsed(),
                            control.iterations(),
                            found.plan(),
                            found.makespan(),
                            found.violation(),
                            found.goalValues())));
        }
        return new Outcome(best, incumbent.lowerBound(), "scalar");
    }

    /** A plan that only wins one of the last ties is no news. */
    private void report(Improvement found) {
        if (reported == null || found.score().isBetterThan(reported)) {
            reported = found.score();
            listener.accept(found);
        }
    }

    private InvalidInputException noPlan() {
        if (!plant.locks().isEmpty()) {
            return new InvalidInputException(
                    "locks",
                    "No plan was found that keeps the locks on "
                            + plant.batch().locks().stream().map(Lock::resource).toList()
                            + ": their jobs would wait for each other, for pinned jobs or for started work. Lift a lock, or give the jobs the same order in each.");
        }
        if (plant.batch().pinned().isEmpty()) {
            return new InvalidInputException(
                    "started",
                    "No plan was found: jobs hold resources for which they would wait in turn for ever. Check the started work, or give a transition a buffer.");
        }
        return new InvalidInputException(
                "pinned",
                "No plan was found in which the pinned jobs " + plant.batch().pinned()
                        + " come first: they must wait for a job that they follow, or for started work that holds a resource. Pin those jobs before them.");
    }
}
