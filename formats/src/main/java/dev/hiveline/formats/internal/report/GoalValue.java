package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.Goal;
import dev.hiveline.engine.Goal.Term;
import dev.hiveline.engine.LineClock.Unit;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Score;
import dev.hiveline.engine.Totals;
import dev.hiveline.formats.Text;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One level of a plan's goals, in words. A result does not hold the weights of its jobs, so only the plain totals tell
 * whether they have changed a value.
 */
record GoalValue(
        Goal goal, double value, Totals totals, @Nullable Unit unit) {
    static List<GoalValue> of(Schedule schedule, @Nullable Unit unit) {
        return of(schedule.objective(), schedule.goals(), schedule.score(), schedule.totals(), unit);
    }

    /** Every level; without goals, the objective is the only one. */
    static List<GoalValue> of(Objective objective, List<Goal> goals, Score score, Totals totals, @Nullable Unit unit) {
        if (goals.isEmpty()) {
            return List.of(new GoalValue(Goal.of(Term.of(objective)), score.value(), totals, unit));
        }
        return IntStream.range(0, goals.size())
                .mapToObj(level ->
                        new GoalValue(goals.get(level), score.goalValues().get(level), totals, unit))
                .toList();
    }

    /** Whether the level is this term alone. */
    boolean is(Term term) {
        return goal.equals(Goal.of(term));
    }

    /** Such as {@code tardiness 90 min (weighted)}. */
    String text() {
        return goal.label()
                + (goal.parts().size() > 1 ? " = " : " ")
                + amount(value)
                + (value > 0 && mayBeWeighted() ? " (weighted)" : "");
    }

    /** The level's name beside another amount of it, such as a saving or a bound. */
    String name() {
        return (mayBeWeighted() ? "weighted " : "") + goal.label();
    }

    String amount(double other) {
        return Text.amount(goal, other, unit);
    }

    private boolean mayBeWeighted() {
        Term term = goal.parts().get(0).term();
        boolean plain = switch (term) {
            case TARDINESS -> value == totals.lateness();
            case LATE_JOBS -> value == totals.lateJobs();
            case EARLINESS -> value == totals.earliness();
            case TIME_IN_PLANT -> value == totals.timeInPlant();
            default -> false;
        };
        return is(term) && term.isWeighted() && !(plain && value > 0);
    }
}
