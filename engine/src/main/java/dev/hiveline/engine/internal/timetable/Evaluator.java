package dev.hiveline.engine.internal.timetable;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.placing.ShopDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The plain evaluator of one batch: from a plan or a sequence to its {@link Schedule}. One instance serves one thread. */
public final class Evaluator {
    private final Plant plant;
    private final PlanReader rules;
    private final PlanTiming timing;
    private final Optional<Cost> givenOrder;
    private final int[] given;

    /** Kept until the first schedule, which is often this one. */
    private Optional<Timetable> givenTimetable;

    public Evaluator(Batch batch) {
        this(new Plant(batch));
    }

    /** Times the given order at once, so that a search which makes its evaluator first has that behind it. */
    public Evaluator(Plant plant) {
        this.plant = plant;
        rules = new PlanReader(plant);
        timing = new PlanTiming(plant);
        given = plant.batch().givenOrder().stream().mapToInt(plant::jobNumber).toArray();
        givenTimetable = time(given);
        givenOrder = givenTimetable
                .filter(timetable -> rules.misordered(timetable.plan()) == Plant.NONE)
                .map(Timetable::cost);
    }

    public Schedule schedule(List<String> sequence) {
        int[] order = rules.read(sequence);
        Timetable timetable = givenTimetable
                .filter(known -> Arrays.equals(order, given))
                .or(() -> time(order))
                .orElseThrow(
                        () -> plant.keepsOneOrder()
                                ? timing.deadlock("sequence")
                                : !plant.locks().isEmpty()
                                        ? new InvalidInputException(
                                                "locks",
                                                "No sequence fits the locks, since they need jobs to overtake where a step is blocked. Give a plan, or lift a lock.")
                                        : plant.batch().pinned().isEmpty()
                                                ? new InvalidInputException(
                                                        "started",
                                                        "The sequence has no timetable: started jobs hold resources for which they wait in turn.")
                                                : new InvalidInputException(
                                                        "sequence",
                                                        "The sequence must open with the pinned jobs "
                                                                + plant.batch().pinned()
                                                                + ", and these must not need a resource that other started work holds."));
        boolean timedAsGiven = plant.keepsOneOrder() && plant.batch().started().isEmpty();
        return describe(timetable, timedAsGiven ? order : rules.sequence(timetable));
    }

    public Schedule schedule(Plan plan) {
        return schedule(timing.of(rules.read(plan)).orElseThrow(() -> timing.deadlock("plan")));
    }

    public Schedule schedule(Timetable timetable) {
        return describe(timetable, rules.sequence(timetable));
    }

    private Optional<Timetable> time(int[] order) {
        return plant.keepsOneOrder()
                ? timing.ofOrder(order)
                : (plant.isShop() ? ShopDecoder.dispatch(plant, order) : Dispatch.plan(plant, order))
                        .flatMap(timing::of);
    }

    private Schedule describe(Timetable timetable, int[] sequence) {
        givenTimetable = Optional.empty();
        Cost cost = timetable.cost();
        if (plant.pricing().outrunsShifts(cost.makespan())) {
            throw InvalidInputException.limit(
                    "shifts",
                    "The plan runs past the limit of two years for which shifts are laid out. Add open hours, or split the batch.");
        }
        return new ScheduleWriter(plant, timetable, cost).write(sequence, givenOrder.orElse(cost));
    }

    /** The same as {@link Schedule#warnings}. */
    public List<String> warnings(Schedule schedule) {
        return PausedWork.warnings(plant, schedule);
    }
}
