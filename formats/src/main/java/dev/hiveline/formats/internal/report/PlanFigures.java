package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.Goal;
import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.Operation;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Totals;
import dev.hiveline.formats.Text;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What a plan comes to: the value of each goal, and the totals that are shown whatever was asked for. */
final class PlanFigures {
    private final Schedule schedule;
    private final Totals totals;
    private final Timeline timeline;

    PlanFigures(Schedule schedule, Timeline timeline) {
        this.schedule = schedule;
        this.totals = schedule.totals();
        this.timeline = timeline;
    }

    /** A total is left out only where it cannot apply, such as earliness with no due time. */
    List<Fact> facts() {
        var facts = new ArrayList<>(goals());
        long withDueTime = count(job -> job.dueAt() != null);
        if (withDueTime > 0 || count(job -> job.deadline() != null) > 0) {
            facts.add(new Fact("Lateness", lateness()));
        }
        if (totals.setupTime() > 0 || count(job -> job.family() != null) > 0) {
            facts.add(new Fact("Setup time", setups()));
        }
        if (withDueTime > 0) {
            String margin = schedule.margin() > 0 ? ", beyond a margin of " + timeline.length(schedule.margin()) : "";
            facts.add(new Fact("Earliness", withMean(totals.earliness(), withDueTime) + margin));
        }
        facts.add(new Fact(
                "Time in plant", withMean(totals.timeInPlant(), schedule.jobs().size())));
        return facts;
    }

    /** The same as running text. */
    String sentences() {
        return facts().stream()
                .map(fact -> fact.label() + ": " + fact.text() + ".")
                .collect(Collectors.joining(" "));
    }

    private List<Fact> goals() {
        if (schedule.goals().isEmpty()) {
            String value = Text.amount(
                    Goal.of(Goal.Term.of(schedule.objective())), schedule.objectiveValue(), timeline.unit());
            return switch (schedule.objective()) {
                case TARDINESS -> List.of(new Fact("Tardiness", value + " (weighted sum)"));
                case FLOW_TIME -> List.of(new Fact("Flow time", value + " (weighted sum)"));
                case LATE_JOBS -> List.of(new Fact("Late jobs", value + " (summed weight)"));
                case MAKESPAN -> List.of();
            };
        }
        var facts = new ArrayList<Fact>();
        for (GoalValue level : GoalValue.of(schedule, timeline.unit())) {
            facts.add(new Fact("Goal " + (facts.size() + 1), level.text()));
        }
        return facts;
    }

    private String lateness() {
        int missed = totals.missedDeadlines();
        String deadlines = missed == 1 ? "1 job misses its deadline" : missed + " jobs miss their deadlines";
        if (totals.lateJobs() == 0) {
            return missed == 0 ? "no job is late" : deadlines;
        }
        JobOutcome worst = Collections.max(schedule.jobs(), Comparator.comparingDouble(JobOutcome::lateness));
        String late = totals.lateJobs() == 1
                ? "1 job: " + Words.brief(worst.name()) + " by " + timeline.withHours(worst.lateness())
                : timeline.withHours(totals.lateness()) + " in " + totals.lateJobs() + " jobs, most of all "
                        + Words.brief(worst.name()) + " by " + timeline.length(worst.lateness());
        return late + (missed == 0 ? "" : "; " + deadlines);
    }

    private String setups() {
        long setups = schedule.operations().stream().filter(Operation::hasSetup).count();
        String total = totals.setupTime() == 0
                ? "none"
                : timeline.withHours(totals.setupTime()) + " in " + Words.count(setups, "setup");
        return total + (schedule.operations().stream().anyMatch(Operation::started) ? " still to do" : "");
    }

    private String withMean(double total, long jobs) {
        if (total == 0 || jobs == 1) {
            return total == 0 ? "none" : timeline.withHours(total);
        }
        double mean = total / jobs;
        return timeline.length(total) + " in all, "
                + timeline.withHours(mean < 1 ? Report.exact(mean) : Math.round(10 * mean) / 10.0) + " per job";
    }

    private long count(Predicate<JobOutcome> which) {
        return schedule.jobs().stream().filter(which).count();
    }
}
