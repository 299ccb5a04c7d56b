package dev.hiveline.live;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.live.Visit.Basis;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The work that a report implies, and the times that it must have had. */
final class ImpliedWork {
    private final Floor floor;
    private final Definition definition;

    ImpliedWork(Change change) {
        floor = change.floor;
        definition = change.definition();
    }

    /** A start implies the earlier steps, but not where a report shows that they cannot have had half their time. */
    void checkEarlierSteps(Order order, int index, double at) {
        double work = 0;
        List<String> route = definition.route(order.job());
        for (int i = index - 1; i >= 0; i--) {
            work += definition.duration(order.job(), route.get(i), usualResource(order, i, false));
            Visit visit = i < order.visits().size() ? order.visits().get(i) : null;
            if (visit != null && visit.basis() == Basis.STARTED && at - visit.start() < work / 2) {
                throw new InvalidInputException(
                        "machine",
                        "Job %s started on %s at %s, so it can hardly be at %s yet. If it is, report its earlier steps finished first."
                                .formatted(
                                        Words.quote(order.name()),
                                        Words.quote(visit.resource()),
                                        Times.brief(definition.clock(), visit.start()),
                                        Words.quote(route.get(index))));
            }
        }
    }

    /** A start that nobody reported lies behind the reported work that ended before it. */
    double clearStart(Order order, Visit visit) {
        double start = Math.max(visit.start(), Math.min(0, visit.end()));
        for (Order other : floor.orders.values()) {
            for (Visit done : other.visits()) {
                boolean inTheWay = other.name().equals(order.name())
                        ? !done.machine().equals(visit.machine())
                        : done.resource().equals(visit.resource())
                                && !(definition.isOven(visit.resource()) && done.start() == visit.start());
                if (inTheWay
                        && other.name().equals(order.name())
                        && done.basis() == Basis.STARTED
                        && done.start() <= visit.end()) {
                    start = Math.max(start, done.start());
                }
                if (inTheWay && done.basis() == Basis.FINISHED && done.end() <= visit.end()) {
                    start = Math.max(start, done.end());
                }
            }
        }
        return start;
    }

    /** Notes a report, and that the job's earlier steps had ended by its start. */
    void record(Order order, int index, Visit reported) {
        List<String> route = definition.route(order.job());
        var visits = new Visit[Math.max(index + 1, order.visits().size())];
        order.visits().toArray(visits);
        visits[index] = reported;
        for (int i = index - 1; i >= 0; i--) {
            double limit = visits[i + 1].start();
            Visit known = i < order.visits().size() ? visits[i] : null;
            if (known != null && known.basis() == Basis.FINISHED) {
                continue;
            }
            String resource = usualResource(order, i, false);
            double reportedBefore = order.visits().stream()
                    .limit(i)
                    .filter(visit -> visit.basis() == Basis.STARTED && visit.start() <= limit)
                    .mapToDouble(Visit::start)
                    .reduce(Math.min(0, limit), Math::max);
            boolean keepsStart = known != null
                    && (known.isPlanned() ? known.end() <= limit || known.isHalfDoneAt(limit) : known.start() <= limit);
            double start = known != null && keepsStart
                    ? known.start()
                    : Math.max(reportedBefore, limit - definition.duration(order.job(), route.get(i), resource));
            Visit done = Visit.of(
                    route.get(i),
                    resource,
                    Times.round(start),
                    known == null ? limit : Math.min(known.end(), limit),
                    Basis.IMPLIED);
            visits[i] = known != null && !known.isPlanned() ? done : beforeWorkUnderWay(onAFreeResource(order, done));
        }
        if (reported.basis() == Basis.FINISHED
                && !(index < order.visits().size() && !order.visits().get(index).isPlanned())) {
            visits[index] = reported.during(beforeWorkUnderWay(reported).start(), reported.end());
        }
        floor.put(order.with(Arrays.asList(visits)));
    }

    /** Work that nobody reported was where no other known work was, if it had a choice. */
    private Visit onAFreeResource(Order order, Visit guess) {
        return Stream.concat(Stream.of(guess.resource()), definition.options(order.job(), guess.machine()).stream())
                .filter(resource -> definition.isOven(resource)
                        || floor.orders.values().stream()
                                .filter(other -> !other.name().equals(order.name()))
                                .flatMap(other -> other.visits().stream())
                                .noneMatch(fact -> !fact.isPlanned()
                                        && fact.resource().equals(resource)
                                        && fact.start() < guess.end()
                                        && guess.start() < fact.end()))
                .findFirst()
                .map(guess::on)
                .orElse(guess);
    }

    /** A guessed time must not push out the job that is reported to be on the resource. */
    private Visit beforeWorkUnderWay(Visit guess) {
        for (Order other : floor.orders.values()) {
            int index = indexOn(other, guess.resource());
            Visit held = index < 0 ? null : other.visits().get(index);
            if (held != null
                    && held.basis() == Basis.STARTED
                    && !(definition.isOven(guess.resource()) && held.start() == guess.start())
                    && held.end() > guess.end()
                    && held.start() < guess.end()) {
                return guess.during(Math.min(guess.start(), held.start()), held.start());
            }
        }
        return guess;
    }

    /** Where an order has its last reported work on a resource; -1 if it has none. */
    static int indexOn(Order order, String resource) {
        int last = -1;
        for (int i = 0; i < order.visits().size() && !order.visits().get(i).isPlanned(); i++) {
            last = order.visits().get(i).resource().equals(resource) ? i : last;
        }
        return last;
    }

    String usualResource(Order order, int index, boolean mustBeKnown) {
        if (index < order.visits().size()) {
            return order.visits().get(index).resource();
        }
        String step = definition.route(order.job()).get(index);
        List<String> options = definition.options(order.job(), step);
        if (mustBeKnown && options.size() > 1) {
            throw new InvalidInputException(
                    "resource",
                    "Job %s has no place on %s in the plan, so the event needs a resource: one of %s."
                            .formatted(Words.quote(order.name()), Words.quote(step), Words.list(options)));
        }
        return options.get(0);
    }
}
