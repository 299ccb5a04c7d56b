package dev.hiveline.engine.internal.model;

import dev.hiveline.engine.Plan;
import dev.hiveline.engine.ResourceOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A {@link Plan} as numbers: the operations of each resource in order, facts first. Nobody writes to its arrays. */
public final class Assignment {
    private final int[][] queues;
    private final int[] turns;

    /** Turns are per operation and count only at a shared buffer; an empty array leaves them to the evaluator. */
    public Assignment(int[][] queues, int[] turns) {
        this.queues = queues;
        this.turns = turns;
    }

    /** The plan of a line with one resource a step that keeps this order of jobs, after whatever has started. */
    public static Assignment ofOrder(Plant plant, int[] order) {
        int[][] queues = new int[plant.steps()][];
        Arrays.setAll(queues, step -> inTurn(plant, step, order));
        return new Assignment(queues, new int[0]);
    }

    /** The operations of a step when it takes its facts, and then the jobs in this order. */
    public static int[] inTurn(Plant plant, int step, int[] order) {
        int[] facts = plant.facts().inClaimOrder(plant.resourcesOf(step));
        int size = facts.length;
        int[] queue = Arrays.copyOf(facts, order.length);
        for (int job : order) {
            if (plant.isOpen(plant.operation(job, step))) {
                queue[size++] = plant.operation(job, step);
            }
        }
        return size == queue.length ? queue : Arrays.copyOf(queue, size);
    }

    /** The plan that gives each resource its facts, then the open operations among these in the order listed. */
    public static Assignment of(Plant plant, int[] operations, int[] resourceOf) {
        int[] sizes = IntStream.range(0, plant.resources())
                .map(r -> plant.facts().on(r).length)
                .toArray();
        int[] totals = sizes.clone();
        Arrays.stream(operations).filter(plant::isOpen).forEach(op -> totals[resourceOf[op]]++);
        int[][] queues = new int[sizes.length][];
        Arrays.setAll(queues, r -> Arrays.copyOf(plant.facts().on(r), totals[r]));
        int[] turns = new int[plant.operations()];
        int[] taken = new int[plant.steps()];
        for (int op : operations) {
            turns[op] = ++taken[plant.stepOf(op)];
            if (plant.isOpen(op)) {
                queues[resourceOf[op]][sizes[resourceOf[op]]++] = op;
            }
        }
        return new Assignment(queues, turns);
    }

    public int[] queue(int resource) {
        return queues[resource];
    }

    public boolean hasTurns() {
        return turns.length > 0;
    }

    public Assignment withTurns(int[] others) {
        return new Assignment(queues, others);
    }

    /** The operations of a step, in the order in which they claim a place in its buffer. */
    public int[] claims(Plant plant, int step) {
        int[] resources = plant.resourcesOf(step);
        if (resources.length == 1) {
            return queues[resources[0]];
        }
        return Arrays.stream(resources)
                .flatMap(r -> Arrays.stream(queues[r]))
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(
                                op -> !plant.facts().isDisplaced(op))
                        .thenComparingInt(op -> turns[op]))
                .mapToInt(op -> op)
                .toArray();
    }

    public Plan toPlan(Plant plant) {
        var orders = new ArrayList<ResourceOrder>();
        for (int r = 0; r < queues.length; r++) {
            String[] names = new String[queues[r].length];
            for (int i = 0; i < names.length; i++) {
                names[i] = plant.jobName(plant.jobOf(queues[r][i]));
            }
            List<Integer> claims = hasTurns() && plant.sharesBuffer(plant.stepOfResource(r))
                    ? Arrays.stream(queues[r]).mapToObj(op -> turns[op]).toList()
                    : List.of();
            orders.add(new ResourceOrder(plant.resource(r).name(), List.of(names), claims));
        }
        return new Plan(orders);
    }
}
