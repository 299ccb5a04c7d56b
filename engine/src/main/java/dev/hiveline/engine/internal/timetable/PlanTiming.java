package dev.hiveline.engine.internal.timetable;

import static dev.hiveline.engine.internal.validation.Labels.quote;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.internal.late.LateStarts;
import dev.hiveline.engine.internal.late.TimedPlan;
import dev.hiveline.engine.internal.model.Assignment;
import dev.hiveline.engine.internal.model.JobGraph;
import dev.hiveline.engine.internal.model.KeepableWaits;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Segments;
import dev.hiveline.engine.internal.model.Segments.Segment;
import dev.hiveline.engine.internal.timetable.Timetable.Strictness;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the timetable of a plan, or that it has none. One instance serves one thread. */
public final class PlanTiming {
    /** Operations timed before a plan is taken never to settle; a plan without overtaking needs two sweeps. */
    private static final long MOST_WORK = 30_000_000;

    private static final long LEAST_SWEEPS = 50;

    /** Closed time can push work that is held back for a wait on, and on again, before it fits. */
    private static final long CLOSED_STRETCHES_PER_SWEEP = 21;

    private final Plant plant;
    private final KeepableWaits waits;
    private final List<Segment> segments;
    private final @Nullable LateStarts late;
    private final @Nullable ShopTiming shop;
    private int unsettled = Plant.NONE;

    public PlanTiming(Plant plant) {
        this.plant = plant;
        waits = new KeepableWaits(plant);
        segments = Segments.of(plant);
        shop = plant.isShop() ? new ShopTiming(plant) : null;
        late = shop == null && plant.pricing().startsLate() ? new LateStarts(plant) : null;
    }

    /** Where the orders of the plan make a longest wait impossible, none but those of NoWait holds work back. */
    public Optional<Timetable> of(Assignment plan) {
        if (shop != null) {
            Optional<Timetable> timetable = shop.of(plan);
            unsettled = shop.stuck();
            return timetable;
        }
        boolean shared = IntStream.range(0, plant.steps()).anyMatch(plant::sharesBuffer);
        Optional<Timetable> asGiven =
                shared && !plan.hasTurns() ? Optional.empty() : strictest(plan, segment -> sweepOrder(plan, segment));
        if (asGiven.isPresent() || !shared) {
            return asGiven;
        }
        Assignment unclaimed = plan.withTurns(new int[0]);
        return settle(unclaimed, Strictness.OPEN_BUFFERS, segment -> sweepOrder(unclaimed, segment))
                .flatMap(open -> of(plan, open::end)
                        .or(() -> of(plan, op -> open.start(plant.next(op) == Plant.NONE ? op : plant.next(op)))));
    }

    /** The timetable of a line that keeps one order. */
    public Optional<Timetable> ofOrder(int[] order) {
        Assignment plan = Assignment.ofOrder(plant, order);
        return shop == null ? strictest(plan, segment -> order) : of(plan);
    }

    /** Says why the last plan had no timetable. */
    InvalidInputException deadlock(String field) {
        return new InvalidInputException(
                field,
                "The %s has no timetable: jobs would wait for each other for ever, among them %s at %s. Look for a job that overtakes one which holds its resource or cannot wait."
                        .formatted(
                                field,
                                quote(plant.jobName(plant.jobOf(unsettled))),
                                quote(plant.batch().machines().get(plant.stepOf(unsettled)))));
    }

    private Optional<Timetable> of(Assignment plan, IntToLongFunction claimTime) {
        int[] turns = new int[plant.operations()];
        for (int step = 0; step < plant.steps(); step++) {
            int[] taken = {0};
            Arrays.stream(plant.resourcesOf(step))
                    .flatMap(r -> Arrays.stream(plan.queue(r)))
                    .boxed()
                    .sorted(Comparator.comparingLong(claimTime::applyAsLong))
                    .forEach(op -> turns[op] = ++taken[0]);
        }
        Assignment claimed = plan.withTurns(turns);
        return strictest(claimed, segment -> sweepOrder(claimed, segment));
    }

