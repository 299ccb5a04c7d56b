package dev.hiveline.engine.internal.model;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.StartedOperation;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;

/** The started operations of a plant. */
public final class Facts {
    private final int[] resource;
    private final long[] start;
    private final long[] end;
    private final int[] serial;
    private final int[][] onResource;
    private final Ovens ovens;

    Facts(
            List<StartedOperation> facts,
            int operations,
            int resources,
            Ovens ovens,
            ToIntFunction<StartedOperation> operationOf,
            ToIntFunction<StartedOperation> resourceOf) {
        this.ovens = ovens;
        int size = facts.isEmpty() ? 0 : operations;
        resource = new int[size];
        start = new long[size];
        end = new long[size];
        serial = new int[size];
        Arrays.fill(resource, NONE);
        var queues = new ArrayList<List<Integer>>();
        for (int r = 0; r < resources; r++) {
            queues.add(new ArrayList<>());
        }
        var inOrder = new ArrayList<>(facts);
        inOrder.sort(Comparator.comparingDouble(StartedOperation::start).thenComparingDouble(StartedOperation::end));
        for (int i = 0; i < inOrder.size(); i++) {
            StartedOperation fact = inOrder.get(i);
            int op = operationOf.applyAsInt(fact);
            resource[op] = resourceOf.applyAsInt(fact);
            start[op] = Ticks.of(fact.start());
            end[op] = Ticks.of(fact.end());
            serial[op] = i;
            queues.get(resource[op]).add(op);
        }
        onResource = queues.stream()
                .map(ops -> ops.stream().mapToInt(op -> op).toArray())
                .toArray(int[][]::new);
    }

    public boolean isEmpty() {
        return resource.length == 0;
    }

    public boolean has(int op) {
        return resource.length > 0 && resource[op] != NONE;
    }

    public int resource(int op) {
        return resource[op];
    }

    public long start(int op) {
        return start[op];
    }

    public long end(int op) {
        return end[op];
    }

    /** A fact's place among all facts: by start, then by end, then as they were given. */
    int serial(int op) {
        return serial[op];
    }

    /** The facts of a resource, in order. Nobody writes to the array. */
    public int[] on(int resource) {
        return onResource[resource];
    }

    /** The facts of the resources of one step, in the order in which they claim a place in its buffer. */
    public int[] inClaimOrder(int[] resources) {
        return Arrays.stream(resources)
                .flatMap(r -> Arrays.stream(on(r)))
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(op -> !isDisplaced(op))
                        .thenComparingLong(this::start))
                .mapToInt(op -> op)
                .toArray();
    }

    /** The last fact of a resource, or NONE. */
    public int lastOn(int resource) {
        int[] ops = onResource[resource];
        return ops.length == 0 ? NONE : ops[ops.length - 1];
    }

    /** Whether this is a fact that another has followed, so that its job has left the resource whatever the rules say. */
    public boolean isDisplaced(int op) {
        return has(op) && lastOn(resource[op]) != op && !shareLoad(op, lastOn(resource[op]));
    }

    /** Whether two facts of one resource are in one load. */
    public boolean shareLoad(int op, int other) {
        return ovens.isOven(resource[op]) && start[op] == start[other];
    }
}
