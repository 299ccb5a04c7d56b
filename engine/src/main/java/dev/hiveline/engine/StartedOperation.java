package dev.hiveline.engine;

import org.jspecify.annotations.Nullable;

/**
 * A fact: work that has begun. It keeps its times, comes first on its resource and is not judged by the rules.
 *
 * @param job the job's name
 * @param machine the step; every earlier step that the job visits must have started too
 * @param resource where it runs; may be absent on a step with one resource
 * @param start when the work starts
 * @param end its actual or expected end
 */
public record StartedOperation(
        String job, String machine, @Nullable String resource, double start, double end) {}
