package dev.hiveline.engine.internal.validation;

import static dev.hiveline.engine.internal.validation.Labels.quote;

import dev.hiveline.engine.Age;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Goal;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.Objective;
import java.util.HashSet;
import java.util.List;

/** Checks what a batch aims at: its objective or goals, and the ages of its jobs. */
final class GoalChecks {
    private GoalChecks() {}

    static void checkGoals(Batch batch) {
        boolean ranked = !batch.goals().isEmpty();
        if (ranked && batch.objective() != Objective.MAKESPAN) {
            throw new InvalidInputException(
                    "goals",
                    "goals replaces objective, and the batch has both. Remove the objective "
                            + batch.objective().label() + ", or make it the first goal.");
        }
        BatchChecks.atMost("goals", batch.goals().size(), Limits.GOALS, "goals");
        if (batch.jobs().stream().anyMatch(job -> job.dueAt() != null)) {
            return;
        }
        List<Goal> goals = batch.rankedGoals();
        for (int i = 0; i < goals.size(); i++) {
            for (Goal.Part part : goals.get(i).parts()) {
                if (part.term().needsDueTimes()) {
                    throw new InvalidInputException(
                            ranked ? "goals[" + i + "]" : "objective",
                            "The %s %s needs due dates, but no job has a dueAt."
                                    .formatted(
                                            ranked ? "goal" : "objective",
                                            part.term().label()));
                }
            }
        }
    }

    static void checkAges(Batch batch, LineChecks line) {
        BatchChecks.atMost("ages", batch.ages().size(), Limits.AGES, "ages");
        for (int i = 0; i < batch.ages().size(); i++) {
            Age age = batch.ages().get(i);
            String at = "ages[" + i + "].";
            String owner = "The " + describe(age);
            line.checkStep(at + "from", owner, age.from());
            line.checkStep(at + "to", owner, age.to());
            if (batch.machines().indexOf(age.from()) >= batch.machines().indexOf(age.to())) {
                throw new InvalidInputException(at + "to", owner + " must end at a later step than it begins at.");
            }
            age.families()
                    .forEach(name -> BatchChecks.checkName(at + "families", "a family of the " + describe(age), name));
        }
        long pairs = 0;
        for (Age age : batch.ages()) {
            var families = new HashSet<>(age.families());
            pairs += batch.jobs().stream()
                    .filter(job -> families.isEmpty() || families.contains(job.family()))
                    .count();
        }
        BatchChecks.atMost("ages", pairs, Limits.JOB_AGES, "pairs of a job and an age that applies to it");
    }

    static String describe(Age age) {
        return "age from " + quote(age.from()) + " to " + quote(age.to());
    }
}
