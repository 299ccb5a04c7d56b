package dev.hiveline.engine.internal.model;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.Lock;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;

/** The operations that come first on each resource, after its facts. Nobody writes to a returned array. */
public final class Locks {
    private static final int[] NO_OPERATIONS = {};

    private final int steps;
    private final int[][] onResource;
    /** Per operation, unless there are no locks: its resource, and the job that is locked just before it. */
    private final int[] resource;

    private final int[] before;

    Locks(
            List<Lock> locks,
            int jobs,
            int steps,
            int[] stepOf,
            ToIntFunction<String> jobNumber,
            ToIntFunction<String> resourceNumber) {
        this.steps = steps;
        onResource = new int[stepOf.length][];
        Arrays.fill(onResource, NO_OPERATIONS);
        resource = new int[locks.isEmpty() ? 0 : jobs * steps];
        before = new int[resource.length];
        Arrays.fill(resource, NONE);
        for (Lock lock : locks) {
            int r = resourceNumber.applyAsInt(lock.resource());
            onResource[r] = lock.jobs().stream()
                    .mapToInt(name -> jobNumber.applyAsInt(name) * steps + stepOf[r])
                    .toArray();
            int previous = NONE;
            for (int op : onResource[r]) {
                resource[op] = resource[op] == NONE ? r : resource[op];
                before[op] = previous;
                previous = op / steps;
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
        int[] locked = onResource[option];
        if (locked.length == 0) {
            return NONE;
        }
        return resource[op] == option ? before[op] : locked[locked.length - 1] / steps;
    }
}
