package dev.hiveline.cli.batch;

import dev.hiveline.cli.run.GatewayRunner;
import dev.hiveline.cli.terminal.Terminal;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.formats.ClockTime;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.Reading;
import dev.hiveline.formats.RequestJson;
import dev.hiveline.formats.Requests;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A command that reads one batch: its file, and every flag that says how to read it or changes it. */
@Command(
        abbreviateSynopsis = true,
        sortOptions = false,
        usageHelpWidth = 100,
        descriptionHeading = "%n",
        parameterListHeading = "%n",
        footerHeading = "%nExamples:%n")
abstract class BatchCommand implements Callable<Integer> {
    final Terminal terminal;

    @Parameters(
            paramLabel = "FILE",
            description =
                    "A sheet (CSV, TSV, xlsx, xls, ods), a JSON request, a benchmark file, a name from ta001 to ta120,"
                            + " or - for standard input.")
    String file = "";

    @Option(names = "--setups", paramLabel = "FILE", description = "A second sheet, with the setups between families.")
    @Nullable
    Path setups;

    @Option(
            names = "--after",
            paramLabel = "RESULT",
            description = "Start where an earlier schedule leaves the line: its JSON file, or with --url its run id.")
    @Nullable
    String after;

    @Option(
            names = "--save-request",
            paramLabel = "FILE",
            description = "Also write the batch as a JSON request, with all that the flags changed.")
    @Nullable
    Path savedRequest;

    @Option(
            names = "--profile",
            paramLabel = "FILE",
            description = "Reuse the answers about reading that this file holds, and save new ones in it.")
    @Nullable
    Path profile;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write to this file. Its extension chooses the format, unless --format does.")
    @Nullable
    Path output;

    @Option(
            names = {"-q", "--quiet"},
            description = "Show no progress, only warnings and errors.")
    boolean quiet;

    private final ReadFlags flags;

    BatchCommand(Terminal terminal, Set<ReadOption> withoutFlag) {
        this.terminal = terminal;
        this.flags = new ReadFlags(withoutFlag);
    }

    @Spec
    void declareFlags(CommandSpec command) {
        flags.addTo(command);
    }

    /** Reads the batch and says what was read. Run ids can be looked up only through a gateway. */
    RunRequest read(@Nullable GatewayRunner gateway) {
        Destination.checkApart("--output", output, "--save-request", savedRequest);
        Destination.checkApart("--output", output, "--profile", profile);
        Destination.checkApart("--save-request", savedRequest, "--profile", profile);
        if (quiet) {
            terminal.hideProgress();
        }
        var earlier = new EarlierRuns(gateway);
        boolean flagged = flags.options().get(ReadOption.REPLAN).isPresent();
        ReadOptions options = flags.options()
                .withEarlierRuns(id -> earlier.byId("after", id).schedule().lineState())
                .withRunsToReplan(name -> flagged
                        ? earlier.withRequest("--replan", name)
                        : earlier.withRequest(name, earlier.byId("replan", name)));
        if (after != null) {
            options = options.withAfter(
                    earlier.byFileOrId("--after", after).schedule().lineState());
        }
        if (setups != null) {
            options = options.withSetups(InputFiles.read(setups));
        }
        ProfileFile answers = profile == null ? null : new ProfileFile(profile);
        Reading reading = Requests.read(bytes(), answers == null ? options : answers.under(options));
        if (answers != null) {
            answers.save(reading, terminal);
        }
        terminal.note(reading.summary());
        if (!reading.overview().isEmpty() && (answers == null || !answers.knows(reading))) {
            terminal.note("Check these once for each kind of file, which --profile FILE then remembers:");
            reading.overview().forEach(line -> terminal.note("  " + line));
        }
        reading.request().warnings().forEach(terminal::warn);
        if (savedRequest != null) {
            Destination.checked(terminal, savedRequest, inputs())
                    .write(out -> RequestJson.write(reading.request(), out));
        }
        return reading.request();
    }

    /** Where the answer goes. A fault in it shows now, not after the search. */
    Destination destination() {
        return Destination.checked(terminal, output, inputs());
    }

    private List<Path> inputs() {
        return Stream.concat(Stream.of(Path.of(file)), Stream.ofNullable(setups))
                .toList();
    }

    ScheduleOutput scheduleOutput(FormatFlags format) {
        ReadOptions options = flags.options();
        ClockTime clock = ClockTime.of(
                options.get(ReadOption.START).orElse(null),
                options.get(ReadOption.UNIT).orElse(null));
        return new ScheduleOutput(terminal, destination(), format, clock);
    }

    private byte[] bytes() {
        if (file.equals("-")) {
            return InputFiles.readStandardInput();
        }
        Path path = Path.of(file);
        return file.matches("(?i)ta\\d{1,4}") && !Files.isRegularFile(path)
                ? file.getBytes(StandardCharsets.UTF_8)
                : InputFiles.read(path);
    }
}
