package dev.hiveline.gateway.service;

import static java.util.Objects.requireNonNull;

import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.gateway.cluster.LineFollower;
import dev.hiveline.gateway.cluster.Publisher;
import dev.hiveline.gateway.runs.Line;
import dev.hiveline.gateway.runs.LiveLineStore;
import dev.hiveline.gateway.runs.Refusal;
import dev.hiveline.gateway.runs.RunStore;
import dev.hiveline.live.Event;
import dev.hiveline.live.HistoryEntry;
import dev.hiveline.live.PlanInForce;
import dev.hiveline.messaging.LineTopics;
import dev.hiveline.messaging.mapping.LineMapping;
import dev.hiveline.messaging.serde.MessageCodec;
import dev.hiveline.schemas.LineEvent;
import dev.hiveline.schemas.LinePlan;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Finds live lines, brings back their plans, and sends them events. */
@Singleton
public final class LiveLines {
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);
    private static final Duration DRAFT_ON_ITS_WAY = Duration.ofSeconds(3);

    private final LiveLineStore store;
    private final RunStore runs;
    private final LineFollower follower;
    private final Publisher publisher;
    private final MessageCodec codec;
    private final LineTopics topics;
    private final HeapBudget heap;

    LiveLines(
            LiveLineStore store,
            RunStore runs,
            LineFollower follower,
            Publisher publisher,
            MessageCodec codec,
            LineTopics topics,
            HeapBudget heap) {
        this.store = store;
        this.runs = runs;
        this.follower = follower;
        this.publisher = publisher;
        this.codec = codec;
        this.topics = topics;
        this.heap = heap;
    }

    public Collection<LiveLineStore.View> all() {
        follower.requireReplayed();
        return store.all();
    }

    /** Another gateway may be ahead of this one, so a name that no run has either is checked against Kafka. */
    public Optional<LiveLineStore.View> find(String name) {
        follower.requireReplayed();
        if (store.find(name).isEmpty() && runs.countOn(name) == 0) {
            follower.catchUp();
        }
        return store.find(name);
    }

    public LiveLineStore.View get(String name) {
        return find(name)
                .or(() -> follower.catchUp() ? store.find(name) : Optional.empty())
                .orElseThrow(() -> new Refusal(Refusal.Kind.NOT_FOUND, "There is no live line \"" + name + "\"."));
    }

    /** Newest first. Each event that called for a plan names the one that followed. */
    public List<HistoryEntry> history(String name) {
        follower.catchUp();
        if (store.history(name).isEmpty()) {
            get(name);
        }
        var entries = new ArrayList<HistoryEntry>();
        var plans = new TreeMap<Long, HistoryEntry>();
        for (HistoryEntry entry : store.history(name).descendingMap().values()) {
            if (entry.kind().equals("plan")) {
                plans.put(entry.events(), entry);
            }
            Map.Entry<Long, HistoryEntry> followed = entry.replans() ? plans.ceilingEntry(entry.events()) : null;
            entries.add(followed == null ? entry : entry.followedBy(followed.getValue()));
            if (Event.Type.END.label().equals(entry.type())) {
                plans.clear();
            }
        }
        return entries;
    }

    /** Lends a line's plan in force, which has a schedule and a request. */
    public <T> T withPlan(LiveLineStore.View line, BiFunction<RunRequest, RunResult, T> use) {
        LiveLineStore.Plan plan = line.plan();
        if (plan == null || plan.run() == null) {
            String why = plan == null && line.status().orders() > 0 ? "has no plan yet." : "has nothing to plan.";
            throw new Refusal(Refusal.Kind.NO_SCHEDULE, "The line \"" + line.name() + "\" " + why);
        }
        return heap.with(plan.value().length, () -> {
            PlanInForce whole = LineMapping.fromAvro(
                    codec.decode(topics.plans(), plan.value(), LinePlan.class).value());
            return use.apply(requireNonNull(whole.request()), whole.result());
        });
    }

    /** Returns the events' ids once Kafka has them. An event without an id gets one. */
    public List<String> send(String name, List<Event> events) {
        RunRequest.checkLine(name);
        follower.requireTopics();
        var messages = new ArrayList<LineEvent>();
        for (Event event : events) {
            if (event.run() != null) {
                awaitDraft(name, event.run());
            }
            LineEvent message = LineMapping.toAvro(event);
            message.setId(event.id() == null ? UUID.randomUUID().toString() : event.id());
            messages.add(message);
        }
        publisher.sendAll(topics.events(), name, messages);
        return messages.stream().map(message -> message.getId().toString()).toList();
    }

    /** Waits until a line shows that it has taken an event. False if its service is slow or down. */
    public boolean awaitTaken(String name, String id) {
        Supplier<Optional<HistoryEntry>> taken = () -> store.history(name).descendingMap().values().stream()
                .filter(entry -> entry.kind().equals("event") && id.equals(entry.event()))
                .findFirst();
        return await(
                        name,
                        LONGEST_WAIT,
                        () -> taken.get()
                                .filter(entry -> {
                                    if (entry.refused()) {
                                        return true;
                                    }
                                    Optional<LiveLineStore.View> line = store.find(name);
                                    return Event.Type.END.label().equals(entry.type())
                                            ? line.isEmpty()
                                            : line.filter(view -> view.status().events() >= entry.events())
                                                    .isPresent();
                                })
                                .isPresent())
                && taken.get().map(LiveLines::unlessRefused).orElse(true);
    }

    private static boolean unlessRefused(HistoryEntry entry) {
        if (entry.refused()) {
            throw new Refusal(Refusal.Kind.LINE_REFUSED, entry.summary());
        }
        return true;
    }

    /** A run and its release travel on different topics, and the release of a run that has just been made must come second. */
    private void awaitDraft(String name, String id) {
        long since = System.currentTimeMillis() - LONGEST_WAIT.toMillis();
        boolean isNew = runs.find(id)
                .filter(run -> name.equals(Line.nameOf(run))
                        && requireNonNull(run.submission()).timestamp() > since)
                .isPresent();
        if (isNew) {
            await(
                    name,
                    DRAFT_ON_ITS_WAY,
                    () -> store.find(name)
                            .map(LiveLineStore.View::status)
                            .map(status -> status.drafts().contains(id)
                                    || id.equals(status.proposal())
                                    || id.equals(status.plan()))
                            .orElse(true));
        }
    }

    private boolean await(String name, Duration longest, BooleanSupplier condition) {
        var met = new CountDownLatch(1);
        Runnable check = () -> {
            if (condition.getAsBoolean()) {
                met.countDown();
            }
        };
        Runnable unwatch = store.watch(name, check);
        try {
            check.run();
            return met.await(longest.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            throw Refusal.shuttingDown();
        } finally {
            unwatch.run();
        }
    }
}
