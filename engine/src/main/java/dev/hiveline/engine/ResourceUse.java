package dev.hiveline.engine;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a resource spends the time from when it is first free to the makespan, and how it is left.
 *
 * @param resource the resource's name
 * @param machine its step
 * @param busy working on a job
 * @param blocked open, and held by a job whose work on it has ended
 * @param setup changing over
 * @param closed outside its shifts, or in a closed stretch
 * @param idle the rest
 * @param freeAt when its last job frees it
 * @param lastFamily the family of its last job
 * @param also the further steps that it serves
 * @param capacity its capacity, if it is an oven
 */
public record ResourceUse(
        String resource,
        String machine,
        double busy,
        double blocked,
        double setup,
        double closed,
        double idle,
        double freeAt,
        @Nullable String lastFamily,
        List<String> also,
        @Nullable Double capacity) {

    public ResourceUse {
        also = List.copyOf(also);
    }

    /** A resource of one step that takes one job at a time. */
    public ResourceUse(
            String resource,
            String machine,
            double busy,
            double blocked,
            double setup,
            double closed,
            double idle,
            double freeAt,
            @Nullable String lastFamily) {
        this(resource, machine, busy, blocked, setup, closed, idle, freeAt, lastFamily, List.of(), null);
    }

    /** Its own step, and then those that it also serves. */
    public List<String> steps() {
        return Stream.concat(Stream.of(machine), also.stream()).toList();
    }

    public boolean serves(String step) {
        return machine.equals(step) || also.contains(step);
    }
}
