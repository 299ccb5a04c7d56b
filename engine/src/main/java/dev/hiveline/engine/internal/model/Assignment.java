package dev.hiveline.engine.internal.model;

import dev.hiveline.engine.Plan;
import dev.hiveline.engine.ResourceOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A {@link Plan} as numbers: the operations of each resource in order, facts first. Nobody writes to its arrays. */
public final class Assignment {
    private final int[][] queues;
    private final int[] turns;
    private final boolean[] joins;
    private final int[] startTurns;

    /** Turns are per operation and count only at a shared buffer; an empty array leaves them to the evaluator. */
    public Assignment(int[][] queues, int[] turns) {
        this(queues, turns, new boolean[0], new int[0]);
    }

    /**
     * An empty array leaves that part to the evaluator.
     *
     * @param joins per operation: whether it shares the load of the one before it in its queue
     * @param startTurns per operation, and behind those per setup: the order in which a shop places them
     */
    public Assignment(int[][] queues, int[] turns, boolean[] joins, int[] startTurns) {
        this.queues = queues;
        this.turns = turns;
        this.joins = joins;
        this.startTurns = startTurns;
    }

    /** Turns in the order of these times. Equal times get the same turn. */
    public static int[] turnsOf(long[] times) {
        long[] sorted = times.clone();
        Arrays.sort(sorted);
        int distinct = 0;
        for (long time : sorted) {
            if (distinct == 0 || sorted[distinct - 1] != time) {
                sorted[distinct++] = time;
            }
        }
        int[] ranks = new int[times.length];
        for (int i = 0; i < ranks.length; i++) {
            ranks[i] = Arrays.binarySearch(sorted, 0, distinct, times[i]);
        }
        return ranks;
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
        return new Assignment(queues, others, joins, startTurns);
    }

    /** The claim of an operation to a place in a shared buffer. */
    public int turn(int op) {
        return turns.length == 0 ? 0 : turns[op];
    }

    public boolean hasLoads() {
        return joins.length > 0;
    }

    /** Whether an open operation shares the load of the one before it. */
    public boolean joins(int op) {
        return joins.length > 0 && joins[op];
    }

    public Assignment withLoads(boolean[] others) {
        return new Assignment(queues, turns, others, startTurns);
    }

    /** Empty if the plan has none. */
    public int[] startTurns() {
        return startTurns;
    }

    public Assignment withStartTurns(int[] others) {
        return new Assignment(queues, turns, joins, others);
    }

    /** The operations of a step, in the order in which they claim a place in its buffer. */
    public int[] claims(Plant plant, int step) {
        int[] resources = plant.resourcesOf(step);
        if (resources.length == 1 && !plant.isShop()) {
            return queues[resources[0]];
        }
        IntStream operations =
                Arrays.stream(resources).flatMap(r -> Arrays.stream(queues[r])).filter(op -> plant.stepOf(op) == step);
        if (!plant.sharesBuffer(step)) {
            return operations.toArray();
        }
        return operations
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(
                                op -> !plant.facts().isDisplaced(op))
                        .thenComparingInt(this::turn))
                .mapToInt(op -> op)
                .toArray();
    }

    public Plan toPlan(Plant plant) {
        var orders = new ArrayList<ResourceOrder>();
        for (int r = 0; r < queues.length; r++) {
            int[] queue = queues[r];
            boolean timed = startTurns.length > 0;
            orders.add(new ResourceOrder(
                    plant.resource(r).name(),
                    each(queue, true, op -> plant.jobName(plant.jobOf(op))),
                    each(
                            queue,
                            hasTurns() && Arrays.stream(plant.stepsOf(r)).anyMatch(plant::sharesBuffer),
                            op -> turns[op]),
                    each(
                            queue,
                            plant.stepsOf(r).length > 1,
                            op -> plant.batch().machines().get(plant.stepOf(op))),
                    plant.ovens().isOven(r) && hasLoads() ? loadNumbers(plant, queue) : List.of(),
                    each(queue, timed, op -> startTurns[op]),
                    each(queue, timed && plant.crews().doSetups(r), op -> startTurns[plant.operations() + op])));
        }
        return new Plan(orders);
    }

    private static <T> List<T> each(int[] queue, boolean wanted, IntFunction<T> value) {
        return wanted ? Arrays.stream(queue).mapToObj(value).toList() : List.of();
    }

    private List<Integer> loadNumbers(Plant plant, int[] queue) {
        var numbers = new ArrayList<Integer>();
        for (int i = 0; i < queue.length; i++) {
            numbers.add(i == 0 ? 1 : numbers.get(i - 1) + (sharesLoad(plant, queue[i - 1], queue[i]) ? 0 : 1));
        }
        return numbers;
    }

    /** Whether two neighbours in a queue are in one load. */
    public boolean sharesLoad(Plant plant, int before, int op) {
        return plant.facts().has(op) ? plant.facts().shareLoad(before, op) : joins(op) && plant.isOpen(before);
    }
}
