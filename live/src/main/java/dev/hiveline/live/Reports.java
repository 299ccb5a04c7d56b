package dev.hiveline.live;

import static java.util.Objects.requireNonNull;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.live.Visit.Basis;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the floor says about its work. A report wins over what was assumed, whenever it comes. */
final class Reports {
    private final Change change;
    private final Floor floor;
    private final Definition definition;
    private final ImpliedWork implied;

    Reports(Change change) {
        this.change = change;
        floor = change.floor;
        definition = change.definition();
        implied = new ImpliedWork(change);
    }

    /** The machine may also be named by one of its resources. */
    String work(Event event, double at) {
        String name = requireNonNull(event.job());
        String place = requireNonNull(event.machine());
        definition.named(place);
        String resource = event.resource() != null || definition.stepsOf(place).isEmpty() ? event.resource() : place;
        String step = definition.batch().machines().contains(place) && !place.equals(resource)
                ? place
                : meantStep(floor.orders.get(name), place, event.type(), at);
        if (resource != null && !definition.serves(resource, step)) {
            throw new InvalidInputException(
                    "resource",
                    "%s is no resource of %s. That step has %s."
                            .formatted(
                                    Words.quote(resource),
                                    Words.quote(step),
                                    Words.list(definition.resourcesOf(step))));
        }
        if (event.type() == Event.Type.FINISHED && !floor.orders.containsKey(name) && floor.retired.contains(name)) {
            return name + " has finished on " + step + ". It had left the line already.";
        }
        Order order = floor.order(name);
        int index = definition.route(order.job()).indexOf(step);
        if (index < 0) {
            throw new InvalidInputException(
                    "machine", "Job " + Words.quote(name) + " does not visit " + Words.quote(step) + ".");
        }
        if (event.type() == Event.Type.INTERRUPTED) {
            return interrupted(order, index, at);
        }
        if (change.hasNewerWord(LastWords.Kind.INTERRUPTION, name, at)
                && index >= change.line.facts(order).size()) {
            return "A report of " + name + " on " + step + " is older than its interruption, and changes nothing.";
        }
        if (event.type() == Event.Type.STARTED) {
            implied.checkEarlierSteps(order, index, at);
        } else if (index == definition.route(order.job()).size() - 1) {
            change.noteWord(LastWords.Kind.ORDER, List.of(name), at);
        }
        var delays = new Delays(change);
        String where = resource != null ? resource : implied.usualResource(order, index, true);
        Visit known = index < order.visits().size() ? order.visits().get(index) : null;
        boolean starts = event.type() == Event.Type.STARTED;
        Visit visit = starts
                ? started(order, step, where, known, at, event.expectedEnd())
                : finished(order, step, where, known, at);
        List<Loads.Member> mates = mates(name, known, visit);
        implied.record(order, index, visit);
        mates.forEach(mate -> implied.record(floor.order(mate.order().name()), mate.index(), visit));
        if (mates.stream().anyMatch(mate -> !definition.agree(mate.visit().end(), visit.end()))) {
            change.news();
        }
        if (known == null
                || !known.resource().equals(where)
                || !definition.agree(known.start(), visit.start())
                || !definition.agree(known.end(), visit.end())) {
            change.news();
        }
        delays.passOn();
        return name
                + (starts ? " has started on " : " has finished on ")
                + where
                + (event.expectedEnd() == null
                        ? "."
                        : ", and is expected to end at " + Times.brief(definition.clock(), visit.end()) + ".");
    }

