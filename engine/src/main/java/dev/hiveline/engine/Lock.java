package dev.hiveline.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * After started work, these jobs come first on a resource, in this order. Their times may still change.
 *
 * @param resource the resource's name
 * @param jobs the job names
 * @param frozen those of the jobs that a freeze added, which the next re-plan lifts again; it changes no schedule
 * @param machines where the resource serves several steps: the step of each job. Without them, each mention is the
 *     job's earliest step that has not started and fits.
 */
public record Lock(String resource, List<String> jobs, List<String> frozen, List<String> machines) {
    public Lock {
        jobs = List.copyOf(jobs);
        frozen = List.copyOf(frozen);
        machines = List.copyOf(machines);
    }

    public Lock(String resource, List<String> jobs, List<String> frozen) {
        this(resource, jobs, frozen, List.of());
    }

    /** A planner's own lock. */
    public Lock(String resource, List<String> jobs) {
        this(resource, jobs, List.of());
    }

    /** This lock with only the mentions whose positions pass a test. */
    public Lock keeping(IntPredicate position) {
        List<String> left = ResourceOrder.kept(jobs, position);
        return new Lock(
                resource,
                left,
                frozen.stream().filter(left::contains).toList(),
                ResourceOrder.kept(machines, position));
    }

    /** The planner's own part of it. A freeze adds its jobs behind those. */
    public Lock withoutFrozen() {
        var unmatched = new ArrayList<>(frozen);
        var added = new BitSet();
        for (int i = jobs.size() - 1; i >= 0; i--) {
            added.set(i, unmatched.remove(jobs.get(i)));
        }
        Lock own = keeping(i -> !added.get(i));
        return new Lock(resource, own.jobs, List.of(), own.machines);
    }
}
