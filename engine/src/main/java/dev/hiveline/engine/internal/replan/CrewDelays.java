package dev.hiveline.engine.internal.replan;

import dev.hiveline.engine.internal.model.CrewBook;
import dev.hiveline.engine.internal.timing.OperationTimes;
import dev.hiveline.engine.internal.timing.ScheduleTimes;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Passes the delays of a {@link Replay} on through the crews. Tasks get their crews in the order of their planned starts.
 * A task that had its crew when it began is taken to have kept it, whoever has left since.
 */
final class CrewDelays {
    private final FollowedPlan plan;
    private final ScheduleTimes planned;
    private final OperationTimes actual;
    private final BitSet reported;
    private final CrewBook book;
    private final Map<Integer, Long> setupStarts = new HashMap<>();

    /** The crews that have a task at other times than planned. The plan itself fits the others. */
    private long disturbed;

    CrewDelays(FollowedPlan plan, OperationTimes actual, BitSet reported) {
        this.plan = plan;
        this.actual = actual;
        this.reported = reported;
        planned = plan.planned;
        book = new CrewBook(plan.wanted.crews());
    }

    /** Begins a pass, with only the reported work booked. */
    void begin() {
        book.reset(plan.wanted);
        disturbed = 0;
        reported.stream().forEach(this::book);
    }

    void placeSetup(int op, long earliest) {
        long crews = plan.setupCrews.getOrDefault(op, 0L);
        if (crews != 0) {
            long start = firstStart(crews, op, earliest, plan.setup(op));
            setupStarts.put(op, start);
            book.book(crews, plan.calendar(op), start, plan.calendar(op).finish(start, plan.setup(op)), 1);
            disturbed |= start == planned.setupStart(op) ? 0 : crews;
        }
    }

    /** 0 for a setup that needs no crew. */
    long setupStart(int op) {
        return setupStarts.getOrDefault(op, 0L);
    }

    /** The time given, or a later one if the work would find no crew then. */
    long firstStart(int op, long earliest) {
        long crews = plan.workCrews.getOrDefault(op, 0L);
        return crews == 0 || planned.isFact(op)
                ? earliest
                : firstStart(crews, op, Math.max(earliest, planned.start(op)), plan.work(op));
    }

    private long firstStart(long crews, int op, long earliest, long length) {
        boolean isAsPlanned = (crews & disturbed) == 0;
        return book.firstStart(crews, plan.calendar(op), earliest, isAsPlanned ? Math.min(1, length) : length, false);
    }

    void book(int op) {
        long crews = plan.workCrews.getOrDefault(op, 0L);
        book.book(crews, plan.calendar(op), actual.start[op], actual.end[op], 1);
        disturbed |= actual.start[op] == planned.start(op) && actual.end[op] == planned.end(op) ? 0 : crews;
    }
}
