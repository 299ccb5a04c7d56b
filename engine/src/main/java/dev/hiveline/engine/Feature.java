package dev.hiveline.engine;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Something in a batch that changes its schedule. Each search lists the features that it supports, and a batch goes to
 * the fastest search that supports all of its own. So a search never passes over a field that it does not know.
 */
public enum Feature {
    BLOCKING("blocking", batch -> batch.blocking().stream().anyMatch(rule -> rule != Rule.WB)),
    MACHINES_FREE_AT("machinesFreeAt", batch -> batch.machinesFreeAt().stream().anyMatch(time -> time > 0)),
    SETUPS(BatchField.SETUPS),
    PINNED(BatchField.PINNED),
    INITIAL_SEQUENCE(BatchField.INITIAL_SEQUENCE),
    RESOURCES(BatchField.RESOURCES),
    OVERTAKING(BatchField.OVERTAKING),
    TRANSITIONS(BatchField.TRANSITIONS),
    SHIFTS(BatchField.SHIFTS),
    CLOSED(BatchField.CLOSED),
    NEVER_PAUSES(
            "neverPauses",
            batch -> !batch.neverPauses().isEmpty()
                    && batch.shifts().size() + batch.closed().size() > 0),
    STARTED(BatchField.STARTED),
    NOW(BatchField.NOW),
    FLOW_TIME(Objective.FLOW_TIME),
    TARDINESS(Objective.TARDINESS),
    LATE_JOBS(Objective.LATE_JOBS),
    INITIAL_PLAN(BatchField.INITIAL_PLAN),
    READY_AT("readyAt", anyJob("readyAt", job -> job.readyAt() > 0)),
    SKIPS("skips", anyJob("skips", job -> !job.skips().isEmpty())),
    ON("on", anyJob("on", job -> !job.on().isEmpty())),
    WAITS("waits", anyJob("waits", job -> !job.waits().isEmpty())),
    DEADLINE("deadline", anyJob("deadline", job -> job.deadline() != null)),
    FOLLOWS("follows", anyJob("follows", job -> !job.follows().isEmpty())),
    OVERDUE("overdue", anyJob("dueAt", job -> job.dueAt() != null && job.dueAt() < 0)),
    GOALS(BatchField.GOALS),
    LOCKS(BatchField.LOCKS),
    AGES(BatchField.AGES),
    SET_UP_FOR(
            "setUpFor",
            when("resources", batch -> batch.resources().stream().anyMatch(each -> each.setUpFor() != null))),
    CREWS(BatchField.CREWS),
    CAPACITY("capacity", anyResource("capacity", resource -> resource.capacity() != null)),
    ALSO("also", anyResource("also", resource -> !resource.also().isEmpty()));

    /** What couples the steps of a line, so that work is placed turn by turn and no longer job by job. */
    public static final Set<Feature> SHOP = Set.of(CREWS, CAPACITY, ALSO);

    /** What the search for one order supports. A batch with any other feature is a {@linkplain Batch#isPlant() plant}. */
    public static final Set<Feature> PLAIN_LINE = Set.of(
            BLOCKING, MACHINES_FREE_AT, SETUPS, PINNED, INITIAL_SEQUENCE, FLOW_TIME, TARDINESS, READY_AT, OVERDUE);

    /** Finds the first field of a batch that uses a feature. */
    private record Use(Function<Batch, Optional<String>> path) {}

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // The functions keep no state.
    private final Use use;

    Feature(String label, Use use) {
        this.label = label;
        this.use = use;
    }

    Feature(String field, Predicate<Batch> used) {
        this(field, when(field, used));
    }

    Feature(BatchField<?> field) {
        this(field.name(), batch -> !Objects.equals(batch.get(field), field.absent()));
    }

    Feature(Objective objective) {
        this(objective.label(), when("objective", batch -> batch.objective() == objective));
    }

    private static Use when(String field, Predicate<Batch> used) {
        return new Use(batch -> used.test(batch) ? Optional.of(field) : Optional.empty());
    }

    private static Use anyJob(String field, Predicate<Job> used) {
        return any(BatchField.JOBS, field, used);
    }

    private static Use anyResource(String field, Predicate<Resource> used) {
        return any(BatchField.RESOURCES, field, used);
    }

    private static <T> Use any(BatchField<List<T>> list, String field, Predicate<T> used) {
        return new Use(batch -> IntStream.range(0, batch.get(list).size())
                .filter(i -> used.test(batch.get(list).get(i)))
                .mapToObj(i -> list.name() + "[" + i + "]." + field)
                .findFirst());
    }

    /** The name in a request's {@code requires}. */
    public String label() {
        return label;
    }

    /** Empty for a feature that this version lacks. */
    public static Optional<Feature> byLabel(String label) {
        return Arrays.stream(values()).filter(each -> each.label.equals(label)).findFirst();
    }

    static Set<Feature> of(Batch batch) {
        Set<Feature> used = EnumSet.allOf(Feature.class);
        used.removeIf(feature -> feature.use.path().apply(batch).isEmpty());
        return Collections.unmodifiableSet(used);
    }

    /** The first field of a batch, such as {@code jobs[2].skips}, that needs a feature other than these. */
    public static Optional<String> firstBeyond(Set<Feature> supported, Batch batch) {
        return Arrays.stream(values())
                .filter(feature -> !supported.contains(feature))
                .flatMap(feature -> feature.use.path().apply(batch).stream())
                .findFirst();
    }
}
