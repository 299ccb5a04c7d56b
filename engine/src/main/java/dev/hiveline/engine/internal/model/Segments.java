package dev.hiveline.engine.internal.model;

import dev.hiveline.engine.internal.time.Ticks;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts a line wherever nothing downstream can hold up anything upstream: at unlimited buffers that no longest wait, age or
 * blocking rule reaches across. Each segment can then be timed on its own, in its own order of jobs.
 */
public final class Segments {
    /** The steps from {@code from} up to, but without, {@code to}. */
    public record Segment(int from, int to) {
        /** The job's first open operation on these steps, or NONE. */
        public int entry(Plant plant, int job) {
            int op = plant.firstOpen(job);
            while (op != Plant.NONE && plant.stepOf(op) < from) {
                op = plant.next(op);
            }
            return op != Plant.NONE && plant.stepOf(op) < to ? op : Plant.NONE;
        }
    }

    private Segments() {}

    public static List<Segment> of(Plant plant) {
        int steps = plant.steps();
        if (plant.keepsOneOrder()) {
            return List.of(new Segment(0, steps));
        }
        int[] reach = new int[steps];
        for (int job = 0; job < plant.jobs(); job++) {
            if (plant.follows(job).length > 0) {
                return List.of(new Segment(0, steps));
            }
            for (AgeLimit age : plant.ages(job)) {
                int step = plant.stepOf(age.from());
                reach[step] = Math.max(reach[step], plant.isOpen(age.from()) ? plant.stepOf(age.to()) : 0);
            }
            for (int op = plant.first(job); plant.next(op) != Plant.NONE; op = plant.next(op)) {
                int step = plant.stepOf(op);
                boolean tied = plant.places(step) > 0 || plant.maxWait(op) < Ticks.NEVER;
                int farthest = tied ? Math.max(plant.next(op), plant.freedBy(op)) : plant.freedBy(op);
                reach[step] = Math.max(reach[step], plant.stepOf(farthest));
            }
        }
        var segments = new ArrayList<Segment>();
        int from = 0;
        int farthest = 0;
        for (int step = 0; step < steps; step++) {
            farthest = Math.max(farthest, reach[step]);
            if (farthest <= step) {
                segments.add(new Segment(from, step + 1));
                from = step + 1;
            }
        }
        return List.copyOf(segments);
    }
}
