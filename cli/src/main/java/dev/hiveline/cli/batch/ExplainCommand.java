package dev.hiveline.cli.batch;

import dev.hiveline.cli.run.GatewayRunner;
import dev.hiveline.cli.run.LocalRunner;
import dev.hiveline.cli.terminal.Terminal;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.analysis.Explanation;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.formats.AnalysisFormat;
import dev.hiveline.formats.EarlierRun;
import dev.hiveline.formats.ReadOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hiveline explain}. */
@Command(
        name = "explain",
        description = {
            "Show why a job ends when it does: the work, holds, setups, waits and closed time behind it.",
            "Without --result the batch is solved first. With --url, FILE may be a run's id."
        },
        footer = {
            "  hiveline explain examples/brewery.json --result plan.json --job Stout",
            "  hiveline explain monday --url http://127.0.0.1:8080"
        })
public final class ExplainCommand extends BatchCommand {
    @Option(
            names = "--job",
            paramLabel = "NAME",
            description = "The job to explain. The default is the one that ends last.")
    @Nullable
    String job;

    @Option(
            names = "--result",
            paramLabel = "RESULT",
            description = "The batch's schedule: its JSON file, or with --url its run id.")
    @Nullable
    String result;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default) or json.")
    @Nullable
    String format;

    @Mixin
    GatewayFlags gatewayFlags = new GatewayFlags();

    ExplainCommand(Terminal terminal) {
        super(terminal, Set.of(ReadOption.ID, ReadOption.PRIORITY, ReadOption.REPLACES, ReadOption.WORKERS));
    }

    @Override
    public Integer call() {
        Destination destination = destination();
        AnalysisFormat chosen = AnalysisFormat.of(destination.format(format), "explain");
        var interrupt = new CompletableFuture<Void>();
        GatewayRunner remote = gatewayFlags.connect(terminal, interrupt);
        var runs = new EarlierRuns(remote);
        Batch batch;
        Schedule schedule;
        if (remote != null && result == null && !file.equals("-") && !Files.exists(Path.of(file))) {
            EarlierRun run = runs.withRequest("explain", file);
            if (run.request() == null) {
                throw new InvalidInputException("", "The gateway no longer has the request of the run " + file + ".");
            }
            batch = run.request().batch();
            schedule = run.schedule();
        } else {
            RunRequest request = read(remote);
            batch = request.batch();
            schedule = result == null
                    ? solve(request, interrupt)
                    : runs.byFileOrId("--result", result).schedule();
        }
        Explanation why = job == null ? Explanation.of(batch, schedule) : Explanation.of(batch, schedule, job);
        destination.write(out -> chosen.write(why, schedule, batch.clock(), out));
        return ExitCode.OK;
    }

    private Schedule solve(RunRequest request, CompletableFuture<Void> interrupt) {
        terminal.onInterrupt(interrupt);
        return Objects.requireNonNull(SearchProgress.watch(terminal, new LocalRunner(interrupt), request)
                .schedule());
    }
}
