package dev.hiveline.engine.internal.permutation.bounds;

import dev.hiveline.engine.Objective;
import dev.hiveline.engine.internal.permutation.line.Instance;

/** A cost that no order is below, found without searching and in time linear in the size of the batch, or nearly. */
public final class LowerBound {
    private LowerBound() {}

    public static long of(Instance instance) {
        if (instance.jobs() <= 1) {
            return instance.cost(instance.complete(new int[0]));
        }
        var loads = new MachineLoadBound(instance);
        if (instance.objective() != Objective.MAKESPAN) {
            return new SumBound(loads).value();
        }
        var pairs = new MachinePairs(loads);
        long oneMachine = Math.max(loads.makespan(loads.busiestFirst()[0]), loads.lateJobsBound());
        return Math.max(oneMachine, Math.max(pairs.blocked(), pairs.buffered()));
    }
}
