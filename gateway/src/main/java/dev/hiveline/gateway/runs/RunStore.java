package dev.hiveline.gateway.runs;

import dev.hiveline.engine.run.RunStatus;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every run that this gateway knows. Changes take turns; readers never wait. */
public final class RunStore {
    private final Map<String, Run> runs = new ConcurrentHashMap<>();
    private final NavigableSet<Rank> ranks = new ConcurrentSkipListSet<>();
    private final Map<RunStatus, Integer> counts = new ConcurrentHashMap<>();
    private final Map<String, Integer> perLine = new ConcurrentHashMap<>();
    private final AtomicInteger listed = new AtomicInteger();
    private final Watchers watchers = new Watchers();

    public Optional<Run> find(String id) {
        return Optional.ofNullable(runs.get(id)).filter(Run::exists);
    }

    /** The runs older than a rank, or all of them. */
    public Stream<Run> newestFirst(@Nullable Rank before) {
        return resolve((before == null ? ranks : ranks.headSet(before, false)).descendingSet());
    }

    public Stream<Run> oldestFirst() {
        return resolve(ranks);
    }

    /** The ids of the matching entries, those that are not yet or no longer a run included. */
    public List<String> select(Predicate<Run> test) {
        return runs.values().stream().filter(test).map(Run::id).toList();
    }

    public int count(RunStatus status) {
        return counts.getOrDefault(status, 0);
    }

    /** How many runs name a line. */
    public int countOn(String line) {
        return perLine.getOrDefault(line, 0);
    }

    public int unfinished() {
        return count(RunStatus.QUEUED) + count(RunStatus.RUNNING);
    }

    public int total() {
        return Stream.of(RunStatus.values()).mapToInt(this::count).sum();
    }

    /** All runs but the searches of what-ifs. */
    public int listed() {
        return listed.get();
    }

    public void update(String id, UnaryOperator<Run> change) {
        replace(id, old -> change.apply(old == null ? Run.unknown(id) : old));
    }

    public void removeIf(String id, Predicate<Run> test) {
        replace(id, old -> old == null || test.test(old) ? null : old);
    }

    /**
     * Calls a watcher after each change to a run, on the thread that made it, so it must not block.
     *
     * @return the action that ends the watch
     */
    public Runnable watch(String id, Runnable watcher) {
        return watchers.add(id, watcher);
    }

    private Stream<Run> resolve(NavigableSet<Rank> order) {
        return order.stream().map(rank -> runs.get(rank.id())).filter(Objects::nonNull);
    }

    private void replace(String id, UnaryOperator<@Nullable Run> change) {
        synchronized (this) {
            Run old = runs.get(id);
            Run next = change.apply(old);
            if (next == null) {
                runs.remove(id);
            } else {
                runs.put(next.id(), next);
            }
            rerank(rank(old), rank(next));
            recount(status(old), status(next));
            countOnLine(next, 1);
            countOnLine(old, -1);
            if (!id.startsWith(RunFilter.WHAT_IF)) {
                listed.addAndGet((status(next) == null ? 0 : 1) - (status(old) == null ? 0 : 1));
            }
        }
        watchers.tell(id);
    }

    private void rerank(@Nullable Rank old, @Nullable Rank next) {
        if (old != null && !old.equals(next)) {
            ranks.remove(old);
        }
        if (next != null && !next.equals(old)) {
            ranks.add(next);
        }
    }

    private void countOnLine(@Nullable Run run, int change) {
        String line = run == null ? null : Line.nameOf(run);
        if (line != null) {
            perLine.merge(line, change, (known, more) -> known + more == 0 ? null : known + more);
        }
    }

    private void recount(@Nullable RunStatus old, @Nullable RunStatus next) {
        if (next != null && next != old) {
            counts.merge(next, 1, Integer::sum);
        }
        if (old != null && next != old) {
            counts.merge(old, -1, Integer::sum);
        }
    }

    private static @Nullable Rank rank(@Nullable Run run) {
        return run != null && run.exists() ? Rank.of(run) : null;
    }

    private static @Nullable RunStatus status(@Nullable Run run) {
        return run != null && run.exists() ? run.status() : null;
    }
}
