package dev.hiveline.engine;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;

/** Works the goals and ages of a schedule out again from its operations, as the manual defines them. */
final class GoalValues {
    private GoalValues() {}

    static double of(Batch batch, Schedule schedule, Goal goal) {
        return goal.parts().stream()
                .mapToDouble(part -> part.factor() * of(batch, schedule, part.term()))
                .sum();
    }

    private static double of(Batch batch, Schedule schedule, Goal.Term term) {
        return switch (term) {
            case MAKESPAN -> schedule.makespan();
            case SETUP_TIME -> schedule.totals().setupTime();
            case CHANGES -> changes(batch, schedule);
            default ->
                batch.jobs().stream()
                        .mapToDouble(job -> job.weight()
                                * share(
                                        batch,
                                        job,
                                        schedule.jobs().get(schedule.sequence().indexOf(job.name())),
                                        term))
                        .sum();
        };
    }

    private static double share(Batch batch, Job job, JobOutcome outcome, Goal.Term term) {
        return switch (term) {
            case FLOW_TIME -> outcome.end() - job.readyAt();
            case TIME_IN_PLANT -> outcome.end() - outcome.start();
            case EARLINESS -> job.dueAt() == null ? 0 : Math.max(0, job.dueAt() - batch.margin() - outcome.end());
            case TARDINESS -> job.dueAt() == null ? 0 : Math.max(0, outcome.end() - job.dueAt());
            default -> job.dueAt() != null && outcome.end() > job.dueAt() ? 1 : 0;
        };
    }

    private static int changes(Batch batch, Schedule schedule) {
        var known = new HashSet<>(batch.initialPlan().isEmpty() ? batch.initialSequence() : batch.givenOrder());
        int changes = 0;
        for (ResourceUse use : schedule.resources()) {
            List<String> was = earlierOrder(batch, schedule, use);
            String before = "";
            for (Operation op : queue(schedule, use.resource())) {
                if (known.contains(op.job())) {
                    int at = was.indexOf(op.job());
                    changes += op.started() || (at >= 0 && before.equals(at == 0 ? "" : was.get(at - 1))) ? 0 : 1;
                    before = op.job();
                }
            }
        }
        return changes;
    }

    private static List<String> earlierOrder(Batch batch, Schedule schedule, ResourceUse use) {
        if (!batch.initialPlan().isEmpty()) {
            return batch.initialPlan().orders().stream()
                    .filter(order -> order.resource().equals(use.resource()))
                    .findFirst()
                    .orElseThrow()
                    .jobs();
        }
        return batch.initialSequence().stream()
                .map(job -> schedule.operation(
                        schedule.sequence().indexOf(job), batch.machines().indexOf(use.machine())))
                .filter(op -> !op.skipped())
                .sorted(Comparator.comparingDouble(op -> op.started() ? op.start() : Double.MAX_VALUE))
                .map(Operation::job)
                .toList();
    }

    static List<Operation> queue(Schedule schedule, String resource) {
        List<String> jobs = schedule.plan().orders().stream()
                .filter(order -> order.resource().equals(resource))
                .findFirst()
                .orElseThrow()
                .jobs();
        return schedule.operations().stream()
                .filter(op -> !op.skipped() && op.resource().equals(resource))
                .sorted(Comparator.comparingInt(op -> jobs.indexOf(op.job())))
                .toList();
    }

    static int tooOld(Batch batch, Schedule schedule) {
        int count = 0;
        for (Age age : batch.ages()) {
            for (int position = 0; position < schedule.jobs().size(); position++) {
                Operation made = schedule.operation(position, batch.machines().indexOf(age.from()));
                Operation used = schedule.operation(position, batch.machines().indexOf(age.to()));
                boolean applies = age.families().isEmpty()
                        || age.families()
                                .contains(String.valueOf(
                                        schedule.jobs().get(position).family()));
                count += applies
                                && !made.skipped()
                                && !used.skipped()
                                && !used.started()
                                && used.end() - made.end() > age.max() + 1e-6
                        ? 1
                        : 0;
            }
        }
        return count;
    }
}
