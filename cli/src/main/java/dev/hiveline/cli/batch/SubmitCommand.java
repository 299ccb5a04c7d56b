package dev.hiveline.cli.batch;

import dev.hiveline.cli.run.GatewayRunner;
import dev.hiveline.cli.service.EmbeddedStack;
import dev.hiveline.cli.terminal.StatusLine;
import dev.hiveline.cli.terminal.Terminal;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.run.RunRequest;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hiveline submit}. */
@Command(
        name = "submit",
        description = {
            "Send a batch through Kafka to a worker, and print its schedule.",
            "Ctrl-C stops the run and prints the best so far."
        },
        footer = {
            "  hiveline submit --embedded examples/bottling.csv",
            "  hiveline submit --embedded ta051 --blocking repeat:RCb,RSb,until-done,Wb --format json",
            "  hiveline submit monday.csv --url http://127.0.0.1:8080 --id monday",
            "  hiveline submit tuesday.csv --url http://127.0.0.1:8080 --after monday --output tuesday.xlsx"
        })
public final class SubmitCommand extends BatchCommand {
    @Mixin
    FormatFlags format = new FormatFlags();

    @Option(names = "--embedded", description = "Start a throwaway broker, gateway and worker for this run.")
    boolean embedded;

    @Mixin
    GatewayFlags gatewayFlags = new GatewayFlags();

    SubmitCommand(Terminal terminal) {
        super(terminal, Set.of());
    }

    @Override
    public Integer call() {
        if (embedded == (gatewayFlags.url != null)) {
            throw new InvalidInputException(
                    "url", "Give either --url, for a running gateway, or --embedded, for a throwaway one.");
        }
        ScheduleOutput schedule = scheduleOutput(format);
        var interrupt = new CompletableFuture<Void>();
        GatewayRunner remote = gatewayFlags.connect(terminal, interrupt);
        RunRequest request = schedule.checked(read(remote));
        terminal.onInterrupt(interrupt);
        if (remote != null) {
            return schedule.print(request, SearchProgress.watch(terminal, remote, request));
        }
        try (EmbeddedStack stack = startStack(request.workers())) {
            if (interrupt.isDone()) {
                throw new IllegalStateException("Interrupted before the run began.");
            }
            GatewayRunner local = gatewayFlags.connect(stack.url(), "", terminal, interrupt);
            return schedule.print(request, SearchProgress.watch(terminal, local, request));
        }
    }

    private EmbeddedStack startStack(int slots) {
        try (var line = new StatusLine(terminal)) {
            line.show("starting Kafka, a gateway and a worker");
            return EmbeddedStack.start(slots);
        }
    }
}
