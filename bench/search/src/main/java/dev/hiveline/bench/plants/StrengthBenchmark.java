package dev.hiveline.bench.plants;

import static dev.hiveline.bench.plants.PlantBenchmark.row;
import static dev.hiveline.bench.plants.PlantBenchmark.solve;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Solution;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.Taillard;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.formats.RequestJson;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures how near the search for plants comes to the best that is known. Each command prints CSV rows, then a summary. */
@Command(name = "run-search strength", mixinStandardHelpOptions = true)
public final class StrengthBenchmark {
    private static final int PLANTS = 24;

    /** A set of 24 generated plants. */
    enum Kind {
        LATE,
        RANKED,
        SHOPS;

        Batch plant(int set, int number) {
            return switch (this) {
                case LATE -> LatePlants.of(set, number);
                case RANKED -> LatePlants.withGoals(set, number);
                case SHOPS -> GeneratedShops.of(set, number);
            };
        }
    }

    private StrengthBenchmark() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new StrengthBenchmark())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }

    @Command(
            description =
                    "Solves 24 generated plants, and compares each goal with the rows that an earlier call printed.")
    void plants(
            @Parameters(description = "late, ranked or shops") Kind kind,
            @Option(names = "--seconds", defaultValue = "4") double seconds,
            @Option(names = "--seeds", defaultValue = "1", split = ",") List<Long> seeds,
            @Option(names = "--set", defaultValue = "1") int set,
            @Option(names = "--only", split = ",", description = "The numbers of some plants.") @Nullable
                    List<Integer> only,
            @Option(names = "--threads", defaultValue = "1", description = "More than one are timed by the wall clock.")
                    int threads,
            @Option(names = "--workers", defaultValue = "1", description = "Simulated by processor time.") int workers,
            @Option(names = "--against", description = "The earlier output.") @Nullable Path against)
            throws IOException {
        var gaps = against == null ? null : new Gaps(against);
        List.of(0, 5, 11).forEach(number -> solve(kind.plant(0, number), 1, 1));
        row("plant", "jobs", "seed", "goals");
        for (int number :
                only != null ? only : IntStream.range(0, PLANTS).boxed().toList()) {
            Batch batch = kind.plant(set, number);
            for (long seed : seeds) {
                var options = SolveOptions.defaults()
                        .withTimeLimitSeconds(seconds)
                        .withSeed(seed)
                        .withThreads(threads);
                Schedule found = (threads > 1
                                ? Solver.solve(batch, options)
                                : workers > 1 ? SimulatedFleet.solve(batch, options, workers) : solve(batch, options))
                        .schedule();
                // The late plants also run on 0.2.0, which has no goals.
                List<Double> values = kind == Kind.LATE || batch.goals().isEmpty()
                        ? List.of(found.objectiveValue())
                        : found.goalValues();
                row(
                        number,
                        batch.jobs().size(),
                        seed,
                        values.stream().map(String::valueOf).collect(Collectors.joining(",")));
                if (gaps != null) {
                    gaps.add(number, values);
                }
            }
        }
        if (gaps != null) {
            System.out.println(gaps.summary());
        }
    }

    @Command(description = "Writes the 24 late plants as JSON requests.")
    void write(@Parameters Path folder) throws IOException {
        Files.createDirectories(folder);
        for (int number = 0; number < PLANTS; number++) {
            try (OutputStream out = Files.newOutputStream(folder.resolve("late-%02d.json".formatted(number)))) {
                RequestJson.write(
                        new RunRequest(null, LatePlants.of(1, number), SolveOptions.defaults(), List.of()), out);
            }
        }
    }

    @Command(
            name = "near-lines",
            description = "ta051 and ta081 as plain lines, and as plants that differ from them by one field.")
    void nearLines(
            @Option(names = "--seconds", defaultValue = "4") double seconds,
            @Option(names = "--rules", defaultValue = "Wb;RSb;repeat:RCb,RSb,RCb*,Wb", split = ";") List<String> rules,
            @Option(names = "--seed", defaultValue = "1") long seed) {
        Solver.warmUp();
        row("instance", "rules", "line", "% with a deadline", "% with a second resource", "% with overtaking");
        for (String name : List.of("ta051", "ta081")) {
            for (String rule : rules) {
                Batch plain = Taillard.named(name).orElseThrow();
                Batch line = plain.toBuilder()
                        .blocking(Rule.parseLine(rule, plain.machines().size()))
                        .build();
                solve(line, 1, seed + 1);
                double alone = solve(line, seconds, seed).schedule().makespan();
                row(
                        name,
                        rule.replace(',', ' '),
                        alone,
                        nearTo(line).stream()
                                .map(plant -> Gaps.percent(
                                        solve(plant, seconds, seed).schedule().makespan() / alone - 1))
                                .collect(Collectors.joining(",")));
            }
        }
    }

    private static List<Batch> nearTo(Batch line) {
        var jobs = new ArrayList<>(line.jobs());
        jobs.set(0, jobs.get(0).withDeadline(1e6));
        String step = line.machines().get(line.machines().size() / 2);
        return List.of(
                line.toBuilder().jobs(jobs).build(),
                line.toBuilder()
                        .resources(List.of(Resource.of("First", step), Resource.of("Second", step)))
                        .build(),
                line.toBuilder().overtaking(true).build());
    }

    @Command(description = "Plants of 200 jobs under flow time: the colony against neh, with the same time limit.")
    void neh(
            @Option(names = "--seconds", defaultValue = "4") double seconds,
            @Option(names = "--set", defaultValue = "1") int set) {
        solve(GeneratedPlants.of(0, 1), 2, 1);
        row("plant", "neh", "colony", "%");
        for (int number = 0; number < 8; number++) {
            Batch batch = LatePlants.underFlowTime(set, number, 200);
            var options = SolveOptions.defaults().withTimeLimitSeconds(seconds);
            double theirs = solve(batch, options.withAlgorithm(Algorithm.NEH))
                    .schedule()
                    .objectiveValue();
            double ours = solve(batch, options).schedule().objectiveValue();
            row(number, theirs, ours, Gaps.percent(ours / theirs - 1));
        }
    }

    @Command(
            description =
                    "60 plants with deadlines that a known plan keeps. A run ends at its first plan that keeps them.")
    void deadlines(
            @Option(names = "--seconds", defaultValue = "5") double seconds,
            @Option(names = "--set", defaultValue = "1") int set,
            @Option(names = "--seed", defaultValue = "1") long seed) {
        solve(GeneratedPlants.of(0, 2), 2, 1);
        int[] kept = new int[TightPlants.SPARE.length];
        row("plant", "jobs", "to spare", "violation", "ms");
        for (int number = 0; number < 60; number++) {
            Batch batch = TightPlants.of(set, number);
            Solution found = solve(
                    batch,
                    SolveOptions.defaults()
                            .withTimeLimitSeconds(seconds)
                            .withSeed(seed)
                            .withTarget(1e15));
            row(
                    number,
                    batch.jobs().size(),
                    TightPlants.SPARE[number % kept.length],
                    found.schedule().score().violation(),
                    found.elapsed().toMillis());
            kept[number % kept.length] += found.schedule().feasible() ? 1 : 0;
        }
        System.out.println("Kept, of 12 for each share to spare " + Arrays.toString(TightPlants.SPARE) + ": "
                + Arrays.toString(kept));
    }
}
