package dev.hiveline.worker;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Improvement;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Solution;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.StopReason;
import dev.hiveline.engine.run.RunRequest;
import java.time.Duration;

/** A request and the checkpoint that its search goes on from, so that limits and figures span all its workers. */
record Resumption(RunRequest request, Checkpoint start) {

    /** A solver that begins at the best sequence, with the time and the iterations that remain. */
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
        Batch batch =
                request.batch().toBuilder().initialSequence(start.sequence()).build();
        return new Solver(batch, options);
    }

    /** Whether the wait for an improvement is over. The solver counts it only from its own start. */
    boolean outOfPatience(Checkpoint now) {
        Duration patience = request.options().maxTimeWithoutImprovement();
        return patience != null
                && !start.isNone()
                && now.elapsed().minus(now.foundAt()).compareTo(patience) >= 0;
    }

    /** Where the run stands when this search has ended. */
    Checkpoint after(Solution solution, Duration foundAt) {
        Schedule schedule = solution.schedule();
        var best = new Improvement(
                schedule.sequence(), schedule.objectiveValue(), solution.lowerBound(), foundAt, solution.iterations());
        return start.continued(best, solution.elapsed(), solution.iterations());
    }

    /** The solution of the whole run, which ends at {@code best}. */
    Solution whole(Solution last, Checkpoint best, StopReason reason) {
        Schedule schedule = best.value() < last.schedule().objectiveValue()
                ? Schedule.of(request.batch(), best.sequence())
                : last.schedule();
        return new Solution(
                schedule, best.bound(), reason, last.algorithm(), last.kernel(), best.iterations(), best.elapsed());
    }
}
