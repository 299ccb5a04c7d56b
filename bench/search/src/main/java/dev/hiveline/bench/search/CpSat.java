package dev.hiveline.bench.search;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.CpSolverStatus;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.internal.permutation.best.OrderSearch;
import dev.hiveline.engine.internal.permutation.kernel.Kernel;
import dev.hiveline.engine.internal.permutation.line.Instance;
import dev.hiveline.engine.internal.permutation.neh.Neh;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * OR-Tools CP-SAT on the wall clock, started from NEH's schedule. Neither NEH nor building the model counts against its
 * time, and each order that it finds is credited with its tightest timetable.
 */
record CpSat(int threads) implements Contender {
    @Override
    public Optional<Answer> solve(Batch batch, double seconds, long seed) {
        Loader.loadNativeLibraries();
        OrderSearch neh = OrderSearch.of(new Instance(batch), SolveOptions.defaults());
        Neh.run(neh, Kernel.scalar());
        Schedule start = Schedule.of(batch, neh.found().sequence());
        var model = new CpSatModel(batch, start);
        var solver = new CpSolver();
        solver.getParameters()
                .setMaxTimeInSeconds(seconds)
                .setRandomSeed((int) seed)
                .setNumWorkers(threads)
                // Without this, a single worker never runs the large-neighbourhood searches.
                .setInterleaveSearch(threads == 1);
        var best = new Incumbent(batch, model, start);
        CpSolverStatus status = solver.solve(model.model(), best);
        if (status == CpSolverStatus.INFEASIBLE || status == CpSolverStatus.MODEL_INVALID) {
            throw new IllegalStateException("CP-SAT calls the model " + status + ": " + solver.getSolutionInfo());
        }
        return Optional.of(
                new Answer(best.sequence, best.trace, model.value(solver.bestObjectiveBound()), solver.wallTime()));
    }

    private static final class Incumbent extends CpSolverSolutionCallback {
        private final Batch batch;
        private final CpSatModel model;
        private final List<Point> trace = new ArrayList<>();
        private List<String> sequence;

        Incumbent(Batch batch, CpSatModel model, Schedule start) {
            this.batch = batch;
            this.model = model;
            sequence = start.sequence();
            trace.add(new Point(0, start.objectiveValue()));
        }

        @Override
        public void onSolutionCallback() {
            List<String> found = model.sequence(this::value);
            double value = Schedule.of(batch, found).objectiveValue();
            if (value < trace.get(trace.size() - 1).value()) {
                sequence = found;
                trace.add(new Point(wallTime(), value));
            }
        }
    }
}
