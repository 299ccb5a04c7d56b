package dev.hiveline.engine.internal.bounds;

import dev.hiveline.engine.Objective;
import dev.hiveline.engine.internal.line.Instance;

/** A cost that no order is below. */
public final class LowerBound {
    private LowerBound() {}

    public static long of(Instance instance) {
        if (instance.jobs() <= 1) {
            return instance.cost(instance.complete(new int[0]));
        }
        long bound = instance.pinnedCost();
        for (int j = 0; j < instance.machines() && instance.objective() == Objective.MAKESPAN; j++) {
            long load = instance.startFree()[j];
            for (int job = 0; job < instance.jobs(); job++) {
                load += instance.release(job, j) - instance.offset(job, j);
            }
            bound = Math.max(bound, load);
        }
        return bound;
    }
}
