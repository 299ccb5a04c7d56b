package dev.hiveline.gateway.http;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A batch to schedule, and how to search. Times are decimals in the caller's own unit.
 *
 * @param id the run's name; the same id and content again is the same run
 * @param machines the line's machines, in order
 * @param blocking one rule per transition: Wb (the default), RSb, RCb*, RCb or NoWait
 * @param jobs the things to put through the line
 * @param objective what to minimise
 * @param machinesFreeAt when each machine is first free
 * @param previousFamily the family that the line last ran
 * @param after a finished run that gives machinesFreeAt and previousFamily
 * @param setups changeovers between families; 0 where absent
 * @param pinned the jobs that open the sequence
 * @param initialSequence an order that the result is never worse than
 * @param algorithm how to search
 * @param timeLimitSeconds the longest search
 * @param seed the seed of the random numbers
 * @param maxIterations the most colony cycles
 * @param noImprovementSeconds the longest wait for a better value
 * @param target a value that is good enough
 * @param threads the most threads; a worker caps it at its spare cores
 * @param warnings notes for the result to repeat
 */
@Schema(name = "Request")
record RequestDocument(
        @Nullable String id,
        @Schema(requiredMode = Schema.RequiredMode.REQUIRED) List<String> machines,
        @Nullable List<String> blocking,
        @Schema(requiredMode = Schema.RequiredMode.REQUIRED) List<Job> jobs,

        @Schema(
                type = "string",
                allowableValues = {"makespan", "flow-time", "tardiness"})
        @Nullable
        String objective,

        @Nullable List<Double> machinesFreeAt,
        @Nullable String previousFamily,
        @Nullable String after,
        @Nullable List<Setup> setups,
        @Nullable List<String> pinned,
        @Nullable List<String> initialSequence,

        @Schema(
                type = "string",
                allowableValues = {"bee-colony", "bee-colony-2015", "neh", "exact"})
        @Nullable
        String algorithm,

        @Nullable Double timeLimitSeconds,
        @Nullable Long seed,
        @Nullable Long maxIterations,
        @Nullable Double noImprovementSeconds,
        @Nullable Double target,
        @Nullable Integer threads,
        @Nullable List<String> warnings) {

    /**
     * A thing on the line.
     *
     * @param name unique within the batch
     * @param durations one per machine
     * @param readyAt the earliest start on the first machine
     * @param dueAt when it should end on the last machine
     * @param weight its factor in flow-time and tardiness
     * @param family what selects its setups
     */
    @Schema(name = "Job")
    record Job(
            @Schema(requiredMode = Schema.RequiredMode.REQUIRED)
            String name,

            @Schema(requiredMode = Schema.RequiredMode.REQUIRED)
            List<Double> durations,

            @Nullable Double readyAt,
            @Nullable Double dueAt,
            @Nullable Double weight,
            @Nullable String family) {}

    /** The time that a machine needs between two families. */
    @Schema(name = "Setup")
    record Setup(String machine, String from, String to, double duration) {}
}
