package dev.hiveline.bench.plants;

import dev.hiveline.engine.Absence;
import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Crew;
import dev.hiveline.engine.CrewShift;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.Transition;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Seeded plants with crews, ovens and return visits, in whole minutes. */
final class GeneratedShops {
    private static final List<Objective> OBJECTIVES =
            List.of(Objective.MAKESPAN, Objective.FLOW_TIME, Objective.TARDINESS, Objective.LATE_JOBS);
    private static final List<Rule> RULES = List.of(Rule.WB, Rule.WB, Rule.RSB, Rule.RSB, Rule.RCB_STAR, Rule.RCB);
    private static final int FAMILIES = 3;

    private GeneratedShops() {}

    /** Plant 0 to 23 of a set: six sizes, each under the four objectives. Set 1 is for reporting, the others for tuning. */
    static Batch of(int set, int number) {
        var random = new Random(5000L * set + number);
        return withDueTimes(
                plant(GeneratedPlants.JOBS[number / 4], 5 + number % 3, random), OBJECTIVES.get(number % 4), random);
    }

    /** A washer before and after an oven, operators whose second shift is smaller, an inspector, and two shifts on weekdays. */
    static Batch plant(int jobs, int steps, Random random) {
        return untilValid(() -> {
            Batch.Builder line = line(jobs, steps, true, true, random);
            List<String> names = line.get(BatchField.MACHINES);
            var early = new CrewShift(List.of(), LocalTime.of(6, 0), LocalTime.of(14, 0), 3);
            return line.clock(GeneratedPlants.MONDAY_MORNING)
                    .shifts(List.of(GeneratedPlants.WEEKDAYS))
                    .crews(List.of(
                            Crew.of("Operators", 2)
                                    .withWork(List.of(names.get(0), names.get(1), names.get(3)))
                                    .withShifts(List.of(early)),
                            Crew.of("Inspector", 1)
                                    .withWork(List.of(names.get(steps - 1)))
                                    .withFamilies(List.of("F0"))));
        });
    }

    /** Five or six jobs on four steps, with some of: crews, an oven, a return, setups, waits, ready times and skips. */
    static Batch small(long seed) {
        var random = new Random(new SplittableRandom(seed).nextLong());
        int kinds = random.nextInt(1, 8);
        Batch shop = untilValid(() -> {
            boolean returns = (kinds & 4) != 0;
            Batch.Builder line = line(random.nextInt(5, 7), 4, (kinds & 2) != 0, returns, random);
            List<String> steps = line.get(BatchField.MACHINES);
            line.jobs(line.get(BatchField.JOBS).stream()
                    .map(job -> job.withReadyAt(random.nextInt(4) == 0 ? random.nextInt(60) : 0)
                            .withSkips(!returns && random.nextInt(6) == 0 ? List.of(steps.get(1)) : List.of()))
                    .toList());
            if (random.nextBoolean()) {
                line.setups(IntStream.range(0, FAMILIES * FAMILIES)
                        .filter(pair -> pair / FAMILIES != pair % FAMILIES)
                        .mapToObj(pair -> new Setup(
                                steps.get(1), "F" + pair / FAMILIES, "F" + pair % FAMILIES, random.nextInt(5, 30)))
                        .toList());
            }
            if (random.nextInt(3) == 0) {
                double least = random.nextInt(10);
                line.transitions(List.of(
                        new Transition(steps.get(random.nextInt(3)), null, least, least + random.nextInt(3) * 20)));
            }
            return (kinds & 1) == 0
                    ? line
                    : line.crews(IntStream.range(0, random.nextInt(1, 3))
                            .mapToObj(i -> crew("Crew " + i, steps, random))
                            .toList());
        });
        return withDueTimes(shop, OBJECTIVES.get(random.nextInt(4)), random);
    }

    private static Crew crew(String name, List<String> steps, Random random) {
        int from = random.nextInt(200);
        return Crew.of(name, random.nextInt(1, 3))
                .withWork(steps.stream().filter(step -> random.nextBoolean()).toList())
                .withSetups(random.nextBoolean() ? steps : List.of())
                .withAway(
                        random.nextBoolean()
                                ? List.of()
                                : List.of(new Absence(from, from + random.nextInt(10, 60), 1)));
    }

