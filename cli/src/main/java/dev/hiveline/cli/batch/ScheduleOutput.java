package dev.hiveline.cli.batch;

import dev.hiveline.cli.run.Runs;
import dev.hiveline.cli.terminal.Terminal;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.formats.ClockTime;
import dev.hiveline.formats.OutputFormat;
import dev.hiveline.formats.OutputOptions;
import picocli.CommandLine.ExitCode;

/** Prints a run's result in the chosen format. */
final class ScheduleOutput {
    private static final int INFEASIBLE = 3;

    private final Terminal terminal;
    private final Destination destination;
    private final OutputFormat format;
    private final OutputOptions options;

    ScheduleOutput(Terminal terminal, Destination destination, FormatFlags flags, ClockTime clock) {
        this.terminal = terminal;
        this.destination = destination;
        this.format = destination.format(flags.format);
        OutputOptions given = OutputOptions.defaults().withClock(clock).withResource(flags.resource);
        boolean onScreen = destination.file() == null && Terminal.standardOutputIsTerminal() && terminal.isLive();
        this.options = onScreen ? given.withColumns(terminal.columns()) : given;
    }

    /** Refuses now what could not be written after the search. */
    RunRequest checked(RunRequest request) {
        format.check(options.withBatch(request.batch()));
        return request;
    }

    /**
     * Gives the command's exit code, and throws if the run has no schedule. The request's own warnings were shown when
     * it was read.
     */
    int print(RunRequest request, RunResult result) {
        result.warnings().stream()
                .filter(warning -> !request.warnings().contains(warning))
                .forEach(terminal::warn);
        Runs.throwIfFailed(result);
        Schedule schedule = result.schedule();
        if (schedule == null) {
            throw new IllegalStateException("The run was stopped before any worker had a schedule for it.");
        }
        if (!schedule.feasible() && (format != OutputFormat.TABLE || destination.file() != null)) {
            terminal.warn("INFEASIBLE: the plan breaks a deadline, a longest wait or an age. The output lists each.");
        }
        if (result.status() != RunStatus.COMPLETED) {
            terminal.note("Stopped. This is the best schedule so far.");
        }
        // A clock that the batch has was made with the flags.
        OutputOptions shown = request.batch().clock() == null ? options : options.withClock(ClockTime.NONE);
        destination.write(out -> format.write(result, shown.withBatch(request.batch()), out));
        return schedule.feasible() ? ExitCode.OK : INFEASIBLE;
    }
}
