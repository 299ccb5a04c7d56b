package dev.hiveline.cli.terminal;

import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Supplier;

/**
 * Shows how a search is going, from a thread of its own so that a slow terminal never slows the search. A terminal gets
 * one line with a running clock. A file or pipe gets a line when there is news, twice a second at most.
 */
public final class StatusLine implements AutoCloseable {
    private static final long TICK_MILLIS = 100;
    private static final Duration BETWEEN_PLAIN_LINES = Duration.ofMillis(500);

    private record News(Supplier<String> text, Duration elapsed, long receivedAt) {}

    private final Terminal terminal;
    private final Timer timer = new Timer("status-line", true);
    private final long began = System.nanoTime();
    private volatile News latest = new News(() -> "", Duration.ZERO, began);
    private String shown = "";
    private long nextPlainLine = began;
    private boolean closed;

    public StatusLine(Terminal terminal) {
        this.terminal = terminal;
        timer.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        draw();
                    }
                },
                TICK_MILLIS,
                TICK_MILLIS);
    }

    /** Replaces the text; the clock counts from when this line was opened. Any thread may call it. */
    public void show(String text) {
        show(() -> text, Duration.ofNanos(System.nanoTime() - began));
    }

    /** Replaces the text, which is made only if it gets shown, and sets the clock. Any thread may call it. */
    public void show(Supplier<String> text, Duration elapsed) {
        latest = new News(text, elapsed, System.nanoTime());
    }

    private synchronized void draw() {
        News news = latest;
        String text = news.text.get();
        long now = System.nanoTime();
        if (closed || text.isEmpty()) {
            return;
        }
        if (terminal.isLive()) {
            print(text, news.elapsed.plusNanos(now - news.receivedAt));
        } else if (!text.equals(shown) && now - nextPlainLine >= 0) {
            print(text, news.elapsed);
            nextPlainLine = now + BETWEEN_PLAIN_LINES.toNanos();
        }
    }

    private void print(String text, Duration elapsed) {
        terminal.status("%5.1f s  %s".formatted(elapsed.toMillis() / 1000.0, text));
        shown = text;
    }

    /** Wipes the live line, or prints the last news if it is still unshown. */
    @Override
    public synchronized void close() {
        timer.cancel();
        News news = latest;
        String text = news.text.get();
        if (!terminal.isLive() && !text.equals(shown)) {
            print(text, news.elapsed);
        }
        terminal.endStatus();
        closed = true;
    }
}
