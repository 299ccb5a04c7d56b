package dev.hiveline.live;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Crew;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.Shift;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Small lines with a seeded mix of resources, blocking, waits, setups and shifts. */
final class RandomLines {
    static final List<String> FAMILIES = List.of("light", "dark", "plain");

    static final String CREW = "Operators";

    private RandomLines() {}

    static Definition of(Random random, String time, String progress, boolean isShop) {
        int steps = random.nextInt(2, 5);
        List<String> machines =
                IntStream.range(0, steps).mapToObj(step -> "Step " + step).toList();
        Batch.Builder batch = Batch.builder().machines(machines).overtaking(random.nextInt(4) == 0);
        batch.blocking(IntStream.range(1, steps)
                .mapToObj(step -> random.nextBoolean() ? Rule.WB : pick(random, List.of(Rule.values())))
                .toList());
        if (random.nextInt(3) > 0) {
            String step = pick(random, machines);
            batch.resources(List.of(Resource.of("Left", step), Resource.of("Right", step)));
        }
        if (random.nextBoolean()) {
            String step = pick(random, machines);
            batch.setups(FAMILIES.stream()
                    .flatMap(from -> FAMILIES.stream()
                            .filter(to -> !to.equals(from))
                            .map(to -> new Setup(step, from, to, random.nextInt(5, 30))))
                    .toList());
        }
        if (random.nextInt(3) == 0) {
            batch.shifts(List.of(new Shift(
                    List.of(), List.of(DayOfWeek.values()).subList(0, 5), LocalTime.of(6, 0), LocalTime.of(18, 0))));
        }
        if (isShop) {
            makeShop(random, batch, machines);
        }
        for (int job = random.nextInt(3, 6); job > 0; job--) {
            batch.job(job(random, "Job " + job, machines));
        }
        return DrivenLine.definition(batch, DrivenLine.live(time, progress, "auto", random.nextBoolean() ? 0 : 90));
    }

    /** A crew, an oven, and a resource that does the first step and the last, which then has a buffer before it. */
    private static void makeShop(Random random, Batch.Builder batch, List<String> machines) {
        int kinds = random.nextInt(1, 8);
        var resources = new ArrayList<>(batch.get(BatchField.RESOURCES));
        if ((kinds & 1) != 0) {
            batch.crews(List.of(Crew.of(CREW, random.nextInt(1, 3))
                    .withWork(List.of(pick(random, machines), machines.get(0)))
                    .withSetups(machines)));
        }
        if ((kinds & 2) != 0) {
            resources.add(
                    Resource.of("Oven", machines.get(1)).withCapacity(3.0).withMixesFamilies(random.nextBoolean()));
        }
        if ((kinds & 4) != 0) {
            resources.add(Resource.of("Washer", machines.get(0)).withAlso(List.of(machines.get(machines.size() - 1))));
            batch.blocking(Collections.nCopies(machines.size() - 1, Rule.WB));
        }
        batch.resources(resources);
    }

    static Job job(Random random, String name, List<String> machines) {
        List<String> skips = random.nextInt(5) == 0 ? List.of(pick(random, machines)) : List.of();
        return Job.of(
                        name,
                        machines.stream()
                                .mapToDouble(step -> skips.contains(step) ? 0 : random.nextInt(10, 90))
                                .toArray())
                .withSkips(skips)
                .withFamily(pick(random, FAMILIES))
                .withDueAt(random.nextBoolean() ? null : Double.valueOf(random.nextInt(100, 900)));
    }

    static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
