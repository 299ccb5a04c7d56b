package dev.hiveline.cli.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hiveline.messaging.StartupException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** Where the embedded broker and registry keep their data. One process holds it at a time; a kill frees it. */
public final class DataDirectory implements AutoCloseable {
    private static final String FORMAT = "1";

    /** More than the gaps that a full disk may have left. */
    private static final int PROBE_BYTES = 4 << 20;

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

    /** Tries a write, and gives the system's words if it fails. A log on the same disk could not hold them. */
    public Optional<String> writeFault() {
        Path probe = path.resolve("write-probe");
        try {
            Files.write(probe, new byte[PROBE_BYTES]);
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of("The data directory " + path + " cannot be written to (" + e.getMessage()
                    + "). Make room on its disk, or choose another with --data-dir.");
        } finally {
            probe.toFile().delete();
        }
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
