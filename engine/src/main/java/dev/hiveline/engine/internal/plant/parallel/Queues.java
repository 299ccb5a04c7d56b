package dev.hiveline.engine.internal.plant.parallel;

import dev.hiveline.engine.internal.model.Assignment;
import dev.hiveline.engine.internal.model.Plant;
import java.util.Arrays;

/** A plan of a {@link ParallelLine}: the jobs of each resource of each step, in arrays that can hold all jobs. */
final class Queues {
    private final ParallelLine line;
    private final int[][][] jobs;
    private final int[][] lengths;
    private final long[] ready;

    Queues(ParallelLine line) {
        this.line = line;
        jobs = new int[line.steps()][][];
        lengths = new int[line.steps()][];
        Arrays.setAll(jobs, step -> new int[line.resources(step)][line.jobs()]);
        Arrays.setAll(lengths, step -> new int[line.resources(step)]);
        ready = new long[line.jobs()];
    }

    int[][] jobs(int step) {
        return jobs[step];
    }

    int[] lengths(int step) {
        return lengths[step];
    }

    /** Gives the jobs of each step, in the order listed, to the resource that is free first; on the mirror image if asked. */
    void dispatch(int[][] lists, boolean mirrored) {
        Arrays.fill(ready, 0);
        for (int i = 0; i < lists.length; i++) {
            int step = mirrored ? lists.length - 1 - i : i;
            long[] free = new long[line.resources(step)];
            Arrays.fill(lengths[step], 0);
            for (int job : lists[i]) {
                int first = 0;
                for (int r = 1; r < free.length; r++) {
                    first = free[r] < free[first] ? r : first;
                }
                ready[job] = Math.max(free[first], ready[job]) + line.work(step)[job];
                free[first] = ready[job];
                jobs[step][first][lengths[step][first]++] = job;
            }
            for (int r = 0; mirrored && r < free.length; r++) {
                reverse(jobs[step][r], lengths[step][r]);
            }
        }
    }

    private static void reverse(int[] queue, int length) {
        for (int i = 0; i < length / 2; i++) {
            int job = queue[i];
            queue[i] = queue[length - 1 - i];
            queue[length - 1 - i] = job;
        }
    }

    long makespan() {
        Arrays.fill(ready, 0);
        long makespan = 0;
        for (int step = 0; step < jobs.length; step++) {
            long[] work = line.work(step);
            for (int r = 0; r < jobs[step].length; r++) {
                int[] queue = jobs[step][r];
                long free = 0;
                for (int i = 0; i < lengths[step][r]; i++) {
                    free = Math.max(free, ready[queue[i]]) + work[queue[i]];
                    ready[queue[i]] = free;
                }
                makespan = Math.max(makespan, free);
            }
        }
        return makespan;
    }

    void read(Plant plant, Assignment plan) {
        for (int step = 0; step < jobs.length; step++) {
            for (int r = 0; r < jobs[step].length; r++) {
                int[] queue = Arrays.stream(plan.queue(plant.resourcesOf(step)[r]))
                        .map(plant::jobOf)
                        .toArray();
                System.arraycopy(queue, 0, jobs[step][r], 0, queue.length);
                lengths[step][r] = queue.length;
            }
        }
    }

    Assignment toAssignment(Plant plant) {
        int[][] queues = new int[plant.resources()][];
        for (int step = 0; step < jobs.length; step++) {
            for (int r = 0; r < jobs[step].length; r++) {
                int[] queue = new int[lengths[step][r]];
                for (int i = 0; i < queue.length; i++) {
                    queue[i] = plant.operation(jobs[step][r][i], step);
                }
                queues[plant.resourcesOf(step)[r]] = queue;
            }
        }
        return new Assignment(queues, new int[0]);
    }
}
