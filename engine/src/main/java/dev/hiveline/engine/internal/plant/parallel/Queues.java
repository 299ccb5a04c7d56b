package dev.hiveline.engine.internal.plant.parallel;

import dev.hiveline.engine.internal.model.Assignment;
import dev.hiveline.engine.internal.model.Plant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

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

    /** Takes the order in which each step serves the front half of the jobs, and each step of the mirror image the back half. */
    void dispatch(int[][] front, int[][] back) {
        long[] remaining = new long[line.jobs()];
        Arrays.fill(ready, 0);
        int[][] byFree = new int[jobs.length][];
        for (int step = 0; step < jobs.length; step++) {
            Arrays.fill(lengths[step], 0);
            byFree[step] = serve(step, front[step], ready, jobs[step], lengths[step]);
        }
        for (int step = jobs.length - 1; step >= 0; step--) {
            int resources = line.resources(step);
            int[] mirrored = back[jobs.length - 1 - step];
            int[][] tails = new int[resources][mirrored.length];
            int[] counts = new int[resources];
            int[] byLength = serve(step, mirrored, remaining, tails, counts);
            for (int i = 0; i < resources; i++) {
                int r = byFree[step][i];
                int tail = byLength[resources - 1 - i];
                while (counts[tail] > 0) {
                    jobs[step][r][lengths[step][r]++] = tails[tail][--counts[tail]];
                }
            }
        }
    }

    /** Gives each listed job to the resource that is free first, and returns the resources in the order in which they come free. */
    private int[] serve(int step, int[] list, long[] times, int[][] queues, int[] counts) {
        long[] free = new long[line.resources(step)];
        for (int job : list) {
            int first = 0;
            for (int r = 1; r < free.length; r++) {
                first = free[r] < free[first] ? r : first;
            }
            times[job] = Math.max(free[first], times[job]) + line.work(step)[job];
            free[first] = times[job];
            queues[first][counts[first]++] = job;
        }
        return IntStream.range(0, free.length)
                .boxed()
                .sorted(Comparator.comparingLong(r -> free[r]))
                .mapToInt(Integer::intValue)
                .toArray();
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
