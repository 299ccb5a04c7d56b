package dev.hiveline.bench.plants;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Goal;
import java.util.ArrayList;
import java.util.List;

/** CP-SAT on one thread, which proves each level of a batch's goals and then holds it while it solves the next. */
final class GoalOptima {
    /** In CP-SAT's own units of about a second. A level that needs more is an error, since it has no optimum then. */
    private static final double MOST_WORK = 60;

    private GoalOptima() {}

    /** The lowest value of each level; empty if no plan keeps every limit. */
    static List<Double> of(Batch batch) {
        Loader.loadNativeLibraries();
        var plant = new GoalModel(batch);
        var values = new ArrayList<Double>();
        for (Goal goal : batch.goals()) {
            LinearExpr level = plant.valueOf(goal);
            plant.model().minimize(level);
            var solver = new CpSolver();
            // Without the full linear relaxation, it lowers a goal that pays to wait one thousandth at a time.
            solver.getParameters().setNumWorkers(1).setLinearizationLevel(2).setMaxDeterministicTime(MOST_WORK);
            CpSolverStatus status = solver.solve(plant.model());
            if (status == CpSolverStatus.INFEASIBLE && values.isEmpty()) {
                return List.of();
            }
            if (status != CpSolverStatus.OPTIMAL) {
                throw new IllegalStateException(
                        "CP-SAT ends " + goal + " as " + status + ": " + solver.getSolutionInfo());
            }
            values.add((double) solver.value(level) / GoalModel.SCALE);
            plant.model().addLessOrEqual(level, solver.value(level));
        }
        return values;
    }
}
