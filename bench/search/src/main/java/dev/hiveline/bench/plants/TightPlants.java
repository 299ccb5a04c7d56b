package dev.hiveline.bench.plants;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Schedule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/** Seeded plants in which every job has a deadline, and one plan is known that keeps them all. */
final class TightPlants {
    /** The part of its end in that plan that each job has to spare. */
    static final double[] SPARE = {0, 0.02, 0.05, 0.1, 0.2};

    private static final int[] JOBS = {15, 30, 60, 100};
    private static final List<Objective> OBJECTIVES =
            List.of(Objective.MAKESPAN, Objective.FLOW_TIME, Objective.TARDINESS);
    private static final List<Rule> RULES = List.of(Rule.WB, Rule.RSB, Rule.RCB_STAR, Rule.RCB, Rule.NO_WAIT);

    private TightPlants() {}

    /**
     * Plant 0 to 59 of a set: each share to spare, in four sizes and under three objectives. The known plan is an order that was
     * improved for makespan, and sorting by deadline seldom finds it again.
     */
    static Batch of(int set, int number) {
        var random = new Random(104_729L * (100L * set + number));
        int[] counts = random.ints(random.nextInt(3, 6), 1, random.nextBoolean() ? 2 : 4)
                .toArray();
        Batch line = GeneratedPlants.line(JOBS[number / 5 % JOBS.length], counts, 30, random);
        line = line.toBuilder()
                .blocking(random.ints(counts.length - 1, 0, RULES.size())
                        .mapToObj(RULES::get)
                        .toList())
                .jobs(line.jobs().stream()
                        .map(job -> job.withWeight(random.nextInt(1, 4))
                                .withDueAt((double) random.nextInt(3000))
                                .withReadyAt(random.nextInt(4) == 0 ? random.nextInt(200) : 0))
                        .toList())
                .build();
        Map<String, Double> ends =
                knownPlan(line, random).jobs().stream().collect(Collectors.toMap(JobOutcome::name, JobOutcome::end));
        double spare = SPARE[number % SPARE.length];
        return line.toBuilder()
                .jobs(line.jobs().stream()
                        .map(job -> job.withDeadline(Math.ceil((1 + spare) * ends.getOrDefault(job.name(), 0.0))))
                        .toList())
                .objective(OBJECTIVES.get(number / 20))
                .build();
    }

    /** The best of a hundred random swaps under makespan, by the plain evaluator, so that no change to the search changes it. */
    private static Schedule knownPlan(Batch line, Random random) {
        var order = new ArrayList<>(line.givenOrder());
        Collections.shuffle(order, random);
        Schedule best = Schedule.of(line, order);
        for (int tries = 0; tries < 100; tries++) {
            int one = random.nextInt(order.size());
            int other = random.nextInt(order.size());
            Collections.swap(order, one, other);
            Schedule tried = Schedule.of(line, order);
            if (tried.makespan() <= best.makespan()) {
                best = tried;
            } else {
                Collections.swap(order, one, other);
            }
        }
        return best;
    }
}
