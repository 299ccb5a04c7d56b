package dev.hiveline.cli.batch;

import dev.hiveline.cli.run.GatewayRunner;
import dev.hiveline.cli.run.LocalRunner;
import dev.hiveline.cli.run.Runs;
import dev.hiveline.cli.run.Watcher;
import dev.hiveline.cli.terminal.StatusLine;
import dev.hiveline.cli.terminal.Terminal;
import dev.hiveline.engine.analysis.Change;
import dev.hiveline.engine.analysis.Ranking;
import dev.hiveline.engine.analysis.WhatIf;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.formats.AnalysisFormat;
import dev.hiveline.formats.ReadOption;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hiveline what-if}. */
@Command(
        name = "what-if",
        description = {
            "Rank one more resource, buffer place or crew member, a buffer and a larger oven by what they would save.",
            "Each is one more search, with the same time limit. With --url they spread over the fleet."
        },
        footer = {
            "  hiveline what-if examples/paint-shop.json",
            "  hiveline what-if examples/brewery.json --try resources",
            "  hiveline what-if examples/bottling.csv --url http://127.0.0.1:8080 --format json"
        })
public final class WhatIfCommand extends BatchCommand {
    /** Each run under way holds a connection. */
    private static final int REMOTE_RUNS_AT_ONCE = 64;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default) or json.")
    @Nullable
    String format;

    @Option(
            names = "--try",
            paramLabel = "KINDS",
            description =
                    "Any of resources, places, buffers, members and capacities, with commas between. The default is all.")
    String kinds = "";

    @Mixin
    GatewayFlags gatewayFlags = new GatewayFlags();

    WhatIfCommand(Terminal terminal) {
        super(
                terminal,
                Set.of(ReadOption.ID, ReadOption.TARGET, ReadOption.PRIORITY, ReadOption.REPLACES, ReadOption.WORKERS));
    }

    @Override
    public Integer call() {
        Destination destination = destination();
        AnalysisFormat chosen = AnalysisFormat.of(destination.format(format), "what-if");
        Set<Change.Kind> tried = Change.Kind.parseAll(kinds);
        var interrupt = new CompletableFuture<Void>();
        GatewayRunner remote = gatewayFlags.connect(terminal, interrupt);
        RunRequest request = read(remote);
        terminal.onInterrupt(interrupt);
        Ranking ranking;
        try (var line = new StatusLine(terminal)) {
            int cores = Runtime.getRuntime().availableProcessors();
            int localRunsAtOnce = Math.max(1, cores / request.options().threads());
            var local = new LocalRunner(interrupt);
            WhatIf study = remote == null
                    ? new WhatIf(
                            (run, start) -> checked(local.run(run, start, Watcher.NONE)),
                            localRunsAtOnce,
                            interrupt,
                            line::show)
                    : new WhatIf(
                            run -> checked(remote.run(run, Watcher.NONE)), REMOTE_RUNS_AT_ONCE, interrupt, line::show);
            ranking = study.rank(request, tried);
        }
        ranking.warnings().stream().skip(request.warnings().size()).forEach(terminal::warn);
        if (ranking.stopped()) {
            terminal.warn("Stopped early. A change that was not searched in full may save more than is shown.");
        }
        destination.write(out -> chosen.write(ranking, request.batch(), out));
        return ExitCode.OK;
    }

    private static RunResult checked(RunResult result) {
        Runs.throwIfFailed(result);
        return result;
    }
}
