package dev.hiveline.bench.plants;

import dev.hiveline.engine.Age;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Closure;
import dev.hiveline.engine.Goal;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Lock;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Transition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Seeded plants of four to six jobs with random goals, locks and ages. They have parallel resources, all five rules, setups,
 * waits and a plan to stay near. Half of them close for one stretch, during which work pauses.
 */
final class GoalPlants {
    private static final int MEAN_WORK = 30;

    private GoalPlants() {}

    static Batch of(long seed) {
        var random = new Random(seed * 0x9E3779B97F4A7C15L);
        Batch plant = line(random);
        var order = new ArrayList<>(plant.givenOrder());
        Collections.shuffle(order, random);
        Schedule earlier = Schedule.of(plant, order);
        int span = (int) earlier.makespan();
        return plant.toBuilder()
                .jobs(plant.jobs().stream()
                        .map(job -> job.withDueAt((double) random.nextInt(span / 4, 3 * span / 2)))
                        .toList())
                .closed(random.nextBoolean() ? List.of() : List.of(night(span, random)))
                .initialPlan(earlier.plan())
                .goals(goals(random))
                .margin(random.nextBoolean() ? 0 : random.nextInt(MEAN_WORK))
                .locks(random.nextBoolean() ? List.of() : List.of(lock(earlier, random)))
                .ages(random.nextBoolean() ? List.of() : List.of(age(plant, random)))
                .build();
    }

    private static Batch line(Random random) {
        int[] counts = random.ints(2 + random.nextInt(2), 1, 3).toArray();
        Batch line = GeneratedPlants.line(4 + random.nextInt(3), counts, MEAN_WORK, random);
        var jobs = new ArrayList<Job>();
        for (Job job : line.jobs()) {
            jobs.add(job.withFamily("F" + random.nextInt(3))
                    .withWeight(1 + random.nextInt(3))
                    .withReadyAt(random.nextInt(4) == 0 ? random.nextInt(3 * MEAN_WORK) : 0));
        }
        List<Rule> rules = IntStream.range(1, counts.length)
                .mapToObj(step -> List.of(Rule.values()).get(random.nextInt(Rule.values().length)))
                .toList();
        boolean waits = rules.get(0) != Rule.NO_WAIT && random.nextInt(3) == 0;
        return line.toBuilder()
                .jobs(jobs)
                .blocking(rules)
                .transitions(waits ? List.of(new Transition("S1", null, 5.0, 2.0 * MEAN_WORK)) : List.of())
                .overtaking(true)
                .shifts(List.of())
                .neverPauses(List.of())
                .build();
    }

    private static Closure night(int span, Random random) {
        int from = random.nextInt(1, span);
        return new Closure(List.of(), from, from + random.nextInt(MEAN_WORK, 4 * MEAN_WORK));
    }

    /** One to three levels, of which a quarter are sums of two terms. */
    private static List<Goal> goals(Random random) {
        var terms = new ArrayList<>(List.of(Goal.Term.values()));
        Collections.shuffle(terms, random);
        var goals = new ArrayList<Goal>();
        for (int levels = 1 + random.nextInt(3); levels > 0; levels--) {
            var parts = new ArrayList<>(List.of(new Goal.Part(terms.remove(0), 1)));
            if (random.nextInt(4) == 0) {
                parts.add(new Goal.Part(terms.remove(0), 1 + random.nextInt(5)));
            }
            goals.add(new Goal(parts));
        }
        return goals;
    }

    /** One or two of the jobs that a resource had in the earlier plan, in their order there. */
    private static Lock lock(Schedule earlier, Random random) {
        List<ResourceOrder> used = earlier.plan().orders().stream()
                .filter(order -> !order.jobs().isEmpty())
                .toList();
        ResourceOrder order = used.get(random.nextInt(used.size()));
        int first = random.nextInt(order.jobs().size());
        int end = Math.min(order.jobs().size(), first + 1 + random.nextInt(2));
        return new Lock(order.resource(), order.jobs().subList(first, end));
    }

    /** From the first step to the last, with a little more time than the slowest job needs. */
    private static Age age(Batch plant, Random random) {
        double work = plant.jobs().stream()
                .mapToDouble(job -> job.durations().stream().skip(1).reduce(0.0, Double::sum))
                .max()
                .orElseThrow();
        List<String> steps = plant.machines();
        return new Age(
                steps.get(0),
                steps.get(steps.size() - 1),
                work + 5 + random.nextInt(MEAN_WORK),
                random.nextBoolean() ? List.of() : List.of(plant.jobs().get(0).family()));
    }
}
