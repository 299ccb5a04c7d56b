package dev.hiveline.cli.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionTimeoutException;

/** A process that a test started. It never outlives the test's JVM, and every failed wait shows its output. */
public final class ChildProcess implements AutoCloseable {
    public static final Duration PATIENCE = Duration.ofMinutes(3);

    static {
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly)));
    }

    private final Process process;
    private final Path stdout;
    private final Path stderr;

    private ChildProcess(ProcessBuilder builder) throws IOException {
        stdout = capture(".out");
        stderr = capture(".err");
        process = builder.redirectOutput(stdout.toFile())
                .redirectError(stderr.toFile())
                .start();
        process.getOutputStream().close();
    }

    public static ChildProcess start(ProcessBuilder builder) {
        try {
            return new ChildProcess(builder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public long pid() {
        return process.pid();
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    public String stdout() {
        return read(stdout);
    }

    public String stderr() {
        return read(stderr);
    }

    /** Waits for a match in either stream, and fails at once if the process ends without one. */
    public MatchResult awaitOutput(String regex) {
        Pattern pattern = Pattern.compile(regex);
        try {
            Awaitility.await()
                    .atMost(PATIENCE)
                    .pollInterval(Duration.ofMillis(25))
                    .until(() -> !isAlive() || pattern.matcher(output()).find());
        } catch (ConditionTimeoutException e) {
            throw new AssertionError("Timed out waiting for " + regex + " in:\n" + output(), e);
        }
        Matcher match = pattern.matcher(output());
        if (!match.find()) {
            throw new AssertionError("Exit " + process.exitValue() + " before " + regex + " in:\n" + output());
        }
        return match;
    }

    /** Returns the exit code. */
    public int awaitExit() {
        return awaitExit(PATIENCE);
    }

    public int awaitExit(Duration patience) {
        try {
            if (!process.waitFor(patience.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new AssertionError("Still running after " + patience + ":\n" + output());
            }
            return process.exitValue();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError(e);
        }
    }

    /** Sends SIGTERM, and does not wait. */
    public ChildProcess terminate() {
        process.toHandle().destroy();
        return this;
    }

    /** Sends SIGKILL, and waits until the process is gone. */
    public void kill() {
        process.destroyForcibly();
        awaitExit();
    }

    public void freeze() {
        signal("STOP");
    }

    public void thaw() {
        signal("CONT");
    }

    /** Sends a signal by its name, such as {@code INT}. */
    public void signal(String name) {
        ChildProcess kill = start(new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid()));
        if (kill.awaitExit() != 0) {
            throw new AssertionError(kill.stderr());
        }
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        kill();
    }

    private String output() {
        return stdout() + stderr();
    }

    private static Path capture(String suffix) throws IOException {
        Path file = Files.createTempFile("hiveline-child", suffix);
        file.toFile().deleteOnExit();
        return file;
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
