package dev.hiveline.engine.internal.kernel;

import dev.hiveline.engine.internal.line.Instance;
import java.util.Arrays;

/**
 * Everything that kernels read about an instance. Immutable, so threads share it.
 *
 * @param instance the source of the tables
 * @param forward for heads
 * @param backward for tails
 * @param margin no value in a kernel lies further than this below 0, or above the makespan before a move
 */
public record Tables(Instance instance, Direction forward, Direction backward, long margin) {
    public static Tables of(Instance instance) {
        Direction forward = Direction.forward(instance);
        long work = 0;
        long ready = 0;
        for (int job = 0; job < instance.jobs(); job++) {
            work = Math.max(work, instance.offset(job, instance.machines()));
            ready = Math.max(ready, instance.readyAt(job));
        }
        long setup = Arrays.stream(forward.setups).max().orElse(0);
        return new Tables(instance, forward, Direction.backward(instance, forward), ready + 2 * work + 4 * setup);
    }
}