    /** Which of a job's visits to a resource a report means: the one under way, or else the nearest in time that it has reached. */
    private String meantStep(@Nullable Order order, String resource, Event.Type type, double at) {
        String own = requireNonNull(definition.stepOf(resource));
        if (order == null) {
            return own;
        }
        boolean starts = type == Event.Type.STARTED;
        return order.visits().stream()
                .limit(change.line.facts(order).size() + 1L)
                .filter(visit -> visit.resource().equals(resource))
                .min(Comparator.comparing((Visit visit) -> starts || visit.basis() != Basis.STARTED)
                        .thenComparingDouble(visit -> Math.abs(at - (starts ? visit.start() : visit.end()))))
                .filter(visit -> !starts || visit.basis() != Basis.FINISHED || at < visit.end())
                .map(Visit::machine)
                .or(() -> definition.route(order.job()).stream()
                        .skip(order.begunBefore(Double.NEGATIVE_INFINITY).size())
                        .filter(step -> definition.options(order.job(), step).contains(resource))
                        .findFirst())
                .orElse(own);
    }

    /** A word of one job holds for its load: for the jobs that are reported in it, and those that are assumed to be. */
    private List<Loads.Member> mates(String job, @Nullable Visit known, Visit reported) {
        return Stream.concat(Stream.ofNullable(known), Stream.of(reported))
                .filter(visit -> visit.resource().equals(reported.resource()))
                .flatMap(visit -> Loads.mates(change.line, job, visit))
                .distinct()
                .filter(mate -> mate.visit().isPlanned()
                        ? definition.live().assumesProgress()
                                && (mate.index() == 0
                                        || mate.order()
                                                        .visits()
                                                        .get(mate.index() - 1)
                                                        .end()
                                                <= reported.start() + definition.tolerance())
                        : mate.visit().basis() != Basis.FINISHED)
                .toList();
    }

    private Visit started(
            Order order, String step, String resource, @Nullable Visit known, double at, @Nullable String expectedEnd) {
        if (known != null && (known.basis() == Basis.FINISHED || known.basis() == Basis.IMPLIED)) {
            if (at <= known.end() || known.basis() == Basis.IMPLIED) {
                return Visit.of(step, resource, at, Math.max(at, known.end()), known.basis());
            }
            throw new InvalidInputException(
                    "job",
                    "Job %s finished on %s at %s. To do that work again, report it interrupted first."
                            .formatted(
                                    Words.quote(order.name()),
                                    Words.quote(step),
                                    Times.brief(definition.clock(), known.end())));
        }
        double work = known != null && known.resource().equals(resource)
                ? Loads.mates(change.line, order.name(), known)
                        .map(mate -> definition.duration(mate.order().job(), mate.visit()))
                        .reduce(definition.duration(order.job(), known), Math::max)
                : definition.duration(order.job(), step, resource);
        if (work > 0
                && floor.outages.stream()
                        .anyMatch(outage ->
                                outage.resource().equals(resource) && outage.covers(at) && outage.from() < at)) {
            new Outages(change).up(List.of(resource), at);
            change.problem(
                    Problem.CONFLICT,
                    "Job %s has started on %s, which was down. It is taken to be up."
                            .formatted(Words.quote(order.name()), Words.quote(resource)));
        }
        double end = expectedEnd == null
                ? expectedEnd(resource, at, work)
                : Times.read(definition.clock(), expectedEnd, true);
        if (end < at) {
            throw new InvalidInputException("expectedEnd", "expectedEnd lies before the start.");
        }
        return takeResource(order, Loads.joined(change, order.job(), Visit.of(step, resource, at, end, Basis.STARTED)));
    }

    /** Work that starts outside its shifts is overtime, and does not wait for the next one. */
    private double expectedEnd(String resource, double start, double work) {
        WorkHours hours = change.hours();
        double end = hours.finish(resource, start, work);
        boolean overtime = hours.openBetween(resource, start, start + definition.tolerance()) == 0;
        return overtime && !Times.isFar(end) ? Times.round(start + work) : end;
    }

