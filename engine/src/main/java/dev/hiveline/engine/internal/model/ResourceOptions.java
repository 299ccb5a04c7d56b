package dev.hiveline.engine.internal.model;

import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Arrays;
import java.util.HashMap;
import java.util.stream.IntStream;

/** Which resources can do each operation, and how long each of them takes. */
final class ResourceOptions {
    /** All that decides which resources fit an operation without durations of its own. */
    private record Demand(int step, long work, long size, long crews) {}

    private static final long[] AS_USUAL = {};

    private final int[][] listed;
    private final int[][] resources;
    private final long[] usual;

    /** Per operation with durations of its own: one for each resource from {@code firstResource} on. */
    private final long[][] own;

    private final int[] firstResource;

    /** The plant has its routes, calendars, crews, ovens and facts by now. */
    ResourceOptions(Plant plant) {
        int steps = plant.steps();
        listed = new int[plant.operations()][];
        usual = new long[listed.length];
        own = new long[listed.length][];
        firstResource = new int[listed.length];
        Arrays.fill(own, AS_USUAL);
        for (int job = 0; job < plant.jobs(); job++) {
            Job given = plant.batch().jobs().get(job);
            int base = job * steps;
            for (int step = 0; step < steps; step++) {
                listed[base + step] = plant.resourcesOf(step);
                usual[base + step] = Ticks.of(given.durations().get(step));
            }
            for (Alternative on : given.on()) {
                int resource = plant.resourceNumber(on.resource());
                String only = on.machine();
                for (int step : only == null ? plant.stepsOf(resource) : new int[] {plant.stepNumber(only)}) {
                    list(base + step, resource, on);
                }
            }
        }
        resources = listed.clone();
        Facts facts = plant.facts();
        if (plant.isShop()
                || !facts.isEmpty()
                || !IntStream.range(0, plant.resources())
                        .allMatch(r -> plant.calendar(r).canDo(Ticks.NEVER))) {
            var book = new CrewBook(plant.crews());
            var known = new HashMap<Demand, int[]>();
            for (int op = 0; op < resources.length; op++) {
                int each = op;
                if (facts.has(op)) {
                    resources[op] = new int[] {facts.resource(op)};
                } else if (plant.visits(op) || !plant.isShop()) {
                    resources[op] = own[op].length > 0
                            ? fitting(plant, book, op)
                            : known.computeIfAbsent(demand(plant, op), key -> fitting(plant, book, each));
                }
            }
        }
    }

    private Demand demand(Plant plant, int op) {
        int job = plant.jobOf(op);
        return new Demand(
                plant.stepOf(op),
                usual[op],
                plant.ovens().size(job),
                plant.crews().ofJob(job));
    }

    private void list(int op, int resource, Alternative on) {
        if (own[op].length == 0) {
            firstResource[op] = listed[op][0];
            own[op] = new long[listed[op][listed[op].length - 1] - listed[op][0] + 1];
            listed[op] = new int[0];
        }
        listed[op] = IntStream.concat(Arrays.stream(listed[op]), IntStream.of(resource))
                .sorted()
                .toArray();
        Double duration = on.duration();
        own[op][resource - firstResource[op]] = duration == null ? usual[op] : Ticks.of(duration);
    }

    private int[] fitting(Plant plant, CrewBook book, int op) {
        int[] fit = Arrays.stream(listed[op])
                .filter(r -> plant.calendar(r).canDo(work(op, r))
                        && plant.ovens().hasRoom(r, plant.ovens().size(plant.jobOf(op)))
                        && book.everHas(plant.workCrews(op, r), plant.calendar(r), work(op, r), true))
                .toArray();
        return fit.length == listed[op].length ? listed[op] : fit;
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

    int[] listed(int op) {
        return listed[op];
    }

    long work(int op, int resource) {
        long[] each = own[op];
        return each.length == 0 ? usual[op] : each[resource - firstResource[op]];
    }
}
