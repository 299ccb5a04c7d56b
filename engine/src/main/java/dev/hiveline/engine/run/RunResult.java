package dev.hiveline.engine.run;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Solution;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.StopReason;
import dev.hiveline.engine.internal.records.Records;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a run has to show, final or so far.
 *
 * @param id absent for a schedule that was made outside any run
 * @param status where the run stands
 * @param schedule absent while nothing is scheduled, as when the request was invalid
 * @param lowerBound no order has a lower value; 0 when there is no schedule
 * @param search how the schedule was found; absent when it was only evaluated, or is not final
 * @param error present when the run failed
 * @param warnings what the author of the request should know
 * @param line the line that the run is for
 */
public record RunResult(
        @Nullable String id,
        RunStatus status,
        @Nullable Schedule schedule,
        double lowerBound,
        @Nullable SearchReport search,
        @Nullable RunError error,
        List<String> warnings,
        @Nullable String line) {

    /** The facts of a finished search, as in {@link Solution}. */
    public record SearchReport(
            StopReason stopReason, Algorithm algorithm, String kernel, long iterations, Duration elapsed) {}

    public RunResult {
        warnings = List.copyOf(warnings);
    }

    /** The result of a run that names no line. */
    public RunResult(
            @Nullable String id,
            RunStatus status,
            @Nullable Schedule schedule,
            double lowerBound,
            @Nullable SearchReport search,
            @Nullable RunError error,
            List<String> warnings) {
        this(id, status, schedule, lowerBound, search, error, warnings, null);
    }

    public RunResult withLine(@Nullable String name) {
        return Records.with(this, "line", name);
    }

    /** The final result of a search: STOPPED if the caller stopped it, else COMPLETED. */
    public static RunResult of(@Nullable String id, Solution solution, List<String> warnings) {
        var report = new SearchReport(
                solution.stopReason(),
                solution.algorithm(),
                solution.kernel(),
                solution.iterations(),
                solution.elapsed());
        RunStatus status = solution.stopReason() == StopReason.STOPPED ? RunStatus.STOPPED : RunStatus.COMPLETED;
        return new RunResult(
                id,
                status,
                solution.schedule(),
                solution.lowerBound(),
                report,
                null,
                Stream.concat(warnings.stream(), solution.warnings().stream())
                        .distinct()
                        .toList());
    }

    /** The result of a schedule of the request that was only timed, with no search. */
    public static RunResult evaluated(RunRequest request, Schedule schedule) {
        double bound = Solver.lowerBound(request.batch());
        return new RunResult(
                request.id(),
                RunStatus.COMPLETED,
                schedule,
                bound,
                null,
                null,
                warnings(request, schedule),
                request.line());
    }

    /** The request's warnings, then those of a schedule of it. */
    public static List<String> warnings(RunRequest request, Schedule schedule) {
        return Stream.concat(request.warnings().stream(), schedule.warnings(request.batch()).stream())
                .distinct()
                .toList();
    }

    public static RunResult failed(@Nullable String id, RunError error, List<String> warnings) {
        return new RunResult(id, RunStatus.FAILED, null, 0, null, error, warnings);
    }

    /** The distance from the value down to the bound, as a percentage of the value; 0 without a schedule above the bound. */
    public double gapPercent() {
        return schedule == null || schedule.objectiveValue() <= lowerBound
                ? 0
                : 100 * (schedule.objectiveValue() - lowerBound) / schedule.objectiveValue();
    }
}