    /** Ends the reported work that had the resource before, and this work before any that had it later. */
    private Visit takeResource(Order order, Visit visit) {
        Visit taken = visit;
        for (Order other : List.copyOf(floor.orders.values())) {
            int index = ImpliedWork.indexOn(other, visit.resource());
            if (index < 0 || other.name().equals(order.name())) {
                continue;
            }
            Visit held = other.visits().get(index);
            if (definition.isOven(visit.resource()) && held.start() == visit.start()) {
                continue;
            }
            if (held.start() > visit.start() && held.basis() != Basis.IMPLIED) {
                taken = taken.during(taken.start(), Math.min(taken.end(), held.start()))
                        .as(Basis.IMPLIED);
                continue;
            }
            boolean overlaps = held.end() > visit.start() && !definition.agree(held.end(), visit.start());
            String both = "Job %s has started on %s, where job %s"
                    .formatted(Words.quote(order.name()), Words.quote(visit.resource()), Words.quote(other.name()));
            if (overlaps
                    && held.basis() == Basis.STARTED
                    && !held.isHalfDoneAt(visit.start())
                    && !Times.isFar(held.end())) {
                throw new InvalidInputException(
                        "resource", both + " is not yet half done. Report that job finished or interrupted first.");
            }
            if (held.basis() == Basis.STARTED && (overlaps || !definition.live().assumesProgress())) {
                change.problem(Problem.CONFLICT, both + " was not reported finished. It is taken to be.");
                change.news();
            } else if (held.basis() == Basis.FINISHED && overlaps) {
                change.problem(Problem.CONFLICT, both + " was reported to finish later.");
            }
            if (held.basis() != Basis.FINISHED && held.start() <= visit.start()) {
                floor.put(other.with(
                        index,
                        held.during(held.start(), Math.min(held.end(), visit.start()))
                                .as(Basis.IMPLIED)));
            }
        }
        return taken;
    }

    private Visit finished(Order order, String step, String resource, @Nullable Visit known, double at) {
        if (known != null && known.basis() == Basis.STARTED && known.start() > at) {
            throw new InvalidInputException(
                    "at",
                    "Job %s started on %s at %s, after this end."
                            .formatted(
                                    Words.quote(order.name()),
                                    Words.quote(step),
                                    Times.brief(definition.clock(), known.start())));
        }
        double start =
                known != null && known.start() <= at && (known.start() < at || !known.isPlanned() || known.end() == at)
                        ? known.start()
                        : Times.round(at - definition.duration(order.job(), step, resource));
        Visit visit = Visit.of(step, resource, start, at, Basis.FINISHED);
        return known != null && !known.isPlanned() ? visit : visit.during(implied.clearStart(order, visit), at);
    }

    private String interrupted(Order order, int index, double at) {
        List<Visit> facts = change.line.facts(order);
        String step = definition.route(order.job()).get(index);
        if (index >= facts.size()) {
            throw new InvalidInputException(
                    "job", "Job " + Words.quote(order.name()) + " has not started on " + Words.quote(step) + ".");
        }
        if (index + 1 < facts.size() && !facts.get(index + 1).isPlanned()) {
            throw new InvalidInputException(
                    "job",
                    "Job %s has gone on to %s. Report that step interrupted first."
                            .formatted(
                                    Words.quote(order.name()),
                                    Words.quote(facts.get(index + 1).machine())));
        }
        Visit lost = facts.get(index);
        List<String> left = Loads.mates(change.line, order.name(), lost)
                .filter(mate -> mate.index() < change.line.facts(mate.order()).size())
                .map(mate -> mate.order().name())
                .toList();
        if (!left.isEmpty()) {
            change.problem(
                    Problem.CONFLICT,
                    "The rest of the load on %s goes on: %s. If that is lost too, report each job interrupted."
                            .formatted(Words.quote(lost.resource()), Words.list(left)));
        }
        change.noteWord(LastWords.Kind.INTERRUPTION, List.of(order.name()), at);
        var delays = new Delays(change);
        change.news();
        floor.setUp(lost.resource(), new Changeover(order.job().family(), Math.min(at, lost.start()), at, false));
        if (order.job().notes().containsKey("Cancelled")) {
            floor.retire(order, facts.subList(0, index));
        } else {
            floor.put(new Order(order.job(), facts.subList(0, index), change.planning.news));
        }
        delays.passOn();
        return order.name() + " was interrupted on " + lost.resource() + ".";
    }
}
