package dev.hiveline.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Gives a seeded plant random goals, ages, locks and other fields of a plan that is held still. */
public final class RandomGoals {
    private final Random random;

    private RandomGoals(long seed) {
        random = new Random(new SplittableRandom(~seed).nextLong());
    }

    public static Batch of(long seed, int mostJobs, int mostSteps, int mostResources) {
        return addTo(RandomPlants.of(seed, mostJobs, mostSteps, mostResources), seed);
    }

    static Batch addTo(Batch plant, long seed) {
        var goals = new RandomGoals(seed);
        while (true) {
            try {
                return goals.addTo(plant);
            } catch (InvalidInputException contradiction) {
                // Draw again.
            }
        }
    }

    private Batch addTo(Batch plant) {
        Batch.Builder batch = plant.toBuilder().margin(random.nextInt(3));
        if (chance(0.85)) {
            batch.objective(Objective.MAKESPAN)
                    .goals(Stream.generate(this::goal)
                            .limit(1 + random.nextInt(3))
                            .toList());
        }
        if (chance(0.4) && plant.machines().size() > 1) {
            batch.ages(Stream.generate(() -> age(plant.machines()))
                    .limit(1 + random.nextInt(2))
                    .toList());
        }
        batch.resources(plant.resources().stream()
                .map(each -> chance(0.15) ? each.withSetUpFor("B") : each)
                .toList());
        batch.jobs(plant.jobs().stream()
                .map(job -> chance(0.05) ? job.withDueAt(-3.0) : job)
                .toList());
        var order = new ArrayList<>(plant.givenOrder());
        Collections.shuffle(order, random);
        Schedule earlier = Schedule.of(plant, plant.complete(order));
        if (chance(0.4)) {
            batch.initialPlan(earlier.plan());
        } else if (chance(0.3)) {
            batch.initialSequence(order.subList(random.nextInt(2), order.size()));
        }
        return (chance(0.4) ? batch.locks(locks(earlier)) : batch).build();
    }

    private Goal goal() {
        return new Goal(Stream.generate(() -> new Goal.Part(
                        Goal.Term.values()[random.nextInt(Goal.Term.values().length)],
                        chance(0.7) ? 1 : 0.5 * (1 + random.nextInt(6))))
                .limit(chance(0.75) ? 1 : 2)
                .toList());
    }

    private Age age(List<String> steps) {
        int from = random.nextInt(steps.size() - 1);
        int to = random.nextInt(from + 1, steps.size());
        return new Age(
                steps.get(from),
                steps.get(to),
                (to - from) * (4 + random.nextInt(8)),
                chance(0.3) ? List.of("A") : List.of());
    }

    /** The first unstarted jobs of some resources in a plan that exists. */
    private List<Lock> locks(Schedule earlier) {
        return earlier.plan().orders().stream()
                .filter(order -> chance(0.4))
                .map(order -> {
                    long started = earlier.operations().stream()
                            .filter(op -> op.started() && op.resource().equals(order.resource()))
                            .count();
                    int count = 1 + random.nextInt(2);
                    ResourceOrder next = order.keeping(position -> position >= started && position < started + count);
                    return new Lock(order.resource(), next.jobs(), List.of(), next.machines());
                })
                .toList();
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }
}
