package dev.hiveline.worker.search;

import dev.hiveline.engine.Improvement;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Solution;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.StopReason;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.worker.report.Checkpoint;
import java.time.Duration;

/** A request and the checkpoint that its search goes on from, so that limits and figures span all its workers. */
record Resumption(RunRequest request, Checkpoint start) {
    /** A solver that begins at the best plan, with the time and the iterations that remain. */
    Solver solver(int threads) {
        SolveOptions options = request.options().withThreads(threads);
        if (start.isNone()) {
            return new Solver(request.batch(), options);
        }
        Duration left = options.effectiveTimeLimit().minus(start.elapsed());
        options = options.withTimeLimit(left.isNegative() || left.isZero() ? Duration.ofNanos(1) : left)
                // The same seed would walk the same way again.
                .withSeed(options.seed() + start.elapsed().toNanos());
        Long most = options.maxIterations();
        if (most != null) {
            options = options.withMaxIterations(Math.max(1, most - start.iterations()));
        }
        return new Solver(request.batch(), options).startFrom(start.sequence(), start.plan());
    }

    /** Whether the wait for an improvement is over. The solver counts it only from its own start. */
    boolean hasStalled(Checkpoint now) {
        Duration limit = request.options().maxTimeWithoutImprovement();
        return limit != null
                && !start.isNone()
                && now.elapsed().minus(now.foundAt()).compareTo(limit) >= 0;
    }

    /** Where the run stands when this search has ended on its last improvement. */
    Checkpoint after(Solution solution, Improvement last) {
        Checkpoint end = start.continued(last, solution.elapsed(), solution.iterations());
        return new Checkpoint(
                end.sequence(),
                end.plan(),
                end.score(),
                Math.max(end.bound(), solution.lowerBound()),
                end.foundAt(),
                end.elapsed(),
                end.iterations());
    }

    /** The solution of the whole run, which ends at {@code best}. */
    Solution whole(Solution last, Checkpoint best, StopReason reason) {
        // On a tie the search knows better, as it also counts changes and setup time.
        Schedule schedule =
                best.score().isBetterThan(last.schedule().score()) ? best.schedule(request.batch()) : last.schedule();
        return new Solution(
                schedule,
                best.bound(),
                reason,
                last.algorithm(),
                last.kernel(),
                best.iterations(),
                best.elapsed(),
                schedule.warnings(request.batch()));
    }
}
