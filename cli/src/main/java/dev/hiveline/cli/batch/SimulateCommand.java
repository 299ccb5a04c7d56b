package dev.hiveline.cli.batch;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.hiveline.cli.run.GatewayClient;
import dev.hiveline.cli.run.Simulation;
import dev.hiveline.cli.terminal.Terminal;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.LineJson;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.live.Definition;
import dev.hiveline.live.LiveOptions;
import java.net.URI;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hiveline simulate}. */
@Command(
        name = "simulate",
        description = {
            "Play a floor against a live line, with overruns, breakdowns and new orders.",
            "It makes the line from the file, and goes on until Ctrl-C."
        },
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  hiveline simulate examples/brewery.json --url http://127.0.0.1:8080",
            "  hiveline simulate examples/dairy.csv --url http://127.0.0.1:8080 --days 5 --speed 5000"
        })
public final class SimulateCommand implements Callable<Integer> {
    private static final double SEARCH_SECONDS = 0.3;

    @Parameters(paramLabel = "FILE", description = "A sheet or a JSON request. New orders are like its jobs.")
    Path file = Path.of("");

    @Mixin
    GatewayFlags gateway = new GatewayFlags();

    @Option(
            names = "--line",
            paramLabel = "NAME",
            description = "The line. Default: the one that the file names, or else the file's name.")
    @Nullable
    String line;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the mishaps. Default: 1.")
    long seed = 1;

    @Option(
            names = "--speed",
            paramLabel = "FACTOR",
            description = "How much faster than real time. Default: a usual job takes 20 s.")
    @Nullable
    Double speed;

    @Option(names = "--days", paramLabel = "N", description = "Stop after this many simulated days.")
    double days = Double.POSITIVE_INFINITY;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "The longest search for a plan. Default: ${DEFAULT-VALUE}.")
    double timeLimit = SEARCH_SECONDS;

    private final @Nullable Terminal terminal;

    SimulateCommand(@Nullable Terminal terminal) {
        this.terminal = terminal;
    }

    /** Reads a file now. The answer starts a thread that plays it against a gateway with a token, for as long as the process lives. */
    public static BiConsumer<URI, String> inBackground(Path file, Consumer<String> log) {
        var command = new SimulateCommand(null);
        command.file = file;
        Definition definition = command.definition();
        return (url, token) -> {
            var thread = new Thread(
                    () -> {
                        try {
                            command.play(definition, new GatewayClient(url, token), new CompletableFuture<>(), log);
                        } catch (RuntimeException e) {
                            log.accept("The simulation has stopped. " + e.getMessage());
                        }
                    },
                    "simulation");
            thread.setDaemon(true);
            thread.start();
        };
    }

    @Override
    public Integer call() {
        if (gateway.url == null) {
            throw new InvalidInputException(
                    "url",
                    "Give --url, the address of a running gateway. `hiveline up --simulate FILE` starts one too.");
        }
        if (!(days > 0) || (speed != null && !(speed > 0))) {
            throw new InvalidInputException("speed", "--speed and --days must be more than 0.");
        }
        GatewayClient client = gateway.client(gateway.url);
        var interrupt = new CompletableFuture<Void>();
        Definition definition = definition();
        requireNonNull(terminal).onInterrupt(interrupt);
        play(definition, client, interrupt, terminal::say);
        return 0;
    }

    private void play(
            Definition definition, GatewayClient client, CompletableFuture<Void> interrupt, Consumer<String> log) {
        String name = requireNonNullElse(
                line,
                requireNonNullElse(
                        definition.request().line(),
                        String.valueOf(file.getFileName()).replaceFirst("\\.\\w+$", "")));
        new Simulation(client, gateway.retries(interrupt, log), name, log).play(definition, seed, speed, days);
    }

    /** Whatever the file says, the line's time is that of the events, the floor reports its work, and no plan waits. */
    private Definition definition() {
        Definition given = read(InputFiles.read(file));
        LiveOptions live = given.live();
        return new Definition(
                given.request().withOptions(given.request().options().withTimeLimitSeconds(timeLimit)),
                new LiveOptions("events", "reported", "auto", live.freeze(), live.products()));
    }

    /** A file without a clock starts today. */
    private static Definition read(byte[] bytes) {
        try {
            return LineJson.definition(bytes, ReadOptions.none(), UnaryOperator.identity());
        } catch (InvalidInputException fault) {
            if (!fault.field().equals("clock")) {
                throw fault;
            }
            String start = LocalDate.now(ZoneId.systemDefault()).atTime(6, 0).toString();
            return LineJson.definition(
                    bytes, ReadOptions.none().with(ReadOption.START, start), UnaryOperator.identity());
        }
    }
}
