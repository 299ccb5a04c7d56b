package dev.hiveline.gateway.http;

import dev.hiveline.gateway.GatewaySettings;
import dev.hiveline.gateway.runs.LiveLineStore;
import dev.hiveline.gateway.runs.Refusal;
import dev.hiveline.gateway.runs.RunStore;
import dev.hiveline.messaging.Settings;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.sse.Event;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * The event streams. A change to a run or a line only wakes its subscribers; each then takes what it lacks from the store, at the
 * pace of its own connection. So nothing queues up for a slow one, and it never holds up the topics.
 */
@Singleton
public final class EventStreams {
    static final String LAST_EVENT_ID = "Last-Event-ID";

    private static final Event<?> HEARTBEAT = Event.of("").comment("heartbeat");

    private final Scheduler scheduler = Schedulers.newSingle("gateway-events", true);
    private final Sinks.One<Boolean> closing = Sinks.one();
    private final AtomicInteger open = new AtomicInteger();
    private final RunStore store;
    private final Duration heartbeat;
    private final int limit;

    EventStreams(RunStore store, Settings settings) {
        this.store = store;
        heartbeat = settings.get(GatewaySettings.HEARTBEAT);
        limit = settings.get(GatewaySettings.MAX_SUBSCRIBERS);
    }

    /** Ends every stream without its result, which tells the subscriber to connect again. */
    public void endAll() {
        closing.tryEmitValue(true).orThrow();
    }

    @PreDestroy
    void close() {
        scheduler.dispose();
    }

    int subscribers() {
        return open.get();
    }

    static HttpResponse<?> response(Flux<Event<?>> events) {
        return HttpResponse.ok(events)
                .contentType(MediaType.TEXT_EVENT_STREAM_TYPE)
                .header(HttpHeaders.CACHE_CONTROL, "no-cache, no-transform")
                .header("X-Accel-Buffering", "no");
    }

    Flux<Event<?>> follow(String id, @Nullable String lastEventId) {
        var cursor = new EventCursor(lastEventId);
        var beatDue = new AtomicBoolean();
        return wakes(watcher -> store.watch(id, watcher), beatDue)
                .map(woken -> store.find(id))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .takeUntil(run -> run.status().isFinal())
                .concatMapIterable(run -> orHeartbeat(cursor.advance(run), beatDue), 1)
                .takeUntilOther(closing.asMono());
    }

    Flux<Event<?>> followLine(String name, LiveLineStore lines, @Nullable String lastEventId) {
        var cursor = new LineCursor(name, lines, store, lastEventId);
        var beatDue = new AtomicBoolean();
        return wakes(watcher -> lines.watch(name, watcher), beatDue)
                .map(woken -> orHeartbeat(cursor.advance(), beatDue))
                .takeUntil(events -> cursor.ended())
                .<Event<?>>concatMapIterable(events -> events, 1)
                .takeUntilOther(closing.asMono());
    }

    /** {@code watch} takes a watcher, and returns the action that ends the watch. */
    private Flux<Boolean> wakes(UnaryOperator<Runnable> watch, AtomicBoolean beatDue) {
        if (open.get() >= limit) {
            throw Refusal.unavailable("This gateway is at its limit of " + limit + " event streams.");
        }
        return Flux.<Boolean>create(wake -> watch(watch, wake, beatDue), FluxSink.OverflowStrategy.LATEST)
                .publishOn(scheduler, 1);
    }

    private void watch(UnaryOperator<Runnable> watch, FluxSink<Boolean> wake, AtomicBoolean beatDue) {
        open.incrementAndGet();
        Runnable unwatch = watch.apply(() -> wake.next(true));
        Disposable beats = Flux.interval(heartbeat, scheduler).subscribe(tick -> {
            beatDue.set(true);
            wake.next(true);
        });
        wake.onDispose(() -> {
            beats.dispose();
            unwatch.run();
            open.decrementAndGet();
        });
        wake.next(true);
    }

    private static List<Event<?>> orHeartbeat(List<Event<?>> events, AtomicBoolean beatDue) {
        return beatDue.getAndSet(false) && events.isEmpty() ? List.of(HEARTBEAT) : events;
    }
}
