package dev.hiveline.bench.plants;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Goal;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.Shift;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded plants under tardiness, with parallel resources, blocking, setups and shifts, in which not every job can be on time. */
final class LatePlants {
    private static final int[] JOBS = {50, 70, 100, 150, 250, 500};
    private static final List<Rule> RULES = List.of(Rule.WB, Rule.WB, Rule.WB, Rule.RSB, Rule.RSB, Rule.RCB_STAR);

    private static final List<String> GOALS = List.of(
            "tardiness, setup-time",
            "tardiness, setup-time",
            "late-jobs, flow-time",
            "tardiness + 20*setup-time, makespan");

    /** The mean work of a step for one job, divided among its resources, in minutes. */
    private static final int PACE = 40;

    private LatePlants() {}

    /** Plant 0 to 23 of a set: four of each size. Set 1 is for reporting, the others for tuning. */
    static Batch of(int set, int number) {
        return of(set, number, JOBS[number / 4]);
    }

    /** The same under ranked goals. In every other plant the due times are so loose that the second goal decides. */
    static Batch withGoals(int set, int number) {
        Batch plant = of(set, number);
        int room = number % 2 == 0 ? 4 : 1;
        return plant.toBuilder()
                .objective(Objective.MAKESPAN)
                .goals(Goal.parseAll(GOALS.get(number % GOALS.size())))
                .jobs(plant.jobs().stream()
                        .map(job -> job.withDueAt(room * Objects.requireNonNull(job.dueAt())))
                        .toList())
                .build();
    }

    /** A plant of any size under flow time. Every other one has no setups, and every fourth no blocking either. */
    static Batch underFlowTime(int set, int number, int jobs) {
        Batch plant = of(set, number, jobs);
        return plant.toBuilder()
                .objective(Objective.FLOW_TIME)
                .setups(number % 2 == 0 ? List.of() : plant.setups())
                .blocking(number % 4 == 0 ? Collections.nCopies(plant.blocking().size(), Rule.WB) : plant.blocking())
                .build();
    }

    private static Batch of(int set, int number, int jobs) {
        var random = new Random(7919L * (100L * set + number));
        int[] counts = random.ints(4 + number % 3, 1, 5).toArray();
        List<String> steps =
                IntStream.rangeClosed(1, counts.length).mapToObj(i -> "S" + i).toList();
        var resources = new ArrayList<Resource>();
        for (int step = 0; step < counts.length; step++) {
            for (int i = 1; i <= counts[step]; i++) {
                resources.add(Resource.of(steps.get(step) + "." + i, steps.get(step)));
            }
        }
        int families = random.nextInt(4, 9);
        List<Rule> rules = IntStream.range(1, counts.length)
                .mapToObj(step -> step == counts.length - 1 ? Rule.RSB : RULES.get(random.nextInt(RULES.size())))
                .toList();
        Shift week = GeneratedPlants.WEEKDAYS;
        List<String> closing = number % 4 == 3 ? List.of() : List.of(steps.get(0), steps.get(counts.length - 1));
        int lastDue = jobs * PACE * (number % 2 == 0 ? 7 : 5) / 4;
        return Batch.builder()
                .machines(steps)
                .resources(resources)
                .blocking(rules)
                .setups(setups(steps, families, random))
                .jobs(IntStream.rangeClosed(1, jobs)
                        .mapToObj(job -> Job.of(
                                        "J" + job,
                                        Arrays.stream(counts)
                                                .mapToDouble(
                                                        count -> random.nextInt(count * PACE / 4, count * PACE * 7 / 4))
                                                .toArray())
                                .withFamily("F" + random.nextInt(families))
                                .withWeight(random.nextInt(1, 4))
                                .withDueAt((double) random.nextInt(lastDue / 8, lastDue)))
                        .toList())
                .clock(GeneratedPlants.MONDAY_MORNING)
                .shifts(List.of(new Shift(closing, week.days(), week.from(), week.to())))
                .objective(Objective.TARDINESS)
                .build();
    }

    /** Two or three of the steps change over between families. */
    private static List<Setup> setups(List<String> steps, int families, Random random) {
        var setups = new ArrayList<Setup>();
        for (int step : random.ints(0, steps.size())
                .distinct()
                .limit(random.nextInt(2, 4))
                .toArray()) {
            for (int pair = 0; pair < families * families; pair++) {
                if (pair / families != pair % families) {
                    setups.add(new Setup(
                            steps.get(step), "F" + pair / families, "F" + pair % families, random.nextInt(10, 61)));
                }
            }
        }
        return setups;
    }
}
