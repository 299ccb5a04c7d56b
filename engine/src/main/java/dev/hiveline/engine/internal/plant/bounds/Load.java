package dev.hiveline.engine.internal.plant.bounds;

import dev.hiveline.engine.internal.model.Changeovers;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Calendar;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Some resources of a step, and the open operations that only they can do. */
final class Load {
    private static final int MOST_SETS = 100;

    private final Plant plant;
    private final Windows windows;
    private final int[] resources;
    private final int[] operations;
    private final long firstHead;

    private Load(Plant plant, Windows windows, int[] resources, int[] operations) {
        this.plant = plant;
        this.windows = windows;
        this.resources = resources;
        this.operations = operations;
        firstHead = Arrays.stream(operations).mapToLong(windows::head).min().orElse(0);
    }

    /** The load of each step, and of each single resource that some work is tied to. Ovens have none. */
    static List<Load> all(Plant plant, Windows windows) {
        var loads = new ArrayList<Load>();
        for (int step = 0; step < plant.steps(); step++) {
            int at = step;
            int[] open = IntStream.range(0, plant.jobs())
                    .map(job -> plant.operation(job, at))
                    .filter(plant::isOpen)
                    .toArray();
            loads.add(new Load(plant, windows, plant.resourcesOf(step), open));
            if (plant.resourcesOf(step).length > 1) {
                int[] tied = Arrays.stream(open)
                        .filter(op -> plant.options(op).length == 1)
                        .toArray();
                for (int r : plant.resourcesOf(step)) {
                    loads.add(new Load(
                            plant,
                            windows,
                            new int[] {r},
                            Arrays.stream(tied)
                                    .filter(op -> plant.options(op)[0] == r)
                                    .toArray()));
                }
            }
        }
        loads.removeIf(load ->
                load.operations.length == 0 || Arrays.stream(load.resources).anyMatch(plant.ovens()::isOven));
        return loads;
    }

    /** In a shop, the loads of resources across all their steps. A job may have several operations in one. */
    static List<Load> acrossSteps(Plant plant, Windows windows) {
        var bySet = new LinkedHashMap<List<Integer>, List<Integer>>();
        IntStream.range(0, plant.operations())
                .filter(plant::isOpen)
                .forEach(op -> bySet.computeIfAbsent(
                                Arrays.stream(plant.options(op)).boxed().toList(), key -> new ArrayList<>())
                        .add(op));
        List<Integer> all = bySet.keySet().stream()
                .flatMap(List::stream)
                .distinct()
                .sorted()
                .toList();
        return Stream.concat(
                        Stream.of(all),
                        bySet.keySet().stream()
                                .sorted(Comparator.comparingInt(List::size))
                                .limit(MOST_SETS))
                .filter(set -> !set.isEmpty() && set.stream().noneMatch(plant.ovens()::isOven))
                .map(set -> new Load(
                        plant,
                        windows,
                        set.stream().mapToInt(r -> r).toArray(),
                        bySet.entrySet().stream()
                                .filter(entry -> set.containsAll(entry.getKey()))
                                .flatMap(entry -> entry.getValue().stream())
                                .mapToInt(op -> op)
                                .toArray()))
                .toList();
    }

    int[] operations() {
        return operations;
    }

    int resources() {
        return resources.length;
    }

    long firstHead() {
        return firstHead;
    }

    /** The open time that the resources together have for this work up to a time. */
    long capacityUntil(long time) {
        long capacity = 0;
        for (int r : resources) {
            Calendar calendar = plant.calendar(r);
            long from = Math.max(firstHead, plant.freeAt(r));
            capacity += time > from ? calendar.openUntil(time) - calendar.openUntil(from) : 0;
        }
        return capacity;
    }

