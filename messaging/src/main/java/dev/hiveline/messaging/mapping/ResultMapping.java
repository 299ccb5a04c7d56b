package dev.hiveline.messaging.mapping;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.StopReason;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.engine.run.RunResult.SearchReport;
import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.schemas.Result;
import dev.hiveline.schemas.Status;
import dev.hiveline.schemas.StopCause;
import dev.hiveline.wire.Fields;
import dev.hiveline.wire.ResultBinding;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A final {@link RunResult} as the results topic carries it. */
public final class ResultMapping {
    private ResultMapping() {}

    /** The message for a result that has an id and a final status. */
    public static Result toAvro(RunResult result) {
        Objects.requireNonNull(result.id(), "A published result needs an id");
        Fields fields = ResultBinding.fields(result);
        Schedule schedule = result.schedule();
        if (schedule != null) {
            fields = ScheduleWriter.fields(fields, schedule)
                    .with("warnings", OlderReaders.withWarnings(schedule, result.warnings()));
        }
        if (result.search() == null && result.status() == RunStatus.STOPPED) {
            fields = fields.with("stopReason", StopReason.STOPPED);
        }
        return AvroRecords.fill(new Result(), fields);
    }

    /** The result in a message. What a newer worker wrote and this version cannot name is left out. */
    public static RunResult fromAvro(Result message) {
        Fields fields = AvroRecords.fields(message);
        return fields.with("status", status(message))
                .with("schedule", message.getJobs().isEmpty() ? null : new ScheduleReader(message).read())
                .with("search", search(message))
                .with("warnings", OlderReaders.withoutWarnings(fields.list("warnings", String.class)))
                .as(RunResult.class);
    }

    /** The summed time by which a message's schedule breaks its limits. It reads no list. */
    public static double violation(Result message) {
        return Objects.requireNonNullElse(message.getViolation(), 0.0);
    }

    /** The status of a message. One that is newer than this version is judged by whether it has a schedule. */
    public static RunStatus status(Result message) {
        if (message.getStatus() == Status.UNKNOWN) {
            return message.getJobs().isEmpty() ? RunStatus.FAILED : RunStatus.COMPLETED;
        }
        return RunStatus.valueOf(message.getStatus().name());
    }

    private static @Nullable SearchReport search(Result message) {
        StopCause cause = message.getStopReason();
        String label = Objects.toString(message.getAlgorithm(), "");
        if (cause == null || cause == StopCause.UNKNOWN) {
            return null;
        }
        return Arrays.stream(Algorithm.values())
                .filter(algorithm -> algorithm.label().equals(label))
                .findFirst()
                .map(algorithm -> new SearchReport(
                        StopReason.valueOf(cause.name()),
                        algorithm,
                        Objects.toString(message.getKernel(), ""),
                        Objects.requireNonNullElse(message.getIterations(), 0L),
                        Duration.ofNanos(
                                Math.round(Objects.requireNonNullElse(message.getElapsedSeconds(), 0.0) * 1e9))))
                .orElse(null);
    }
}
