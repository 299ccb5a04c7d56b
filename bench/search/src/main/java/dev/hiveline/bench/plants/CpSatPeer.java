package dev.hiveline.bench.plants;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Feature;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Solver;
import java.time.Duration;
import java.util.Collections;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** CP-SAT on one thread, started from the plan of {@code neh}. Its plan is timed by the plain evaluator. */
final class CpSatPeer {
    /** A batch as CP-SAT takes it. */
    interface Model {
        CpModel model();

        Plan plan(CpSolver solved);
    }

    /** A plan, and whether CP-SAT has proved it optimal. */
    record Found(Schedule schedule, boolean isOptimal) {}

    private CpSatPeer() {}

    /**
     * Empty if it finds no plan that keeps the deadlines in so much processor time.
     *
     * @param interleaves without this, a single worker never runs the large-neighbourhood searches
     */
    static Optional<Found> solve(Batch batch, double seconds, boolean interleaves) {
        Loader.loadNativeLibraries();
        Schedule hint = Solver.solve(batch, SolveOptions.defaults().withAlgorithm(Algorithm.NEH))
                .schedule();
        Model model = Collections.disjoint(batch.features(), Feature.SHOP)
                ? new PlantModel(batch, hint)
                : new ShopModel(batch, hint);
        var solver = new CpSolver();
        solver.getParameters().setNumWorkers(1).setInterleaveSearch(interleaves);
        double until = processorSeconds() + seconds;
        var solving = CompletableFuture.supplyAsync(() -> solver.solve(model.model()));
        while (solving.copy().completeOnTimeout(null, 20, TimeUnit.MILLISECONDS).join() == null) {
            if (processorSeconds() >= until) {
                solver.stopSearch();
            }
        }
        CpSolverStatus status = solving.join();
        if (status == CpSolverStatus.INFEASIBLE || status == CpSolverStatus.MODEL_INVALID) {
            throw new IllegalStateException("CP-SAT calls the model " + status + ": " + solver.getSolutionInfo());
        }
        return status == CpSolverStatus.UNKNOWN
                ? Optional.empty()
                : Optional.of(new Found(Schedule.of(batch, model.plan(solver)), status == CpSolverStatus.OPTIMAL));
    }

    private static double processorSeconds() {
        Duration used = ProcessHandle.current().info().totalCpuDuration().orElseThrow();
        return used.toMillis() / 1000.0;
    }
}
