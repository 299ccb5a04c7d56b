package dev.hiveline.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a schedule leaves its line: what the next batch starts from.
 *
 * @param machines the line's machines, in order
 * @param machinesFreeAt when each of them is free
 * @param lastFamily the family of the last job
 */
public record LineState(
        List<String> machines,
        List<Double> machinesFreeAt,
        @Nullable String lastFamily) {
    public LineState {
        machines = List.copyOf(machines);
        machinesFreeAt = List.copyOf(machinesFreeAt);
    }
}
