package dev.hiveline.engine.internal.replan;

import static dev.hiveline.engine.internal.model.Plant.NONE;
import static dev.hiveline.engine.internal.validation.Labels.quote;

import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.StartedOperation;
import dev.hiveline.engine.internal.time.Ticks;
import dev.hiveline.engine.internal.timing.ScheduleTimes;
import dev.hiveline.engine.internal.validation.Overlap;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** The {@code started} of a re-plan: what the planner reports, and what the earlier plan says has begun by now. */
final class FactFinder {
    final Replay replay;

    private final FollowedPlan plan;
    private final ScheduleTimes planned;
    private final Reports reports;
    private final List<Integer> restarted;

    FactFinder(FollowedPlan plan, Reports reports, List<String> restartedJobs) {
        this.plan = plan;
        this.reports = reports;
        planned = plan.planned;
        replay = reports.replay();
        shortened()
                .filter(op -> reports.hasOverrun(op) || hasNoTime(op))
                .findFirst()
                .ifPresent(op -> {
                    throw new InvalidInputException(
                            "started",
                            "The news leaves job %s no time for its work on %s: that would run into the work that is reported next. Give the real times of both in started."
                                    .formatted(quote(planned.job(op)), quote(planned.resource(op))));
                });
        restarted = restartedJobs.stream().map(this::underWay).toList();
    }

    /** The reported facts come first, so that an error names their place in the request. */
    List<StartedOperation> all() {
        var all = new ArrayList<>(reports.facts());
        all.removeIf(fact -> isRestarted(plan.find(fact.job(), fact.machine())));
        derived().map(this::asFact).forEach(all::add);
        for (Overlap overlap : Overlap.among(all, fact -> Objects.requireNonNullElse(fact.resource(), fact.job()))) {
            if (!overlap.isLoad(plan.wanted.batch())
                    && (reports.facts().contains(overlap.first())
                            || reports.facts().contains(overlap.second()))) {
                throw new InvalidInputException("started", overlap.text());
            }
        }
        return all;
    }

    boolean hasStarted(String job) {
        return plan.route(job).anyMatch(op -> replay.hasBegun(op) && !isRestarted(op));
    }

    boolean isRestarted(int op) {
        return restarted.contains(op);
    }

    /** The work on a resource that begins again, and can go nowhere else. */
    Stream<Integer> restartingOn(String resource) {
        return restarted.stream()
                .filter(op -> planned.resource(op).equals(resource) && plan.workNow(op) != NONE)
                .filter(op -> plan.wanted.options(plan.inWanted(op)).length == 1);
    }

    /** The work that goes on in a load from which a job has been taken. */
    Stream<Integer> matesOfRestarted() {
        return restarted.stream()
                .flatMap(op -> planned.load(op).stream())
                .filter(op -> !isRestarted(op))
                .distinct();
    }

    /** Work that must have ended sooner than it was planned to, since reported work followed it. */
    Stream<Integer> shortened() {
        return planned.byResource().stream().filter(op -> replay.hasBegun(op) && replay.isCutShort(op));
    }

    /** Work that has yet to begin is no fact, so its overrun goes into the job's durations. */
    Job withOverrunsAhead(Job job) {
        Job longer = job;
        for (int op : reports.heldUp()) {
            long more = plan.calendar(op).openBetween(replay.actual.start[op], replay.actual.end[op]) - plan.work(op);
            if (more > 0 && planned.job(op).equals(job.name())) {
                longer = lengthened(longer, plan.wanted.batch().machines().indexOf(planned.machine(op)), more);
            }
        }
        return longer;
    }

    private Job lengthened(Job job, int step, long by) {
        DoubleUnaryOperator plus = duration -> Ticks.toDecimal(Ticks.of(duration) + by);
        var durations = new ArrayList<>(job.durations());
        durations.set(step, plus.applyAsDouble(durations.get(step)));
        return job.withDurations(durations)
                .withOn(job.on().stream()
                        .flatMap(on -> stepsOf(on).size() == 1
                                ? Stream.of(on)
                                : stepsOf(on).stream().map(each -> new Alternative(on.resource(), on.duration(), each)))
                        .map(on -> on.duration() != null
                                        && stepsOf(on)
                                                .equals(List.of(plan.wanted
                                                        .batch()
                                                        .machines()
                                                        .get(step)))
                                ? new Alternative(on.resource(), plus.applyAsDouble(on.duration()), on.machine())
                                : on)
                        .toList());
    }

    private List<String> stepsOf(Alternative on) {
        String only = on.machine();
        return only == null
                ? plan.wanted
                        .resource(plan.wanted.resourceNumber(on.resource()))
                        .steps()
                : List.of(only);
    }

    /** Work under way whose duration in the batch is not the one that it was planned with. */
    Stream<Integer> withOtherDuration() {
        return derived()
                .filter(op -> replay.actual.end[op] > plan.now && !planned.isFact(op) && !reports.hasOverrun(op))
                .filter(op -> plan.workNow(op) != NONE
                        && planned.load(op).stream().allMatch(each -> plan.workNow(each) != NONE)
                        && planned.load(op).stream().map(plan::workNow).reduce(0L, Math::max) != plan.work(op));
    }

    /** Work under way that closed time breaks into, on a resource where work may not pause. */
    Stream<Integer> interrupted() {
        return derived().filter(op -> {
            long end = replay.actual.end[op];
            long start = replay.actual.start[op];
            int resource = plan.wanted.resourceNumber(planned.resource(op));
            return end > plan.now
                    && resource != NONE
                    && !plan.wanted.calendar(resource).pauses()
                    && plan.calendar(op).openBetween(start, end) < end - start;
        });
    }

    /** In the order of each resource, which settles the order of facts that start at the same time. */
    private Stream<Integer> derived() {
        return planned.byResource().stream()
                .filter(op -> replay.hasBegun(op) && !replay.isReported(op) && !isRestarted(op));
    }

    private StartedOperation asFact(int op) {
        if (!plan.keepsResource(op)) {
            throw new InvalidInputException(
                    "resources",
                    "Job %s has started on %s, which this batch lacks. Keep the resource, and close it."
                            .formatted(quote(planned.job(op)), quote(planned.resource(op))));
        }
        return new StartedOperation(
                planned.job(op),
                planned.machine(op),
                planned.resource(op),
                Ticks.toDecimal(replay.actual.start[op]),
                Ticks.toDecimal(replay.actual.end[op]));
    }

    private boolean hasNoTime(int op) {
        return plan.work(op) > 0 && plan.calendar(op).openBetween(replay.actual.start[op], replay.actual.end[op]) == 0;
    }

    private int underWay(String job) {
        int last = replay.lastBegun(job);
        if (last == NONE || replay.actual.end[last] <= plan.now) {
            throw new InvalidInputException(
                    "restart",
                    "Job %s has no work under way now, so there is nothing to begin again.".formatted(quote(job)));
        }
        return last;
    }
}
