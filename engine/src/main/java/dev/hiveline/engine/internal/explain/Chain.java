package dev.hiveline.engine.internal.explain;

import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.analysis.Explanation;
import dev.hiveline.engine.analysis.Link;
import dev.hiveline.engine.analysis.Link.Kind;
import dev.hiveline.engine.internal.time.Calendar;
import dev.hiveline.engine.internal.time.Ticks;
import dev.hiveline.engine.internal.timing.ScheduleTimes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Collects links from a job's end backwards, and counts each moment once. */
final class Chain {
    private final JobOutcome job;
    private final ScheduleTimes planned;
    private final List<Link> links = new ArrayList<>();
    private final Map<Kind, Long> counted = new EnumMap<>(Kind.class);
    private long ownWork;
    private long countedFrom;

    Chain(JobOutcome job, ScheduleTimes planned) {
        this.planned = planned;
        this.job = job;
        countedFrom = Ticks.of(job.end());
    }

    /** A link whose time other links account for. */
    void note(Kind kind, int op, long from, long to, String text) {
        links.add(new Link(
                kind,
                planned.job(op),
                planned.machine(op),
                planned.resource(op),
                Ticks.toDecimal(from),
                Ticks.toDecimal(to),
                text));
    }

    /** Work is listed even when it has no length. */
    void add(Kind kind, int op, long from, long to, String text) {
        boolean isWork = kind == Kind.WORK || kind == Kind.STARTED;
        if (from < to || isWork) {
            note(kind, op, from, to, text);
            long time = Math.max(0, Math.min(to, countedFrom) - from);
            countedFrom -= time;
            counted.merge(kind, time, Long::sum);
            ownWork += isWork && planned.job(op).equals(job.name()) ? time : 0;
        }
    }

    /** Adds work or a setup stretch by stretch, with the closed time between. */
    void addWithPauses(Kind kind, int op, long from, long to, String text, Calendar calendar) {
        var bounds = new ArrayList<>(List.of(from));
        for (long at = from; at < to; ) {
            long opens = Math.min(to, calendar.earliestStart(at, 1));
            at = opens > at ? opens : closes(calendar, at, to);
            bounds.add(at);
        }
        if (from == to) {
            add(kind, op, from, to, text);
        }
        for (int i = bounds.size() - 1; i > 0; i--) {
            long begins = bounds.get(i - 1);
            if (calendar.earliestStart(begins, 1) > begins) {
                add(Kind.CLOSED, op, begins, bounds.get(i), planned.resource(op) + " is closed");
            } else {
                add(kind, op, begins, bounds.get(i), text);
            }
        }
    }

    Explanation explanation() {
        var chain = new ArrayList<>(links);
        Collections.reverse(chain);
        return new Explanation(
                job,
                chain,
                new Explanation.Totals(
                        Ticks.toDecimal(ownWork),
                        Ticks.toDecimal(total(Kind.WORK) + total(Kind.STARTED) - ownWork),
                        Ticks.toDecimal(total(Kind.SETUP)),
                        Ticks.toDecimal(total(Kind.WAIT)
                                + total(Kind.CREW)
                                + total(Kind.HELD_BACK)
                                + total(Kind.HOLD)
                                + total(Kind.ON_PURPOSE)),
                        Ticks.toDecimal(total(Kind.CLOSED)),
                        Ticks.toDecimal(countedFrom + total(Kind.READY) + total(Kind.FREE) + total(Kind.NOW))));
    }

    private long total(Kind kind) {
        return counted.getOrDefault(kind, 0L);
    }

    /** The end of the open stretch that holds {@code open}, or {@code limit} if that comes first. */
    private static long closes(Calendar calendar, long open, long limit) {
        long low = open + 1;
        long high = limit;
        while (low < high) {
            long middle = (low + high + 1) >>> 1;
            if (calendar.openBetween(open, middle) == middle - open) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }
}
