package dev.hiveline.cli.batch;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.Requests;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Opens the files that a command line names. One that cannot be read is bad input. */
final class InputFiles {
    interface Reader<T> {
        T read(InputStream in) throws IOException;
    }

    private InputFiles() {}

    /** The file's bytes, if they are within the limit of a request. */
    static byte[] read(Path file) {
        return read(file, Requests::load);
    }

    static <T> T read(Path file, Reader<T> reader) {
        if (Files.isDirectory(file)) {
            throw new InvalidInputException("", "\"" + file + "\" is a directory, not a file.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return reader.read(in);
        } catch (NoSuchFileException fault) {
            throw new InvalidInputException("", "The file " + file + " does not exist.");
        } catch (AccessDeniedException fault) {
            throw new InvalidInputException("", "You have no permission to read " + file + ".");
        } catch (IOException fault) {
            throw new InvalidInputException("", "Cannot read " + file + ": " + fault.getMessage());
        }
    }

    static byte[] readStandardInput() {
        try {
            return Requests.load(System.in);
        } catch (IOException fault) {
            throw new InvalidInputException("", "Cannot read standard input: " + fault.getMessage());
        }
    }
}