    /** The oven is the third step, and the resources of the first also do the fourth. */
    private static Batch.Builder line(int jobs, int length, boolean hasOven, boolean returns, Random random) {
        List<String> steps =
                IntStream.rangeClosed(1, length).mapToObj(step -> "S" + step).toList();
        var resources = new ArrayList<Resource>();
        int[] meanWork = new int[length];
        for (int step = 0; step < length; step++) {
            boolean isOven = hasOven && step == 2;
            int count = isOven ? 1 : returns && step == 3 ? 0 : random.nextInt(1, 3);
            for (int i = 1; i <= count; i++) {
                resources.add(Resource.of(steps.get(step) + "." + i, steps.get(step))
                        .withCapacity(isOven ? Double.valueOf(random.nextInt(4, 9)) : null)
                        .withMixesFamilies(isOven && random.nextInt(3) == 0)
                        .withAlso(returns && step == 0 ? List.of(steps.get(3)) : List.of()));
            }
            meanWork[step] = isOven ? 75 : count == 0 ? meanWork[0] : count * (returns && step == 0 ? 15 : 30);
        }
        return Batch.builder()
                .machines(steps)
                .resources(resources)
                .blocking(IntStream.range(1, length)
                        .mapToObj(step -> RULES.get(random.nextInt(RULES.size())))
                        .toList())
                .jobs(IntStream.range(0, jobs)
                        .mapToObj(job -> Job.of(
                                        "J" + (job + 1),
                                        Arrays.stream(meanWork)
                                                .mapToDouble(mean -> random.nextInt(mean / 3, 5 * mean / 3))
                                                .toArray())
                                .withFamily("F" + job % FAMILIES)
                                .withSize(hasOven ? random.nextInt(1, 4) : 1))
                        .toList());
    }

    /** Draws again where a route blocks itself. */
    private static Batch untilValid(Supplier<Batch.Builder> draw) {
        for (int tries = 1; ; tries++) {
            try {
                return draw.get().build();
            } catch (InvalidInputException contradiction) {
                if (tries == 100) {
                    throw contradiction;
                }
            }
        }
    }

    private static Batch withDueTimes(Batch shop, Objective objective, Random random) {
        Batch timed = GeneratedPlants.withTimes(shop, objective, random);
        return timed.toBuilder()
                .jobs(timed.jobs().stream().map(job -> job.withDeadline(null)).toList())
                .build();
    }

    /** A job shop of Taillard's kind, in which each operation may also use up to so many other resources. */
    static Batch jobShop(long seed, int jobs, int size, int mostOthers) {
        var random = new Random(seed);
        List<String> steps =
                IntStream.rangeClosed(1, size).mapToObj(step -> "Op " + step).toList();
        List<String> names =
                IntStream.rangeClosed(1, size).mapToObj(r -> "M" + r).toList();
        Batch.Builder shop = Batch.builder()
                .machines(steps)
                .resources(names.stream()
                        .map(name -> Resource.of(name, steps.get(0)).withAlso(steps.subList(1, size)))
                        .toList());
        for (int job = 1; job <= jobs; job++) {
            var route = new ArrayList<>(names);
            Collections.shuffle(route, random);
            double[] work = random.ints(size, 1, 100).asDoubleStream().toArray();
            var on = new ArrayList<Alternative>();
            for (int step = 0; step < size; step++) {
                var options = new LinkedHashSet<>(List.of(route.get(step)));
                random.ints(random.nextInt(mostOthers + 1), 0, size).forEach(r -> options.add(names.get(r)));
                for (String resource : options) {
                    on.add(new Alternative(
                            resource, work[step] + (seed % 2 == 0 ? 0 : random.nextInt(30)), steps.get(step)));
                }
            }
            shop.job(Job.of("J" + job, work).withOn(on));
        }
        return shop.build();
    }
}
