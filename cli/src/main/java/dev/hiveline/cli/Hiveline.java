package dev.hiveline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hiveline.cli.batch.CompareCommand;
import dev.hiveline.cli.batch.EvaluateCommand;
import dev.hiveline.cli.batch.ExplainCommand;
import dev.hiveline.cli.batch.SimulateCommand;
import dev.hiveline.cli.batch.SolveCommand;
import dev.hiveline.cli.batch.SubmitCommand;
import dev.hiveline.cli.batch.TemplateCommand;
import dev.hiveline.cli.batch.WhatIfCommand;
import dev.hiveline.cli.service.GatewayCommand;
import dev.hiveline.cli.service.LinesCommand;
import dev.hiveline.cli.service.UpCommand;
import dev.hiveline.cli.service.WorkerCommand;
import dev.hiveline.cli.terminal.Terminal;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code hiveline} command. */
@Command(
        name = "hiveline",
        synopsisSubcommandLabel = "COMMAND",
        description = "Orders the jobs of a production line where a finished job can hold up its machine.",
        versionProvider = Hiveline.Version.class,
        commandListHeading = "%nCommands:%n",
        footerHeading = "%nExamples:%n",
        footer = {
            "  hiveline solve examples/bottling.csv",
            "  hiveline submit --embedded examples/bottling.csv",
            "  hiveline up",
            "",
            "hiveline COMMAND --help describes a command and gives examples."
        })
public final class Hiveline {
    /** In the order of the help. */
    private static final List<Class<?>> COMMANDS = List.of(
            SolveCommand.class,
            EvaluateCommand.class,
            SubmitCommand.class,
            WhatIfCommand.class,
            ExplainCommand.class,
            CompareCommand.class,
            TemplateCommand.class,
            SimulateCommand.class,
            UpCommand.class,
            WorkerCommand.class,
            LinesCommand.class,
            GatewayCommand.class);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Hiveline() {}

    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        Terminal.eraseIncubatorWarning();
        System.exit(run(Terminal.standard(), args));
    }

    /** Runs one command and returns its exit code. */
    static int run(Terminal terminal, String... given) {
        String[] args = withHelpAsFlag(given);
        var failures = new Failures(terminal);
        try {
            return commandLine(terminal, args)
                    .setOut(new PrintWriter(terminal.out(), true, UTF_8))
                    .setErr(new PrintWriter(terminal.err(), true, UTF_8))
                    .setExpandAtFiles(false)
                    .setOverwrittenOptionsAllowed(true)
                    .setParameterExceptionHandler((fault, words) -> failures.usage(fault))
                    .setExecutionExceptionHandler((fault, command, parsed) -> failures.report(fault))
                    .execute(args);
        } catch (OutOfMemoryError | LinkageError fault) {
            return failures.report(fault);
        }
    }

    /** No arguments, {@code help} and {@code help COMMAND} all ask for help. */
    private static String[] withHelpAsFlag(String... args) {
        if (args.length > 0 && !args[0].equals("help")) {
            return args;
        }
        return args.length > 1 ? new String[] {args[1], "--help"} : new String[] {"--help"};
    }

    /** Building a command's model is most of a short command's time, so only the one that is named gets built. */
    private static CommandLine commandLine(Terminal terminal, String... args) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(type -> type.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        var line = new CommandLine(new Hiveline(), new CommandFactory(terminal));
        (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
        return line;
    }

    /** Hands the terminal to a command whose constructor asks for it. */
    private record CommandFactory(Terminal terminal) implements CommandLine.IFactory {
        @Override
        public <K> K create(Class<K> type) throws Exception {
            for (var constructor : type.getDeclaredConstructors()) {
                if (List.of(constructor.getParameterTypes()).equals(List.of(Terminal.class))) {
                    constructor.setAccessible(true);
                    return type.cast(constructor.newInstance(terminal));
                }
            }
            return CommandLine.defaultFactory().create(type);
        }
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Hiveline.class.getPackage().getImplementationVersion();
            return new String[] {"hiveline " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