    /** So much work cannot all be done before this time. */
    long timeFor(long work) {
        long low = firstHead;
        long step = Math.max(1, work / resources.length);
        while (capacityUntil(low + step) < work) {
            low += step;
            step *= 2;
        }
        long high = low + step;
        while (low < high) {
            long middle = (low + high) >>> 1;
            if (capacityUntil(middle) >= work) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    long makespan() {
        long setups = leastSetups();
        IntToLongFunction occupied = op -> windows.work(op) + windows.hold(op);
        IntToLongFunction afterRelease = op -> windows.tailToMakespan(op) - windows.hold(op);
        long withClosedTime =
                timeFor(Arrays.stream(operations).mapToLong(windows::work).sum() + setups)
                        + Arrays.stream(operations)
                                .mapToLong(windows::tailToMakespan)
                                .min()
                                .orElse(0);
        return LongStream.of(
                        withClosedTime,
                        withEnds(occupied, afterRelease, setups),
                        ofSubsets(windows::head, occupied, afterRelease),
                        ofSubsets(afterRelease, occupied, windows::head))
                .max()
                .orElse(0);
    }

    /** Each resource in use waits for a first job of its own, and leaves the rest of a last one to be done. */
    private long withEnds(IntToLongFunction occupied, IntToLongFunction afterRelease, long setups) {
        long[] heads =
                Arrays.stream(operations).mapToLong(windows::head).sorted().toArray();
        long[] tails =
                Arrays.stream(operations).mapToLong(afterRelease).sorted().toArray();
        long[] free = Arrays.stream(resources).mapToLong(plant::freeAt).sorted().toArray();
        long total = Arrays.stream(operations).mapToLong(occupied).sum() + setups;
        long least = Ticks.NEVER;
        for (int used = 1; used <= Math.min(resources.length, operations.length); used++) {
            total += Math.max(heads[used - 1], free[used - 1]) + tails[used - 1];
            least = Math.min(least, (total + used - 1) / used);
        }
        return least;
    }

    /** The operations that have at least some time on one side, spread evenly, and the least on their other side. */
    private long ofSubsets(IntToLongFunction oneSide, IntToLongFunction occupied, IntToLongFunction otherSide) {
        long best = 0;
        long total = 0;
        long other = Ticks.NEVER;
        for (int op : sortedBy(op -> -oneSide.applyAsLong(op))) {
            total += occupied.applyAsLong(op);
            other = Math.min(other, otherSide.applyAsLong(op));
            best = Math.max(best, oneSide.applyAsLong(op) + total / resources.length + other);
        }
        return best;
    }

    int[] sortedBy(IntToLongFunction key) {
        return Arrays.stream(operations)
                .boxed()
                .sorted(Comparator.comparingLong(key::applyAsLong))
                .mapToInt(op -> op)
                .toArray();
    }

    /** Every family is changed to once, but for those that come first on a resource, whose setup may be early. */
    private long leastSetups() {
        Changeovers changeovers = plant.changeovers();
        if (!Arrays.stream(resources)
                .allMatch(r -> changeovers.hasSetups(r)
                        && plant.stepsOf(r).length == 1
                        && plant.stepOfResource(r) == plant.stepOfResource(resources[0]))) {
            return 0;
        }
        int step = plant.stepOfResource(resources[0]);
        int[] onStep = IntStream.range(0, plant.jobs())
                .filter(job -> plant.isOpen(plant.operation(job, step)))
                .map(changeovers::family)
                .distinct()
                .toArray();
        long[] least = Arrays.stream(operations)
                .map(op -> changeovers.family(plant.jobOf(op)))
                .distinct()
                .mapToLong(to -> leastSetupInto(to, onStep))
                .sorted()
                .toArray();
        return Arrays.stream(least)
                .limit(Math.max(0, least.length - resources.length))
                .sum();
    }

    private long leastSetupInto(int to, int[] families) {
        long least = Ticks.NEVER;
        for (int r : resources) {
            for (int from : families) {
                least = from == to ? least : Math.min(least, plant.changeovers().setup(r, from, to));
            }
        }
        return least;
    }
}
