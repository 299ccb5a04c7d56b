package dev.hiveline.bench.search;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Solution;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Solver;
import java.util.ArrayList;
import java.util.Optional;

/** One of Hiveline's algorithms, through the public API. */
record Engine(Algorithm algorithm, int threads, Clock clock) implements Contender {
    @Override
    public Optional<Answer> solve(Batch batch, double seconds, long seed) {
        var options = SolveOptions.defaults()
                .withAlgorithm(algorithm)
                .withThreads(threads)
                .withSeed(seed)
                .withTimeLimitSeconds(seconds);
        var trace = new ArrayList<Point>();
        Solution solution = new Solver(batch, options, clock.reader()).run(found -> trace.add(Point.of(found)));
        return Optional.of(new Answer(
                solution.schedule().sequence(),
                trace,
                solution.lowerBound(),
                solution.elapsed().toNanos() / 1e9));
    }

    @Override
    public void warmUp(Batch batch) {
        solve(batch, 0.5, 0);
    }
}
