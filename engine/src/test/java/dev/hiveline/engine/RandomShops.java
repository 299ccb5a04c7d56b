package dev.hiveline.engine;

import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives a seeded plant crews, ovens and return visits, and then goals, locks and work under way. */
public final class RandomShops {
    private static final List<String> FAMILIES = List.of("A", "B", "C");

    private final Random random;

    private RandomShops(long seed) {
        random = new Random(new SplittableRandom(seed * 31 + 7).nextLong());
    }

    public static Batch of(long seed, int mostJobs, int mostSteps, int mostResources) {
        var shops = new RandomShops(seed);
        for (int tries = 0; ; tries++) {
            try {
                Batch plant = RandomPlants.of(seed + 1_000_000L * (tries / 5), mostJobs, mostSteps, mostResources);
                Batch shop = RandomPlants.maybeUnderWay(
                        seed + tries,
                        shops.addTo(plant.toBuilder().started(List.of()).now(0).build()));
                Schedule.ofInitial(shop);
                return shops.chance(0.5) ? shop : RandomGoals.addTo(shop, seed);
            } catch (InvalidInputException contradiction) {
                // Draw again.
            }
        }
    }

    private Batch addTo(Batch plant) {
        int kinds = 1 + random.nextInt(7);
        boolean ovens = (kinds & 2) != 0;
        boolean returns = (kinds & 4) != 0 && plant.machines().size() > 1;
        List<Resource> resources = new ArrayList<>(plant.allResources());
        Set<String> listed = plant.resources().stream().map(Resource::name).collect(Collectors.toSet());
        for (int i = 0; i < 2 && returns; i++) {
            int at = random.nextInt(resources.size());
            String step = pick(plant.machines());
            Resource resource = resources.get(at);
            if (!resource.steps().contains(step)) {
                resources.set(
                        at,
                        resource.withAlso(Stream.concat(resource.also().stream(), Stream.of(step))
                                .toList()));
                resources.removeIf(
                        each -> each.name().equals(step) && each.also().isEmpty() && !listed.contains(step));
            }
        }
        String ovenStep = pick(plant.machines());
        resources.replaceAll(each -> ovens && chance(each.machine().equals(ovenStep) ? 0.9 : 0.15)
                ? each.withCapacity(2.0 + random.nextInt(3)).withMixesFamilies(chance(0.4))
                : each);
        List<String> places = Stream.concat(
                        plant.machines().stream(), resources.stream().map(Resource::name))
                .distinct()
                .toList();
        Batch.Builder batch = plant.toBuilder()
                .resources(resources)
                .jobs(plant.jobs().stream()
                        .map(job -> job(job, resources, ovens))
                        .toList());
        if ((kinds & 1) != 0 || !(ovens || returns)) {
            batch.crews(IntStream.range(0, 1 + random.nextInt(2))
                    .mapToObj(i -> crew("Crew " + i, places, plant.clock() != null))
                    .toList());
        }
        Batch shop = batch.build();
        if (Collections.disjoint(shop.features(), Feature.SHOP)) {
            throw new InvalidInputException("", "No shop");
        }
        return shop;
    }

    /** Two loads of no length at one instant could not be told from one. */
    private Job job(Job job, List<Resource> resources, boolean ovens) {
        Job sized = !ovens
                ? job
                : job.withSize(chance(0.6) ? 1 : 0.5 * (1 + random.nextInt(5)))
                        .withDurations(job.durations().stream()
                                .map(time -> time == 0 && chance(0.9) ? 1 : time)
                                .toList());
        for (int step = 0; step < sized.durations().size(); step++) {
            String name = "S" + step;
            if (sized.durations().get(step) == 0
                    && resources.stream()
                            .anyMatch(each ->
                                    each.capacity() != null && each.steps().contains(name))) {
                sized = sized.withDurations(sized.durations().stream()
                        .map(time -> Math.max(0.25, time))
                        .toList());
            }
        }
        return sized.withOn(job.on().stream()
                .map(on -> resources.stream()
                        .filter(each -> each.name().equals(on.resource()) && chance(0.5))
                        .findFirst()
                        .map(each -> new Alternative(on.resource(), on.duration(), pick(each.steps())))
                        .orElse(on))
                .toList());
    }

    private Crew crew(String name, List<String> places, boolean hasClock) {
        int needs = chance(0.8) ? 1 : 2;
        Crew crew = Crew.of(name, needs + (chance(0.7) ? 0 : 1))
                .withNeeds(needs)
                .withWork(places.stream().filter(place -> chance(0.4)).toList())
                .withSetups(places.stream().filter(place -> chance(0.5)).toList())
                .withFamilies(chance(0.2) ? List.of(pick(FAMILIES)) : List.of());
        if (hasClock && chance(0.6)) {
            crew = crew.withSize(chance(0.5) ? 0 : crew.size())
                    .withShifts(IntStream.range(0, 1 + random.nextInt(2))
                            .mapToObj(i -> {
                                LocalTime from = LocalTime.of(6 + 8 * random.nextInt(3), 0);
                                return new CrewShift(
                                        chance(0.6)
                                                ? List.of()
                                                : List.of(DayOfWeek.values()).subList(0, 5),
                                        from,
                                        from.plusHours(8 + 4L * random.nextInt(3)),
                                        random.nextInt(3) + needs - i);
                            })
                            .toList());
        }
        double from = random.nextInt(20);
        return chance(0.3) ? crew.withAway(List.of(new Absence(from, from + 1 + random.nextInt(8), 1))) : crew;
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    private <T> T pick(List<T> all) {
        return all.get(random.nextInt(all.size()));
    }
}
