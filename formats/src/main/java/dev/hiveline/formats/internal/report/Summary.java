package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.ResourceUse;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.StopReason;
import dev.hiveline.engine.Violation;
import dev.hiveline.formats.Text;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What every form of a report says about its schedule, in the same words. */
final class Summary {
    /** One line of the summary. */
    record Fact(String label, String text) {}

    private final Report report;
    private final Schedule schedule;
    private final Timeline timeline;

    Summary(Report report) {
        this.report = report;
        this.schedule = report.schedule();
        this.timeline = report.timeline();
    }

    /** The sentence that comes before all else when the schedule breaks a limit. */
    Optional<String> infeasible() {
        if (schedule.feasible()) {
            return Optional.empty();
        }
        return Optional.of("INFEASIBLE: this plan breaks "
                + Words.count(schedule.violations().size(), "limit") + "."
                + (report.result().search() == null ? "" : " No plan was found that keeps them all."));
    }

    /** The worst of the broken limits, a sentence each, and how many more there are. */
    List<String> violations(int most) {
        var lines = new ArrayList<>(schedule.violations().stream()
                .sorted(Comparator.comparingDouble(Violation::by).reversed())
                .limit(most)
                .map(broken -> broken.job() + " " + fault(broken) + ".")
                .toList());
        if (schedule.violations().size() > most) {
            lines.add("The JSON and xlsx forms list " + (schedule.violations().size() - most) + " more.");
        }
        return lines;
    }

    /** What the job of a broken limit does. */
    String fault(Violation broken) {
        String by = timeline.length(broken.by());
        return switch (broken.kind()) {
            case DEADLINE -> "misses its deadline by " + by;
            case MAX_WAIT -> "waits " + by + " too long after " + broken.after();
            case MAX_AGE -> "is " + by + " too old when it ends on " + broken.after();
        };
    }

    /** Why this schedule: its value, saving, gap, bottleneck and lateness. */
    List<Fact> facts() {
        var facts = new ArrayList<Fact>();
        String value = Text.number(schedule.objectiveValue());
        switch (schedule.objective()) {
            case TARDINESS -> facts.add(new Fact("Tardiness", value + " (weighted sum)"));
            case FLOW_TIME -> facts.add(new Fact("Flow time", value + " (weighted sum)"));
            case LATE_JOBS -> facts.add(new Fact("Late jobs", value + " (summed weight)"));
            case MAKESPAN -> {}
        }
        String span = timeline.isClock() ? ", from " + report.full(0) + " to " + report.full(schedule.makespan()) : "";
        facts.add(new Fact("Makespan", timeline.length(schedule.makespan()) + span));
        if (schedule.now() > 0) {
            facts.add(new Fact("Now", report.full(schedule.now())));
        }
        // A plan that breaks a limit may be below the bound, and is no rival to one that keeps them.
        if (schedule.feasible()) {
            facts.add(new Fact("Saving", saving()));
            facts.add(new Fact("Gap", gap()));
        }
        facts.add(new Fact("Bottleneck", bottleneck()));
        if (report.hasDueTimes()) {
            facts.add(new Fact("Late", lateness()));
        }
        return facts;
    }

    /** The zone of the clock times, if they have one. */
    Optional<Fact> zone() {
        return Optional.ofNullable(timeline.hasDate() ? timeline.zone() : null)
                .map(zone -> new Fact("Time zone", zone.getId()));
    }

    /** How the schedule was found, if it was searched for. */
    Optional<Fact> search() {
        return Optional.ofNullable(report.result().search())
                .map(search -> new Fact(
                        "Search",
                        String.format(
                                Locale.ROOT,
                                "%s on the %s kernel, %.2f s, %s",
                                search.algorithm().label(),
                                Text.safe(search.kernel()),
                                search.elapsed().toMillis() / 1e3,
                                ending(search.stopReason()))));
    }

    /** The time in which a resource could work. */
    static double open(ResourceUse use) {
        return use.busy() + use.blocked() + use.setup() + use.idle();
    }

    private String gap() {
        double bound = report.result().lowerBound();
        double percent = report.result().gapPercent();
        if (schedule.objectiveValue() <= bound) {
            return schedule.plant() ? "none: no plan has a lower value" : "none: no order is better";
        }
        return !Text.isTellingGap(percent)
                ? "not known: the lower bound of " + amount(bound) + " is too weak to tell"
                : String.format(Locale.ROOT, "%.2f%% to the lower bound of %s", Math.max(0.01, percent), amount(bound));
    }

    private String bottleneck() {
        String step = schedule.bottleneck();
        List<ResourceUse> uses = schedule.resources().stream()
                .filter(use -> use.machine().equals(step))
                .toList();
        double setup = uses.stream().mapToDouble(ResourceUse::setup).sum();
        return Text.safe(step) + ", " + (setup > 0 ? "working or setting up " : "working ")
                + Report.percent(
                        uses.stream().mapToDouble(ResourceUse::busy).sum() + setup,
                        uses.stream().mapToDouble(Summary::open).sum())
                + (uses.stream().anyMatch(use -> use.closed() > 0) ? " of its open time" : " of the time");
    }

    private String saving() {
        double saving = schedule.saving();
        if (saving == 0) {
            return "none against the given order";
        }
        String given = "the given order's " + amount(schedule.givenOrderValue());
        return saving < 0
                ? "none: " + amount(-saving) + " worse than " + given
                : String.format(
                        Locale.ROOT,
                        "%s (%.1f%%) against %s",
                        amount(saving),
                        100 * saving / schedule.givenOrderValue(),
                        given);
    }

    private String amount(double value) {
        return schedule.objective() == Objective.MAKESPAN ? timeline.length(value) : Text.number(value);
    }

    private String lateness() {
        List<JobOutcome> late =
                schedule.jobs().stream().filter(job -> job.lateness() > 0).toList();
        if (late.isEmpty()) {
            return "no job";
        }
        JobOutcome worst = Collections.max(late, Comparator.comparingDouble(JobOutcome::lateness));
        return Words.count(late.size(), "job") + (late.size() == 1 ? ": " : ", most of all ")
                + Words.brief(worst.name()) + " by " + timeline.length(worst.lateness());
    }

    private static String ending(StopReason reason) {
        return switch (reason) {
            case OPTIMAL -> "proven optimal";
            case TIME_LIMIT -> "ended at the time limit";
            case ITERATION_LIMIT -> "ended at the iteration limit";
            case NO_IMPROVEMENT -> "ended when it stopped improving";
            case TARGET -> "reached the target";
            case STOPPED -> "stopped on request";
            case FINISHED -> "ran to its end";
        };
    }
}
