package dev.hiveline.live;

import static java.util.Objects.requireNonNull;

import dev.hiveline.engine.run.RunRequest;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The state of one line, which never changes once {@link LineRules} has returned it. A store keeps it by the names of
 * its fields, and those of the classes that it holds, so none may be renamed.
 */
public final class LiveLine {
    /** A piece of a line that often stays the same object from one state to the next, and need not be stored again. */
    public interface Part {}

    String name = "";

    /** Absent before the line is defined, and after it has ended. */
    @Nullable
    Definition definition;

    Floor floor = new Floor();
    Planning planning = new Planning();
    RecentIds ids = RecentIds.NONE;
    List<Problem> problems = List.of();
    long events;

    /** The number of the last entry in its history. */
    long entries;

    private LiveLine() {}

    /** A line of which nothing is known. */
    public static LiveLine named(String name) {
        var line = new LiveLine();
        line.name = name;
        return line;
    }

    public boolean isDefined() {
        return definition != null;
    }

    /** Whether it has ever been defined. There is nothing to keep of one that has not. */
    public boolean hasHistory() {
        return entries > 0;
    }

    public @Nullable PlanInForce plan() {
        return planning.inForce;
    }

    /** The request that it waits to have answered. */
    public @Nullable RunRequest search() {
        return planning.search == null ? null : planning.search.request();
    }

    /** Whether a run is that request. */
    public boolean waitsFor(@Nullable String run) {
        return planning.search != null && planning.search.id().equals(run);
    }

    /** Whether its last search gave no plan, or no worker answered it. */
    public boolean isFailing() {
        return planning.failures > 0;
    }

    /** Of a line that is defined. */
    public LiveStatus status() {
        return new StatusView(this).status();
    }

    /** When it next needs {@link Input.Wake}, unless another input comes first. */
    public Optional<Instant> wakeAt() {
        return isDefined() ? Planner.wakeAt(this) : Optional.empty();
    }

    Definition definition() {
        return requireNonNull(definition);
    }

    /** Planned work that starts before this time is taken to have started. */
    double assumedUntil() {
        return definition().live().assumesProgress() ? floor.now : Double.NEGATIVE_INFINITY;
    }

    /** An order's work that has started. */
    List<Visit> facts(Order order) {
        return order.begunBefore(assumedUntil());
    }

    /** Of a fact. */
    boolean isUnderWay(Visit visit) {
        return visit.end() > floor.now
                || (visit.basis() == Visit.Basis.STARTED && !definition().live().assumesProgress());
    }

    boolean isDone(Order order) {
        List<Visit> facts = facts(order);
        return facts.size() == definition().route(order.job()).size()
                && facts.stream().noneMatch(this::isUnderWay);
    }

    LiveLine copy() {
        var copy = named(name);
        copy.definition = definition;
        copy.floor = floor.copy();
        copy.planning = planning.copy();
        copy.ids = ids;
        copy.problems = problems;
        copy.events = events;
        copy.entries = entries;
        return copy;
    }
}