    private Optional<Timetable> strictest(Assignment plan, Function<Segment, int[]> order) {
        return earliest(plan, order).map(early -> late == null ? early : startedLate(early, late, order));
    }

    /**
     * Times a plan again from the starts that pay best. Only the first and last step of a job are made to wait, so work
     * in between keeps its slack, unless that would lengthen a wait that is too long already.
     */
    private Timetable startedLate(Timetable early, LateStarts starts, Function<Segment, int[]> order) {
        TimedPlan plan = early.timedPlan();
        starts.choose(plan, LateStarts.THOROUGH);
        var timetable = new Timetable(plant, early.plan(), waits, early.strictness());
        timetable.startNoEarlier(
                op -> plan.violation() > 0 || plant.previous(op) == Plant.NONE || plant.next(op) == Plant.NONE
                        ? starts.start(op)
                        : early.start(op));
        return settles(timetable, order, mostSweeps(early.strictness()))
                        && !early.cost().isBelow(timetable.cost())
                ? timetable
                : early;
    }

    /** How many operations it has timed for late starts: a measure of that work. */
    public long lateWork() {
        return late == null ? 0 : late.work();
    }

    private Optional<Timetable> earliest(Assignment plan, Function<Segment, int[]> order) {
        Optional<Timetable> quick = settle(plan, Strictness.ALL_WAITS, order, 2);
        if (quick.isPresent() || settle(plan, Strictness.NO_WAITS, order).isEmpty()) {
            return quick;
        }
        return settle(plan, Strictness.ALL_WAITS, order).or(() -> settle(plan, Strictness.NO_WAIT_ONLY, order));
    }

    private Optional<Timetable> settle(Assignment plan, Strictness strictness, Function<Segment, int[]> order) {
        return settle(plan, strictness, order, mostSweeps(strictness));
    }

    private long mostSweeps(Strictness strictness) {
        boolean holds = strictness == Strictness.ALL_WAITS || strictness == Strictness.NO_WAIT_ONLY;
        long sweeps = (plant.operations() + 2) * (plant.closes() && holds ? CLOSED_STRETCHES_PER_SWEEP : 1);
        return Math.max(LEAST_SWEEPS, Math.min(sweeps, MOST_WORK / plant.operations()));
    }

    private Optional<Timetable> settle(
            Assignment plan, Strictness strictness, Function<Segment, int[]> order, long sweeps) {
        var timetable = new Timetable(plant, plan, waits, strictness);
        return settles(timetable, order, sweeps) ? Optional.of(timetable) : Optional.empty();
    }

    private boolean settles(Timetable timetable, Function<Segment, int[]> order, long sweeps) {
        for (Segment segment : segments) {
            if (!timetable.settle(segment, order.apply(segment), sweeps)) {
                unsettled = timetable.lastMoved();
                return false;
            }
        }
        return true;
    }

    /** Any order gives the same times. One that follows the plan, jobs under way first, gives them soonest. */
    private int[] sweepOrder(Assignment plan, Segment segment) {
        var graph = new JobGraph(plant);
        for (int step = segment.from(); step < segment.to(); step++) {
            Arrays.stream(plant.resourcesOf(step)).forEach(r -> graph.addQueue(plan.queue(r)));
            if (plant.sharesBuffer(step) && plan.hasTurns()) {
                graph.addQueue(plan.claims(plant, step));
            }
        }
        int[] place = new int[plant.jobs()];
        for (int r : plant.resourcesOf(segment.from())) {
            for (int i = 0; i < plan.queue(r).length; i++) {
                place[plant.jobOf(plan.queue(r)[i])] = i;
            }
        }
        return graph.order(Comparator.comparingInt(job -> place[job]));
    }
}
