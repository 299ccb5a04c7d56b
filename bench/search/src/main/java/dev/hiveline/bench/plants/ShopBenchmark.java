package dev.hiveline.bench.plants;

import static dev.hiveline.bench.plants.PlantBenchmark.row;
import static dev.hiveline.bench.plants.PlantBenchmark.solve;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Improvement;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Solution;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.StopReason;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.Requests;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures the search for plants with crews, ovens and return visits. Each command prints CSV rows, then a summary. */
@Command(name = "run-search shops", mixinStandardHelpOptions = true)
public final class ShopBenchmark {
    private ShopBenchmark() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new ShopBenchmark()).execute(args));
    }

    @Command(
            description =
                    "Plants of five or six jobs, against CP-SAT's optimum. It fails if a result contradicts that.")
    int small(
            @Option(names = "--plants", defaultValue = "200") int plants,
            @Option(names = "--first-seed", defaultValue = "1") long firstSeed,
            @Option(names = "--ours", defaultValue = "2") double seconds) {
        int reached = 0;
        int unproved = 0;
        int contradictions = 0;
        row("seed", "objective", "optimum", "ours", "bound", "stop reason");
        for (long seed = firstSeed; seed < firstSeed + plants + unproved; seed++) {
            Batch batch = GeneratedShops.small(seed);
            Optional<Schedule> best = CpSatPeer.solve(batch, 10, false)
                    .filter(CpSatPeer.Found::isOptimal)
                    .map(CpSatPeer.Found::schedule);
            if (best.isEmpty()) {
                unproved++;
                continue;
            }
            double optimum = best.get().objectiveValue();
            // A run that has reached the optimum has nothing more to show.
            Solution ours = solve(
                    batch, SolveOptions.defaults().withTimeLimitSeconds(seconds).withTarget(optimum));
            double value = ours.schedule().feasible() ? ours.schedule().objectiveValue() : Double.POSITIVE_INFINITY;
            row(seed, batch.objective().label(), optimum, value, ours.lowerBound(), ours.stopReason());
            reached += value == optimum ? 1 : 0;
            contradictions += !best.get().feasible()
                            || value < optimum
                            || ours.lowerBound() > optimum
                            || (value > optimum && ours.stopReason() == StopReason.OPTIMAL)
                    ? 1
                    : 0;
        }
        System.out.printf(
                "%d of %d reach the optimum. CP-SAT proved none for %d more. %d results contradict it.%n",
                reached, plants, unproved, contradictions);
        return contradictions == 0 ? 0 : 1;
    }

    @Command(description = "24 generated plants: our search, and CP-SAT's. A time of 0 leaves a side out.")
    void generated(
            @Option(names = "--ours", defaultValue = "5") double ourSeconds,
            @Option(names = "--cp-sat", defaultValue = "60") double theirSeconds,
            @Option(names = "--set", defaultValue = "1") int set,
            @Option(names = "--seed", defaultValue = "1") long seed,
            @Parameters(description = "Their numbers, from 0; all by default.") @Nullable List<Integer> numbers) {
        solve(GeneratedShops.of(0, 0), Math.min(2, ourSeconds + 0.01), 1);
        row("plant", "jobs", "objective", "ours", "cp-sat");
        for (int number : numbers == null ? IntStream.range(0, 24).boxed().toList() : numbers) {
            Batch batch = GeneratedShops.of(set, number);
            row(
                    number,
                    batch.jobs().size(),
                    batch.objective().label(),
                    ours(batch, ourSeconds, seed),
                    theirs(batch, theirSeconds, true));
        }
    }

    @Command(
            name = "job-shops",
            description = "Public job shops, each in the same time as CP-SAT. A time of 0 leaves a side out.")
    void jobShops(
            @Parameters(description = "CSV of file, jobs, machines, best_known; the files are in a folder of its name.")
                    Path list,
            @Option(names = "--ours", defaultValue = "10") double ourSeconds,
            @Option(names = "--cp-sat", defaultValue = "10") double theirSeconds,
            @Option(names = "--interleave", description = "Lets CP-SAT run its large-neighbourhood searches too.")
                    boolean interleaves,
            @Option(names = "--seed", defaultValue = "1") long seed)
            throws IOException {
        Path folder = list.resolveSibling(list.getFileName().toString().replace(".csv", ""));
        List<String[]> rows = Files.readAllLines(list).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        double ourGap = 0;
        double theirGap = 0;
        row("file", "best_known", "ours", "cp-sat");
        for (String[] given : rows) {
            Batch batch = Requests.read(Files.readAllBytes(folder.resolve(given[0])), ReadOptions.of(Map.of()))
                    .request()
                    .batch();
            double ours = ours(batch, ourSeconds, seed);
            double theirs = theirs(batch, theirSeconds, interleaves);
            row(given[0], given[3], ours, theirs);
            ourGap += 100 * (ours / Double.parseDouble(given[3]) - 1) / rows.size();
            theirGap += 100 * (theirs / Double.parseDouble(given[3]) - 1) / rows.size();
        }
        System.out.printf(Locale.ROOT, "Above the best known: ours %.2f%%, CP-SAT %.2f%%%n", ourGap, theirGap);
    }

    @Command(description = "Eight generated job shops, on which the tabu search is tuned.")
    void tuning(
            @Option(names = "--ours", defaultValue = "2") double seconds,
            @Option(names = "--seed", defaultValue = "1") long seed) {
        int[][] shapes = {
            {15, 15, 0}, {20, 15, 0}, {20, 20, 0}, {20, 10, 1}, {15, 15, 2}, {20, 15, 4}, {20, 15, 1}, {20, 10, 6}
        };
        double[] values = IntStream.range(0, shapes.length)
                .mapToDouble(
                        i -> ours(GeneratedShops.jobShop(i, shapes[i][0], shapes[i][1], shapes[i][2]), seconds, seed))
                .toArray();
        row(
                Arrays.toString(values),
                Math.exp(Arrays.stream(values).map(Math::log).average().orElseThrow()));
    }

    @Command(description = "1,000 jobs with two crews, an oven and a return, for 1 s in a cold JVM.")
    void large() {
        Batch batch = GeneratedShops.plant(1000, 6, new Random(1));
        var found = new ArrayList<Improvement>();
        long began = System.nanoTime();
        Solution solution = new Solver(batch, SolveOptions.defaults().withTimeLimitSeconds(1)).run(found::add);
        row("first plan after ms", "its makespan", "result after ms", "its makespan");
        row(
                found.get(0).elapsed().toMillis(),
                found.get(0).makespan(),
                (System.nanoTime() - began) / 1_000_000,
                solution.schedule().makespan());
    }

    private static double ours(Batch batch, double seconds, long seed) {
        return seconds == 0
                ? Double.NaN
                : solve(batch, seconds, seed).schedule().objectiveValue();
    }

    private static double theirs(Batch batch, double seconds, boolean interleaves) {
        return seconds == 0
                ? Double.NaN
                : CpSatPeer.solve(batch, seconds, interleaves)
                        .map(found -> found.schedule().objectiveValue())
                        .orElse(Double.POSITIVE_INFINITY);
    }
}
