package dev.hiveline.engine.internal.replan;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Crew;
import dev.hiveline.engine.CrewUse;
import dev.hiveline.engine.Goal;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Move;
import dev.hiveline.engine.ResourceUse;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Levels;
import dev.hiveline.engine.internal.timing.ScheduleTimes;
import dev.hiveline.engine.internal.validation.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The warnings of a re-plan: where it may not be what the planner has in mind. */
final class Assumptions {
    private static final int MOST_NAMED = 5;

    private final List<String> warnings = new ArrayList<>();

    List<String> warnings() {
        return warnings;
    }

    void add(String warning) {
        warnings.add(warning);
    }

    void carriedOver(List<String> jobs) {
        addIfAny(
                "Jobs that have started stay in the plan, although they are cancelled or missing from the batch: %s.",
                jobs.stream().map(Labels::quote));
    }

    /** Facts may lie ahead, so a plan made for a later time can still be re-planned. */
    void nowGoesBack(FollowedPlan plan) {
        if (plan.now < plan.madeAt) {
            warnings.add(
                    "Now is before the time at which the earlier run was re-planned. What had started by then stays.");
        }
    }

    void dueTimesIgnored(Batch batch, List<Job> added) {
        if (batch.rankedGoals().stream().noneMatch(ReplanGoals::countsLateness)) {
            addIfAny(
                    batch.goals().isEmpty()
                            ? "The objective " + batch.objective().label() + " does nothing to meet the due time of %s."
                                    + " Give a deadline, or the objective tardiness."
                            : "The goals do nothing to meet the due time of %s. Give a deadline, or the goal tardiness.",
                    added.stream()
                            .filter(job -> job.dueAt() != null && job.deadline() == null)
                            .map(job -> Labels.quote(job.name())));
        }
    }

    /** The file that was read for an earlier re-plan does not hold the orders that came in or were cancelled then. */
    void ordersUndone(Schedule earlier, Batch.Builder given, News news) {
        Set<String> listed = given.get(BatchField.JOBS).stream().map(Job::name).collect(Collectors.toSet());
        Set<String> settled = Stream.concat(
                        news.cancelled().stream(), news.added().stream().map(Job::name))
                .collect(Collectors.toSet());
        List<Move> open = earlier.moves().stream()
                .filter(move -> !settled.contains(move.job()))
                .toList();
        addIfAny(
                "The earlier re-plan added jobs that this batch lacks: %s. If they are still wanted, add them again.",
                open.stream()
                        .filter(move -> move.kind() == Move.Kind.ADDED && !listed.contains(move.job()))
                        .map(move -> Labels.quote(move.job())));
        addIfAny(
                "The earlier re-plan removed jobs that this batch has: %s. If they are still cancelled, cancel them again.",
                open.stream()
                        .filter(move -> move.kind() == Move.Kind.REMOVED && listed.contains(move.job()))
                        .map(move -> Labels.quote(move.job())));
    }

    void resourcesRenamed(Schedule earlier, FollowedPlan plan) {
        addIfAny(
                "Where a step had one resource and now lists its resources, the first takes over its work: %s.",
                earlier.resources().stream()
                        .map(use -> plan.presentName(use.resource()))
                        .filter(name -> earlier.resources().stream()
                                .noneMatch(use -> use.resource().equals(name)))
                        .map(Labels::quote));
    }

    /** Steadiness is asked for each time, and an objective turns into goals with it. */
    void goalsLost(Schedule earlier, Batch batch) {
        addIfAny(
                "The earlier plan was made for goals that this batch lacks: %s. If they still hold, give them again.",
                earlier.goals().stream()
                        .flatMap(goal -> goal.parts().stream().map(Goal.Part::term))
                        .distinct()
                        .filter(term -> term != Goal.Term.CHANGES && term != Goal.Term.MAKESPAN)
                        .filter(term -> batch.rankedGoals().stream().noneMatch(goal -> goal.has(term)))
                        .map(Goal.Term::label));
    }

    void crewsLost(Schedule earlier, Batch batch) {
        addIfAny(
                "The earlier plan has crews that this batch lacks: %s. If they are still needed, give them again.",
                earlier.crews().stream()
                        .map(CrewUse::crew)
                        .filter(name -> batch.crews().stream()
                                .noneMatch(crew -> crew.name().equals(name)))
                        .map(Labels::quote));
    }

