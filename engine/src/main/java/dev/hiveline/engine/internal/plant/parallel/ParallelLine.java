package dev.hiveline.engine.internal.plant.parallel;

import dev.hiveline.engine.Feature;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.internal.model.AlikeResources;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Segments;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The textbook hybrid flow shop: every job visits every step, the resources of a step are alike, buffers are unlimited
 * and the makespan counts. Such a line has the same optimum as its mirror image, and each of its steps can be changed
 * on its own without a deadlock. A least wait that all jobs have alike only shifts the later steps.
 */
public final class ParallelLine {
    /** Most of these are supported only where they have no effect, which {@link #of} looks at. */
    private static final Set<Feature> SUPPORTS = Set.of(
            Feature.RESOURCES,
            Feature.OVERTAKING,
            Feature.INITIAL_SEQUENCE,
            Feature.INITIAL_PLAN,
            Feature.BLOCKING,
            Feature.TRANSITIONS,
            Feature.MACHINES_FREE_AT,
            Feature.NOW,
            Feature.READY_AT,
            Feature.SETUPS,
            Feature.ON,
            Feature.SHIFTS,
            Feature.CLOSED,
            Feature.GOALS,
            Feature.OVERDUE,
            Feature.SET_UP_FOR);

    private final long[][] work;
    private final int[] resources;

    private ParallelLine(long[][] work, int[] resources) {
        this.work = work;
        this.resources = resources;
    }

    /** Empty unless the plant is of this kind, with more jobs than any step has resources. */
    public static Optional<ParallelLine> of(Plant plant) {
        boolean fits = SUPPORTS.containsAll(plant.batch().features())
                && !plant.pricing().isRanked()
                && plant.pricing().objective() == Objective.MAKESPAN
                && !plant.closes()
                && plant.steps() > 1
                && Segments.of(plant).size() == plant.steps()
                && IntStream.range(0, plant.resources()).allMatch(r -> isPlain(plant, r))
                && IntStream.range(0, plant.jobs())
                        .allMatch(job -> plant.pricing().readyAt(job) <= plant.freeAt(0));
        if (!fits) {
            return Optional.empty();
        }
        long[][] work = new long[plant.steps()][plant.jobs()];
        IntStream.range(0, plant.operations())
                .forEach(op -> work[plant.stepOf(op)][plant.jobOf(op)] = plant.leastWork(op));
        return Optional.of(new ParallelLine(
                work,
                IntStream.range(0, plant.steps())
                        .map(step -> plant.resourcesOf(step).length)
                        .toArray()));
    }

    private static boolean isPlain(Plant plant, int resource) {
        int[] ofStep = plant.resourcesOf(plant.stepOfResource(resource));
        return plant.freeAt(resource) == plant.freeAt(0)
                && !plant.changeovers().hasSetups(resource)
                && ofStep.length < plant.jobs()
                && AlikeResources.are(plant, resource, ofStep[0]);
    }

    ParallelLine mirrored() {
        int last = steps() - 1;
        return new ParallelLine(
                IntStream.rangeClosed(0, last)
                        .mapToObj(step -> work[last - step])
                        .toArray(long[][]::new),
                IntStream.rangeClosed(0, last)
                        .map(step -> resources[last - step])
                        .toArray());
    }

    int jobs() {
        return work[0].length;
    }

    int steps() {
        return work.length;
    }

    int resources(int step) {
        return resources[step];
    }

    /** The most resources that a step has. */
    int widest() {
        return Arrays.stream(resources).max().orElse(1);
    }

    /** Per job. Nobody writes to the array. */
    long[] work(int step) {
        return work[step];
    }

    double meanWork() {
        return Math.max(
                1, Arrays.stream(work).flatMapToLong(Arrays::stream).average().orElse(1));
    }
}
