package dev.hiveline.engine;

import org.jspecify.annotations.Nullable;

/**
 * A resource that a job may use. Listing any resource of a step limits the job to those listed.
 *
 * @param resource the resource's name
 * @param duration the job's duration there; absent for its duration on the step
 * @param machine the step for which this holds; absent for every step that the resource serves
 */
public record Alternative(
        String resource,
        @Nullable Double duration,
        @Nullable String machine) {

    public Alternative(String resource, @Nullable Double duration) {
        this(resource, duration, null);
    }
}
