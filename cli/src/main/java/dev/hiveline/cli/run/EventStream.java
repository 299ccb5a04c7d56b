package dev.hiveline.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One connection's server-sent events, assembled from its lines. */
final class EventStream implements Flow.Subscriber<String>, AutoCloseable {
    /** Several missed heartbeats: the connection is dead, although nobody closed it. */
    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(45);

    private static final long POLL_MILLIS = 50;

    /** An event; its id is empty when it has none. */
    record Event(String id, String name, JsonNode data) {}

    private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();
    private final StringBuilder data = new StringBuilder();
    private String id = "";
    private String name = "";
    private volatile long lastHeard = System.nanoTime();
    private volatile boolean ended;
    private Flow.@Nullable Subscription subscription;

    /** The next event, or null if the stream is cut or falls silent or the user interrupts. */
    @Nullable
    Event next(CompletableFuture<Void> interrupt) {
        try {
            while (!interrupt.isDone()) {
                boolean over = ended || System.nanoTime() - lastHeard > LONGEST_SILENCE.toNanos();
                Event event = events.poll(over ? 0 : POLL_MILLIS, TimeUnit.MILLISECONDS);
                if (event != null || over) {
                    return event;
                }
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        return null;
    }

    @Override
    public synchronized void onSubscribe(Flow.Subscription given) {
        subscription = given;
        if (ended) {
            given.cancel();
        } else {
            given.request(Long.MAX_VALUE);
        }
    }

    @Override
    public void onNext(String line) {
        lastHeard = System.nanoTime();
        String value = line.substring(line.indexOf(':') + 1).strip();
        if (line.startsWith("id:")) {
            id = value;
        } else if (line.startsWith("event:")) {
            name = value;
        } else if (line.startsWith("data:")) {
            data.append(value).append('\n');
        } else if (line.isEmpty() && !data.isEmpty()) {
            events.add(new Event(id, name, GatewayClient.json(data.toString().getBytes(UTF_8))));
            id = "";
            name = "";
            data.setLength(0);
        }
    }

    @Override
    public void onError(Throwable cut) {
        ended = true;
    }

    @Override
    public void onComplete() {
        ended = true;
    }

    @Override
    public synchronized void close() {
        ended = true;
        if (subscription != null) {
            subscription.cancel();
        }
    }
}
