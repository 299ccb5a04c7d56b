package dev.hiveline.engine;

import java.util.List;

/**
 * After started work, these jobs come first on a resource, in this order. Their times may still change.
 *
 * @param resource the resource's name
 * @param jobs the job names
 */
public record Lock(String resource, List<String> jobs) {
    public Lock {
        jobs = List.copyOf(jobs);
    }
}
