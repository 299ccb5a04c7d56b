package dev.hiveline.engine.internal.model;

import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.internal.time.Calendar;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Which resources can do each operation, and how long each of them takes. */
final class ResourceOptions {
    private static final long[] AS_USUAL = {};

    private final int[][] resources;
    private final long[] usual;

    /** Per operation with durations of its own: one for each resource of its step. */
    private final long[][] own;

    private final int[] placeInStep;

    ResourceOptions(
            Batch batch,
            Map<String, Integer> numbers,
            int[] stepOf,
            int[][] resourcesOf,
            Calendar[] calendars,
            Facts facts) {
        int steps = resourcesOf.length;
        int operations = batch.jobs().size() * steps;
        resources = new int[operations][];
        usual = new long[operations];
        own = new long[operations][];
        Arrays.fill(own, AS_USUAL);
        placeInStep = IntStream.range(0, stepOf.length)
                .map(r -> r - resourcesOf[stepOf[r]][0])
                .toArray();
        for (int job = 0; job < batch.jobs().size(); job++) {
            Job given = batch.jobs().get(job);
            int base = job * steps;
            System.arraycopy(resourcesOf, 0, resources, base, steps);
            read(given.durations(), base);
            for (Alternative on : given.on()) {
                int resource = numbers.getOrDefault(on.resource(), Plant.NONE);
                list(base + stepOf[resource], resource, on);
            }
        }
        if (!Arrays.stream(calendars).allMatch(calendar -> calendar.canDo(Ticks.NEVER)) || !facts.isEmpty()) {
            Arrays.setAll(resources, op -> facts.has(op) ? new int[] {facts.resource(op)} : fitting(op, calendars));
        }
    }

    private void read(List<Double> durations, int base) {
        for (int step = 0; step < durations.size(); step++) {
            usual[base + step] = Ticks.of(durations.get(step));
        }
    }

    private void list(int op, int resource, Alternative on) {
        if (own[op].length == 0) {
            own[op] = new long[resources[op].length];
            resources[op] = new int[0];
        }
        resources[op] = IntStream.concat(Arrays.stream(resources[op]), IntStream.of(resource))
                .sorted()
                .toArray();
        Double duration = on.duration();
        own[op][placeInStep[resource]] = duration == null ? usual[op] : Ticks.of(duration);
    }

    private int[] fitting(int op, Calendar[] calendars) {
        int[] fit = Arrays.stream(resources[op])
                .filter(r -> calendars[r].canDo(work(op, r)))
                .toArray();
        return fit.length == resources[op].length ? resources[op] : fit;
    }

    /** A locked operation has one option, or none if it may not use that resource. */
    void narrowTo(Locks locks) {
        for (int op = 0; op < resources.length && !locks.isEmpty(); op++) {
            int locked = locks.resource(op);
            if (locked != Plant.NONE) {
                resources[op] =
                        Arrays.stream(resources[op]).filter(r -> r == locked).toArray();
            }
        }
    }

    int[] of(int op) {
        return resources[op];
    }

    long work(int op, int resource) {
        long[] listed = own[op];
        return listed.length == 0 ? usual[op] : listed[placeInStep[resource]];
    }
}
