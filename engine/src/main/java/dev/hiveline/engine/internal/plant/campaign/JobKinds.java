package dev.hiveline.engine.internal.plant.campaign;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.hiveline.engine.internal.model.Changeovers;
import dev.hiveline.engine.internal.model.Plant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * The jobs behind a {@link KeptFront}, in kinds that can share a campaign: they have one family, and the same choice of resources on
 * every step with setups. Those steps go by their index here.
 */
public final class JobKinds {
    private record Kind(int family, List<List<Integer>> options) {}

    private final Plant plant;
    private final Changeovers changeovers;
    private final KeptFront front;
    private final int[] steps;
    private final long[] latestStart;
    private final int[][] jobs;
    private final int[] families;
    private final int[][][] options;

    /** {@code wantedBy} gives the time by which a job should end. */
    public JobKinds(Plant plant, KeptFront front, IntToLongFunction wantedBy) {
        this.plant = plant;
        this.front = front;
        changeovers = plant.changeovers();
        steps = IntStream.range(0, plant.steps())
                .filter(step -> Arrays.stream(plant.resourcesOf(step)).anyMatch(changeovers::hasSetups))
                .toArray();
        latestStart = new long[plant.jobs()];
        Arrays.setAll(latestStart, job -> wantedBy.applyAsLong(job) - workBehind(job, -1));
        jobs = Arrays.stream(front.rest())
                .boxed()
                .sorted(Comparator.<Integer>comparingLong(job -> latestStart[job])
                        .thenComparingLong(plant.pricing()::readyAt))
                .collect(groupingBy(this::kindOf, LinkedHashMap::new, toList()))
                .values()
                .stream()
                .map(kind -> kind.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        families = Arrays.stream(jobs)
                .mapToInt(kind -> changeovers.family(kind[0]))
                .toArray();
        options = new int[jobs.length][steps.length][];
        for (int kind = 0; kind < jobs.length; kind++) {
            int job = jobs[kind][0];
            Arrays.setAll(options[kind], index -> optionsOf(job, steps[index]));
        }
    }

    private Kind kindOf(int job) {
        return new Kind(
                changeovers.family(job),
                Arrays.stream(steps)
                        .mapToObj(step ->
                                Arrays.stream(optionsOf(job, step)).boxed().toList())
                        .toList());
    }

    private int[] optionsOf(int job, int step) {
        int op = plant.operation(job, step);
        return plant.isOpen(op) ? plant.options(op) : new int[0];
    }

    /** Whether there is a choice to make, and an outline would be much shorter than the plan. */
    public boolean formCampaigns() {
        int rest = plant.jobs() - front.length();
        return steps.length > 0 && jobs.length > 1 && rest >= 2 * jobs.length && 3 * rest >= plant.jobs();
    }

    boolean haveSameJobs(JobKinds other) {
        return Arrays.deepEquals(jobs, other.jobs);
    }

    KeptFront front() {
        return front;
    }

    int count() {
        return jobs.length;
    }

    /** How many steps have setups. */
    int steps() {
        return steps.length;
    }

    int step(int index) {
        return steps[index];
    }

    /** The most urgent first. Nobody writes to it. */
    int[] jobs(int kind) {
        return jobs[kind];
    }

    int family(int kind) {
        return families[kind];
    }

    /** Empty if the kind skips the step. Nobody writes to it. */
    int[] options(int kind, int index) {
        return options[kind][index];
    }

    long latestStart(int job) {
        return latestStart[job];
    }

    /** The least work of a job on the steps behind one. */
    long workBehind(int job, int step) {
        return IntStream.range(plant.operation(job, step + 1), plant.operation(job, plant.steps()))
                .filter(plant::isOpen)
                .mapToLong(plant::leastWork)
                .sum();
    }
}
