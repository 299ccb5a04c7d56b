package dev.hiveline.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a schedule leaves its line: what the next batch starts from.
 *
 * @param machines the line's machines, in order
 * @param machinesFreeAt when each of them is free; for a step with several resources, the last of them
 * @param lastFamily the family of the last job
 * @param resources each resource's own free time and last family; empty when the fields above say it all
 * @param clock the clock of these times
 * @param crews what the crews still have to do
 */
public record LineState(
        List<String> machines,
        List<Double> machinesFreeAt,
        @Nullable String lastFamily,
        List<Resource> resources,
        @Nullable LineClock clock,
        List<CrewUse> crews) {
    public LineState {
        machines = List.copyOf(machines);
        machinesFreeAt = List.copyOf(machinesFreeAt);
        resources = List.copyOf(resources);
        crews = List.copyOf(crews);
    }

    /** The state of a line without crews. */
    public LineState(
            List<String> machines,
            List<Double> machinesFreeAt,
            @Nullable String lastFamily,
            List<Resource> resources,
            @Nullable LineClock clock) {
        this(machines, machinesFreeAt, lastFamily, resources, clock, List.of());
    }

    /** The state of a line with one resource a step and no clock. */
    public LineState(List<String> machines, List<Double> machinesFreeAt, @Nullable String lastFamily) {
        this(machines, machinesFreeAt, lastFamily, List.of(), null);
    }
}
