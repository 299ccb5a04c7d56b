package dev.hiveline.live;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.Shift;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Small lines with a seeded mix of resources, blocking, waits, setups and shifts. */
final class RandomLines {
    static final List<String> FAMILIES = List.of("light", "dark", "plain");

    private RandomLines() {}

    static Definition of(Random random, String time, String progress) {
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
        for (int job = random.nextInt(3, 6); job > 0; job--) {
            batch.job(job(random, "Job " + job, machines));
        }
        return DrivenLine.definition(batch, DrivenLine.live(time, progress, "auto", random.nextBoolean() ? 0 : 90));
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
