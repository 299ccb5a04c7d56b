package dev.hiveline.cli.batch;

import dev.hiveline.cli.terminal.Terminal;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.OutputFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The file that {@code --output} names, or standard output. */
record Destination(Terminal terminal, @Nullable Path file) {
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    static Destination checked(Terminal terminal, @Nullable Path file, List<Path> inputs) {
        if (file == null || file.toString().equals("-")) {
            return new Destination(terminal, null);
        }
        Path directory = directoryOf(file);
        if (Files.isDirectory(file)) {
            throw refusal(file, "it is a directory");
        }
        if (!Files.isDirectory(directory)) {
            throw refusal(file, "the directory " + directory + " does not exist");
        }
        if (!Files.isWritable(Files.exists(file) ? file : directory)) {
            throw refusal(file, "you have no permission");
        }
        if (Files.isRegularFile(file) && inputs.stream().anyMatch(input -> isSameFile(input, file))) {
            throw refusal(file, "it is the input, which would be lost");
        }
        return new Destination(terminal, file);
    }

    /** Refuses two flags that would write one file, whether or not it exists yet. */
    static void checkApart(String flag, @Nullable Path file, String otherFlag, @Nullable Path other) {
        if (file == null
                || other == null
                || file.toString().equals("-")
                || (Files.exists(file) && !Files.isRegularFile(file))) {
            return;
        }
        boolean sameName = Objects.equals(file.getFileName(), other.getFileName())
                && isSameFile(directoryOf(file), directoryOf(other));
        if (sameName || isSameFile(file, other)) {
            throw refusal(file, flag + " and " + otherFlag + " both name it, and one would overwrite the other");
        }
    }

    private static Path directoryOf(Path file) {
        return Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file);
    }

    /** The named format, or else the one that the file's extension stands for, or else the table. */
    OutputFormat format(@Nullable String name) {
        OutputFormat format = name != null
                ? OutputFormat.parse(name)
                : OutputFormat.forFileName(Objects.toString(file, "")).orElse(OutputFormat.TABLE);
        if (format.isBinary() && file == null && Terminal.standardOutputIsTerminal()) {
            throw new InvalidInputException(
                    "format", "A terminal cannot show " + format.label() + ". Give --output FILE.");
        }
        return format;
    }

    /** Touches the file only once the whole content is ready. */
    void write(Content content) {
        try {
            var bytes = new ByteArrayOutputStream();
            content.writeTo(bytes);
            if (file == null) {
                bytes.writeTo(terminal.out());
            } else {
                Files.write(file, bytes.toByteArray());
                terminal.note("Wrote " + file + ".");
            }
        } catch (IOException fault) {
            // A reader such as `head` may leave once it has enough.
            if (file != null || !"Broken pipe".equals(fault.getMessage())) {
                throw new UncheckedIOException(
                        "Cannot write " + Objects.toString(file, "the result") + ": " + fault.getMessage(), fault);
            }
        }
    }

    private static boolean isSameFile(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException missing) {
            return false;
        }
    }

    private static InvalidInputException refusal(Path file, String reason) {
        return new InvalidInputException("output", "Cannot write " + file + ": " + reason + ".");
    }
}
