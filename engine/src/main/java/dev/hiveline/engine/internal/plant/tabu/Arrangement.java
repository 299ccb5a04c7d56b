package dev.hiveline.engine.internal.plant.tabu;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Assignment;
import dev.hiveline.engine.internal.model.Plant;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A plan of a {@link JobShop}: the resource and the start of each task. Nobody writes to its arrays. */
final class Arrangement {
    final int[] resource;
    final long[] start;
    final long makespan;

    /** The tasks, each behind all that it waits for. */
    final int[] order;

    Arrangement(int[] resource, long[] start, int[] order, long makespan) {
        this.resource = resource;
        this.start = start;
        this.order = order;
        this.makespan = makespan;
    }

    /** How many tasks have another resource, or on it another next task. */
    int distanceTo(Arrangement other) {
        int[] own = successors();
        int[] others = other.successors();
        return (int) IntStream.range(0, order.length)
                .filter(task -> resource[task] != other.resource[task] || own[task] != others[task])
                .count();
    }

    private int[] successors() {
        int[] next = new int[order.length];
        int[] last = new int[Arrays.stream(resource).max().orElse(0) + 1];
        Arrays.fill(last, NONE);
        for (int i = order.length - 1; i >= 0; i--) {
            next[order[i]] = last[resource[order[i]]];
            last[resource[order[i]]] = order[i];
        }
        return next;
    }

    Assignment toAssignment(JobShop shop) {
        Plant plant = shop.plant;
        int[] resourceOf = new int[plant.operations()];
        int[] turns = new int[2 * plant.operations()];
        for (int i = 0; i < order.length; i++) {
            resourceOf[shop.operation[order[i]]] = resource[order[i]];
            turns[shop.operation[order[i]]] = i + 1;
        }
        int[] operations = IntStream.concat(
                        IntStream.range(0, plant.operations()).filter(plant.facts()::has),
                        Arrays.stream(order).map(task -> shop.operation[task]))
                .toArray();
        Assignment plan = Assignment.of(plant, operations, resourceOf).withTurns(new int[0]);
        return plant.isShop() ? plan.withStartTurns(turns) : plan;
    }
}
