package dev.hiveline.engine.internal.model;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Feature;
import dev.hiveline.engine.internal.model.Segments.Segment;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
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
        boolean anyFollows =
                batch.jobs().stream().anyMatch(job -> !job.follows().isEmpty());
        if (!batch.keepsOneOrder() && !Collections.disjoint(batch.features(), Feature.SHOP)) {
            return anyFollows ? followersBehind(new Plant(batch), names) : names;
        }
        if (batch.started().isEmpty() && batch.locks().isEmpty() && !anyFollows) {
            return names;
        }
        var plant = new Plant(batch);
        var placing = new PlacingOrder(plant);
        int[] wanted = names.stream().mapToInt(plant::jobNumber).toArray();
        int[] order = plant.keepsOneOrder()
                ? placing.workable(wanted, new Segment(0, plant.steps()))
                : placing.workable(wanted);
        return Arrays.stream(order).mapToObj(plant::jobName).toList();
    }

    /** A shop places work out of order where it must, so only what a job follows has to come before it. */
    private static List<String> followersBehind(Plant plant, List<String> names) {
        int[] place = new int[plant.jobs()];
        IntStream.range(0, place.length).forEach(i -> place[plant.jobNumber(names.get(i))] = i);
        return Arrays.stream(new JobGraph(plant).order(Comparator.comparingInt(job -> place[job])))
                .mapToObj(plant::jobName)
                .toList();
    }

    /** The started jobs that must be placed before anyone knows when the resource is free. */
    public int[] holders(int resource) {
        return holders[resource];
    }

    /** As {@link #workable(int[])}, and then with each job behind those that are locked before it in a segment. */
    public int[] workable(int[] wanted, Segment segment) {
        int[] order = workable(wanted);
        if (plant.locks().isEmpty()) {
            return order;
        }
        int[] sorted = order.clone();
        sortByLocks(sorted, segment);
        return sorted;
    }

    /** A locked job that no order of the jobs can place in a segment, or NONE. */
    public int firstStuck(Segment segment) {
        int[] order = workable(IntStream.range(0, plant.jobs()).toArray());
        return Arrays.stream(order, sortByLocks(order, segment), order.length)
                .filter(job -> IntStream.range(segment.from(), segment.to())
                        .anyMatch(step -> plant.locks().resource(plant.operation(job, step)) != NONE))
                .findFirst()
                .orElse(NONE);
    }

    /** Again and again takes the first job that waits for no other, and returns how many it could take. */
    private int sortByLocks(int[] order, Segment segment) {
        boolean[] placed = new boolean[order.length];
        int size = 0;
        for (int at = 0; at < order.length; at++) {
            int job = order[at];
            if (isFree(job, segment, placed)) {
                System.arraycopy(order, size, order, size + 1, at - size);
                order[size++] = job;
                placed[job] = true;
                at = size - 1;
            }
        }
        return size;
    }

    private boolean isFree(int job, Segment segment, boolean[] placed) {
        for (int op = segment.entry(plant, job); op != NONE && plant.stepOf(op) < segment.to(); op = plant.next(op)) {
            boolean hasResource = false;
            for (int r : plant.options(op)) {
                int locked = plant.locks().ahead(op, r);
                hasResource |= (locked == NONE || placed[locked]) && firstUnplaced(holders[r], placed) == NONE;
            }
            if (!hasResource) {
                return false;
            }
        }
        return firstUnplaced(plant.ahead(job), placed) == NONE;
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
