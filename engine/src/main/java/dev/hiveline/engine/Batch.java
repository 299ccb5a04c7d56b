package dev.hiveline.engine;

import dev.hiveline.engine.internal.model.PlacingOrder;
import dev.hiveline.engine.internal.validation.BatchChecks;
import dev.hiveline.engine.internal.validation.BatchWarnings;
import dev.hiveline.engine.internal.validation.LineStart;
import dev.hiveline.engine.internal.validation.Rounding;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A line and the jobs to put through it. Immutable, and valid by construction. */
public final class Batch {
    private final List<@Nullable Object> values;
    private final List<String> warnings;

    private Batch(Builder draft) {
        var numbers = new Rounding();
        values = NormalForm.of(draft.copy(), draft.after, numbers).values.all();
        BatchChecks.check(this);
        warnings = Stream.concat(numbers.warnings().stream(), BatchWarnings.of(this).stream())
                .toList();
    }

    public static Builder builder() {
        return new Builder(FieldValues.absent());
    }

    /** A builder that holds this batch, for making a changed copy. */
    public Builder toBuilder() {
        return new Builder(values);
    }

    public <T extends @Nullable Object> T get(BatchField<T> field) {
        return field.in(values);
    }

    public List<String> machines() {
        return get(BatchField.MACHINES);
    }

    /** One rule per transition: one fewer than there are machines. */
    public List<Rule> blocking() {
        return get(BatchField.BLOCKING);
    }

    public List<Job> jobs() {
        return get(BatchField.JOBS);
    }

    /** One time per machine. */
    public List<Double> machinesFreeAt() {
        return get(BatchField.MACHINES_FREE_AT);
    }

    public @Nullable String previousFamily() {
        return get(BatchField.PREVIOUS_FAMILY);
    }

    public List<Setup> setups() {
        return get(BatchField.SETUPS);
    }

    /** The jobs that open every sequence, in order. */
    public List<String> pinned() {
        return get(BatchField.PINNED);
    }

    /** An order of some or all jobs that the result is never worse than. Empty when there is none. */
    public List<String> initialSequence() {
        return get(BatchField.INITIAL_SEQUENCE);
    }

    /** Without meaning when there are {@link #goals()}. */
    public Objective objective() {
        return get(BatchField.OBJECTIVE);
    }

    /** The resources that were listed. A step with none has one, named as the step. */
    public List<Resource> resources() {
        return get(BatchField.RESOURCES);
    }

    /** Whether jobs may change order on a line with one resource at every step. */
    public boolean overtaking() {
        return get(BatchField.OVERTAKING);
    }

    public List<Transition> transitions() {
        return get(BatchField.TRANSITIONS);
    }

    public @Nullable LineClock clock() {
        return get(BatchField.CLOCK);
    }

    public List<Shift> shifts() {
        return get(BatchField.SHIFTS);
    }

    public List<Closure> closed() {
        return get(BatchField.CLOSED);
    }

    /** Steps or resources whose work must fit in one open stretch. */
    public List<String> neverPauses() {
        return get(BatchField.NEVER_PAUSES);
    }

    /** Nothing but {@link #started()} work starts or is set up before this time. */
    public double now() {
        return get(BatchField.NOW);
    }

    public List<StartedOperation> started() {
        return get(BatchField.STARTED);
    }

    /** A plan of some or all operations that the search starts from, and stays close to among equal plans. */
    public Plan initialPlan() {
        return get(BatchField.INITIAL_PLAN);
    }

    /** Where the jobs were in an earlier plan. It changes no schedule, and gives {@link Schedule#moves()}. */
    public List<Placement> baseline() {
        return get(BatchField.BASELINE);
    }

    /** Ranked goals in place of the objective: a later one only breaks ties of those before it. Empty when none. */
    public List<Goal> goals() {
        return get(BatchField.GOALS);
    }

    /** How long before its due time a job may end without counting as early. */
    public double margin() {
        return get(BatchField.MARGIN);
    }

    public List<Lock> locks() {
        return get(BatchField.LOCKS);
    }

    public List<Age> ages() {
        return get(BatchField.AGES);
    }

    public List<Crew> crews() {
        return get(BatchField.CREWS);
    }

    /** The goals, or else the objective as the one goal. */
    public List<Goal> rankedGoals() {
        return goals().isEmpty() ? List.of(Goal.of(Goal.Term.of(objective()))) : goals();
    }

    /** Every resource, step by step, with its free time and previous family filled in. */
    public List<Resource> allResources() {
        return new LineStart(machinesFreeAt(), previousFamily(), resources(), clock()).allResources(machines());
    }

    /** Whether every step sees the jobs in one order: each has one resource of its own, no oven, and no overtaking. */
    public boolean keepsOneOrder() {
        return !overtaking()
                && allResources().size() == machines().size()
                && resources().stream().allMatch(each -> each.also().isEmpty() && each.capacity() == null);
    }

    /** Whether a sequence alone says all of a plan: the line keeps one order, and no crew is contested. */
    public boolean isPlannedBySequence() {
        return keepsOneOrder() && crews().isEmpty();
    }

    /** What the batch uses, and so what a search must support. */
    public Set<Feature> features() {
        return Feature.of(this);
    }

    /** Whether the batch uses the general model, which has its own search. Notes and a clock alone do not. */
    public boolean isPlant() {
        return plantField().isPresent();
    }

