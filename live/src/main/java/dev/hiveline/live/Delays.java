package dev.hiveline.live;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.hiveline.engine.Job;
import dev.hiveline.engine.Rule;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Where progress is assumed, keeps the expected timetable possible between plans: the floor keeps the plan's orders and
 * starts nothing early, and whatever has to wait for a report or a breakdown is that much later.
 *
 * <p>Only delays are passed on, since what has happened need not keep the rules and must not move because of that.
 */
final class Delays {
    /** In the order of planned starts one pass settles all but ties. The limit is for reports that contradict. */
    private static final int MOST_PASSES = 20;

    /** A visit of a job, as it was before the change and as it is now. */
    private static final class Stay {
        final Job job;
        final List<Stay> route;
        final int index;
        final Visit was;
        final double wasFreed;
        final boolean fixed;
        final boolean isNew;
        Visit visit;

        Stay(Job job, List<Stay> route, Visit visit, @Nullable Visit was, double wasFreed, boolean fixed) {
            this.job = job;
            this.route = route;
            this.visit = visit;
            this.was = was == null ? visit : was;
            this.wasFreed = wasFreed;
            this.fixed = fixed;
            index = route.size();
            isNew = was == null || !was.resource().equals(visit.resource());
        }
    }

    private final Change change;
    private final Definition definition;
    private final Map<String, Order> before;
    private final WorkHours hoursBefore;
    private final Map<String, List<Stay>> routes = new LinkedHashMap<>();
    private final Map<String, List<Stay>> queues = new HashMap<>();

    /** Notes the timetable before a change. */
    Delays(Change change) {
        this(change, new HashMap<>(change.floor.orders));
    }

    Delays(Change change, Map<String, Order> before) {
        this.change = change;
        this.before = before;
        definition = change.definition();
        hoursBefore = change.hours();
    }

    /** After a change to the orders or the outages. */
    void passOn() {
        passOn(order -> order.begunBefore(Double.NEGATIVE_INFINITY).size(), -Times.FAR);
    }

