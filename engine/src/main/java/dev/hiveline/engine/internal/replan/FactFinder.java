package dev.hiveline.engine.internal.replan;

import static dev.hiveline.engine.internal.model.Plant.NONE;
import static dev.hiveline.engine.internal.validation.Labels.quote;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.StartedOperation;
import dev.hiveline.engine.internal.time.Ticks;
import dev.hiveline.engine.internal.timing.ScheduleTimes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The {@code started} of a re-plan: what the planner reports, and what the earlier plan says has begun by now. */
final class FactFinder {
    private final EarlierPlan plan;
    private final ScheduleTimes planned;
    private final Replay replay;
    private final BegunWork begun;
    private final List<StartedOperation> reported = new ArrayList<>();
    private final Map<Integer, Overrun> overrun = new LinkedHashMap<>();

    FactFinder(EarlierPlan plan, List<StartedOperation> given, List<Overrun> overruns) {
        this.plan = plan;
        planned = plan.planned;
        given.stream()
                .map(this::located)
                .filter(fact -> !isFromEarlierRun(fact))
                .forEach(reported::add);
        overruns.forEach(this::takeIn);
        replay = new Replay(
                plan, reported.stream().filter(FactFinder::canBeReplayed).toList(), overrun);
        begun = new BegunWork(plan, replay);
        overrun.forEach((op, news) -> {
            if (!begun.has(op) || (news.isEnd() && Ticks.of(news.time()) <= replay.actual.start[op])) {
                throw notStarted(op, news.isEnd() && begun.has(op) ? "that end" : "now");
            }
        });
    }

    /** The reported facts come first, so that an error names their place in the request. */
    List<StartedOperation> all() {
        var all = new ArrayList<>(reported);
        derived().forEach(op -> {
            if (!plan.keepsResource(op)) {
                throw new InvalidInputException(
                        "resources",
                        "Job %s has started on %s, which this batch lacks. Keep the resource, and close it."
                                .formatted(quote(planned.job(op)), quote(planned.resource(op))));
            }
            all.add(new StartedOperation(
                    planned.job(op),
                    planned.machine(op),
                    planned.resource(op),
                    Ticks.toDecimal(replay.actual.start[op]),
                    Ticks.toDecimal(replay.actual.end[op])));
        });
        return all;
    }

    boolean hasStarted(String job) {
        return plan.route(job).anyMatch(begun::has);
    }

    List<Integer> setUpInVain() {
        return begun.setUpInVain();
    }

    /** Work under way whose duration in the batch is not the one that it was planned with. */
    Stream<Integer> withOtherDuration() {
        return derived()
                .filter(op -> replay.actual.end[op] > plan.now && !planned.isFact(op) && !overrun.containsKey(op))
                .filter(op -> plan.workNow(op) != NONE && plan.workNow(op) != plan.work(op));
    }

    /** In the order of each resource, which settles the order of facts that start at the same time. */
    private Stream<Integer> derived() {
        return planned.byResource().stream().filter(op -> begun.has(op) && !replay.isReported(op));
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
        String resource = isSole ? plan.presentName(fact.machine()) : op == NONE ? null : planned.resource(op);
        return new StartedOperation(fact.job(), fact.machine(), resource, fact.start(), fact.end());
    }

    /** A fact that the earlier run had already is no news: a new breakdown or overrun still changes it. */
    private boolean isFromEarlierRun(StartedOperation fact) {
        int op = plan.find(fact.job(), fact.machine());
        return op != NONE
                && planned.isFact(op)
                && planned.resource(op).equals(fact.resource())
                && planned.start(op) == Ticks.of(fact.start())
                && planned.end(op) == Ticks.of(fact.end());
    }

    /** The batch refuses any other, in its own words. */
    private static boolean canBeReplayed(StartedOperation fact) {
        return fact.resource() != null
                && fact.start() >= 0
                && fact.start() <= fact.end()
                && fact.end() <= Limits.HORIZON;
    }

    private void takeIn(Overrun news) {
        int op = operationOf(news);
        if (!(news.time() >= 0 && news.time() <= Limits.HORIZON)) {
            throw fault("The overrun of job " + quote(news.job()) + " must be a time from 0 to 10^12.");
        }
        boolean isReported = reported.stream().anyMatch(fact -> plan.find(fact.job(), fact.machine()) == op);
        if (isReported || overrun.put(op, news) != null) {
            throw fault("The end of job " + quote(planned.job(op)) + " on " + quote(planned.machine(op))
                    + " is given twice.");
        }
    }

    private int operationOf(Overrun news) {
        List<Integer> route = plan.route(news.job()).boxed().toList();
        if (route.isEmpty()) {
            throw fault("The earlier plan has no job " + quote(news.job()) + " that could have overrun.");
        }
        String place = news.machine();
        if (place == null) {
            return route.stream()
                    .filter(op -> planned.start(op) < plan.now)
                    .reduce((earlier, later) -> later)
                    .orElseThrow(() -> notStarted(route.get(0), "now"));
        }
        return route.stream()
                .filter(op -> planned.machine(op).equals(place)
                        || planned.resource(op).equals(place))
                .findFirst()
                .orElseThrow(() -> fault(
                        "The earlier plan does not have job %s on %s.".formatted(quote(news.job()), quote(place))));
    }

    private InvalidInputException notStarted(int op, String by) {
        return fault(
                "Job %s has not started on %s by %s, so it cannot have overrun there. To change work that lies ahead, change its duration."
                        .formatted(quote(planned.job(op)), quote(planned.machine(op)), by));
    }

    private static InvalidInputException fault(String message) {
        return new InvalidInputException("overran", message);
    }
}
