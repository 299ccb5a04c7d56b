package dev.hiveline.cli.run;

import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Solution;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Solves on the calling thread. */
public final class LocalRunner implements Runner {
    private final CompletableFuture<Void> interrupt;

    public LocalRunner(CompletableFuture<Void> interrupt) {
        this.interrupt = interrupt;
    }

    @Override
    public RunResult run(RunRequest request, Watcher watcher) {
        return run(request, null, watcher);
    }

    /** The search goes on from {@code start}, if there is one. */
    public RunResult run(RunRequest request, @Nullable Schedule start, Watcher watcher) {
        var solver = new Solver(request.batch(), request.options());
        if (start != null) {
            solver.startFrom(start.sequence(), start.plan());
        }
        var stopping = interrupt.thenRun(solver::stop);
        Solution solution =
                solver.run(better -> watcher.improved(better.score(), better.lowerBound(), better.elapsed()));
        stopping.cancel(false);
        return RunResult.of(request.id(), solution, request.warnings()).withLine(request.line());
    }
}
