package dev.hiveline.engine.internal.graph;

import dev.hiveline.engine.Operation;
import dev.hiveline.engine.internal.time.ClockJoin;
import org.jspecify.annotations.Nullable;

/** An operation of a schedule, linked to its neighbours in its job and on its resource. Times are ticks. */
public final class Node {
    public final Operation operation;

    /** From 0, job by job and step by step, without skipped steps. */
    public final int number;

    public final int step;
    public final long setupStart;
    public final long setupEnd;
    public final long start;
    public final long end;
    public final long freed;

    @Nullable
    Node previousStep;

    @Nullable
    Node nextStep;

    @Nullable
    Node before;

    private final String resource;

    Node(Operation operation, String resource, int number, int step, ClockJoin clock) {
        this.resource = resource;
        this.operation = operation;
        this.number = number;
        this.step = step;
        setupStart = clock.ticks(operation.setupStart());
        setupEnd = clock.ticks(operation.setupEnd());
        start = clock.ticks(operation.start());
        end = clock.ticks(operation.end());
        freed = clock.ticks(operation.freedAt());
    }

    public String job() {
        return operation.job();
    }

    public String machine() {
        return operation.machine();
    }

    public String resource() {
        return resource;
    }

    public boolean hasSetup() {
        return setupEnd > setupStart;
    }

    public @Nullable Node previousStep() {
        return previousStep;
    }

    public @Nullable Node nextStep() {
        return nextStep;
    }

    /** The operation before this one on its resource. */
    public @Nullable Node before() {
        return before;
    }
}
