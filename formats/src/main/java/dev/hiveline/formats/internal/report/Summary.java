package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.Goal.Term;
import dev.hiveline.engine.ResourceUse;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.StopReason;
import dev.hiveline.engine.run.RunResult.SearchReport;
import dev.hiveline.formats.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What every form of a report says about its schedule, in the same words. */
final class Summary {
    private final Report report;
    private final Schedule schedule;
    private final Timeline timeline;

    /** The level that the saving, the bound and the gap are of. */
    private final GoalValue first;

    Summary(Report report) {
        this.report = report;
        this.schedule = report.schedule();
        this.timeline = report.timeline();
        this.first = GoalValue.of(schedule, timeline.unit()).get(0);
    }

    /** Why this schedule: its goals and totals, then its makespan, saving, gap and bottleneck. */
    List<Fact> facts() {
        var facts = new ArrayList<>(report.figures().facts());
        String span = timeline.isClock() ? ", from " + report.full(0) + " to " + report.full(schedule.makespan()) : "";
        facts.add(new Fact("Makespan", timeline.length(schedule.makespan()) + span));
        if (schedule.now() > 0) {
            facts.add(new Fact("Now", report.full(schedule.now())));
        }
        // A plan that breaks a limit may be below the bound, and is no rival to one that keeps them.
        if (schedule.feasible()) {
            saving().ifPresent(text -> facts.add(new Fact("Saving", text)));
            facts.add(new Fact("Gap", gap()));
        }
        facts.add(new Fact("Bottleneck", bottleneck()));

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
        if (schedule.objectiveValue() > bound) {
            return Text.isTellingGap(percent)
                    ? String.format(
                            Locale.ROOT,
                            "%.2f%%%s to the lower bound of %s",
                            Math.max(0.01, percent),
                            inFirstGoal(),
                            first.amount(bound))
                    : "not known" + inFirstGoal() + ": the lower bound of " + first.amount(bound)
                            + " is too weak to tell";
        }
        if (schedule.goals().size() <= 1) {
            return "none: no " + (schedule.plant() ? "plan" : "order") + " is better in "
                    + first.goal().label();
        }
        SearchReport search = report.result().search();
        return search != null && search.stopReason() == StopReason.OPTIMAL
                ? "none: no plan is better by these goals"
                : "none in " + first.goal().label() + "; the later goals are not proven";
    }

    private String bottleneck() {
        Bottleneck bottleneck = report.bottleneck();
        List<ResourceUse> uses = bottleneck.resources();
        double setup = uses.stream().mapToDouble(ResourceUse::setup).sum();
        return Text.safe(bottleneck.name()) + ", " + (setup > 0 ? "working or setting up " : "working ")
                + Report.percent(
                        uses.stream().mapToDouble(ResourceUse::busy).sum() + setup,
                        uses.stream().mapToDouble(Summary::open).sum())
                + (uses.stream().anyMatch(use -> use.closed() > 0) ? " of its open time" : " of the time");
    }

    /** Empty where the first goal says nothing of what the plan gains over the given order. */
    private Optional<String> saving() {
        double saving = schedule.saving();
        // In mid-shift nobody would run the order of the file.
        if (schedule.now() > 0
                || first.goal().has(Term.CHANGES)
                || (saving == 0 && schedule.goals().size() > 1)) {
            return Optional.empty();
        }
        if (saving == 0) {
            return Optional.of("none" + inFirstGoal() + " against the given order");
        }
        String given = "the given order's " + first.amount(schedule.givenOrderValue());
        return Optional.of(
                saving < 0
                        ? "none: " + first.amount(-saving) + " worse" + inFirstGoal() + " than " + given
                        : String.format(
                                Locale.ROOT,
                                "%s (%.1f%%)%s against %s",
                                first.amount(saving),
                                100 * saving / schedule.givenOrderValue(),
                                inFirstGoal(),
                                given));
    }

    /** Empty where the makespan is all that was asked for. */
    private String inFirstGoal() {
        return first.is(Term.MAKESPAN) && schedule.goals().size() <= 1 ? "" : " in " + first.name();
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
