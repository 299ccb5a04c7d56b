package dev.hiveline.live;

import dev.hiveline.engine.Crew;
import dev.hiveline.engine.Job;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The jobs that cannot be planned until a resource is up, and the resources that cannot be used until then. */
final class Waiting {
    /** For each such job, the resources that are down and that it waits for. */
    final Map<String, Set<String>> jobs = new LinkedHashMap<>();

    /** The same for resources that are down until further notice, or held by a job that waits. */
    final Map<String, Set<String>> resources = new LinkedHashMap<>();

    private final Map<String, Integer> reach = new HashMap<>();
    private final LiveLine line;
    private final List<Crew> gone;

    Waiting(LiveLine line) {
        this.line = line;
        line.floor.outages.stream()
                .filter(Outage::isOpenEnded)
                .forEach(outage -> resources.put(outage.resource(), Set.of(outage.resource())));
        gone = line.definition().batch().crews().stream()
                .filter(crew -> Absences.isGone(crew, line.floor))
                .toList();
        for (int known = -1; hasCauses() && known < jobs.size() + resources.size(); ) {
            known = jobs.size() + resources.size();
            line.floor.orders.values().forEach(this::examine);
        }
    }

    /** How many steps of its route a job may be planned on. One that waits goes on to where it can stand without harm. */
    int reach(Order order) {
        return reach.getOrDefault(order.name(), Integer.MAX_VALUE);
    }

    /** Whether anything is down or away until further notice. */
    boolean hasCauses() {
        return !resources.isEmpty() || !gone.isEmpty();
    }

    boolean keepsFrom(Job job, String step, String resource) {
        return !causes(job, step, resource).isEmpty();
    }

    private Set<String> causes(Job job, String step, String resource) {
        var causes = new LinkedHashSet<>(resources.getOrDefault(resource, Set.of()));
        List<String> places = List.of(step, resource);
        for (Crew crew : gone) {
            boolean setsUp = !Collections.disjoint(crew.setups(), places)
                    && line.definition().setup(step, resource, lastFamily(resource), job.family()) > 0;
            if ((setsUp || !Collections.disjoint(crew.work(), places))
                    && (crew.families().isEmpty()
                            || crew.families().stream().anyMatch(each -> each.equals(job.family())))) {
                causes.add(crew.name());
            }
        }
        return causes;
    }

    private @Nullable String lastFamily(String resource) {
        Stream<Changeover> begun = line.floor.orders.values().stream()
                .flatMap(order -> line.facts(order).stream()
                        .filter(fact -> fact.resource().equals(resource))
                        .map(fact -> new Changeover(order.job().family(), fact.start(), fact.start(), false)));
        return Stream.concat(Stream.ofNullable(line.floor.changeovers.get(resource)), begun)
                .max(Comparator.comparingDouble(Changeover::at))
                .map(Changeover::family)
                .orElse(null);
    }

    /** An order's facts, without work that has stalled. */
    List<Visit> timedFacts(Order order) {
        return line.facts(order).stream()
                .takeWhile(visit -> !Times.isFar(visit.end()))
                .toList();
    }

    private void examine(Order order) {
        Definition definition = line.definition();
        List<Visit> facts = line.facts(order);
        List<String> route = definition.route(order.job());
        var causes = new LinkedHashSet<String>();
        facts.stream().filter(visit -> Times.isFar(visit.end())).forEach(visit -> causes.add(visit.resource()));
        if (facts.isEmpty()) {
            order.job().follows().forEach(name -> causes.addAll(jobs.getOrDefault(name, Set.of())));
        }
        int restsAfter = timedFacts(order).size();
        for (int i = facts.size(); i < route.size(); i++) {
            String step = route.get(i);
            List<String> options = definition.options(order.job(), step);
            if (options.stream().allMatch(resource -> keepsFrom(order.job(), step, resource))) {
                options.forEach(resource -> causes.addAll(causes(order.job(), step, resource)));
            }
            restsAfter = causes.isEmpty() && definition.canRestAfter(order.job(), i + 1) ? i + 1 : restsAfter;
        }
        if (causes.isEmpty()) {
            return;
        }
        jobs.put(order.name(), causes);
        reach.put(order.name(), restsAfter);
        for (int i = 0; i < facts.size() && restsAfter <= facts.size(); i++) {
            if (Times.isFar(Delays.freed(definition, order.job(), facts, i)) && !isDisplaced(facts.get(i))) {
                resources.putIfAbsent(facts.get(i).resource(), causes);
            }
        }
    }

    private boolean isDisplaced(Visit fact) {
        return line.floor.orders.values().stream()
                .flatMap(order -> line.facts(order).stream())
                .anyMatch(other -> other.resource().equals(fact.resource()) && other.start() > fact.start());
    }

    /** For a planner; empty if nothing waits. */
    Optional<String> message() {
        Set<String> causes =
                jobs.values().stream().flatMap(Set::stream).collect(Collectors.toCollection(LinkedHashSet::new));
        return jobs.isEmpty()
                ? Optional.empty()
                : Optional.of("Waiting for " + Words.list(causes) + ", and not planned to the end until then: "
                        + Words.list(jobs.keySet()) + ".");
    }
}
