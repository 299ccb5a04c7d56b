package dev.hiveline.engine.internal.model;

import dev.hiveline.engine.internal.time.Calendar;
import dev.hiveline.engine.internal.time.Levels;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tasks that crews are booked for, and when they have room for another. One instance serves one thread. */
public final class CrewBook {
    /** A wait for crews: work of this kind that is ready at any time from {@code from} to {@code start} starts then. */
    private record Wait(long some, Calendar calendar, long length, long from, long start) {
        boolean isFor(long crews, Calendar on, long work) {
            return some == crews && length == work && calendar.equals(on);
        }
    }

    private final Crews crews;
    private final int[] needs;
    private final Levels[] inUse;

    /** The longest since the last booking. Resources that are alike ask in turn, and each would walk through it again. */
    private @Nullable Wait longestWait;

    public CrewBook(Crews crews) {
        this.crews = crews;
        needs = IntStream.range(0, crews.count()).map(crews::needs).toArray();
        inUse = Stream.generate(Levels::new).limit(needs.length).toArray(Levels[]::new);
    }

    /** Drops every booking but those of a plant's started work. */
    public void reset(Plant plant) {
        Arrays.stream(inUse).forEach(Levels::clear);
        longestWait = null;
        Facts facts = plant.facts();
        for (int r = 0; r < plant.resources() && needs.length > 0; r++) {
            int[] ops = facts.on(r);
            long some = 0;
            long end = 0;
            for (int i = 0; i < ops.length; i++) {
                some |= plant.workCrews(ops[i], r);
                end = Math.max(end, facts.end(ops[i]));
                if (i + 1 == ops.length || !facts.shareLoad(ops[i], ops[i + 1])) {
                    book(some, plant.calendar(r), facts.start(ops[i]), end, 1);
                    some = 0;
                    end = 0;
                }
            }
        }
    }

    /** Books one task, or with {@code tasks} of -1 takes it back. The calendar is that of its resource. */
    public void book(long some, Calendar calendar, long start, long end, int tasks) {
        longestWait = null;
        for (long left = some; left != 0; left &= left - 1) {
            int crew = Long.numberOfTrailingZeros(left);
            for (long from = calendar.nextOpen(start); from < end; ) {
                long to = Math.min(end, calendar.nextClosing(from));
                inUse[crew].add(from, to, tasks * needs[crew]);
                from = to == end ? end : calendar.nextOpen(to);
            }
        }
    }

    /** The first start from a time on at which a task has its resource open, and its crews to its end. */
    public long firstStart(long some, Calendar calendar, long time, long length, boolean isWork) {
        Wait known = isWork && longestWait != null && longestWait.isFor(some, calendar, length) ? longestWait : null;
        if (known != null && known.from() <= time && time <= known.start()) {
            return known.start();
        }
        long opens = opening(calendar, time, length, isWork);
        long start = opens;
        long left = length == 0 ? 0 : some;
        long end = left == 0 ? start : calendar.finish(start, length);
        while (left != 0) {
            int crew = Long.numberOfTrailingZeros(left);
            long later = firstWith(crew, calendar, start, end, length, isWork);
            if (later != start) {
                left = some;
                start = later;
                end = calendar.finish(start, length);
            }
            left &= ~(1L << crew);
        }
        if (isWork && start > opens && (known == null || start - time > known.start() - known.from())) {
            longestWait = new Wait(some, calendar, length, time, start);
        }
        return start;
    }

    private long firstWith(int crew, Calendar calendar, long time, long firstEnd, long length, boolean isWork) {
        Levels size = crews.sizes(crew);
        Levels used = inUse[crew];
        long start = time;
        long end = firstEnd;
        int sizeStep = size.stepAt(start);
        int usedStep = used.stepAt(start);
        for (long at = start; at < end; ) {
            while (size.end(sizeStep) <= at) {
                sizeStep++;
            }
            while (used.end(usedStep) <= at) {
                usedStep++;
            }
            long until = Math.min(size.end(sizeStep), used.end(usedStep));
            if (used.level(usedStep) + needs[crew] > size.level(sizeStep)
                    && calendar.nextOpen(at) < Math.min(until, end)) {
                start = opening(calendar, until, length, isWork);
                end = calendar.finish(start, length);
                at = start;
            } else {
                at = until;
            }
        }
        return start;
    }

    /** The mirror image of {@link #firstStart}: the last such start up to a time, or one below {@code least}. */
    public long lastStart(long some, Calendar calendar, long time, long length, boolean isWork, long least) {
        long start = time;
        while (start >= least && length > 0) {
            start = isWork ? calendar.latestStart(start, length) : calendar.startToEndAt(start + 2, 1) - 1;
            long clash =
                    start < least ? Ticks.NEVER : firstClash(some, calendar, start, calendar.finish(start, length));
            if (clash == Ticks.NEVER) {
                break;
            }
            start = Math.min(start - 1, calendar.startToEndAt(clash + 1, length) - 1);
        }
        return start;
    }

    /** When the first stretch begins in which a task would lack one of its crews; NEVER if there is none. */
    private long firstClash(long some, Calendar calendar, long start, long end) {
        long first = Ticks.NEVER;
        for (long left = some; left != 0; left &= left - 1) {
            int crew = Long.numberOfTrailingZeros(left);
            Levels size = crews.sizes(crew);
            Levels used = inUse[crew];
            for (long at = start; at < end; ) {
                int sizeStep = size.stepAt(at);
                int usedStep = used.stepAt(at);
                long until = Math.min(size.end(sizeStep), used.end(usedStep));
                if (used.level(usedStep) + needs[crew] > size.level(sizeStep)
                        && calendar.nextOpen(at) < Math.min(until, end)) {
                    first = Math.min(first, Math.max(size.start(sizeStep), used.start(usedStep)));
                    break;
                }
                at = until;
            }
        }
        return first;
    }

    private static long opening(Calendar calendar, long time, long length, boolean isWork) {
        return isWork ? calendar.earliestStart(time, length) : length == 0 ? time : calendar.nextOpen(time);
    }

    /** Whether a task could have its crews at any time from now on. */
    public boolean everHas(long some, Calendar calendar, long length, boolean isWork) {
        return some == 0
                || calendar.finish(firstStart(some, calendar, crews.now(), length, isWork), length)
                        <= crews.knownUntil();
    }

    /** How many of a crew are booked. Nobody writes to it. */
    public Levels inUse(int crew) {
        return inUse[crew];
    }
}
