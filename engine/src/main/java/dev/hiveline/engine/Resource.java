package dev.hiveline.engine;

import dev.hiveline.engine.internal.records.Records;
import org.jspecify.annotations.Nullable;

/**
 * One of the tanks, ovens or benches that can do a step.
 *
 * @param name unique on the line
 * @param machine the step that it does
 * @param freeAt when it is first free; absent for its step's {@link Batch#machinesFreeAt()}
 * @param previousFamily the family that it last handled; absent for {@link Batch#previousFamily()}
 * @param setUpFor the family that it is set up for now, whatever ran last
 */
public record Resource(
        String name,
        String machine,
        @Nullable Double freeAt,
        @Nullable String previousFamily,
        @Nullable String setUpFor) {

    /** A resource that is set up for whatever ran last. */
    public Resource(String name, String machine, @Nullable Double freeAt, @Nullable String previousFamily) {
        this(name, machine, freeAt, previousFamily, null);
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
}
