package dev.hiveline.engine.internal.model;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.Lock;
import java.util.Arrays;
import java.util.List;

/** The operations that come first on each resource, after its facts. Nobody writes to a returned array. */
public final class Locks {
    private static final int[] NO_OPERATIONS = {};

    private final int steps;
    private final int[][] onResource;
    /** Per operation, unless there are no locks: its resource, and the operation that is locked just before it. */
    private final int[] resource;

    private final int[] before;

    Locks(Plant plant) {
        List<Lock> locks = plant.batch().locks();
        steps = plant.steps();
        onResource = new int[plant.resources()][];
        Arrays.fill(onResource, NO_OPERATIONS);
        resource = new int[locks.isEmpty() ? 0 : plant.operations()];
        before = new int[resource.length];
        Arrays.fill(resource, NONE);
        int[][] locked = Mentions.ofLocks(plant, locks);
        for (int i = 0; i < locked.length; i++) {
            int r = plant.resourceNumber(locks.get(i).resource());
            onResource[r] = locked[i];
            int previous = NONE;
            for (int op : onResource[r]) {
                resource[op] = resource[op] == NONE ? r : resource[op];
                before[op] = previous;
                previous = op;
            }
        }
    }

    public boolean isEmpty() {
        return resource.length == 0;
    }

    public int[] on(int option) {
        return onResource[option];
    }

    /** The resource that an operation is locked on, or NONE. */
    public int resource(int op) {
        return isEmpty() ? NONE : resource[op];
    }

    /** The last of the jobs that a lock puts before an operation on one of its options, or NONE. */
    public int ahead(int op, int option) {
        int other = operationAhead(op, option);
        return other == NONE ? NONE : other / steps;
    }

    /** The operation by which that job is locked, or NONE. */
    public int operationAhead(int op, int option) {
        int[] locked = onResource[option];
        if (locked.length == 0) {
            return NONE;
        }
        return resource[op] == option ? before[op] : locked[locked.length - 1];
    }
}
