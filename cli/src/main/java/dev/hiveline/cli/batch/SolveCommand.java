package dev.hiveline.cli.batch;

import dev.hiveline.cli.run.LocalRunner;
import dev.hiveline.cli.terminal.Terminal;
import dev.hiveline.engine.run.RunRequest;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code hiveline solve}. */
@Command(
        name = "solve",
        description = {"Find the best plan for a batch, here and without Kafka.", "Ctrl-C prints the best so far."},
        footer = {
            "  hiveline solve examples/bottling.csv --time-limit 10 --threads 2",
            "  hiveline solve examples/dairy.csv --setups examples/dairy-setups.csv --objective tardiness",
            "  hiveline solve plan.xlsx --blocking no-buffer --start 06:00 --output chart.svg",
            "  hiveline solve examples/brewery.json --format work-list --output lists.html",
            "  hiveline solve tuesday.csv --after monday.json"
        })
public final class SolveCommand extends BatchCommand {
    @Mixin
    FormatFlags format = new FormatFlags();

    SolveCommand(Terminal terminal) {
        super(terminal, Set.of());
    }

    @Override
    public Integer call() {
        ScheduleOutput schedule = scheduleOutput(format);
        RunRequest request = schedule.checked(read(null));
        if (request.workers() > 1) {
            terminal.warn("workers has no effect, as solve uses no fleet. Use --threads, or submit.");
        }
        var interrupt = new CompletableFuture<Void>();
        terminal.onInterrupt(interrupt);
        return schedule.print(request, SearchProgress.watch(terminal, new LocalRunner(interrupt), request));
    }
}
