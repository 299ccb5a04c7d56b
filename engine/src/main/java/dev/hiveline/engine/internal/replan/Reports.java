package dev.hiveline.engine.internal.replan;

import static dev.hiveline.engine.internal.model.Plant.NONE;
import static dev.hiveline.engine.internal.validation.Labels.quote;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.StartedOperation;
import dev.hiveline.engine.internal.time.Ticks;
import dev.hiveline.engine.internal.timing.ScheduleTimes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the planner says about started work, as facts and overruns, matched to the earlier plan. */
final class Reports {
    private final FollowedPlan plan;
    private final ScheduleTimes planned;
    private final List<StartedOperation> facts = new ArrayList<>();
    private final Map<Integer, Overrun> overruns = new LinkedHashMap<>();
    private final List<Integer> startedLater = new ArrayList<>();
    private final List<Integer> heldUp = new ArrayList<>();

    /** With {@code isSaved}, the facts are those of an earlier re-plan, and any that lie ahead were only assumed. */
    Reports(FollowedPlan plan, List<StartedOperation> given, boolean isSaved, List<Overrun> news) {
        this.plan = plan;
        planned = plan.planned;
        given.stream()
                .map(this::located)
                .filter(fact -> !isFromEarlierRun(fact)
                        || (!isSaved && Ticks.of(fact.start()) > Math.max(plan.madeAt, plan.now - 1)))
                .forEach(facts::add);
        news.forEach(this::check);
        // Which step a job has reached depends on the overruns ahead of it.
        news.stream()
                .sorted(Comparator.comparingLong(each -> each.machine() == null ? lastPlannedStart(each.job()) : -1))
                .forEach(each -> takeIn(operationOf(each), each));
    }

    List<StartedOperation> facts() {
        return facts;
    }

    boolean hasOverrun(int op) {
        return overruns.containsKey(op);
    }

    /** The facts that {@link #replay} has read as overruns. */
    List<Integer> startedLater() {
        return startedLater;
    }

    /** The overruns of work that the plan had under way, but that {@link #replay} has yet to begin. */
    List<Integer> heldUp() {
        return heldUp;
    }

    /** A fact that only gives planned work a new end, although a delay ahead has moved its start, becomes an overrun. */
    Replay replay() {
        Replay replay = replayAsItIs();
        for (var stale = withStaleStart(replay); stale.isPresent(); stale = withStaleStart(replay)) {
            StartedOperation fact = stale.get();
            int op = plan.find(fact.job(), fact.machine());
            facts.remove(fact);
            startedLater.add(op);
            takeIn(op, new Overrun(fact.job(), fact.machine(), fact.end(), true));
            replay = replayAsItIs();
        }
        for (var each : overruns.entrySet()) {
            int op = each.getKey();
            Overrun news = each.getValue();
            boolean onlyHeldUp = planned.start(op) < plan.now
                    && !startedLater.contains(op)
                    && (!news.isEnd() || Ticks.of(news.time()) > plan.now);
            if (!replay.hasBegun(op) && onlyHeldUp) {
                heldUp.add(op);
            } else if (!replay.hasBegun(op)
                    || (news.isEnd() && Ticks.of(news.time()) <= replay.actual.start[op] && !replay.isCutShort(op))) {
                throw notStarted(op, replay.hasBegun(op) ? "that end" : "now");
            }
        }
        return replay;
    }

    private Replay replayAsItIs() {
        return new Replay(plan, facts.stream().filter(Reports::canBeReplayed).toList(), overruns);
    }

    private Optional<StartedOperation> withStaleStart(Replay replay) {
        return facts.stream()
                .filter(fact -> {
                    int op = plannedWith(fact);
                    return op != NONE
                            && canBeReplayed(fact)
                            && planned.end(op) != Ticks.of(fact.end())
                            && replay.isHeldUp(op);
                })
                .min(Comparator.comparingDouble(StartedOperation::start));
    }

    /** A fact that names no resource is on its step's only one, or where the plan has it. */
    private StartedOperation located(StartedOperation fact) {
        if (fact.resource() != null) {
            return new StartedOperation(
                    fact.job(), fact.machine(), plan.presentName(fact.resource()), fact.start(), fact.end());
        }
        int op = plan.find(fact.job(), fact.machine());
        int step = plan.wanted.batch().machines().indexOf(fact.machine());
        boolean isSole = step >= 0 && plan.wanted.resourcesOf(step).length == 1;
        String resource = isSole
                ? plan.wanted.resource(plan.wanted.resourcesOf(step)[0]).name()
                : op == NONE ? null : planned.resource(op);
        return new StartedOperation(fact.job(), fact.machine(), resource, fact.start(), fact.end());
    }

    /** A fact that the earlier run had already is no news: a new breakdown or overrun still changes it. */
    private boolean isFromEarlierRun(StartedOperation fact) {
        int op = plannedWith(fact);
        return op != NONE && planned.isFact(op) && planned.end(op) == Ticks.of(fact.end());
    }

    /** The operation of a fact, if the plan has it on that resource and with that start; otherwise NONE. */
    private int plannedWith(StartedOperation fact) {
        int op = plan.find(fact.job(), fact.machine());
        return op != NONE && planned.resource(op).equals(fact.resource()) && planned.start(op) == Ticks.of(fact.start())
                ? op
                : NONE;
    }

    /** The batch refuses any other, in its own words. */
    private static boolean canBeReplayed(StartedOperation fact) {
        return fact.resource() != null
                && fact.start() >= 0
                && fact.start() <= fact.end()
                && fact.end() <= Limits.HORIZON;
    }

    private void check(Overrun news) {
        if (plan.plant.jobNumber(news.job()) == NONE) {
            throw fault("The earlier plan has no job " + quote(news.job()) + " that could have overrun.");
        }
        if (!(news.time() >= 0 && news.time() <= Limits.HORIZON)) {
            throw fault("The overrun of job " + quote(news.job()) + " must be a time from 0 to 10^12.");
        }
    }

    private void takeIn(int op, Overrun news) {
        boolean isReported = facts.stream().anyMatch(fact -> plan.find(fact.job(), fact.machine()) == op);
        if (isReported || overruns.put(op, news) != null) {
            throw fault("The end of job " + quote(planned.job(op)) + " on " + quote(planned.machine(op))
                    + " is given twice.");
        }
    }

    private long lastPlannedStart(String job) {
        return plan.route(job)
                .mapToLong(planned::start)
                .filter(start -> start < plan.now)
                .reduce(0, Math::max);
    }

    private int operationOf(Overrun news) {
        String place = news.machine();
        if (place == null) {
            int last = replayAsItIs().lastBegun(news.job());
            return last == NONE ? plan.plant.first(plan.plant.jobNumber(news.job())) : last;
        }
        return plan.route(news.job())
                .filter(op -> planned.machine(op).equals(place)
                        || planned.resource(op).equals(place))
                .reduce((visit, later) -> planned.start(later) < plan.now ? later : visit)
                .orElseThrow(() -> fault(
                        "The earlier plan does not have job %s on %s.".formatted(quote(news.job()), quote(place))));
    }

    private InvalidInputException notStarted(int op, String by) {
        String advice = by.equals("now") && planned.start(op) < plan.now
                ? "The other news holds it up. If it did start, give the real times in started."
                : "To change work that lies ahead, change its duration.";
        return fault("Job %s has not started on %s by %s, so it cannot have overrun there. %s"
                .formatted(quote(planned.job(op)), quote(planned.machine(op)), by, advice));
    }

    private static InvalidInputException fault(String message) {
        return new InvalidInputException("overran", message);
    }
}
