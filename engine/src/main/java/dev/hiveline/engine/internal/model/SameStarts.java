package dev.hiveline.engine.internal.model;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Facts of no length can start on a resource at the same instant as another. On a line with one order, only the sequence
 * then tells which came first, so their jobs keep that order in it.
 */
final class SameStarts {
    private SameStarts() {}

    /** Per job, the jobs that it follows, then its leaders: the unfinished ones that started just ahead of it. */
    static int[][] ahead(Plant plant) {
        int[][] ahead =
                IntStream.range(0, plant.jobs()).mapToObj(plant::follows).toArray(int[][]::new);
        for (int r = 0; r < plant.resources() && plant.keepsOneOrder(); r++) {
            int before = NONE;
            for (int op : plant.facts().on(r)) {
                int job = plant.jobOf(op);
                if (plant.firstOpen(job) == NONE) {
                    continue;
                }
                if (before != NONE
                        && plant.facts().start(before) == plant.facts().start(op)
                        && leads(plant, plant.jobOf(before), job)) {
                    ahead[job] = IntStream.concat(Arrays.stream(ahead[job]), IntStream.of(plant.jobOf(before)))
                            .toArray();
                }
                before = op;
            }
        }
        return ahead;
    }

    /** A job that has since been passed, or that is pinned behind the other, leads nobody: so no cycle can arise. */
    private static boolean leads(Plant plant, int leader, int job) {
        Comparator<Integer> furthestFirst = Comparator.<Integer>comparingInt(
                        each -> -plant.stepOf(plant.firstOpen(each)))
                .thenComparingInt(each -> plant.facts().serial(plant.previous(plant.firstOpen(each))));
        return plant.rank(leader) <= plant.rank(job) && furthestFirst.compare(leader, job) < 0;
    }
}
