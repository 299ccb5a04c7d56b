package dev.hiveline.engine.internal.plant.shop;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.Plan;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.engine.internal.model.Assignment;
import dev.hiveline.engine.internal.model.Loads;
import dev.hiveline.engine.internal.model.Mentions;
import dev.hiveline.engine.internal.model.Plant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Makes a whole plan of a shop from one that lacks some jobs, or has them where they may no longer be. */
final class PlanCompletion {
    private PlanCompletion() {}

    /** Jobs that are listed in full keep their places and loads. The others go behind them, on the shortest queues. */
    static Plan of(Plant plant, Plan plan) {
        int[][] listed = Mentions.of(plant, plan.orders());
        int[] resource = new int[plant.operations()];
        Arrays.fill(resource, NONE);
        int[] load = new int[resource.length];
        for (int order = 0; order < listed.length; order++) {
            ResourceOrder given = plan.orders().get(order);
            int r = plant.resourceNumber(given.resource());
            for (int i = 0; i < listed[order].length; i++) {
                int op = listed[order][i];
                if (plant.isOpen(op) && resource[op] == NONE && Arrays.binarySearch(plant.options(op), r) >= 0) {
                    resource[op] = r;
                    load[op] = i < given.loads().size() ? given.loads().get(i) : i;
                }
            }
        }
        int[] jobs =
                plant.batch().givenOrder().stream().mapToInt(plant::jobNumber).toArray();
        var loose = new BitSet();
        for (int job : jobs) {
            loose.set(
                    job,
                    IntStream.iterate(plant.firstOpen(job), op -> op != NONE, plant::next)
                                    .anyMatch(op -> resource[op] == NONE)
                            || Arrays.stream(plant.follows(job)).anyMatch(loose::get));
        }
        List<List<Integer>> queues = IntStream.range(0, plant.resources())
                .<List<Integer>>mapToObj(r -> new ArrayList<>(
                        Arrays.stream(plant.facts().on(r)).boxed().toList()))
                .toList();
        for (int order = 0; order < listed.length; order++) {
            int r = plant.resourceNumber(plan.orders().get(order).resource());
            Arrays.stream(listed[order])
                    .distinct()
                    .filter(op -> resource[op] == r && !loose.get(plant.jobOf(op)))
                    .forEach(queues.get(r)::add);
        }
        for (int job : Arrays.stream(jobs).filter(loose::get).toArray()) {
            for (int op = plant.firstOpen(job); op != NONE; op = plant.next(op)) {
                Arrays.stream(plant.options(op))
                        .mapToObj(queues::get)
                        .min(Comparator.comparingInt(List::size))
                        .orElseThrow()
                        .add(op);
            }
        }
        int[][] whole = queues.stream()
                .map(queue -> queue.stream().mapToInt(op -> op).toArray())
                .toArray(int[][]::new);
        boolean[] joins = new boolean[resource.length];
        for (int r = 0; r < whole.length; r++) {
            int[] queue = whole[r];
            for (int i = 1; i < queue.length; i++) {
                joins[queue[i]] = !loose.get(plant.jobOf(queue[i])) && load[queue[i]] == load[queue[i - 1]];
            }
            Loads.fill(plant, r, queue, op -> joins[op], joins);
        }
        return new Assignment(whole, new int[0], joins, new int[0]).toPlan(plant);
    }
}
