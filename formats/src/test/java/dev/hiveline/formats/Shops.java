package dev.hiveline.formats;

import dev.hiveline.engine.Absence;
import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Crew;
import dev.hiveline.engine.CrewShift;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Lock;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.StartedOperation;
import dev.hiveline.engine.run.RunRequest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Shorthand for looking at batches with crews, ovens and return visits, and random ones. */
final class Shops {
    private static final List<String> CENTRES = List.of("Saw", "Wash", "Coat", "Bake", "Pack");

    private Shops() {}

    static Schedule solved(Batch batch) {
        return Solver.solve(batch, SolveOptions.defaults().withMaxIterations(5L))
                .schedule();
    }

    /** What any reading of the batch warns of. */
    static List<String> warningsAsJson(Batch batch) throws IOException {
        var json = new ByteArrayOutputStream();
        RequestJson.write(new RunRequest(null, batch, SolveOptions.defaults(), List.of()), json);
        return Requests.read(json.toByteArray(), ReadOptions.none()).request().warnings();
    }

    /** Each job's operations on the resources that can do them, whatever the steps: "A: Saw 5 > Mill 1=7/Mill 2=9". */
    static String routes(Batch batch) {
        return batch.jobs().stream()
                .map(job -> job.name() + ": "
                        + batch.machines().stream()
                                .filter(step -> !job.skips().contains(step))
                                .map(step -> operation(batch, job, step))
                                .collect(Collectors.joining(" > ")))
                .collect(Collectors.joining("; "));
    }

    private static String operation(Batch batch, Job job, String step) {
        double usual = job.durations().get(batch.machines().indexOf(step));
        List<String> all = batch.allResources().stream()
                .filter(each -> each.steps().contains(step))
                .map(Resource::name)
                .toList();
        List<Alternative> own = job.on().stream()
                .filter(on -> all.contains(on.resource())
                        && (on.machine() == null || on.machine().equals(step)))
                .toList();
        return (own.isEmpty() ? all.stream().map(name -> new Alternative(name, null)) : own.stream())
                .map(on -> on.resource() + "=" + Text.number(Objects.requireNonNullElse(on.duration(), usual)))
                .collect(Collectors.joining("/"));
    }

    /** A plant that uses the fields of a shop at random. */
    static Batch random(int seed) {
        var random = new Random(seed * 7919L);
        var resources = new ArrayList<Resource>();
        var steps = new ArrayList<>(CENTRES);
        boolean returns = random.nextInt(4) > 0;
        boolean ovens = random.nextInt(4) > 0;
        if (returns) {
            steps.add(4, "Rinse");
            resources.add(Resource.of("Washer 1", "Wash").withAlso(List.of("Rinse")));
            resources.add(
                    Resource.of("Washer 2", "Wash").withAlso(random.nextBoolean() ? List.of("Rinse") : List.of()));
        }
        if (ovens) {
            resources.add(Resource.of(random.nextBoolean() ? "Bake" : "Kiln", "Bake")
                    .withCapacity(7.5)
                    .withMixesFamilies(random.nextBoolean()));
        }
        Batch.Builder batch = Batch.builder()
                .machines(steps)
                .resources(resources)
                .setups(List.of(new Setup("Saw", "red", "blue", 4), new Setup("Saw", "blue", "red", 6)));
        for (int i = 0; i < 6; i++) {
            batch.job(Job.of(
                            "Lot " + i,
                            steps.stream()
                                    .mapToDouble(step -> 3 + random.nextInt(40) / 2.0)
                                    .toArray())
                    .withFamily(i % 2 == 0 ? "red" : "blue")
                    .withSize(1 + random.nextInt(5) / 2.0)
                    .withOn(
                            returns && i > 0 && random.nextBoolean()
                                    ? List.of(new Alternative(
                                            "Washer 1",
                                            random.nextBoolean() ? null : 7.25,
                                            random.nextBoolean() ? null : "Rinse"))
                                    : List.of()));
        }
        if (random.nextInt(4) > 0) {
            batch.clock(new LineClock(LocalDateTime.of(2027, 3, 1, 6, 0), LineClock.Unit.MINUTES, null))
                    .crews(crews(random));
        }
        if (returns && random.nextBoolean()) {
            batch.locks(List.of(
                    new Lock("Washer 1", List.of("Lot 0", "Lot 0"), List.of("Lot 0"), List.of("Wash", "Rinse"))));
        } else if (returns) {
            batch.now(40)
                    .started(IntStream.range(0, 5)
                            .mapToObj(j -> new StartedOperation(
                                    "Lot 0", steps.get(j), j % 3 == 1 ? "Washer 1" : null, 5.0 * j, 5.0 * j + 4))
                            .toList());
        }
        return batch.build();
    }

    private static List<Crew> crews(Random random) {
        return List.of(
                Crew.of("Hands, early", 2)
                        .withWork(List.of("Saw", "Coat", "Pack"))
                        .withNeeds(1 + random.nextInt(2))
                        .withShifts(List.of(new CrewShift(
                                random.nextBoolean() ? List.of() : List.of(DayOfWeek.MONDAY),
                                LocalTime.of(7, 0),
                                LocalTime.of(9, 30),
                                3)))
                        .withAway(List.of(new Absence(50, 75.5, 1 + random.nextInt(2)))),
                Crew.of("Setter", 1)
                        .withSetups(List.of("Saw"))
                        .withWork(random.nextBoolean() ? List.of() : List.of("Wash"))
                        .withFamilies(random.nextBoolean() ? List.of() : List.of("red")));
    }
}
