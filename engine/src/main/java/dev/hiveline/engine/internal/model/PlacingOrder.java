package dev.hiveline.engine.internal.model;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.Batch;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Which jobs must be placed before which, for jobs to be placed one at a time. */
public final class PlacingOrder {
    private final Plant plant;

    /** Per resource: the started jobs on whose further way it depends when the resource is free. */
    private final int[][] holders;

    private final boolean constrains;

    public PlacingOrder(Plant plant) {
        this.plant = plant;
        holders = IntStream.range(0, plant.resources())
                .mapToObj(this::findHolders)
                .toArray(int[][]::new);
        constrains = Arrays.stream(holders).anyMatch(jobs -> jobs.length > 0)
                || IntStream.range(0, plant.jobs()).anyMatch(job -> plant.ahead(job).length > 0);
    }

    private int[] findHolders(int resource) {
        int step = plant.stepOfResource(resource);
        if (plant.places(step) > 0) {
            return Arrays.stream(plant.resourcesOf(step))
                    .flatMap(r -> Arrays.stream(plant.facts().on(r)))
                    .filter(op -> plant.next(op) != NONE && plant.isOpen(plant.next(op)))
                    .map(plant::jobOf)
                    .toArray();
        }
        int last = plant.facts().lastOn(resource);
        return last != NONE && plant.isOpen(plant.freedBy(last)) ? new int[] {plant.jobOf(last)} : new int[0];
    }

    /** This order of job names, with whatever a job has to wait for moved in front of it. */
    public static List<String> workable(Batch batch, List<String> names) {
        if (batch.started().isEmpty()
                && batch.jobs().stream().allMatch(job -> job.follows().isEmpty())) {
            return names;
        }
        var plant = new Plant(batch);
        int[] order = new PlacingOrder(plant)
                .workable(names.stream().mapToInt(plant::jobNumber).toArray());
        return Arrays.stream(order).mapToObj(plant::jobName).toList();
    }

    /** The started jobs that must be placed before anyone knows when the resource is free. */
    public int[] holders(int resource) {
        return holders[resource];
    }

    /** This order with pinned jobs first, and with whatever a job has to wait for moved in front of it. */
    public int[] workable(int[] wanted) {
        int[] ranked = wanted;
        if (!plant.batch().pinned().isEmpty()) {
            ranked = IntStream.concat(
                            plant.batch().pinned().stream().mapToInt(plant::jobNumber),
                            Arrays.stream(wanted).filter(job -> plant.rank(job) == Plant.UNPINNED))
                    .toArray();
        }
        if (!constrains) {
            return ranked;
        }
        int[] order = new int[ranked.length];
        int[] waiting = new int[ranked.length];
        boolean[] placed = new boolean[ranked.length];
        int size = 0;
        for (int wish : ranked) {
            int depth = 0;
            waiting[0] = wish;
            while (!placed[wish]) {
                int blocker = blocker(waiting[depth], placed);
                if (blocker == NONE) {
                    placed[waiting[depth]] = true;
                    order[size++] = waiting[depth--];
                } else {
                    waiting[++depth] = blocker;
                }
            }
        }
        return order;
    }

    /** A holder is further along the line than the job that it blocks, and follows nobody, so this leads to no cycle. */
    private int blocker(int job, boolean[] placed) {
        int blocker = firstUnplaced(plant.ahead(job), placed);
        for (int op = plant.firstOpen(job); op != NONE && blocker == NONE; op = plant.next(op)) {
            for (int resource : plant.options(op)) {
                int holder = firstUnplaced(holders[resource], placed);
                if (holder == NONE) {
                    blocker = NONE;
                    break;
                }
                blocker = blocker == NONE ? holder : blocker;
            }
        }
        return blocker;
    }

    private static int firstUnplaced(int[] jobs, boolean[] placed) {
        for (int job : jobs) {
            if (!placed[job]) {
                return job;
            }
        }
        return NONE;
    }
}
