package dev.hiveline.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A field of a {@link Batch}, for code that reads or sets the fields of a {@link Batch.Builder} without naming each.
 * The accessor of the same name in {@link Batch} says what it means.
 *
 * @param <T> the type of its value
 */
public final class BatchField<T extends @Nullable Object> {
    private static final List<BatchField<?>> ALL = new ArrayList<>();

    public static final BatchField<List<String>> MACHINES = list("machines");
    public static final BatchField<List<Rule>> BLOCKING = list("blocking");
    public static final BatchField<List<Job>> JOBS = list("jobs");
    public static final BatchField<List<Double>> MACHINES_FREE_AT = list("machinesFreeAt");
    public static final BatchField<@Nullable String> PREVIOUS_FAMILY = optional("previousFamily");
    public static final BatchField<List<Setup>> SETUPS = list("setups");
    public static final BatchField<List<String>> PINNED = list("pinned");
    public static final BatchField<List<String>> INITIAL_SEQUENCE = list("initialSequence");
    public static final BatchField<Objective> OBJECTIVE = single("objective", Objective.MAKESPAN);
    public static final BatchField<List<Resource>> RESOURCES = list("resources");
    public static final BatchField<Boolean> OVERTAKING = single("overtaking", false);
    public static final BatchField<List<Transition>> TRANSITIONS = list("transitions");
    public static final BatchField<@Nullable LineClock> CLOCK = optional("clock");
    public static final BatchField<List<Shift>> SHIFTS = list("shifts");
    public static final BatchField<List<Closure>> CLOSED = list("closed");
    public static final BatchField<List<String>> NEVER_PAUSES = list("neverPauses");
    public static final BatchField<Double> NOW = single("now", 0.0);
    public static final BatchField<List<StartedOperation>> STARTED = list("started");
    public static final BatchField<Plan> INITIAL_PLAN = single("initialPlan", Plan.EMPTY);
    public static final BatchField<List<Placement>> BASELINE = list("baseline");
    public static final BatchField<List<Goal>> GOALS = list("goals");
    public static final BatchField<Double> MARGIN = single("margin", 0.0);
    public static final BatchField<List<Lock>> LOCKS = list("locks");
    public static final BatchField<List<Age>> AGES = list("ages");
    public static final BatchField<List<Crew>> CREWS = list("crews");

    private final int index = ALL.size();
    private final String name;
    private final T absent;
    private final UnaryOperator<T> copy;

    private BatchField(String name, T absent, UnaryOperator<T> copy) {
        this.name = name;
        this.absent = absent;
        this.copy = copy;
        ALL.add(this);
    }

    @SuppressWarnings("NullAway") // It does not read the nullness of a type argument.
    private static <T> BatchField<@Nullable T> optional(String name) {
        return new BatchField<>(name, null, value -> value);
    }

    private static <T> BatchField<T> single(String name, T absent) {
        return new BatchField<>(name, absent, value -> value);
    }

    private static <E> BatchField<List<E>> list(String name) {
        return new BatchField<>(name, List.of(), List::copyOf);
    }

    public static List<BatchField<?>> all() {
        return Collections.unmodifiableList(ALL);
    }

    /** The name in requests. */
    public String name() {
        return name;
    }

    /** The value of the field when it is not given. */
    public T absent() {
        return absent;
    }

    /** {@code values} has one entry for each of {@link #all()}. */
    @SuppressWarnings("unchecked")
    T in(List<@Nullable Object> values) {
        return (T) values.get(index);
    }

    void put(List<@Nullable Object> values, @Nullable T value) {
        values.set(index, value == null ? absent : copy.apply(value));
    }

    @Override
    public String toString() {
        return name;
    }
}
