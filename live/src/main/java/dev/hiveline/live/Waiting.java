package dev.hiveline.live;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The jobs that cannot be planned until a resource is up, and the resources that cannot be used until then. */
final class Waiting {
    /** For each such job, the resources that are down and that it waits for. */
    final Map<String, Set<String>> jobs = new LinkedHashMap<>();

    /** The same for resources that are down until further notice, or held by a job that waits. */
    final Map<String, Set<String>> resources = new LinkedHashMap<>();

    private final LiveLine line;

    Waiting(LiveLine line) {
        this.line = line;
        line.floor.outages.stream()
                .filter(Outage::isOpenEnded)
                .forEach(outage -> resources.put(outage.resource(), Set.of(outage.resource())));
        for (int known = -1; !resources.isEmpty() && known < jobs.size(); ) {
            known = jobs.size();
            line.floor.orders.values().stream()
                    .filter(order -> !jobs.containsKey(order.name()))
                    .forEach(this::examine);
        }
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
        for (String step : route.subList(facts.size(), route.size())) {
            List<String> options = definition.options(order.job(), step);
            if (options.stream().allMatch(resources::containsKey)) {
                options.forEach(resource -> causes.addAll(resources.getOrDefault(resource, Set.of())));
            }
        }
        if (facts.isEmpty()) {
            order.job().follows().forEach(name -> causes.addAll(jobs.getOrDefault(name, Set.of())));
        }
        if (causes.isEmpty()) {
            return;
        }
        jobs.put(order.name(), causes);
        for (int i = 0; i < facts.size(); i++) {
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
                : Optional.of("Waiting for " + Words.list(causes) + ", and not planned until then: "
                        + Words.list(jobs.keySet()) + ".");
    }
}
