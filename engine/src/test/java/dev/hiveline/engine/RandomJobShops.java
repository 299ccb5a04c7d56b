package dev.hiveline.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Three jobs of three operations on three resources that serve every step, and their optimum by enumeration. */
final class RandomJobShops {
    private static final List<String> STEPS = List.of("Op 1", "Op 2", "Op 3");
    private static final List<String> RESOURCES = List.of("Saw", "Lathe", "Mill");

    private RandomJobShops() {}

    static Batch of(long seed) {
        var random = new SplittableRandom(seed);
        Batch.Builder batch = Batch.builder()
                .machines(STEPS)
                .resources(RESOURCES.stream()
                        .map(name -> Resource.of(name, STEPS.get(0)).withAlso(STEPS.subList(1, 3)))
                        .toList());
        for (int job = 0; job < 3; job++) {
            var on = new ArrayList<Alternative>();
            for (String step : STEPS) {
                random.ints(2, 0, 3).distinct().forEach(r -> on.add(new Alternative(RESOURCES.get(r), 0.0, step)));
            }
            on.replaceAll(each -> new Alternative(each.resource(), (double) random.nextInt(12), each.machine()));
            batch.job(Job.of("Job " + job, 1, 1, 1).withOn(on).withReadyAt(random.nextInt(4)));
        }
        return batch.build();
    }

    static double optimum(Batch batch) {
        return optimum(
                batch,
                new int[3],
                batch.jobs().stream().mapToDouble(Job::readyAt).toArray(),
                new double[3]);
    }

    private static double optimum(Batch batch, int[] done, double[] arrival, double[] free) {
        double best = Double.POSITIVE_INFINITY;
        for (int job = 0; job < done.length; job++) {
            for (Alternative on : batch.jobs().get(job).on()) {
                if (STEPS.indexOf(on.machine()) == done[job]) {
                    int r = RESOURCES.indexOf(on.resource());
                    int[] further = done.clone();
                    double[] arrives = arrival.clone();
                    double[] freed = free.clone();
                    further[job]++;
                    arrives[job] = Math.max(arrival[job], free[r]) + on.duration();
                    freed[r] = arrives[job];
                    best = Math.min(best, optimum(batch, further, arrives, freed));
                }
            }
        }
        return Double.isInfinite(best) ? Arrays.stream(arrival).max().orElseThrow() : best;
    }
}
