package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.MachineUse;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.StopReason;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.formats.Text;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A result that has a schedule, and the wording that all its forms share.
 *
 * @param result the run's outcome
 * @param schedule its schedule
 * @param timeline how to show times
 * @param seconds whether some clock time falls between two minutes
 */
public record Report(RunResult result, Schedule schedule, Timeline timeline, boolean seconds) {
    /** One line of the summary. */
    record Fact(String label, String text) {}

    public static Report of(RunResult result, Timeline timeline) {
        Schedule schedule = result.schedule();
        if (schedule == null) {
            throw new InvalidInputException(
                    "format", "The run has no schedule to write: it is " + result.status() + ".");
        }
        timeline.checkReaches(schedule.makespan());
        schedule.jobs().forEach(job -> timeline.checkReaches(Objects.requireNonNullElse(job.dueAt(), 0.0)));
        boolean seconds = timeline.isClock()
                && schedule.operations().stream()
                        .flatMap(step -> Stream.of(step.start(), step.end(), step.setupStart(), step.setupEnd()))
                        .anyMatch(time -> timeline.at(time).getSecond() != 0);
        return new Report(result, schedule, timeline, seconds);
    }

    String full(double time) {
        return timeline.full(time, seconds);
    }

    String brief(double time) {
        return timeline.brief(time, seconds);
    }

    boolean hasFamilies() {
        return schedule.jobs().stream().anyMatch(job -> job.family() != null);
    }

    boolean hasDueTimes() {
        return schedule.jobs().stream().anyMatch(job -> job.dueAt() != null);
    }

    boolean hasSetups() {
        return schedule.machineUse().stream().anyMatch(use -> use.setup() > 0);
    }

    String size() {
        return Words.count(schedule.jobs().size(), "job") + " on "
                + Words.count(schedule.machines().size(), "machine");
    }

    /** The rule between a machine and the next; empty for the last. */
    String ruleAfter(int machine) {
        if (machine == schedule.blocking().size()) {
            return "";
        }
        Rule rule = schedule.blocking().get(machine);
        return rule.label() + (rule == Rule.NO_WAIT ? "" : " (" + rule.alias() + ")");
    }

    /** Why this schedule: its value, saving, gap, bottleneck and lateness. */
    List<Fact> facts() {
        var facts = new ArrayList<Fact>();
        if (schedule.objective() != Objective.MAKESPAN) {
            String label = schedule.objective() == Objective.TARDINESS ? "Tardiness" : "Flow time";
            facts.add(new Fact(label, Text.number(schedule.objectiveValue()) + " (weighted sum)"));
        }
        String span = timeline.isClock() ? ", from " + full(0) + " to " + full(schedule.makespan()) : "";
        facts.add(new Fact("Makespan", timeline.length(schedule.makespan()) + span));
        facts.add(new Fact("Saving", saving()));
        facts.add(new Fact(
                "Gap",
                schedule.objectiveValue() <= result.lowerBound()
                        ? "none: no order is better"
                        : String.format(
                                Locale.ROOT,
                                "%.2f%% to the lower bound of %s",
                                Math.max(0.01, result.gapPercent()),
                                Text.number(result.lowerBound()))));
        MachineUse use = schedule.machineUse().get(schedule.machines().indexOf(schedule.bottleneck()));
        facts.add(new Fact(
                "Bottleneck",
                Text.safe(use.machine()) + ", " + (use.setup() > 0 ? "working or setting up " : "working ")
                        + percent(use.busy() + use.setup(), available(use)) + " of the time"));
        if (hasDueTimes()) {
            facts.add(new Fact("Late", lateness()));
        }
        return facts;
    }

    /** How the schedule was found, if it was searched for. */
    Optional<Fact> search() {
        return Optional.ofNullable(result.search())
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

    static double available(MachineUse use) {
        return use.busy() + use.blocked() + use.setup() + use.idle();
    }

    static String percent(double part, double whole) {
        return (whole == 0 ? 0 : Math.round(100 * part / whole)) + "%";
    }

    /** Drops the binary noise from a sum or difference of times. */
    static double exact(double time) {
        return Math.round(time * 1e3) / 1e3;
    }

    private String saving() {
        double saving = schedule.saving();
        if (saving == 0) {
            return "none against the given order";
        }
        String given = "the given order's " + Text.number(schedule.givenOrderValue());
        return saving < 0
                ? "none: " + Text.number(-saving) + " worse than " + given
                : String.format(
                        Locale.ROOT,
                        "%s (%.1f%%) against %s",
                        Text.number(saving),
                        100 * saving / schedule.givenOrderValue(),
                        given);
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