    /** The first field that makes this batch a plant, such as {@code shifts} or {@code jobs[2].skips}. */
    public Optional<String> plantField() {
        return Feature.firstBeyond(Feature.PLAIN_LINE, this);
    }

    /** What the batch's author should know, such as values rounded to three places. Not part of equality. */
    public List<String> warnings() {
        return warnings;
    }

    /** The pinned jobs, then the others as they were given. */
    public List<String> givenOrder() {
        return complete(List.of());
    }

    /** The pinned jobs, then the rest of {@code sequence}, then the jobs that neither names, as they were given.
     * In a plant, a job then moves behind those that it follows, and behind started jobs that hold its resources. */
    public List<String> complete(List<String> sequence) {
        var order = new LinkedHashSet<>(pinned());
        order.addAll(sequence);
        jobs().forEach(job -> order.add(job.name()));
        List<String> names = List.copyOf(order);
        return PlacingOrder.workable(this, names);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Batch batch && values.equals(batch.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return "Batch[" + jobs().size() + " jobs, " + machines().size() + " machines, "
                + rankedGoals().get(0).label() + "]";
    }

    /** Collects the parts of a batch. Only machines and jobs are required, and nothing is checked before build. */
    public static final class Builder {
        private final FieldValues values;
        private @Nullable LineState after;

        private Builder(List<@Nullable Object> values) {
            this.values = new FieldValues(values);
        }

        /** A field as it was given, which need not be valid yet. */
        public <T extends @Nullable Object> T get(BatchField<T> field) {
            return field.in(values.all());
        }

        /** Null makes the field absent. */
        public <T extends @Nullable Object> Builder set(BatchField<T> field, @Nullable T value) {
            field.put(values.all(), value);
            return this;
        }

        /** Another builder with the same content. */
        public Builder copy() {
            var copy = new Builder(values.all());
            copy.after = after;
            return copy;
        }

        public Builder machines(List<String> names) {
            return set(BatchField.MACHINES, names);
        }

        public Builder machines(String... names) {
            return machines(List.of(names));
        }

        /** One rule per transition, or none for {@link Rule#WB} everywhere. */
        public Builder blocking(List<Rule> rules) {
            return set(BatchField.BLOCKING, rules);
        }

        public Builder blocking(Rule... rules) {
            return blocking(List.of(rules));
        }

        /** Replaces the jobs. */
        public Builder jobs(List<Job> all) {
            return set(BatchField.JOBS, all);
        }

        /** Adds a job. */
        public Builder job(Job job) {
            values.add(job);
            return this;
        }

        public Builder job(String name, double... durations) {
            return job(Job.of(name, durations));
        }

        /** One time per machine, or none for 0 everywhere. */
        public Builder machinesFreeAt(List<Double> times) {
            return set(BatchField.MACHINES_FREE_AT, times);
        }

        public Builder previousFamily(@Nullable String family) {
            return set(BatchField.PREVIOUS_FAMILY, family);
        }

        /** Starts where an earlier schedule ends, in place of {@code machinesFreeAt} and {@code previousFamily}.
         * With a clock on both sides the two join in real time; a batch without one takes the earlier clock. */
        public Builder after(LineState state) {
            after = state;
            return this;
        }

        public Builder setups(List<Setup> all) {
            return set(BatchField.SETUPS, all);
        }

        public Builder pinned(List<String> jobNames) {
            return set(BatchField.PINNED, jobNames);
        }

        public Builder initialSequence(List<String> jobNames) {
            return set(BatchField.INITIAL_SEQUENCE, jobNames);
        }

        public Builder objective(Objective goal) {
            return set(BatchField.OBJECTIVE, goal);
        }

        public Builder resources(List<Resource> all) {
            return set(BatchField.RESOURCES, all);
        }

        public Builder overtaking(boolean value) {
            return set(BatchField.OVERTAKING, value);
        }

        public Builder transitions(List<Transition> all) {
            return set(BatchField.TRANSITIONS, all);
        }

        public Builder clock(@Nullable LineClock value) {
            return set(BatchField.CLOCK, value);
        }

        public Builder shifts(List<Shift> all) {
            return set(BatchField.SHIFTS, all);
        }

        public Builder closed(List<Closure> all) {
            return set(BatchField.CLOSED, all);
        }

        public Builder neverPauses(List<String> all) {
            return set(BatchField.NEVER_PAUSES, all);
        }

        public Builder now(double value) {
            return set(BatchField.NOW, value);
        }

        public Builder started(List<StartedOperation> all) {
            return set(BatchField.STARTED, all);
        }

        public Builder initialPlan(Plan value) {
            return set(BatchField.INITIAL_PLAN, value);
        }

        public Builder baseline(List<Placement> all) {
            return set(BatchField.BASELINE, all);
        }

        /** An objective other than the default is an error beside these. */
        public Builder goals(List<Goal> levels) {
            return set(BatchField.GOALS, levels);
        }

        /** Reads levels between commas, such as {@code tardiness, setup-time + 5*changes}. */
        public Builder goals(String levels) {
            return goals(Goal.parseAll(levels));
        }

        public Builder margin(double time) {
            return set(BatchField.MARGIN, time);
        }

        public Builder locks(List<Lock> all) {
            return set(BatchField.LOCKS, all);
        }

        public Builder ages(List<Age> all) {
            return set(BatchField.AGES, all);
        }

        public Builder crews(List<Crew> all) {
            return set(BatchField.CREWS, all);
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
