package dev.hiveline.cli.batch;

import dev.hiveline.cli.terminal.Terminal;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.analysis.Comparison;
import dev.hiveline.formats.AnalysisFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hiveline compare}. */
@Command(
        name = "compare",
        description = "Set two schedules side by side, and list the jobs that moved.",
        abbreviateSynopsis = true,
        sortOptions = false,
        usageHelpWidth = 100,
        footerHeading = "%nExamples:%n",
        footer = {
            "  hiveline compare morning.json noon.json",
            "  hiveline compare morning noon --url http://127.0.0.1:8080 --format json"
        })
public final class CompareCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "BEFORE", description = "A JSON result, or with --url a run's id.")
    String before = "";

    @Parameters(index = "1", paramLabel = "AFTER", description = "Another.")
    String after = "";

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default) or json.")
    @Nullable
    String format;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write to this file.")
    @Nullable
    Path output;

    @Mixin
    GatewayFlags gatewayFlags = new GatewayFlags();

    private final Terminal terminal;

    CompareCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        var destination = Destination.checked(terminal, output, List.of(Path.of(before), Path.of(after)));
        AnalysisFormat chosen = AnalysisFormat.of(destination.format(format), "compare");
        var runs = new EarlierRuns(gatewayFlags.connect(terminal, new CompletableFuture<>()));
        Schedule first = runs.byFileOrId("compare", before).schedule();
        Schedule second = runs.byFileOrId("compare", after).schedule();
        destination.write(out -> chosen.write(
                Comparison.of(first, second), before, after, first.clock() == null ? null : second.clock(), out));
        return ExitCode.OK;
    }
}
