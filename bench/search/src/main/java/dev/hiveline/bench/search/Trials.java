package dev.hiveline.bench.search;

import dev.hiveline.bench.search.Contender.Answer;
import dev.hiveline.engine.Batch;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Runs every solver with every seed on the problems of a suite, and checks and records each answer.
 *
 * @param suite gives each problem's time and reference
 * @param rules the blocking pattern
 * @param timeFactor multiplies every limit
 * @param entrants the solvers
 * @param seeds the seeds of each solver on each problem
 * @param recorded earlier results, which are not run again
 * @param file where new results go
 * @param progress gets a line per run
 */
record Trials(
        Suite suite,
        String rules,
        double timeFactor,
        List<Entrant> entrants,
        List<Integer> seeds,
        Map<Result.Key, Result> recorded,
        ResultFile file,
        PrintWriter progress) {

    /** The results by solver, then problem, then seed, with so many problems under way at once. */
    List<Result> run(List<Problem> problems, int jobs) throws InterruptedException, ExecutionException {
        ExecutorService pool = Executors.newFixedThreadPool(jobs);
        try {
            List<Future<List<Result>>> pending = problems.stream()
                    .<Callable<List<Result>>>map(problem -> () -> run(problem))
                    .map(pool::submit)
                    .toList();
            var results = new ArrayList<Result>();
            for (Future<List<Result>> next : pending) {
                results.addAll(next.get());
            }
            List<String> labels = entrants.stream().map(Entrant::label).toList();
            results.sort((a, b) -> Integer.compare(
                    labels.indexOf(a.key().solver()), labels.indexOf(b.key().solver())));
            return results;
        } finally {
            pool.shutdownNow();
        }
    }

    private List<Result> run(Problem problem) throws IOException, InterruptedException {
        Batch batch = problem.batch(rules);
        double reference = suite.reference(problem, batch, rules);
        var results = new ArrayList<Result>();
        for (Entrant entrant : entrants) {
            double limit =
                    Math.ceil(suite.seconds(problem, batch) * timeFactor * entrant.timeShare() * 1e6 - 0.5) / 1e6;
            for (int seed : seeds) {
                var key = new Result.Key(suite.label(), problem.name(), rules, entrant.label(), seed, limit);
                Result earlier = recorded.get(key);
                Optional<Answer> answer =
                        earlier == null ? entrant.contender().solve(batch, limit, seed) : Optional.of(earlier.answer());
                if (answer.isEmpty()) {
                    progress.printf("%s %s: not supported%n", problem.name(), entrant.label());
                    continue;
                }
                Result result = new Result(key, problem.group(), reference, answer.get()).checkedAgainst(batch);
                results.add(result);
                if (earlier == null) {
                    file.append(result);
                    progress.printf(
                            "%s %s seed %d: %s (%+.3f%%) in %.3f s%n",
                            problem.name(),
                            entrant.label(),
                            seed,
                            Markdown.plain(result.value()),
                            result.gap(),
                            result.answer().seconds());
                }
            }
        }
        return results;
    }
}
