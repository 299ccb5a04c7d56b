package dev.hiveline.cli.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hiveline.messaging.StartupException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Where the embedded broker and registry keep their data. One process holds it at a time; a kill frees it. */
public final class DataDirectory implements AutoCloseable {
    private static final String FORMAT = "1";

    private final Path path;
    private final FileChannel lock;

    private DataDirectory(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    /** Creates the directory if need be, and locks it. */
    public static DataDirectory open(Path given) {
        Path path = given.toAbsolutePath().normalize();
        try {
            Files.createDirectories(path);
            var directory = new DataDirectory(
                    path, FileChannel.open(path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE));
            try {
                directory.claim();
            } catch (IOException | StartupException e) {
                directory.close();
                throw e;
            }
            return directory;
        } catch (IOException e) {
            throw new StartupException(
                    "Cannot use " + path + " as the data directory (" + e + "). Choose another with --data-dir.", e);
        }
    }

    public Path kafka() {
        return path.resolve("kafka");
    }

    public Path registry() {
        return path.resolve("registry");
    }

    public Path kafkaLog() {
        return path.resolve("kafka.log");
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private void claim() throws IOException {
        if (lock.tryLock() == null) {
            throw refusal("is in use by another hiveline up. Stop that one, or choose another with --data-dir.");
        }
        Path marker = path.resolve("format-version");
        if (Files.exists(marker)) {
            String format = Files.readString(marker).strip();
            if (!format.equals(FORMAT)) {
                throw refusal("has format version " + format + ", and this Hiveline reads version " + FORMAT
                        + ". Use the Hiveline that wrote it, or choose another with --data-dir.");
            }
        } else if (Files.exists(kafka()) || Files.exists(registry())) {
            throw refusal(
                    "holds a kafka or registry folder that Hiveline did not make. Choose another with --data-dir.");
        } else {
            DurableFile.write(marker, (FORMAT + "\n").getBytes(UTF_8));
        }
    }

    private StartupException refusal(String reason) {
        return new StartupException("The data directory " + path + " " + reason);
    }
}
