package dev.hiveline.cli.batch;

import dev.hiveline.cli.run.GatewayRunner;
import dev.hiveline.cli.run.LocalRunner;
import dev.hiveline.cli.terminal.StatusLine;
import dev.hiveline.cli.terminal.Terminal;
import dev.hiveline.cli.whatif.BufferStudy;
import dev.hiveline.cli.whatif.Ranking;
import dev.hiveline.cli.whatif.RankingFormat;
import dev.hiveline.engine.run.RunRequest;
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
            "Rank the blocking transitions by what a buffer there would save.",
            "Each is one more search, with the same time limit. With --url they spread over the fleet."
        },
        footer = {
            "  hiveline what-if examples/paint-shop.json",
            "  hiveline what-if examples/bottling.csv --url http://127.0.0.1:8080 --format json"
        })
public final class WhatIfCommand extends BatchCommand {
    /** Each run under way holds a connection. */
    private static final int REMOTE_RUNS_AT_ONCE = 64;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default) or json.")
    @Nullable
    String format;

    @Mixin
    GatewayFlags gatewayFlags = new GatewayFlags();

    WhatIfCommand(Terminal terminal) {
        super(terminal, Set.of(ReadOption.ID, ReadOption.TARGET));
    }

    @Override
    public Integer call() {
        Destination destination = destination();
        RankingFormat chosen = RankingFormat.of(destination.format(format));
        var interrupt = new CompletableFuture<Void>();
        GatewayRunner remote = gatewayFlags.connect(terminal, interrupt);
        RunRequest request = read(remote);
        terminal.onInterrupt(interrupt);
        Ranking ranking;
        try (var line = new StatusLine(terminal)) {
            int cores = Runtime.getRuntime().availableProcessors();
            int localRunsAtOnce = Math.max(1, cores / request.options().threads());
            BufferStudy study = remote == null
                    ? new BufferStudy(new LocalRunner(interrupt), localRunsAtOnce, interrupt, line::show)
                    : new BufferStudy(remote, REMOTE_RUNS_AT_ONCE, interrupt, line::show);
            ranking = study.rank(request);
        }
        if (ranking.stopped()) {
            terminal.warn("Stopped early. A buffer that was not searched in full may save more than is shown.");
        }
        destination.write(out -> chosen.write(ranking, out));
        return ExitCode.OK;
    }
}
