package dev.hiveline.engine;

import java.util.List;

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
}
