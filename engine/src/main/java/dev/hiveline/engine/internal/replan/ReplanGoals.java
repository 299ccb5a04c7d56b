package dev.hiveline.engine.internal.replan;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Goal;
import dev.hiveline.engine.Goal.Term;
import dev.hiveline.engine.Objective;
import java.util.LinkedHashSet;
import java.util.List;

/** What a re-plan changes in the goals of its batch. */
public final class ReplanGoals {
    private static final Goal CHANGES = Goal.of(Term.CHANGES);

    private ReplanGoals() {}

    /** Ranks changes after any lateness and before all else. An objective keeps its tie to the lower makespan. */
    public static void makeSteady(Batch.Builder batch) {
        List<Goal> goals = batch.get(BatchField.GOALS);
        if (goals.isEmpty()) {
            goals = List.of(Goal.of(Term.of(batch.get(BatchField.OBJECTIVE))), Goal.of(Term.MAKESPAN));
            batch.objective(Objective.MAKESPAN);
        }
        var ranked = new LinkedHashSet<Goal>();
        goals.stream().filter(ReplanGoals::countsLateness).forEach(ranked::add);
        ranked.add(CHANGES);
        ranked.addAll(goals);
        batch.goals(List.copyOf(ranked));
    }

    public static void dropChanges(Batch.Builder batch) {
        batch.goals(batch.get(BatchField.GOALS).stream()
                .filter(goal -> !goal.equals(CHANGES))
                .toList());
    }

    /** A batch refuses these terms once its last job with a due time is gone. */
    static void dropDueTimes(Batch.Builder batch) {
        if (Term.of(batch.get(BatchField.OBJECTIVE)).needsDueTimes()) {
            batch.objective(Objective.MAKESPAN);
        }
        batch.goals(batch.get(BatchField.GOALS).stream()
                .map(goal -> goal.parts().stream()
                        .filter(part -> !part.term().needsDueTimes())
                        .toList())
                .filter(parts -> !parts.isEmpty())
                .map(Goal::new)
                .toList());
    }

    static boolean changesComeFirst(Batch batch) {
        return batch.goals().indexOf(CHANGES) == 0;
    }

    static boolean countsLateness(Goal goal) {
        return goal.has(Term.TARDINESS) || goal.has(Term.LATE_JOBS);
    }
}
