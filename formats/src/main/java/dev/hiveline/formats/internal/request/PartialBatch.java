package dev.hiveline.formats.internal.request;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Transition;
import dev.hiveline.formats.internal.route.Centres;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks up and amends a batch that is being read.
 *
 * @param builder holds all that is known of it so far
 * @param centres the work centres behind its steps
 */
public record PartialBatch(Batch.Builder builder, Centres centres) {
    /** For a batch whose steps are final. */
    public PartialBatch(Batch.Builder builder) {
        this(builder, new Centres());
    }

    /** Refuses a size that the engine would refuse, before the memory is spent on it. */
    public static void checkSize(long jobs, long machines) {
        Words.atMost("machines", machines, "machines", Limits.MACHINES);
        Words.atMost("jobs", jobs, "jobs", Limits.JOBS);
        Words.atMost("jobs", jobs * machines, "operations (jobs times machines)", Limits.OPERATIONS);
    }

    public List<String> steps() {
        return builder.get(BatchField.MACHINES);
    }

    /** The steps, without the later visits to a work centre. */
    public List<String> firstVisits() {
        return steps().stream().filter(step -> !centres.isLaterVisit(step)).toList();
    }

    public List<Job> jobs() {
        return builder.get(BatchField.JOBS);
    }

    public List<String> jobNames() {
        return jobs().stream().map(Job::name).toList();
    }

    public List<Resource> resources() {
        return builder.get(BatchField.RESOURCES);
    }

    public List<String> resourcesOf(String step) {
        return resources().stream()
                .filter(resource -> resource.steps().contains(step))
                .map(Resource::name)
                .toList();
    }

    /** The names of the steps, and then of their resources. */
    public List<String> places() {
        return Stream.concat(steps().stream(), resources().stream().map(Resource::name))
                .toList();
    }

    public <T> void add(BatchField<List<T>> field, List<T> more) {
        builder.set(
                field, Stream.concat(builder.get(field).stream(), more.stream()).toList());
    }

    public <T> void change(BatchField<List<T>> field, UnaryOperator<T> change) {
        builder.set(field, builder.get(field).stream().map(change).toList());
    }

    public <T> void remove(BatchField<List<T>> field, Predicate<T> unwanted) {
        builder.set(field, builder.get(field).stream().filter(unwanted.negate()).toList());
    }

    /** Gives a step this many resources, numbered; one needs no name of its own. */
    public void setCount(String step, int count) {
        Words.atMost("resources", count, "resources", Limits.RESOURCES);
        setResources(
                step,
                IntStream.rangeClosed(1, count == 1 ? 0 : count)
                        .mapToObj(i -> step + " " + i)
                        .toList());
    }

    public void setResources(String step, List<String> names) {
        remove(BatchField.RESOURCES, resource -> resource.machine().equals(step));
        names.forEach(name -> put(Resource.of(name, step)));
    }

    /** Adds the resource, in place of any with its name. */
    public void put(Resource resource) {
        remove(BatchField.RESOURCES, other -> other.name().equals(resource.name()));
        add(BatchField.RESOURCES, List.of(resource));
        Words.atMost("resources", resources().size(), "resources or more", Limits.RESOURCES);
    }

    /** Sets the parts of a transition that are present, and keeps the others. */
    public void amend(String step, @Nullable Integer places, @Nullable Double minWait, @Nullable Double maxWait) {
        var all = new ArrayList<>(builder.get(BatchField.TRANSITIONS));
        if (all.stream().noneMatch(old -> old.after().equals(step))) {
            all.add(new Transition(step, null, null, null));
        }
        all.replaceAll(old -> !old.after().equals(step)
                ? old
                : new Transition(
                        step,
                        places == null ? old.places() : places,
                        minWait == null ? old.minWait() : minWait,
                        maxWait == null ? old.maxWait() : maxWait));
        builder.transitions(all);
    }
}
