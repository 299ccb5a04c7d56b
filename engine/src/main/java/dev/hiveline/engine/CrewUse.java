package dev.hiveline.engine;

import java.util.List;

/**
 * What a {@link Crew} does in a schedule.
 *
 * @param crew the crew's name
 * @param needs how many each task takes
 * @param tasks its work list, by start
 * @param levels its size and use from time 0 to the makespan; each holds until the next begins
 */
public record CrewUse(String crew, int needs, List<Task> tasks, List<Level> levels) {

    public CrewUse {
        tasks = List.copyOf(tasks);
        levels = List.copyOf(levels);
    }

    /**
     * A piece of work or a setup. The crew is free of it while its resource is closed.
     *
     * @param jobs the job, or the jobs of a load
     * @param machine the step
     * @param resource where it is done
     * @param setup whether it is the setup for these jobs, and not their work
     * @param start when it starts
     * @param end when it ends
     */
    public record Task(List<String> jobs, String machine, String resource, boolean setup, double start, double end) {
        public Task {
            jobs = List.copyOf(jobs);
        }
    }

    /**
     * The crew from some time on.
     *
     * @param from when this begins
     * @param size how many are there
     * @param inUse how many are needed; only started work can need more than there are
     */
    public record Level(double from, int size, int inUse) {}
}
