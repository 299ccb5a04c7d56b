package dev.hiveline.live;

import dev.hiveline.engine.Crew;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.LineClock;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Breakdowns and repairs. Work under way pauses while its resource is down. */
final class Outages {
    private final Change change;
    private final Floor floor;

    Outages(Change change) {
        this.change = change;
        floor = change.floor;
    }

    /** A later word on a resource that is down replaces the expected end. */
    String down(List<String> names, double at, @Nullable String untilText) {
        LineClock clock = change.definition().clock();
        double until = untilText == null ? Times.FAR : Times.read(clock, untilText, true);
        if (until <= at) {
            throw new InvalidInputException(
                    "until", "until must lie after the event's time, " + Times.iso(clock, at) + ".");
        }
        crews(names).forEach(crew -> new Absences(change).begin(crew, at, until));
        edit(names, at, resource -> {
            double repaired = floor.outages.stream()
                    .filter(known -> known.resource().equals(resource) && known.endedAtNews() > 0 && known.until() > at)
                    .filter(known -> known.until() <= floor.now)
                    .mapToDouble(Outage::until)
                    .reduce(until, Math::min);
            double from = at;
            double to = repaired;
            for (Outage known : List.copyOf(floor.outages)) {
                if (known.overlaps(resource, at, repaired)) {
                    floor.outages.remove(known);
                    from = Math.min(from, known.from());
                    to = known.from() > at ? Math.max(to, known.until()) : to;
                }
            }
            floor.outages.add(new Outage(resource, from, to, repaired < until ? change.planning.news + 1 : 0));
        });
        return news(names, "down", "away") + " until "
                + (untilText == null ? "further notice" : Times.brief(clock, until)) + ".";
    }

    String up(List<String> names, double at) {
        crews(names).forEach(crew -> new Absences(change).end(crew, at));
        edit(names, at, resource -> {
            Outage ended = floor.outages.stream()
                    .filter(known -> known.resource().equals(resource) && known.from() <= at && at <= known.until())
                    .findFirst()
                    .orElse(new Outage(resource, at, at, 0));
            floor.outages.remove(ended);
            floor.outages.add(new Outage(
                    resource,
                    ended.from(),
                    at,
                    ended.until() == at ? Math.max(1, ended.endedAtNews()) : change.planning.news + 1));
        });
        return news(names, "up", "back") + ".";
    }

    private void edit(List<String> names, double at, Consumer<String> edit) {
        List<String> resources = names.stream()
                .filter(name -> change.definition().crew(name).isEmpty())
                .flatMap(name -> change.definition().named(name).stream())
                .distinct()
                .toList();
        Set<List<Object>> stretches = stretches();
        WorkHours before = change.hours();
        var delays = new Delays(change);
        resources.forEach(edit);
        if (stretches.equals(stretches())) {
            return;
        }
        WorkHours after = change.hours();
        for (Order order : List.copyOf(floor.orders.values())) {
            int last = order.begunBefore(Double.NEGATIVE_INFINITY).size() - 1;
            Visit visit = last < 0 ? null : order.visits().get(last);
            if (visit != null && visit.basis() == Visit.Basis.STARTED && resources.contains(visit.resource())) {
                double from = Math.max(at, visit.start());
                double left = before.openBetween(visit.resource(), from, visit.end());
                if (left > 0) {
                    floor.put(
                            order.with(last, visit.during(visit.start(), after.finish(visit.resource(), from, left))));
                }
            }
        }
        floor.changeovers.replaceAll((resource, setup) -> {
            double from = Math.max(at, setup.at());
            double left = setup.assumed() && resources.contains(resource)
                    ? before.openBetween(resource, from, setup.readyAt())
                    : 0;
            return left > 0
                    ? new Changeover(setup.family(), setup.at(), after.finish(resource, from, left), true)
                    : setup;
        });
        change.news();
        delays.passOn();
    }

    private Set<List<Object>> stretches() {
        return floor.outages.stream()
                .filter(outage -> outage.until() > outage.from())
                .map(outage -> List.<Object>of(outage.resource(), outage.from(), outage.until()))
                .collect(Collectors.toSet());
    }

    private Stream<Crew> crews(List<String> names) {
        return names.stream().flatMap(name -> change.definition().crew(name).stream());
    }

    private String news(List<String> names, String ofEquipment, String ofPeople) {
        List<String> subjects = names.stream()
                .map(name -> change.definition().crew(name).isPresent() ? "One of the crew " + name : name)
                .toList();
        return Words.list(subjects)
                + (names.size() == 1 ? " is " : " are ")
                + (crews(names).count() == names.size() ? ofPeople : ofEquipment);
    }
}
