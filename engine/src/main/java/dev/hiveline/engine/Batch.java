package dev.hiveline.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A line and the jobs to put through it. Immutable, and valid by construction. */
public final class Batch {
    private final List<String> machines;
    private final List<Rule> blocking;
    private final List<Job> jobs;
    private final List<Double> machinesFreeAt;
    private final @Nullable String previousFamily;
    private final List<Setup> setups;
    private final List<String> pinned;
    private final List<String> initialSequence;
    private final Objective objective;
    private final List<String> warnings;

    private Batch(Builder draft) {
        var numbers = new Rounding();
        machines = draft.machines;
        BatchRules.checkSize(machines, draft.jobs);
        blocking = draft.blocking.isEmpty() ? Collections.nCopies(machines.size() - 1, Rule.WB) : draft.blocking;
        jobs = numbers.jobs(draft.jobs, machines);
        setups = numbers.setups(draft.setups);
        LineState before = draft.after;
        if (before != null) {
            BatchRules.checkFollows(before, machines, !draft.machinesFreeAt.isEmpty() || draft.previousFamily != null);
        }
        machinesFreeAt = numbers.freeTimes(before == null ? draft.machinesFreeAt : before.machinesFreeAt(), machines);
        previousFamily = before == null ? draft.previousFamily : BatchRules.ifSetUpFrom(before.lastFamily(), setups);
        pinned = draft.pinned;
        initialSequence = draft.initialSequence;
        objective = draft.objective;
        warnings = numbers.warnings();
        BatchRules.check(this);
    }

    public static Builder builder() {
        return new Builder();
    }

    /** A builder that holds this batch, for making a changed copy. */
    public Builder toBuilder() {
        return builder()
                .machines(machines)
                .blocking(blocking)
                .jobs(jobs)
                .machinesFreeAt(machinesFreeAt)
                .previousFamily(previousFamily)
                .setups(setups)
                .pinned(pinned)
                .initialSequence(initialSequence)
                .objective(objective);
    }

    public List<String> machines() {
        return machines;
    }

    /** One rule per transition: one fewer than there are machines. */
    public List<Rule> blocking() {
        return blocking;
    }

    public List<Job> jobs() {
        return jobs;
    }

    /** One time per machine. */
    public List<Double> machinesFreeAt() {
        return machinesFreeAt;
    }

    public @Nullable String previousFamily() {
        return previousFamily;
    }

    public List<Setup> setups() {
        return setups;
    }

    /** The jobs that open every sequence, in order. */
    public List<String> pinned() {
        return pinned;
    }

    /** An order of some or all jobs that the result is never worse than. Empty when there is none. */
    public List<String> initialSequence() {
        return initialSequence;
    }

    public Objective objective() {
        return objective;
    }

    /** What building this batch changed, such as values rounded to three places. Not part of equality. */
    public List<String> warnings() {
        return warnings;
    }

    /** The pinned jobs, then the others as they were given. */
    public List<String> givenOrder() {
        return complete(List.of());
    }

    /** The pinned jobs, then the rest of {@code sequence}, then the jobs that neither names, as they were given. */
    public List<String> complete(List<String> sequence) {
        var order = new LinkedHashSet<>(pinned);
        order.addAll(sequence);
        jobs.forEach(job -> order.add(job.name()));
        return List.copyOf(order);
    }

    private List<Object> content() {
        return Arrays.asList(
                machines, blocking, jobs, machinesFreeAt, previousFamily, setups, pinned, initialSequence, objective);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Batch batch && content().equals(batch.content());
    }

    @Override
    public int hashCode() {
        return content().hashCode();
    }

    @Override
    public String toString() {
        return "Batch[" + jobs.size() + " jobs, " + machines.size() + " machines, " + objective.label() + "]";
    }

    /** Collects the parts of a batch. Only machines and jobs are required, and nothing is checked before build. */
    public static final class Builder {
        private List<String> machines = List.of();
        private List<Rule> blocking = List.of();
        private final List<Job> jobs = new ArrayList<>();
        private List<Double> machinesFreeAt = List.of();
        private @Nullable String previousFamily;
        private @Nullable LineState after;
        private List<Setup> setups = List.of();
        private List<String> pinned = List.of();
        private List<String> initialSequence = List.of();
        private Objective objective = Objective.MAKESPAN;

        private Builder() {}

        public Builder machines(List<String> names) {
            machines = List.copyOf(names);
            return this;
        }

        public Builder machines(String... names) {
            return machines(List.of(names));
        }

        /** One rule per transition, or none for {@link Rule#WB} everywhere. */
        public Builder blocking(List<Rule> rules) {
            blocking = List.copyOf(rules);
            return this;
        }

        public Builder blocking(Rule... rules) {
            return blocking(List.of(rules));
        }

        /** Replaces the jobs. */
        public Builder jobs(List<Job> all) {
            jobs.clear();
            all.forEach(this::job);
            return this;
        }

        /** Adds a job. */
        public Builder job(Job job) {
            jobs.add(Objects.requireNonNull(job));
            return this;
        }

        public Builder job(String name, double... durations) {
            return job(Job.of(name, durations));
        }

        /** One time per machine, or none for 0 everywhere. */
        public Builder machinesFreeAt(List<Double> times) {
            machinesFreeAt = List.copyOf(times);
            return this;
        }

        public Builder previousFamily(@Nullable String family) {
            previousFamily = family;
            return this;
        }

        /** Starts where an earlier schedule ends, in place of {@code machinesFreeAt} and {@code previousFamily}. */
        public Builder after(LineState state) {
            after = state;
            return this;
        }

        public Builder setups(List<Setup> all) {
            setups = List.copyOf(all);
            return this;
        }

        public Builder pinned(List<String> jobNames) {
            pinned = List.copyOf(jobNames);
            return this;
        }

        public Builder initialSequence(List<String> jobNames) {
            initialSequence = List.copyOf(jobNames);
            return this;
        }

        public Builder objective(Objective goal) {
            objective = goal;
            return this;
        }

        /**
         * Validates the parts and rounds times to three decimal places.
         *
         * @throws InvalidInputException naming the first fault
         */
        public Batch build() {
            return new Batch(this);
        }
    }
}
