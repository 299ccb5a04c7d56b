package dev.hiveline.engine;

import dev.hiveline.engine.internal.records.Records;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One of the tanks, ovens or benches that can do a step.
 *
 * @param name unique on the line
 * @param machine the step that it does
 * @param freeAt when it is first free; absent for its step's {@link Batch#machinesFreeAt()}
 * @param previousFamily the family that it last handled; absent for {@link Batch#previousFamily()}
 * @param setUpFor the family that it is set up for now, whatever ran last
 * @param also further steps that it serves
 * @param capacity makes it an oven: it takes jobs whose {@linkplain Job#size() sizes} add up to this as one load
 * @param mixesFamilies whether a load may hold several families
 */
public record Resource(
        String name,
        String machine,
        @Nullable Double freeAt,
        @Nullable String previousFamily,
        @Nullable String setUpFor,
        List<String> also,
        @Nullable Double capacity,
        boolean mixesFamilies) {

    public Resource {
        also = List.copyOf(also);
    }

    /** A resource of one step that takes one job at a time, and is set up for whatever ran last. */
    public Resource(String name, String machine, @Nullable Double freeAt, @Nullable String previousFamily) {
        this(name, machine, freeAt, previousFamily, null, List.of(), null, false);
    }

    public static Resource of(String name, String machine) {
        return new Resource(name, machine, null, null);
    }

    public Resource withName(String text) {
        return Records.with(this, "name", text);
    }

    public Resource withFreeAt(@Nullable Double time) {
        return Records.with(this, "freeAt", time);
    }

    public Resource withPreviousFamily(@Nullable String family) {
        return Records.with(this, "previousFamily", family);
    }

    public Resource withSetUpFor(@Nullable String family) {
        return Records.with(this, "setUpFor", family);
    }

    public Resource withAlso(List<String> steps) {
        return Records.with(this, "also", steps);
    }

    public Resource withCapacity(@Nullable Double room) {
        return Records.with(this, "capacity", room);
    }

    public Resource withMixesFamilies(boolean mixes) {
        return Records.with(this, "mixesFamilies", mixes);
    }

    /** Its own step, and then those that it also serves. */
    public List<String> steps() {
        return also.isEmpty()
                ? List.of(machine)
                : Stream.concat(Stream.of(machine), also.stream()).toList();
    }
}
