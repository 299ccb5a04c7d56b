package dev.hiveline.engine.internal.search;

import dev.hiveline.engine.Plan;
import java.util.List;

/** A plan in the batch's own names, or else a sequence. Both may be empty, or lack jobs. */
public record NamedPlan(List<String> sequence, Plan plan) {
    public static final NamedPlan EMPTY = new NamedPlan(List.of(), Plan.EMPTY);

    public NamedPlan {
        sequence = List.copyOf(sequence);
    }
}
