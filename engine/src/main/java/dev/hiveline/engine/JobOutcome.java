package dev.hiveline.engine;

import org.jspecify.annotations.Nullable;

/**
 * How one job fares in a schedule.
 *
 * @param name the job's name
 * @param family the job's family
 * @param start its start on the first machine
 * @param end its end on the last machine
 * @param dueAt its due time
 * @param lateness how long after its due time it ends; 0 when it is on time or has none
 */
public record JobOutcome(
        String name,
        @Nullable String family,
        double start,
        double end,
        @Nullable Double dueAt,
        double lateness) {}
