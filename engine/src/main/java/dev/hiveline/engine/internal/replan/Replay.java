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
import java.util.stream.Collectors;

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

    private final EarlierPlan plan;
    private final Plant plant;
    private final ScheduleTimes planned;
    private final Map<Integer, Overrun> overruns;
    private final BitSet reported = new BitSet();
    private final Map<String, List<StartedOperation>> reportedOn;

    /** For an earlier step of a job with a reported fact: when that fact starts. */
    private final Map<Integer, Long> doneBy = new HashMap<>();

    /** The facts have their resources filled in. Their jobs may be new. */
    Replay(EarlierPlan plan, List<StartedOperation> facts, Map<Integer, Overrun> overruns) {
        this.plan = plan;
        this.overruns = overruns;
        plant = plan.plant;
        planned = plan.planned;
        actual = new OperationTimes(plant, planned.times.resource);
        planned.byResource().forEach(op -> actual.set(op, planned.start(op), planned.end(op)));
        reportedOn = facts.stream().collect(Collectors.groupingBy(StartedOperation::resource));
        facts.forEach(this::report);
        List<Integer> order = planned.byResource().stream()
                .filter(op -> !isReported(op))
                .sorted(Comparator.comparingLong(planned::start))
                .toList();
        boolean moved = true;
        for (int pass = 0; moved && pass < MOST_PASSES; pass++) {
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

    /** Whether a later step of its job is reported, so that it must have been done. */
    boolean isImplied(int op) {
        return doneBy.containsKey(op);
    }

    /** Whether its setup could be done when the plan has it. */
    boolean isSetUpAsPlanned(int op) {
        int before = planned.before(op);
        return (before == NONE || freed(before) <= planned.setupStart(op))
                && !hasClosed(op, planned.setupStart(op), planned.setupEnd(op));
    }

    /** The operation that must have started, and so left a limited buffer, before this one can enter it; or NONE. */
    int roomFor(int op) {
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
        int job = plant.jobOf(op);
        long earliest = Math.max(ifLater(actual.arrival(job, op), planned.times.arrival(job, op)), prepared(op));
        actual.set(op, planned.start(op), planned.end(op));
        if (earliest > planned.start(op) || hasClosed(op, planned.start(op), planned.end(op))) {
            actual.place(op, Math.max(earliest, planned.start(op)));
        }
        long ends = Math.max(actual.end[op], planned.end(op));
        Overrun news = overruns.get(op);
        if (news != null) {
            ends = news.isEnd() ? Ticks.of(news.time()) : plan.calendar(op).finish(ends, Ticks.of(news.time()));
        }
        ends = Math.min(ends, Math.min(doneBy.getOrDefault(op, Ticks.NEVER), nextReportedStart(op)));
        actual.set(op, Math.min(actual.start[op], ends), ends);
        return actual.start[op] != hadStart || ends != hadEnd;
    }

    private static long ifLater(long time, long asPlanned) {
        return time > asPlanned ? time : 0;
    }

    private long prepared(int op) {
        int before = planned.before(op);
        while (before != NONE && isReported(before)) {
            before = planned.before(before);
        }
        long free = before == NONE ? 0 : ifLater(freed(before), planned.freed(before));
        for (StartedOperation fact : reportedOn.getOrDefault(planned.resource(op), List.of())) {
            int other = plan.find(fact.job(), fact.machine());
            if (comesFirst(fact, other, op, Math.max(free, actual.start[op]))) {
                free = Math.max(free, other == NONE ? Ticks.of(fact.end()) : freed(other));
            }
        }
        long setupStart = planned.setupStart(op);
        boolean redone = planned.hasSetup(op) && (free > setupStart || hasClosed(op, setupStart, planned.setupEnd(op)));
        return redone ? plan.calendar(op).finish(Math.max(free, setupStart), plan.setup(op)) : free;
    }

    /** A fact goes before the work that the plan has behind it, and before whatever would not begin sooner. */
    private boolean comesFirst(StartedOperation fact, int asPlanned, int op, long begins) {
        if (asPlanned != NONE && actual.resource[asPlanned] == actual.resource[op]) {
            long start = planned.start(asPlanned);
            if (start < planned.start(op) || (start == planned.start(op) && planned.end(asPlanned) < planned.end(op))) {
                return true;
            }
            if (Ticks.of(fact.start()) >= start) {
                return false;
            }
        }
        return Ticks.of(fact.start()) <= begins;
    }

    /** Work that began before a reported fact on its resource has ended by then. */
    private long nextReportedStart(int op) {
        return reportedOn.getOrDefault(planned.resource(op), List.of()).stream()
                .mapToLong(fact -> Ticks.of(fact.start()))
                .filter(start -> start > actual.start[op])
                .reduce(Ticks.NEVER, Math::min);
    }

    private long freed(int op) {
        int room = roomFor(op);
        long opens = room == NONE
                ? 0
                : Math.min(ifLater(actual.start[room], planned.start(room)), actual.start[plant.next(op)]);
        return Math.max(opens, Math.max(actual.end[op], actual.release(op)));
    }

    private boolean hasClosed(int op, long from, long to) {
        return plan.calendar(op).openBetween(from, to) < plan.openThen(planned.resource(op), from, to);
    }
}
