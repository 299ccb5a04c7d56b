package dev.hiveline.engine.internal.replan;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.StartedOperation;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Ticks;
import dev.hiveline.engine.internal.timing.OperationTimes;
import dev.hiveline.engine.internal.timing.ScheduleTimes;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What the floor is taken to have done with an earlier plan: it kept the plan's orders and started nothing early, and
 * whatever had to wait for an overrun, a reported fact or new closed time was that much later.
 *
 * <p>Only delays are passed on. The earlier plan's own facts need not keep the rules, and must not move because of it.
 */
final class Replay {
    /** In the order of planned starts one pass settles all but ties. The limit is for facts that contradict. */
    private static final int MOST_PASSES = 50;

    final OperationTimes actual;

    private final FollowedPlan plan;
    private final Plant plant;
    private final ScheduleTimes planned;
    private final Map<Integer, Overrun> overruns;
    private final long[] uncutEnd;
    private final CrewDelays crews;
    private final BitSet reported = new BitSet();
    private final Map<String, List<StartedOperation>> reportedOn;

    /** For an earlier step of a job with a reported fact: when that fact starts. */
    private final Map<Integer, Long> doneBy = new HashMap<>();

    /** The facts have their resources filled in. Their jobs may be new. */
    Replay(FollowedPlan plan, List<StartedOperation> facts, Map<Integer, Overrun> overruns) {
        this.plan = plan;
        this.overruns = overruns;
        plant = plan.plant;
        planned = plan.planned;
        actual = new OperationTimes(plant, planned.times.resource);
        planned.byResource().forEach(op -> actual.set(op, planned.start(op), planned.end(op)));
        reportedOn = facts.stream()
                .sorted(Comparator.comparingDouble(StartedOperation::start))
                .collect(Collectors.groupingBy(StartedOperation::resource));
        facts.forEach(this::report);
        uncutEnd = actual.end.clone();
        crews = new CrewDelays(plan, actual, reported);
        List<Integer> order = planned.byResource().stream()
                .filter(op -> !isReported(op))
                .sorted(Comparator.comparingLong(planned::start))
                .toList();
        boolean moved = true;
        for (int pass = 0; moved && pass < MOST_PASSES; pass++) {
            crews.begin();
            moved = order.stream().map(this::retime).reduce(false, Boolean::logicalOr);
        }
    }

    private void report(StartedOperation fact) {
        int op = plan.find(fact.job(), fact.machine());
        if (op != NONE) {
            reported.set(op);
            actual.set(op, Ticks.of(fact.start()), Ticks.of(fact.end()));
            for (int earlier = plant.previous(op); earlier != NONE; earlier = plant.previous(earlier)) {
                doneBy.merge(earlier, actual.start[op], Math::min);
            }
        }
    }

    boolean isReported(int op) {
        return reported.get(op);
    }

    /** Whether work on it has begun. A setup alone does not count, and a reported later step of its job does. */
    boolean hasBegun(int op) {
        int previous = plant.previous(op);
        boolean isPast = actual.start[op] < plan.now || (planned.isFact(op) && actual.start[op] <= plan.madeAt);
        return isReported(op) || doneBy.containsKey(op) || (isPast && (previous == NONE || hasBegun(previous)));
    }

    /** NONE for a job that has not begun. */
    int lastBegun(String job) {
        return plan.route(job).filter(this::hasBegun).max().orElse(NONE);
    }

    boolean hasSetupBegun(int op) {
        return planned.hasSetup(op) && plan.calendar(op).earliestStart(setupStart(op), 1) < plan.now;
    }

    long setupEnd(int op) {
        long from = planned.setupStart(op);
        boolean moved = setupStart(op) > from || plan.hasClosed(op, from, planned.setupEnd(op));
        return moved
                ? plan.calendar(op).finish(setupStart(op), plan.setup(op))
                : plan.endNow(planned.resource(op), from, planned.setupEnd(op));
    }

    /** Whether it would have run on into reported work. */
    boolean isCutShort(int op) {
        return uncutEnd[op] > actual.end[op];
    }

    /** Whether a delay of its job's step before, or of the work before it on its resource, reaches past its start. */
    boolean isHeldUp(int op) {
        int before = planned.before(op);
        long delayed = IntStream.of(plant.previous(op), before)
                .filter(other -> other != NONE)
                .mapToLong(other -> ifLater(uncutEnd[other], planned.end(other)))
                .reduce(before == NONE ? 0 : freedLater(before), Math::max);
        return delayed > actual.start[op];
    }

    /** The operation that must have started, and so left a limited buffer, before this one can enter it; or NONE. */
    private int roomFor(int op) {
        int ahead = op;
        for (int left = plant.next(op) == NONE ? 0 : plant.places(plant.stepOf(op)); left > 0 && ahead != NONE; ) {
            ahead = planned.before(ahead);
            left -= ahead != NONE && plant.next(ahead) != NONE ? 1 : 0;
        }
        return ahead == NONE || ahead == op ? NONE : plant.next(ahead);
    }

