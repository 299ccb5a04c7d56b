package dev.hiveline.gateway.runs;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Who wants to hear that a run or a line has changed. */
final class Watchers {
    private final Map<String, Set<Runnable>> byName = new ConcurrentHashMap<>();

    /** Returns the action that ends the watch. */
    Runnable add(String id, Runnable watcher) {
        byName.compute(id, (key, present) -> {
            Set<Runnable> all = present == null ? ConcurrentHashMap.newKeySet() : present;
            all.add(watcher);
            return all;
        });
        return () -> byName.computeIfPresent(id, (key, all) -> {
            all.remove(watcher);
            return all.isEmpty() ? null : all;
        });
    }

    void tell(String id) {
        byName.getOrDefault(id, Set.of()).forEach(Runnable::run);
    }
}
