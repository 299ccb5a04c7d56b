package dev.hiveline.bench.plants;

import dev.hiveline.engine.Solution;
import dev.hiveline.engine.StopReason;
import java.util.List;

/** How a solution compares with the {@link GoalOptima}. */
enum GoalVerdict {
    EVERY_LEVEL,
    FIRST_LEVEL,
    WORSE,
    /** Neither has a plan that keeps every limit. */
    INFEASIBLE,
    /** Ours is better than the optimum, so one of the two reads a rule wrongly. */
    BELOW_OPTIMUM,
    /** Ours is called optimal and is not, or its lower bound is above the optimum. */
    FALSE_PROOF;

    private static final double ROUNDING = 1e-6;

    static GoalVerdict of(Solution ours, List<Double> optimum) {
        boolean feasible = ours.schedule().feasible();
        if (optimum.isEmpty()) {
            return feasible ? BELOW_OPTIMUM : INFEASIBLE;
        }
        List<Double> values = ours.schedule().goalValues();
        int level = 0;
        while (feasible && level < optimum.size() && Math.abs(values.get(level) - optimum.get(level)) < ROUNDING) {
            level++;
        }
        boolean optimal = level == optimum.size();
        if (feasible && !optimal && values.get(level) < optimum.get(level)) {
            return BELOW_OPTIMUM;
        }
        boolean proved = ours.stopReason() == StopReason.OPTIMAL || ours.stopReason() == StopReason.FINISHED;
        if ((proved && !optimal) || ours.lowerBound() > optimum.get(0) + ROUNDING) {
            return FALSE_PROOF;
        }
        return optimal ? EVERY_LEVEL : level > 0 ? FIRST_LEVEL : WORSE;
    }

    boolean isContradiction() {
        return this == BELOW_OPTIMUM || this == FALSE_PROOF;
    }
}
