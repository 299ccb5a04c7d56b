package dev.hiveline.gateway.http;

import dev.hiveline.engine.StopReason;
import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunStatus;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A schedule, final or so far. Without one, only id, status, error and warnings have a value.
 *
 * @param id the run's name
 * @param status where the run stands
 * @param stopReason why the search ended
 * @param error why the run failed
 * @param sequence the job names, in order
 * @param makespan the end of the last job
 * @param objective what the value measures
 * @param objectiveValue the value of this order
 * @param lowerBound no order has a lower value
 * @param gapPercent the distance from the value down to the bound
 * @param givenOrderValue the value of the order that the jobs were given in
 * @param saving how much lower the value is than that
 * @param bottleneck the machine with the most work and setup time
 * @param machines the line's machines, in order
 * @param blocking the rule of each transition
 * @param machinesFreeAt when each machine is free for the next batch
 * @param lastFamily the family of the last job
 * @param algorithm which search ran
 * @param kernel which evaluation kernel ran
 * @param iterations colony cycles completed
 * @param elapsedSeconds how long the search took
 * @param jobs the jobs, in sequence
 * @param operations every job on every machine
 * @param setups the changeovers that take time
 * @param machineUse how each machine spends its time
 * @param warnings what the author of the request should know
 */
@Schema(name = "Result")
record ResultDocument(
        @Nullable String id,
        RunStatus status,
        @Nullable StopReason stopReason,
        @Nullable RunError error,
        @Nullable List<String> sequence,
        @Nullable Double makespan,
        @Nullable String objective,
        @Nullable Double objectiveValue,
        @Nullable Double lowerBound,
        @Nullable Double gapPercent,
        @Nullable Double givenOrderValue,
        @Nullable Double saving,
        @Nullable String bottleneck,
        @Nullable List<String> machines,
        @Nullable List<String> blocking,
        @Nullable List<Double> machinesFreeAt,
        @Nullable String lastFamily,
        @Nullable String algorithm,
        @Nullable String kernel,
        @Nullable Long iterations,
        @Nullable Double elapsedSeconds,
        @Nullable List<Job> jobs,
        @Nullable List<Operation> operations,
        @Nullable List<Setup> setups,
        @Nullable List<MachineUse> machineUse,
        List<String> warnings) {

    /** When a job starts on the first machine and ends on the last. */
    @Schema(name = "ScheduledJob")
    record Job(
            String name,
            @Nullable String family,
            double start,
            double end,
            @Nullable Double dueAt,
            double lateness) {}

    /** One job on one machine. The machine is blocked from end until freedAt. */
    @Schema(name = "Operation")
    record Operation(String job, String machine, double start, double end, double freedAt) {}

    /** The changeover of a machine before a job. */
    @Schema(name = "ScheduledSetup")
    record Setup(String machine, String job, String from, String to, double start, double end) {}

    /** The time that a machine spends in each state. */
    @Schema(name = "MachineUse")
    record MachineUse(String machine, double busy, double blocked, double setup, double idle) {}
}