    /**
     * Returns whether any work had to move by more than the tolerance.
     *
     * @param fixed how many of an order's visits stay as they are
     * @param notBefore the earliest start of the others
     */
    boolean passOn(ToIntFunction<Order> fixed, double notBefore) {
        if (!definition.live().assumesProgress()) {
            return false;
        }
        change.floor.orders.values().forEach(order -> layOut(order, fixed.applyAsInt(order)));
        List<Stay> movable = routes.values().stream()
                .flatMap(List::stream)
                .filter(stay -> !stay.fixed)
                .sorted(Comparator.<Stay>comparingDouble(stay -> stay.was.start())
                        .thenComparingDouble(stay -> stay.was.end())
                        .thenComparingInt(stay -> stay.index))
                .toList();
        Collection<List<Stay>> loads = movable.stream()
                .sorted(Comparator.<Stay>comparingDouble(stay -> stay.was.start())
                        .thenComparing(stay -> definition.isOven(stay.visit.resource()) && !stay.visit.hasSetup()))
                .collect(Collectors.groupingBy(
                        stay -> definition.isOven(stay.visit.resource())
                                ? List.of(stay.visit.resource(), stay.was.start())
                                : stay,
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
        WorkHours hours = change.hours();
        boolean moved = true;
        for (int pass = 0; moved && pass < MOST_PASSES; pass++) {
            moved = false;
            var last = new HashMap<String, List<Stay>>();
            for (List<Stay> load : loads) {
                Visit had = load.get(0).visit;
                retime(load, requireNonNullElse(last.put(had.resource(), load), List.of()), notBefore, hours);
                Visit visit = load.get(0).visit;
                load.stream().skip(1).forEach(mate -> mate.visit = mate.visit.during(visit.start(), visit.end()));
                moved |= !had.equals(visit);
            }
        }
        change.floor.orders.replaceAll((name, order) -> order.with(requireNonNull(routes.get(name)).stream()
                .map(stay -> stay.visit)
                .toList()));
        return movable.stream().anyMatch(stay -> !definition.agree(stay.was.end(), stay.visit.end()));
    }

    private void layOut(Order order, int fixed) {
        Order earlier = before.get(order.name());
        var route = new ArrayList<Stay>();
        for (Visit visit : order.visits()) {
            int index = route.size();
            Visit was = earlier != null && index < earlier.visits().size()
                    ? earlier.visits().get(index)
                    : null;
            double wasFreed = earlier == null || was == null
                    ? -Times.FAR
                    : freed(definition, earlier.job(), earlier.visits(), index);
            var stay = new Stay(order.job(), route, visit, was, wasFreed, index < fixed);
            route.add(stay);
            if (stay.fixed) {
                queues.computeIfAbsent(visit.resource(), key -> new ArrayList<>())
                        .add(stay);
            }
        }
        routes.put(order.name(), route);
    }

    /** Moves the first stay of a load, which is the one with the setup. */
    private void retime(List<Stay> load, List<Stay> loadAhead, double notBefore, WorkHours hours) {
        Stay stay = load.get(0);
        double work = load.stream()
                .map(each -> definition.duration(each.job, each.visit))
                .reduce(0.0, Math::max);
        Visit visit = stay.visit;
        String resource = visit.resource();
        double earliest = load.stream().map(this::arrival).reduce(Math.max(visit.start(), notBefore), Math::max);
        for (Stay ahead : loadAhead) {
            visit = freed(ahead) > ahead.wasFreed && !ahead.job.equals(stay.job)
                    ? setUpBehind(ahead, stay, visit, hours)
                    : visit;
        }
        double mustEnd = Double.POSITIVE_INFINITY;
        double halfWork = work / 2;
        for (Stay fact : queues.getOrDefault(resource, List.of())) {
            boolean wasAhead = !fact.isNew
                    && (fact.was.start() < stay.was.start()
                            || (fact.was.start() == stay.was.start() && fact.was.end() < stay.was.end()));
            double start = Math.max(earliest, visit.setupEnd());
            if (!wasAhead
                    && start <= fact.visit.start()
                    && hours.finish(resource, start, halfWork) <= fact.visit.start()) {
                mustEnd = Math.min(mustEnd, fact.visit.start());
            } else if (!wasAhead || freed(fact) > fact.wasFreed) {
                visit = setUpBehind(fact, stay, visit, hours);
            }
        }
        if (visit.hasSetup()
                && isInterrupted(resource, visit.setupStart(), visit.setupEnd())
                && visit.setupStart() == stay.was.setupStart()) {
            double length = hoursBefore.openBetween(resource, stay.was.setupStart(), stay.was.setupEnd());
            visit = visit.setUpDuring(visit.setupStart(), hours.finish(resource, visit.setupStart(), length));
        }
        earliest = Math.max(earliest, visit.setupEnd() > stay.was.setupEnd() ? visit.setupEnd() : earliest);
        if (earliest > visit.start() || isInterrupted(resource, visit.start(), visit.end())) {
            double start = hours.earliestStart(resource, Math.min(earliest, Times.FAR), work);
            visit = visit.during(start, hours.finish(resource, start, work));
        }
        stay.visit = mustEnd >= visit.start() && mustEnd < visit.end() ? visit.during(visit.start(), mustEnd) : visit;
    }

    private Visit setUpBehind(Stay ahead, Stay stay, Visit visit, WorkHours hours) {
        double free = Math.min(freed(ahead), Times.FAR);
        if (free < visit.setupStart()) {
            return visit;
        }
        double length = definition.setup(visit.machine(), visit.resource(), ahead.job.family(), stay.job.family());
        return visit.setUpDuring(free, hours.finish(visit.resource(), free, length));
    }

    /** When the job can be there, if that is later than it was. */
    private double arrival(Stay stay) {
        if (stay.index > 0) {
            Stay previous = stay.route.get(stay.index - 1);
            double end = previous.visit.end();
            return end > previous.was.end() || previous.isNew
                    ? end + definition.minWait(stay.job, previous.visit.machine())
                    : end;
        }
        double arrival = -Times.FAR;
        for (String name : stay.job.follows()) {
            Order other = change.floor.order(name);
            List<Stay> route = requireNonNull(routes.get(name));
            boolean whole = route.size() == definition.route(other.job()).size();
            arrival =
                    Math.max(arrival, whole ? route.get(route.size() - 1).visit.end() : Times.FAR);
        }
        return arrival;
    }

    private boolean isInterrupted(String resource, double from, double to) {
        return change.floor.outages.stream().anyMatch(outage -> outage.overlaps(resource, from, to));
    }

    /** A fact that another has followed holds nothing, whatever the rules say. */
    private double freed(Stay stay) {
        if (stay.fixed
                && queues.getOrDefault(stay.visit.resource(), List.of()).stream()
                        .anyMatch(later -> later.visit.start() > stay.visit.start())) {
            return stay.visit.end();
        }
        return freed(
                definition,
                stay.job,
                stay.route.stream().map(each -> each.visit).toList(),
                stay.index);
    }

    /** When a job frees the resource of one of its visits; far off if that depends on a step that is not among them. */
    static double freed(Definition definition, Job job, List<Visit> visits, int index) {
        int steps = definition.route(job).size();
        Rule rule = index + 1 >= steps
                ? Rule.WB
                : definition.ruleAfter(visits.get(index).machine());
        int by = rule == Rule.WB || rule == Rule.NO_WAIT
                ? index
                : rule == Rule.RCB && index + 2 < steps ? index + 2 : index + 1;
        if (by >= visits.size()) {
            return Times.FAR;
        }
        return rule == Rule.RSB || by == index + 2
                ? visits.get(by).start()
                : visits.get(by).end();
    }
}
