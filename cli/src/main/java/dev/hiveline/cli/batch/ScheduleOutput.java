package dev.hiveline.cli.batch;

import dev.hiveline.cli.run.Runs;
import dev.hiveline.cli.terminal.Terminal;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.formats.ClockTime;
import dev.hiveline.formats.OutputFormat;
import org.jspecify.annotations.Nullable;

/** Prints a run's result in the chosen format. */
final class ScheduleOutput {
    static final String FORMAT_HELP = "table (the default), json, csv, xlsx or svg.";

    private final Terminal terminal;
    private final Destination destination;
    private final OutputFormat format;
    private final ClockTime clock;

    ScheduleOutput(Terminal terminal, Destination destination, @Nullable String format, ClockTime clock) {
        this.terminal = terminal;
        this.destination = destination;
        this.format = destination.format(format);
        this.clock = clock;
    }

    /** Throws if the run has no schedule. The request's own warnings were shown when it was read. */
    void print(RunRequest request, RunResult result) {
        result.warnings().stream()
                .filter(warning -> !request.warnings().contains(warning))
                .forEach(terminal::warn);
        Runs.throwIfFailed(result);
        if (result.schedule() == null) {
            throw new IllegalStateException("The run was stopped before any worker had a schedule for it.");
        }
        if (result.status() != RunStatus.COMPLETED) {
            terminal.note("Stopped. This is the best schedule so far.");
        }
        destination.write(out -> format.write(result, clock, out));
    }
}
