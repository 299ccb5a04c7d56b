package dev.hiveline.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.regex.Pattern;

/** Where a command writes: results to standard output, all else to standard error, with at most one live line. */
public final class Terminal {
    /** The launcher sets this when standard error is a terminal. */
    private static final String COLUMNS = "hiveline.terminal.columns";

    private static final String ERASE_LINE = "\r\033[K";
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\u2028\\u2029\\u202A-\\u202E\\u2066-\\u2069]");

    private final OutputStream out;
    private final PrintStream err;
    private final int columns;
    private boolean liveLineShown;

    /** A terminal whose standard error is {@code columns} wide, or is a file or pipe if that is 0. */
    public Terminal(OutputStream out, OutputStream err, int columns) {
        this.out = out;
        this.err = new PrintStream(err, true, UTF_8);
        this.columns = columns;
    }

    public static Terminal standard() {
        return new Terminal(
                new FileOutputStream(FileDescriptor.out), new FileOutputStream(FileDescriptor.err), standardColumns());
    }

    /** No option turns off the JVM's line about the vector module, so on a terminal it is wiped. */
    public static void eraseIncubatorWarning() {
        if (standardColumns() > 0
                && ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()) {
            System.err.print("\033[A" + ERASE_LINE);
            System.err.flush();
        }
    }

    private static int standardColumns() {
        int columns = Integer.getInteger(COLUMNS, 0);
        return columns <= 0 && System.getProperty(COLUMNS) != null ? 80 : columns;
    }

    /** The text with each character that would steer a terminal spelled out as an escape. */
    public static String printable(String text) {
        return CONTROLS.matcher(text)
                .replaceAll(match -> "\\\\u%04x".formatted((int) match.group().charAt(0)));
    }

    public OutputStream out() {
        return out;
    }

    public PrintStream err() {
        return err;
    }

    public boolean isLive() {
        return columns > 0;
    }

    /** A line that stays. */
    public synchronized void say(String line) {
        endStatus();
        err.println(printable(line));
    }

    public void warn(String message) {
        say("Warning: " + message);
    }

    public void error(String message) {
        say("Error: " + message);
    }

    /** A line that replaces the status before it on a terminal, and is a plain line elsewhere. */
    public synchronized void status(String line) {
        if (!isLive()) {
            say(line);
            return;
        }
        // A line that wraps cannot be redrawn, so wrapping is off while it is written, in case the window has shrunk.
        String text = printable(line);
        err.print(ERASE_LINE + "\033[?7l" + text.substring(0, Math.min(text.length(), columns - 1)) + "\033[?7h");
        err.flush();
        liveLineShown = true;
    }

    public synchronized void endStatus() {
        if (liveLineShown) {
            err.print(ERASE_LINE);
            err.flush();
            liveLineShown = false;
        }
    }
}
