package dev.hiveline.engine;

import dev.hiveline.engine.internal.records.Records;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The jobs of one resource, in order. Each further list is empty, or has one entry for each of the jobs.
 *
 * @param resource the resource's name
 * @param jobs the job names; a job's second mention is its second visit
 * @param turns where several resources share limited buffer places: a lower number has the first claim to a place.
 *     Without them, the job that ends first has it.
 * @param machines where the resource serves several steps: the step of each visit. Without them, each mention is the
 *     job's earliest step that fits.
 * @param loads on an oven: neighbours with the same number are one load. Without them, neighbours share a load as far
 *     as they fit.
 * @param startTurns where there are crews, ovens or return visits: work is placed in the order of these numbers, so a
 *     lower one has the first claim to a crew. Without them, work that is ready first has it.
 * @param setupTurns where a crew does the setups: the same for the setup before each job, on the same scale
 */
public record ResourceOrder(
        String resource,
        List<String> jobs,
        List<Integer> turns,
        List<String> machines,
        List<Integer> loads,
        List<Integer> startTurns,
        List<Integer> setupTurns) {

    public ResourceOrder {
        jobs = List.copyOf(jobs);
        turns = List.copyOf(turns);
        machines = List.copyOf(machines);
        loads = List.copyOf(loads);
        startTurns = List.copyOf(startTurns);
        setupTurns = List.copyOf(setupTurns);
    }

    public ResourceOrder(String resource, List<String> jobs, List<Integer> turns) {
        this(resource, jobs, turns, List.of(), List.of(), List.of(), List.of());
    }

    public ResourceOrder(String resource, List<String> jobs) {
        this(resource, jobs, List.of());
    }

    /** This order with only the mentions whose positions pass a test. */
    public ResourceOrder keeping(IntPredicate position) {
        return new ResourceOrder(
                resource,
                kept(jobs, position),
                kept(turns, position),
                kept(machines, position),
                kept(loads, position),
                kept(startTurns, position),
                kept(setupTurns, position));
    }

    static <T> List<T> kept(List<T> all, IntPredicate position) {
        return IntStream.range(0, all.size())
                .filter(position)
                .mapToObj(all::get)
                .toList();
    }

    /** The step of the mention at a position: as {@link #machines} has it, or else the resource's own step. */
    public String stepAt(int position, String ownStep) {
        return position < machines.size() ? machines.get(position) : ownStep;
    }

    /** Whether {@link #loads} has the mention at a position in one load with the one before it. */
    public boolean sharesLoad(int position) {
        return position > 0 && position < loads.size() && loads.get(position).equals(loads.get(position - 1));
    }

    public ResourceOrder withResource(String name) {
        return Records.with(this, "resource", name);
    }
}
