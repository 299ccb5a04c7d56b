package dev.hiveline.engine.internal.plant.bounds;

import dev.hiveline.engine.internal.model.Ovens;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Levels;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The least makespan that the crews and the ovens of a shop allow. */
final class ShopBound {
    private final Plant plant;
    private final Windows windows;
    private final int[] open;

    ShopBound(Plant plant, Windows windows) {
        this.plant = plant;
        this.windows = windows;
        open = IntStream.range(0, plant.operations()).filter(plant::isOpen).toArray();
    }

    long makespan() {
        return LongStream.concat(
                        IntStream.range(0, plant.crews().count()).mapToLong(this::ofCrew),
                        IntStream.range(0, plant.steps()).mapToLong(this::ofOvens))
                .max()
                .orElse(0);
    }

    /** The work that needs a crew on whatever resource, fitted into the times at which the crew is there. */
    private long ofCrew(int crew) {
        int[] needing = Arrays.stream(open)
                .filter(op ->
                        Arrays.stream(plant.options(op)).allMatch(r -> (plant.workCrews(op, r) >>> crew & 1) == 1))
                .toArray();
        Levels sizes = plant.crews().sizes(crew);
        return between(needing, (from, work) -> {
            long left = work;
            long time = from;
            for (int step = sizes.stepAt(from); ; step++) {
                long tasks = sizes.level(step) / plant.crews().needs(crew);
                if (tasks > 0 && left / tasks < sizes.end(step) - time) {
                    return time + (left + tasks - 1) / tasks;
                }
                left -= tasks * (sizes.end(step) - time);
                time = sizes.end(step);
            }
        });
    }

    /** The loads of a step that has an oven, spread evenly over its resources. */
    private long ofOvens(int step) {
        int[] resources = plant.resourcesOf(step);
        if (Arrays.stream(resources).noneMatch(plant.ovens()::isOven)) {
            return 0;
        }
        int[] done = Arrays.stream(open)
                .filter(op -> Arrays.stream(plant.options(op)).allMatch(r -> Arrays.binarySearch(resources, r) >= 0))
                .toArray();
        return between(
                done,
                (from, work) -> Arrays.stream(resources)
                        .mapToLong(r -> plant.calendar(r).finish(from, work / resources.length))
                        .min()
                        .orElseThrow());
    }

    /** From the first arrival, the time that {@code finish} gives for the least work of some operations, and the least rest. */
    private long between(int[] operations, LongBinaryOperator finish) {
        long work = Arrays.stream(operations).boxed().collect(Collectors.groupingBy(plant::stepOf)).values().stream()
                .mapToLong(this::leastWork)
                .sum();
        if (work == 0) {
            return 0;
        }
        return finish.applyAsLong(
                        Arrays.stream(operations).mapToLong(windows::head).min().orElseThrow(), work)
                + Arrays.stream(operations)
                        .mapToLong(windows::tailToMakespan)
                        .min()
                        .orElseThrow();
    }

    /** Of operations at one step. However they are loaded, those that take at least some time fill so many loads that do. */
    private long leastWork(List<Integer> operations) {
        Ovens ovens = plant.ovens();
        int[] resources = plant.resourcesOf(plant.stepOf(operations.get(0)));
        long capacity =
                Arrays.stream(resources).mapToLong(ovens::capacity).max().orElseThrow();
        if (capacity == 0) {
            return operations.stream().mapToLong(windows::work).sum();
        }
        boolean mixes = Arrays.stream(resources).anyMatch(ovens::mixesFamilies);
        long work = 0;
        for (List<Integer> family : operations.stream()
                .collect(Collectors.groupingBy(op -> mixes ? 0 : ovens.family(plant.jobOf(op))))
                .values()) {
            long room = -1;
            for (int op : family.stream()
                    .sorted(Comparator.comparingLong(each -> -windows.work(each)))
                    .toList()) {
                long size = Math.min(capacity, ovens.size(plant.jobOf(op)));
                if (size > room) {
                    work += windows.work(op);
                    room = Math.max(0, room) + capacity;
                }
                room -= size;
            }
        }
        return work;
    }
}