    private boolean retime(int op) {
        long hadStart = actual.start[op];
        long hadEnd = actual.end[op];
        List<Integer> load = planned.load(op).stream()
                .filter(each -> planned.end(each) == planned.end(op))
                .toList();
        int leader = load.stream()
                .filter(each -> isReported(each) && isReportedOnItsResource(each))
                .findFirst()
                .orElse(load.stream()
                        .filter(each -> !isReported(each))
                        .findFirst()
                        .orElse(op));
        if (leader != op) {
            uncutEnd[op] = uncutEnd[leader];
            return actual.set(op, actual.start[leader], actual.end[leader]);
        }
        long arrival = load.stream()
                .map(each -> ifLater(
                        actual.arrival(plant.jobOf(each), each), planned.times.arrival(plant.jobOf(each), each)))
                .reduce(0L, Math::max);
        crews.placeSetup(op, Math.max(vacant(op), planned.setupStart(op)));
        long earliest = crews.firstStart(op, Math.max(arrival, planned.hasSetup(op) ? setupEnd(op) : vacant(op)));
        actual.set(op, planned.start(op), plan.endNow(planned.resource(op), planned.start(op), planned.end(op)));
        long ends = actual.end[op];
        if (earliest > planned.start(op) || plan.hasClosed(op, planned.start(op), planned.end(op))) {
            actual.place(op, Math.max(earliest, planned.start(op)));
            ends = Math.max(ends, actual.end[op]);
        }
        Overrun news = load.stream()
                .map(overruns::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (news != null) {
            ends = news.isEnd() ? Ticks.of(news.time()) : plan.calendar(op).finish(ends, Ticks.of(news.time()));
        }
        uncutEnd[op] = ends;
        ends = Math.min(ends, Math.min(doneBy.getOrDefault(op, Ticks.NEVER), nextReportedStart(op)));
        actual.set(op, Math.min(actual.start[op], ends), ends);
        crews.book(op);
        return actual.start[op] != hadStart || ends != hadEnd;
    }

    private boolean isReportedOnItsResource(int op) {
        return reportedOn.getOrDefault(planned.resource(op), List.of()).stream()
                .anyMatch(fact -> plan.find(fact.job(), fact.machine()) == op);
    }

    private static long ifLater(long time, long asPlanned) {
        return time > asPlanned ? time : 0;
    }

    private long setupStart(int op) {
        return Math.max(Math.max(vacant(op), planned.setupStart(op)), crews.setupStart(op));
    }

    /** When a delay or a reported fact lets its resource go; 0 if there is none. */
    private long vacant(int op) {
        int before = planned.before(op);
        while (before != NONE && isReported(before)) {
            before = planned.before(before);
        }
        long free = planned.load(before).stream().map(this::freedLater).reduce(0L, Math::max);
        for (StartedOperation fact : reportedOn.getOrDefault(planned.resource(op), List.of())) {
            int other = plan.find(fact.job(), fact.machine());
            if (comesFirst(fact, other, op, Math.max(free, actual.start[op]))) {
                free = Math.max(
                        free, other == NONE ? Ticks.of(fact.end()) : Math.max(actual.end[other], heldUntil(other)));
            }
        }
        return free;
    }

    /** A fact goes before the work that the plan has behind it, and before whatever would not begin sooner. */
    private boolean comesFirst(StartedOperation fact, int asPlanned, int op, long begins) {
        boolean isPlannedFirst = asPlanned != NONE
                && actual.resource[asPlanned] == actual.resource[op]
                && (planned.start(asPlanned) < planned.start(op)
                        || (planned.start(asPlanned) == planned.start(op) && planned.end(asPlanned) < planned.end(op)));
        return isPlannedFirst || Ticks.of(fact.start()) < begins + Math.min(1, plan.work(op));
    }

    /** Work that began before a reported fact on its resource has ended by then. */
    private long nextReportedStart(int op) {
        return reportedOn.getOrDefault(planned.resource(op), List.of()).stream()
                .mapToLong(fact -> Ticks.of(fact.start()))
                .filter(start -> start > actual.start[op])
                .reduce(Ticks.NEVER, Math::min);
    }

    /** When a delay lets the resource of an operation go; 0 if that is as planned. */
    private long freedLater(int op) {
        return ifLater(Math.max(actual.end[op], heldUntil(op)), planned.freed(op));
    }

    /** A fact that another has followed holds nothing, whatever the rules say. */
    private long heldUntil(int op) {
        if (planned.freed(op) < planned.times.release(op)) {
            return 0;
        }
        int room = roomFor(op);
        long opens = room == NONE
                ? 0
                : Math.min(ifLater(actual.start[room], planned.start(room)), actual.start[plant.next(op)]);
        return Math.max(opens, actual.release(op));
    }
}
