package dev.hiveline.engine.internal.plant.tabu;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.Feature;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The flexible job shop: routes over shared resources with unlimited buffers, where the makespan counts. Its tasks are the
 * open operations, numbered job by job. The number {@link #tasks} stands for no task. Nobody writes to its arrays.
 */
public final class JobShop {
    /** Most of these are supported only where they have no effect, which {@link #of} looks at. */
    private static final Set<Feature> SUPPORTS = Set.of(
            Feature.RESOURCES,
            Feature.ALSO,
            Feature.OVERTAKING,
            Feature.SKIPS,
            Feature.ON,
            Feature.INITIAL_SEQUENCE,
            Feature.INITIAL_PLAN,
            Feature.TRANSITIONS,
            Feature.WAITS,
            Feature.MACHINES_FREE_AT,
            Feature.NOW,
            Feature.STARTED,
            Feature.READY_AT,
            Feature.GOALS,
            Feature.OVERDUE,
            Feature.SET_UP_FOR);

    final Plant plant;
    final int tasks;
    final int[] operation;
    final int[] before;
    final int[] after;

    /** The least wait before a task; for a job's first, its earliest start. */
    final long[] gap;

    final int[][] options;

    /** Per task, one for each of its options. */
    final long[][] work;

    private JobShop(Plant plant) {
        this.plant = plant;
        operation = IntStream.range(0, plant.operations()).filter(plant::isOpen).toArray();
        tasks = operation.length;
        before = new int[tasks];
        after = new int[tasks];
        gap = new long[tasks + 1];
        options = new int[tasks][];
        work = new long[tasks][];
        for (int task = 0; task < tasks; task++) {
            int op = operation[task];
            int previous = plant.previous(op);
            before[task] = previous != NONE && plant.isOpen(previous) ? task - 1 : tasks;
            after[task] = plant.next(op) == NONE ? tasks : task + 1;
            gap[task] = previous == NONE
                    ? plant.pricing().readyAt(plant.jobOf(op))
                    : plant.minWait(previous)
                            + (plant.isOpen(previous) ? 0 : plant.facts().end(previous));
            options[task] = plant.options(op);
            work[task] = Arrays.stream(options[task])
                    .mapToLong(r -> plant.work(op, r))
                    .toArray();
        }
    }

    /** Empty unless the plant is of this kind. */
    public static Optional<JobShop> of(Plant plant) {
        boolean fits = SUPPORTS.containsAll(plant.batch().features())
                && !plant.keepsOneOrder()
                && !plant.pricing().isRanked()
                && plant.pricing().objective() == Objective.MAKESPAN
                && IntStream.range(0, plant.steps()).allMatch(step -> plant.places(step) == 0)
                && IntStream.range(0, plant.operations())
                        .filter(plant::visits)
                        .allMatch(op -> plant.freedBy(op) == op && plant.maxWait(op) == Ticks.NEVER);
        return fits ? Optional.of(new JobShop(plant)) : Optional.empty();
    }

    long workOn(int task, int resource) {
        return work[task][Arrays.binarySearch(options[task], resource)];
    }
}
