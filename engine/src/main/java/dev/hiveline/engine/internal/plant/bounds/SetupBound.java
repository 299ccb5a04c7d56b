package dev.hiveline.engine.internal.plant.bounds;

import dev.hiveline.engine.internal.model.Changeovers;
import dev.hiveline.engine.internal.model.Plant;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The least setup time: each step must change to each of its families once, unless a resource is set up for it. */
final class SetupBound {
    private SetupBound() {}

    static long of(Plant plant) {
        return IntStream.range(0, plant.steps())
                .filter(step -> Arrays.stream(plant.resourcesOf(step))
                        .allMatch(r ->
                                plant.stepsOf(r).length == 1 && !plant.ovens().mixesFamilies(r)))
                .mapToLong(step -> ofStep(plant, step))
                .sum();
    }

    /** Nothing is needed after family 0, so each job or resource of that family lets one other family in for nothing. */
    private static long ofStep(Plant plant, int step) {
        Changeovers changeovers = plant.changeovers();
        int[] resources = plant.resourcesOf(step);
        int[] ofJobs = IntStream.range(0, plant.jobs())
                .filter(job -> plant.isOpen(plant.operation(job, step)))
                .map(changeovers::family)
                .toArray();
        int[] initial = Arrays.stream(resources).map(changeovers::initialFamily).toArray();
        int[] all =
                IntStream.concat(Arrays.stream(ofJobs), Arrays.stream(initial)).toArray();
        int[] present =
                Arrays.stream(all).filter(family -> family != 0).distinct().toArray();
        long[] entries = Arrays.stream(ofJobs)
                .distinct()
                .filter(to -> to != 0 && Arrays.stream(initial).noneMatch(family -> family == to))
                .mapToLong(to -> cheapestInto(changeovers, resources, present, to))
                .sorted()
                .toArray();
        long free = Arrays.stream(all).filter(family -> family == 0).count();
        return Arrays.stream(entries).limit(Math.max(0, entries.length - free)).sum();
    }

    private static long cheapestInto(Changeovers changeovers, int[] resources, int[] families, int to) {
        return Arrays.stream(families)
                .filter(from -> from != to)
                .mapToLong(from -> Arrays.stream(resources)
                        .mapToLong(r -> changeovers.setup(r, from, to))
                        .min()
                        .orElse(0))
                .min()
                .orElse(0);
    }
}