    /** A file that was solved with news does not hold it when it is read again. */
    void absencesLost(Schedule earlier, FollowedPlan plan, List<CrewNews> news) {
        List<String> names =
                plan.wanted.batch().crews().stream().map(Crew::name).toList();
        addIfAny(
                "The earlier plan has fewer people ahead than this batch, in %s. If somebody is still away, say so again.",
                earlier.crews().stream()
                        .filter(use -> names.contains(use.crew())
                                && news.stream().noneMatch(each -> each.crew().equals(use.crew())))
                        .filter(use ->
                                hasGrown(use.levels(), plan.wanted.crews().sizes(names.indexOf(use.crew())), plan))
                        .map(use -> Labels.quote(use.crew())));
    }

    private static boolean hasGrown(List<CrewUse.Level> levels, Levels sizes, FollowedPlan plan) {
        return IntStream.range(0, levels.size())
                .filter(i -> i + 1 == levels.size()
                        || plan.clock.ticks(levels.get(i + 1).from()) > plan.now)
                .anyMatch(i -> sizes.at(Math.max(
                                plan.now, plan.clock.ticks(levels.get(i).from())))
                        > levels.get(i).size());
    }

    void startedLater(ScheduleTimes planned, Stream<Integer> operations) {
        addIfAny(
                "Work that started gives at its planned start was held up by other news, so it starts later and keeps the given end: %s.",
                describe(planned, operations));
    }

    void heldUp(ScheduleTimes planned, Stream<Integer> operations) {
        addIfAny(
                "Work that overran has yet to begin, because other news holds it up: %s. It is planned at its full length, or longer if the overrun needs that.",
                describe(planned, operations));
    }

    void shortened(ScheduleTimes planned, Stream<Integer> operations) {
        addIfAny(
                "Work is taken to have been quicker than planned, because reported work follows it: %s.",
                describe(planned, operations));
    }

    void interrupted(ScheduleTimes planned, Stream<Integer> operations) {
        addIfAny(
                "Work that may not pause is interrupted, and is planned to go on afterwards: %s. If it is lost, restart the job.",
                describe(planned, operations));
    }

    void leftInLoad(ScheduleTimes planned, Stream<Integer> operations) {
        addIfAny(
                "The rest of a restarted job's load goes on: %s. If that is lost too, restart those jobs.",
                describe(planned, operations));
    }

    void durationsNotApplied(ScheduleTimes planned, Stream<Integer> operations) {
        addIfAny(
                "Work that is under way keeps its planned length, although the batch now gives it another: %s."
                        + " Give its end with overran, or in started.",
                describe(planned, operations));
    }

    /** A file that was solved with news, or after another run, does not hold these when it is read again. */
    void limitsLost(Schedule earlier, FollowedPlan plan, List<Repair> repairs) {
        long end = Math.max(plan.now, plan.clock.ticks(earlier.makespan()));
        var opened = new ArrayList<String>();
        var freed = new ArrayList<String>();
        for (ResourceUse use : earlier.resources()) {
            int resource = plan.wanted.resourceNumber(use.resource());
            if (resource == Plant.NONE
                    || repairs.stream().anyMatch(repair -> repair.covers(plan.wanted.resource(resource)))) {
                continue;
            }
            if (plan.wanted.calendar(resource).openBetween(plan.now, end)
                    > plan.openThen(use.resource(), plan.now, end)) {
                opened.add(Labels.quote(use.resource()));
            }
            double accounted = use.busy() + use.blocked() + use.setup() + use.closed() + use.idle();
            if (plan.clock.ticks(earlier.makespan() - accounted) > plan.wanted.freeAt(resource) + 1) {
                freed.add(Labels.quote(use.resource()));
            }
        }
        addIfAny(
                "The earlier plan has closed time ahead that this batch lacks, on %s. If that still holds, give it again.",
                opened.stream());
        addIfAny(
                "The earlier plan has these first free later than this batch does: %s. If it followed another run, give after again.",
                freed.stream());
    }

    private static Stream<String> describe(ScheduleTimes planned, Stream<Integer> operations) {
        return operations.map(op -> Labels.quote(planned.job(op)) + " on " + Labels.quote(planned.resource(op)));
    }

    private void addIfAny(String text, Stream<String> items) {
        List<String> all = items.toList();
        if (!all.isEmpty()) {
            String more = all.size() > MOST_NAMED ? " and " + (all.size() - MOST_NAMED) + " more" : "";
            warnings.add(text.formatted(all.stream().limit(MOST_NAMED).collect(Collectors.joining(", ")) + more));
        }
    }
}
