package dev.hiveline.engine.internal.model;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.internal.time.Calendar;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntFunction;

/** The most time from the end of one operation to the end of a later one of its job, which is open. */
public record AgeLimit(int from, int to, long max) {
    private static final AgeLimit[] NO_LIMITS = {};

    /** Per job. */
    static AgeLimit[][] of(Plant plant) {
        Batch batch = plant.batch();
        var limits = new AgeLimit[plant.jobs()][];
        Arrays.setAll(limits, job -> batch.ages().isEmpty() ? NO_LIMITS : of(plant, job));
        return limits;
    }

    private static AgeLimit[] of(Plant plant, int job) {
        Batch batch = plant.batch();
        String family = batch.jobs().get(job).family();
        return batch.ages().stream()
                .filter(age -> age.families().isEmpty()
                        || (family != null && age.families().contains(family)))
                .map(age -> new AgeLimit(
                        plant.operation(job, batch.machines().indexOf(age.from())),
                        plant.operation(job, batch.machines().indexOf(age.to())),
                        Ticks.of(age.max())))
                .filter(limit -> plant.visits(limit.from()) && plant.isOpen(limit.to()))
                .toArray(AgeLimit[]::new);
    }

    /** Of the limits between the same two operations, the lowest. */
    static AgeLimit[] tightest(AgeLimit[] limits) {
        if (limits.length < 2) {
            return limits;
        }
        var lowest = new LinkedHashMap<List<Integer>, AgeLimit>();
        for (AgeLimit limit : limits) {
            lowest.merge(List.of(limit.from, limit.to), limit, (one, other) -> other.max < one.max ? other : one);
        }
        return lowest.values().toArray(AgeLimit[]::new);
    }

    AgeLimit widenedTo(long wider) {
        return new AgeLimit(from, to, wider);
    }

    /** The age of a job that never waits or pauses. */
    long least(Plant plant, int[] resourceOf) {
        long age = 0;
        for (int op = to; op != from; op = plant.previous(op)) {
            age += plant.minWait(plant.previous(op)) + plant.work(op, resourceOf[op]);
        }
        return age;
    }

    /**
     * The first end of the earlier operation, from {@code end} on, after which closed time does not make the job too
     * old; or some time past {@code until}. While no operation waits for its resource to open, the age stays the same
     * until one of them meets closed time, so the search goes straight there.
     */
    long firstEnd(Plant plant, int[] resourceOf, IntFunction<Calendar> calendars, long end, long until) {
        long tried = end;
        while (tried <= until) {
            long time = tried;
            long unchanged = Ticks.NEVER;
            for (int op = from; op != to; ) {
                long arrival = time + plant.minWait(op);
                op = plant.next(op);
                Calendar calendar = calendars.apply(resourceOf[op]);
                long work = plant.work(op, resourceOf[op]);
                long start = calendar.earliestStart(arrival, work);
                time = calendar.finish(start, work);
                if (work > 0) {
                    long open =
                            Math.min(calendar.nextClosing(start) - 1 - start, calendar.nextClosing(time - 1) - time);
                    unchanged = Math.min(unchanged, start > arrival ? 0 : open);
                }
            }
            if (time - tried <= max) {
                break;
            }
            tried += Math.max(time - tried - max, unchanged);
        }
        return tried;
    }
}
