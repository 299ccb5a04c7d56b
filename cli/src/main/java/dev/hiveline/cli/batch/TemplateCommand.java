package dev.hiveline.cli.batch;

import dev.hiveline.cli.terminal.Terminal;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.Reading;
import dev.hiveline.formats.Requests;
import dev.hiveline.formats.Template;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hiveline template}. */
@Command(
        name = "template",
        description = "Write a workbook to fill in, with examples and drop-downs.",
        usageHelpWidth = 100,
        footerHeading = "%nExamples:%n",
        footer = {
            "  hiveline template --output plan.xlsx",
            "  hiveline template examples/paint-shop.json --output paint-shop.xlsx"
        })
public final class TemplateCommand implements Callable<Integer> {
    private static final Path USUAL = Path.of("template.xlsx");

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description =
                    "A batch to fill it with, in place of the example. A new name that ends in .xlsx is the output.")
    @Nullable
    Path file;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description =
                    "The workbook to write; - is standard output. The default is template.xlsx, which is never overwritten.")
    @Nullable
    Path output;

    private final Terminal terminal;

    TemplateCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        boolean namesOutput = output == null
                && file != null
                && !Files.exists(file)
                && file.toString().endsWith(".xlsx");
        Path input = namesOutput ? null : file;
        Path target = Objects.requireNonNullElse(namesOutput ? file : output, USUAL);
        String reread = output == null && input != null && input.toString().endsWith(".xlsx") && !input.equals(target)
                ? input + " exists, so it is the batch to copy into " + target
                        + ", and stays as it is. For a new workbook, give a name that is not taken."
                : null;
        if (output == null && Files.exists(target)) {
            throw new InvalidInputException(
                    "output",
                    "The file " + target + " exists, and may be filled in. Name another with --output."
                            + (reread == null ? "" : " " + reread));
        }
        if (reread != null) {
            terminal.warn(reread);
        }
        var destination =
                Destination.checked(terminal, target, Stream.ofNullable(input).toList());
        if (destination.file() == null
                ? Terminal.standardOutputIsTerminal()
                : target.toString().matches("(?i).*\\.(csv|json|xls|ods)")) {
            throw new InvalidInputException("output", "The template is an xlsx workbook. Give --output FILE.xlsx.");
        }
        if (input == null) {
            destination.write(Template::writeExample);
        } else {
            Reading reading = Requests.read(InputFiles.read(input), ReadOptions.none());
            terminal.note(reading.summary());
            reading.request().warnings().forEach(terminal::warn);
            destination.write(out -> Template.write(reading.request().batch(), out));
        }
        return ExitCode.OK;
    }
}
