package dev.hiveline.bench.plants;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Improvement;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Score;
import dev.hiveline.engine.Solution;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.StopReason;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures the search for plants. Each command prints CSV rows, then a summary. */
@Command(name = "run-search plants", mixinStandardHelpOptions = true)
public final class PlantBenchmark {
    private PlantBenchmark() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new PlantBenchmark()).execute(args));
    }

    @Command(
            description =
                    "Public hybrid flow shops at 5 ms an operation, beside a program that takes SECONDS SEED and the file as input.")
    void hybrid(
            @Parameters(
                            description =
                                    "CSV of file, jobs, steps, resources, best_solver, best_bound; the files are in a folder of its name.")
                    Path list,
            @Option(names = "--beside") @Nullable String program,
            @Option(names = "--seed", defaultValue = "1") long seed)
            throws IOException, InterruptedException {
        Path folder = list.resolveSibling(list.getFileName().toString().replace(".csv", ""));
        List<String[]> rows = Files.readAllLines(list).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        solve(HybridFiles.read(folder.resolve(rows.get(0)[0])), 2, seed + 1);
        double toPeer = 0;
        double toBound = 0;
        int level = 0;
        row("file", "ours", "bound", "best_solver", "best_bound", "peer");
        for (String[] given : rows) {
            Batch batch = HybridFiles.read(folder.resolve(given[0]));
            double seconds = 0.005 * batch.jobs().size() * batch.machines().size();
            Solution ours = solve(batch, seconds, seed);
            double value = ours.schedule().makespan();
            double peer = program == null ? Double.NaN : run(program, seconds, seed, folder.resolve(given[0]));
            row(given[0], value, ours.lowerBound(), given[4], given[5], peer);
            toPeer += 100 * (value / peer - 1) / rows.size();
            toBound += 100 * (ours.lowerBound() / Double.parseDouble(given[5]) - 1) / rows.size();
            level += value <= Double.parseDouble(given[4]) ? 1 : 0;
        }
        System.out.printf(
                Locale.ROOT,
                "%+.2f%% to the peer; at or below best_solver on %d of %d; bound %+.2f%% to best_bound%n",
                toPeer,
                level,
                rows.size(),
                toBound);
    }

    @Command(description = "24 generated plants: our search, and CP-SAT's. A time of 0 leaves a side out.")
    void generated(
            @Option(names = "--ours", defaultValue = "5") double ourSeconds,
            @Option(names = "--cp-sat", defaultValue = "60") double theirSeconds,
            @Option(names = "--set", defaultValue = "1") int set) {
        solve(GeneratedPlants.of(0, 0), 2, 1);
        row("plant", "jobs", "objective", "ours", "our violation", "cp-sat");
        for (int number = 0; number < 24; number++) {
            Batch batch = GeneratedPlants.of(set, number);
            Score ours = ourSeconds == 0
                    ? new Score(Double.NaN, Double.NaN, 0)
                    : solve(batch, ourSeconds, 1).schedule().score();
            Optional<Schedule> theirs = theirSeconds == 0
                    ? Optional.empty()
                    : CpSatPeer.solve(batch, theirSeconds, true).map(CpSatPeer.Found::schedule);
            row(
                    number,
                    batch.jobs().size(),
                    batch.objective().label(),
                    ours.value(),
                    ours.violation(),
                    theirs.filter(Schedule::feasible)
                            .map(schedule -> String.valueOf(schedule.objectiveValue()))
                            .orElse("none"));
        }
    }

    @Command(
            description =
                    "1,000 jobs on 10 steps of 5 resources for 10 s in a cold JVM, then the cost of a plan as the plant grows.")
    void large() {
        Batch batch = GeneratedPlants.large(1000, 0);
        var found = new ArrayList<Improvement>();
        new Solver(batch, SolveOptions.defaults().withTimeLimitSeconds(10)).run(better -> {
            if (found.size() > 1
                    && found.get(found.size() - 1).elapsed().toSeconds()
                            == better.elapsed().toSeconds()) {
                found.remove(found.size() - 1);
            }
            found.add(better);
        });
        row("ms", "makespan");
        found.forEach(better -> row(better.elapsed().toMillis(), better.makespan()));
        row("jobs", "closed stretches", "ms a plan");
        for (int[] size : new int[][] {{100, 100}, {1000, 100}, {1000, 1000}, {1000, 10_000}}) {
            Batch plant = GeneratedPlants.large(size[0], size[1]);
            Plan plan = Schedule.ofInitial(plant).plan();
            row(
                    size[0],
                    size[1],
                    LongStream.range(0, 100)
                                    .map(i -> {
                                        long began = System.nanoTime();
                                        return Schedule.of(plant, plan).makespan() > 0 ? System.nanoTime() - began : 0;
                                    })
                                    .min()
                                    .orElseThrow()
                            / 1e6);
        }
    }

    @Command(
            description =
                    "200x10 lines with a tenth of the steps skipped, for 10 s: our plan, and the best order with zeros for the skips.")
    void gaps() {
        solve(GeneratedPlants.withGaps(99, "RSb"), 3, 1);
        row("rules", "ours", "order found with zeros");
        List<String> lines = List.of("Wb", "RSb", "repeat:RCb,RSb,RCb*,Wb", "NoWait");
        for (String rules : lines) {
            Batch batch = GeneratedPlants.withGaps(1 + lines.indexOf(rules), rules);
            Batch zeros = batch.toBuilder()
                    .jobs(batch.jobs().stream()
                            .map(job -> job.withSkips(List.of()))
                            .toList())
                    .build();
            row(
                    rules.replace(',', ' '),
                    solve(batch, 10, 1).schedule().makespan(),
                    Schedule.of(batch, solve(zeros, 10, 1).schedule().sequence())
                            .makespan());
        }
    }

    @Command(
            description = "Plants of about five jobs with random goals, locks and ages, against CP-SAT level by level.")
    int goals(
            @Option(names = "--plants", defaultValue = "200") int plants,
            @Option(names = "--first-seed", defaultValue = "1") long firstSeed,
            @Option(names = "--ours", defaultValue = "1", description = "Our time limit in seconds.") double seconds) {
        int firstLevel = 0;
        int everyLevel = 0;
        int proved = 0;
        int contradictions = 0;
        long seed = firstSeed;
        row("seed", "goals", "optimum", "ours", "stop reason", "verdict");
        for (int solved = 0; solved < plants; seed++) {
            Batch batch = GoalPlants.of(seed);
            List<Double> optimum = GoalOptima.of(batch);
            Solution ours = solve(batch, seconds, 1);
            GoalVerdict verdict = GoalVerdict.of(ours, optimum);
            row(
                    seed,
                    spaced(batch.goals()),
                    spaced(optimum),
                    spaced(ours.schedule().goalValues()),
                    ours.stopReason(),
                    verdict);
            solved += optimum.isEmpty() ? 0 : 1;
            everyLevel += verdict == GoalVerdict.EVERY_LEVEL ? 1 : 0;
            firstLevel += verdict == GoalVerdict.EVERY_LEVEL || verdict == GoalVerdict.FIRST_LEVEL ? 1 : 0;
            proved += verdict == GoalVerdict.EVERY_LEVEL && ours.stopReason() == StopReason.OPTIMAL ? 1 : 0;
            contradictions += verdict.isContradiction() ? 1 : 0;
        }
        System.out.printf(
                "Of %d plants, the first level is optimal on %d and every level on %d; %d are proved."
                        + " %d more have no feasible plan. %d results contradict CP-SAT.%n",
                plants, firstLevel, everyLevel, proved, seed - firstSeed - plants, contradictions);
        return contradictions == 0 ? 0 : 1;
    }

    private static String spaced(List<?> levels) {
        return levels.stream().map(String::valueOf).collect(Collectors.joining(" | "));
    }

    static Solution solve(Batch batch, double seconds, long seed) {
        return solve(
                batch, SolveOptions.defaults().withTimeLimitSeconds(seconds).withSeed(seed));
    }

    static Solution solve(Batch batch, SolveOptions options) {
        return new Solver(batch, options, ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime)
                .run(better -> {});
    }

    private static double run(String program, double seconds, long seed, Path input)
            throws IOException, InterruptedException {
        Process process = new ProcessBuilder(program, String.valueOf(seconds), String.valueOf(seed))
                .redirectInput(input.toFile())
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(program + " failed on " + input);
        }
        return Double.parseDouble(printed.strip());
    }

    static void row(Object... cells) {
        System.out.println(Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(",")));
    }
}
