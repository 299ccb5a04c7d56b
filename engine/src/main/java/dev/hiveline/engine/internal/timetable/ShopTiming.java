package dev.hiveline.engine.internal.timetable;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.late.LateStarts;
import dev.hiveline.engine.internal.late.TimedPlan;
import dev.hiveline.engine.internal.model.Assignment;
import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.CrewBook;
import dev.hiveline.engine.internal.model.KeepableWaits;
import dev.hiveline.engine.internal.model.Loads;
import dev.hiveline.engine.internal.model.Plant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the timetable of a shop's plan, and fills in the loads and turns that it leaves open. One instance serves one thread. */
public final class ShopTiming {
    /** How often one operation may make earlier work start later, in a plan that is published and in one that is tried. */
    private static final int PATIENCE = 200;

    private static final int TRIAL_PATIENCE = 16;

    private final Plant plant;
    private final KeepableWaits waits;
    private final CrewBook book;
    private final boolean sharesBuffers;
    private final @Nullable LateStarts late;
    private int stuck = NONE;
    private long work;

    public ShopTiming(Plant plant) {
        this.plant = plant;
        waits = new KeepableWaits(plant);
        book = new CrewBook(plant.crews());
        sharesBuffers = IntStream.range(0, plant.steps()).anyMatch(plant::sharesBuffer);
        late = plant.pricing().startsLate() ? new LateStarts(plant) : null;
    }

    /** The timetable's own plan is complete, and gives the same times again. */
    Optional<Timetable> of(Assignment plan) {
        return earliest(plan).map(early -> startedLate(early, LateStarts.THOROUGH));
    }

    /** With all work as early as it can be. */
    public Optional<Timetable> earliest(Assignment plan) {
        if (plant.ovens().any() && !plan.hasLoads()) {
            boolean[] joins = new boolean[plant.operations()];
            IntStream.range(0, plant.resources()).forEach(r -> Loads.fill(plant, r, plan.queue(r), op -> true, joins));
            return earliest(plan.withLoads(joins)).or(() -> earliest(plan.withLoads(new boolean[joins.length])));
        }
        boolean isComplete = plan.startTurns().length > 0 && (plan.hasTurns() || !sharesBuffers);
        return (isComplete ? strictly(plan) : Optional.<Timetable>empty()).or(() -> withOwnTurns(plan));
    }

    /**
     * As {@link #earliest}, for a complete plan that a search tries. It gives up sooner.
     *
     * @param lenient whether the plan may break a wait or an age for which work could have been held back
     */
    public Optional<Timetable> trial(Assignment plan, boolean lenient) {
        return sweep(plan, plan.startTurns(), true, op -> 0, TRIAL_PATIENCE, lenient);
    }

    /** Tries turns as work would be ready if crews and buffers had no limits, with setups early or just in time, and job by job. */
    private Optional<Timetable> withOwnTurns(Assignment plan) {
        int operations = plant.operations();
        return sweep(plan, new int[2 * operations], false, op -> 0, PATIENCE, false)
                .flatMap(rough -> {
                    int[] byJob = new int[2 * operations];
                    int[] sequence = new PlanReader(plant).sequence(rough);
                    for (int i = 0; i < operations; i++) {
                        int op = plant.operation(sequence[i / plant.steps()], i % plant.steps());
                        byJob[op] = 2 * i + 1;
                        byJob[operations + op] = 2 * i;
                    }
                    long[] starts = new long[2 * operations];
                    Arrays.setAll(starts, task -> 2 * rough.start(task % operations) + (task < operations ? 1 : 0));
                    Assignment asReady = plan.withStartTurns(Assignment.turnsOf(starts));
                    for (int op = 0; op < operations; op++) {
                        starts[operations + op] = plant.isOpen(op) ? 2 * rough.available(op) : 0;
                    }
                    Assignment setupsFirst = plan.withStartTurns(Assignment.turnsOf(starts));
                    var tried = new ArrayList<Assignment>(
                            plan.hasTurns() || !sharesBuffers
                                    ? List.of(setupsFirst, asReady, plan.withStartTurns(byJob))
                                    : List.of());
                    if (sharesBuffers) {
                        tried.add(setupsFirst.withTurns(turns(rough::end)));
                        tried.add(asReady.withTurns(turns(rough::end)));
                        tried.add(asReady.withTurns(
                                turns(op -> rough.start(plant.next(op) == NONE ? op : plant.next(op)))));
                        tried.add(plan.withStartTurns(byJob).withTurns(turns(op -> byJob[op])));
                    }
                    return tried.stream()
                            .flatMap(each -> strictly(each).stream())
                            .min(Comparator.comparing(Timetable::cost))
                            .map(this::tightened);
                });
    }

    private int[] turns(IntToLongFunction time) {
        return Assignment.turnsOf(
                IntStream.range(0, plant.operations()).mapToLong(time).toArray());
    }

    private Timetable tightened(Timetable timetable) {
        return strictly(timetable.plan().withStartTurns(startTurns(timetable::start, timetable::setupStart)))
                .filter(again -> !timetable.cost().isBelow(again.cost()))
                .orElse(timetable);
    }

    private int[] startTurns(IntToLongFunction start, IntToLongFunction setupStart) {
        int operations = plant.operations();
        long[] starts = new long[2 * operations];
        Arrays.setAll(
                starts,
                task -> !plant.isOpen(task % operations)
                        ? -1
                        : task < operations ? start.applyAsLong(task) : setupStart.applyAsLong(task - operations));
        return Assignment.turnsOf(starts);
    }

    private Optional<Timetable> strictly(Assignment plan) {
        return sweep(plan, plan.startTurns(), true, op -> 0, PATIENCE, true);
    }

    /**
     * Times a plan again from the starts that pay best, if its goals ask for that. Only the first and last step of a job are
     * made to wait, unless that would lengthen a wait that is too long already.
     *
     * @param effort as for {@link LateStarts#choose}
     */
    public Timetable startedLate(Timetable early, long effort) {
        LateStarts starts = late;
        if (starts == null) {
            return early;
        }
        TimedPlan plan = early.timedPlan();
        starts.choose(plan, effort);
        IntToLongFunction notBefore = first -> {
            for (int op = first; op != NONE; op = early.loads().next(op)) {
                if (plan.violation() > 0 || plant.previous(op) == NONE || plant.next(op) == NONE) {
                    return starts.start(op);
                }
            }
            return early.start(first);
        };
        return sweep(early.plan(), startTurns(starts::start, starts::setupStart), true, notBefore, PATIENCE, true)
                .filter(timetable -> !early.cost().isBelow(timetable.cost()))
                .orElse(early);
    }

    /** About the cost that {@link #startedLate} would give, for less work. */
    public Cost lateCost(Timetable early, long effort) {
        return late == null ? early.cost() : late.choose(early.timedPlan(), effort);
    }

    private Optional<Timetable> sweep(
            Assignment plan, int[] turns, boolean strict, IntToLongFunction notBefore, int patience, boolean lenient) {
        var timetable = new Timetable(plant, plan, waits, Timetable.Strictness.ALL_WAITS);
        var sweep = new TurnSweep(plant, timetable, turns, book, strict);
        boolean settles = sweep.settle(notBefore, patience, lenient);
        stuck = sweep.stuck();
        work += sweep.work() + plant.operations();
        return settles ? Optional.of(timetable) : Optional.empty();
    }

    /** An operation that left the last plan without a timetable. */
    int stuck() {
        return stuck;
    }

    /** How many operations it has timed in all: a measure of its work. */
    public long work() {
        return work + (late == null ? 0 : late.work());
    }
}
