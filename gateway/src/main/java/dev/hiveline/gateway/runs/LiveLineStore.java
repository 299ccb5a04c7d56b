package dev.hiveline.gateway.runs;

import dev.hiveline.live.HistoryEntry;
import dev.hiveline.live.LiveStatus;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** Every live line that this gateway knows. One thread changes it; readers never wait. */
public final class LiveLineStore {
    /**
     * A plan in force.
     *
     * @param run what the record says of its run, which may have expired; absent when nothing is left to plan
     * @param value the record, which is decoded only when it is asked for
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
    public record Plan(long version, @Nullable Run run, byte[] value) {}

    /** A line's status, and a plan that is at least as new. */
    public record View(
            String name, LiveStatus status, @Nullable Plan plan) {}

    private final Map<String, LiveStatus> statuses = new HashMap<>();
    private final Map<String, Plan> plans = new HashMap<>();
    private final NavigableMap<String, View> views = new ConcurrentSkipListMap<>();
    private final Map<String, NavigableMap<Long, HistoryEntry>> histories = new ConcurrentHashMap<>();
    private final Watchers watchers = new Watchers();

    public Optional<View> find(String name) {
        return Optional.ofNullable(views.get(name));
    }

    /** By name. */
    public Collection<View> all() {
        return Collections.unmodifiableCollection(views.values());
    }

    /** A line's entries by their numbers. They outlast the line. */
    public NavigableMap<Long, HistoryEntry> history(String name) {
        return Collections.unmodifiableNavigableMap(histories.getOrDefault(name, Collections.emptyNavigableMap()));
    }

    /** As {@link RunStore#watch}. */
    public Runnable watch(String name, Runnable watcher) {
        return watchers.add(name, watcher);
    }

    /** Null ends the line. */
    public void putStatus(String name, @Nullable LiveStatus status) {
        statuses.compute(name, (key, old) -> status);
        show(name);
    }

    public void putPlan(String name, @Nullable Plan plan) {
        plans.compute(name, (key, old) -> plan);
        show(name);
    }

    public void add(String name, HistoryEntry entry) {
        NavigableMap<Long, HistoryEntry> entries =
                histories.computeIfAbsent(name, key -> new ConcurrentSkipListMap<>());
        entries.put(entry.number(), entry);
        entries.headMap(entries.lastKey() - HistoryEntry.KEPT, true).clear();
        watchers.tell(name);
    }

    /** The topics are not ordered against each other, so a status waits for the plan that it names. */
    private void show(String name) {
        LiveStatus status = statuses.get(name);
        Plan plan = plans.get(name);
        if (status == null) {
            views.remove(name);
        } else if (status.version() == 0) {
            views.put(name, new View(name, status, null));
        } else if (plan != null && plan.version() >= status.version()) {
            views.put(name, new View(name, status, plan));
        }
        watchers.tell(name);
    }
}
