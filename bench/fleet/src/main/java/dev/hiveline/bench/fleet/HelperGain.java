package dev.hiveline.bench.fleet;

import dev.hiveline.cli.fleet.Guarantee;
import dev.hiveline.engine.Score;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.Requests;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** What two workers reach in 5 s against what one reaches in 8.5 s, on each JSON request of a directory. */
final class HelperGain {
    private static final double TEAM_SECONDS = 5;
    private static final double ALONE_SECONDS = 8.5;
    private static final double WARM_UP_SECONDS = 2;

    private record Trial(long seed, Score team, Score alone) {
        /** By how much the team's value is above the single worker's, as a percentage of the latter. */
        double behind() {
            return 100
                    * (team.value() - alone.value())
                    / (alone.value() == 0 ? Math.max(1, team.value()) : alone.value());
        }
    }

    private final Site site;
    private int runs;

    private HelperGain(Site site) {
        this.site = site;
    }

    static void measure(Site site, Path directory, long firstSeed, int seeds) {
        List<Path> files = requestsIn(directory);
        var bench = new HelperGain(site);
        // A plant of a new shape has the search compiled again, which would take a core from two workers but not from
        // one.
        files.forEach(file -> bench.solve(file, 0, 2, WARM_UP_SECONDS));
        var trials = new ArrayList<Trial>();
        for (long seed = firstSeed; seed < firstSeed + seeds; seed++) {
            for (Path file : files) {
                trials.add(bench.trial(file, seed));
            }
        }
        site.fleet().verify(Guarantee.all());
        for (long seed : trials.stream().map(Trial::seed).distinct().toList()) {
            summarise(
                    "seed " + seed,
                    trials.stream().filter(it -> it.seed() == seed).toList());
        }
        if (seeds > 1) {
            summarise("all seeds", trials);
        }
    }

    private Trial trial(Path file, long seed) {
        String team = solve(file, seed, 2, TEAM_SECONDS);
        var trial = new Trial(seed, score(team), score(solve(file, seed, 1, ALONE_SECONDS)));
        boolean helped = site.ledger().run(team).progress().stream()
                .anyMatch(sent -> sent.message().getSearching() != null);
        Report.line(
                "helpers",
                "%s, seed %d: two workers in %.0f s %s, one in %.1f s %s: %+.2f%%%s",
                file.getFileName(),
                seed,
                TEAM_SECONDS,
                text(trial.team()),
                ALONE_SECONDS,
                text(trial.alone()),
                trial.behind(),
                helped ? "" : " (no helper joined)");
        return trial;
    }

    /** Returns the id of the finished run. */
    private String solve(Path file, long seed, int workers, double seconds) {
        String id = "gain-" + ++runs;
        RunRequest given = read(file);
        site.api()
                .submit(given.withId(id)
                        .withWorkers(workers)
                        .withOptions(given.options().withSeed(seed).withTimeLimitSeconds(seconds)));
        // The ledger would decode all progress meanwhile, on the cores that the workers need.
        site.api().awaitResult(id);
        return id;
    }

    private Score score(String id) {
        RunResult result = site.ledger().awaitResult(id);
        site.ledger().catchUp();
        return Objects.requireNonNull(result.schedule(), () -> id + ": " + result.error())
                .score();
    }

    private static void summarise(String what, List<Trial> trials) {
        DoubleSummaryStatistics behind =
                trials.stream().mapToDouble(Trial::behind).summaryStatistics();
        Report.line(
                "helpers",
                "%s: two workers are ahead in %d, level in %d and behind in %d; their value differs by %+.2f%% on"
                        + " average, from %+.2f%% to %+.2f%% (below 0 is better)",
                what,
                trials.stream().filter(it -> it.team().isBetterThan(it.alone())).count(),
                trials.stream()
                        .filter(it -> it.team().compareTo(it.alone()) == 0)
                        .count(),
                trials.stream().filter(it -> it.alone().isBetterThan(it.team())).count(),
                behind.getAverage(),
                behind.getMin(),
                behind.getMax());
    }

    private static String text(Score score) {
        String value = String.format(Locale.ROOT, "%.3f", score.value());
        return score.violation() == 0 ? value : value + " with a violation of " + score.violation();
    }

    private static List<Path> requestsIn(Path directory) {
        try (Stream<Path> all = Files.list(directory)) {
            List<Path> files = all.filter(file -> file.toString().endsWith(".json"))
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw new IllegalArgumentException(directory + " holds no .json file.");
            }
            return files;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static RunRequest read(Path file) {
        try {
            return Requests.read(Files.readAllBytes(file), ReadOptions.none()).request();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
