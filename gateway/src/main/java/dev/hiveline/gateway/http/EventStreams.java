package dev.hiveline.gateway.http;

import dev.hiveline.gateway.GatewaySettings;
import dev.hiveline.gateway.runs.Refusal;
import dev.hiveline.gateway.runs.Run;
import dev.hiveline.gateway.runs.RunStore;
import dev.hiveline.messaging.Settings;
import io.micronaut.http.sse.Event;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * The event streams. A change to a run only wakes its subscribers; each then takes what it lacks from the store, at the
 * pace of its own connection. So nothing queues up for a slow one, and it never holds up the topics.
 */
@Singleton
public final class EventStreams {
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

    Flux<Event<?>> follow(String id, @Nullable String lastEventId) {
        if (open.get() >= limit) {
            throw Refusal.unavailable("This gateway is at its limit of " + limit + " event streams.");
        }
        var cursor = new EventCursor(lastEventId);
        var beatDue = new AtomicBoolean();
        return Flux.<Boolean>create(wake -> watch(id, wake, beatDue), FluxSink.OverflowStrategy.LATEST)
                .publishOn(scheduler, 1)
                .map(woken -> store.find(id))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .takeUntil(run -> run.status().isFinal())
                .concatMapIterable(run -> news(cursor, run, beatDue), 1)
                .takeUntilOther(closing.asMono());
    }

    private void watch(String id, FluxSink<Boolean> wake, AtomicBoolean beatDue) {
        open.incrementAndGet();
        Runnable unwatch = store.watch(id, () -> wake.next(true));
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

    private static List<Event<?>> news(EventCursor cursor, Run run, AtomicBoolean beatDue) {
        List<Event<?>> events = cursor.advance(run);
        return beatDue.getAndSet(false) && events.isEmpty() ? List.of(HEARTBEAT) : events;
    }
}
