package dev.hiveline.formats.internal.request;

import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Setup;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the holes in a table of setups that is otherwise mostly full. The search would take each for a free change. */
final class MissingSetups {
    private MissingSetups() {}

    static void warn(Batch batch, Set<Setup> blank, Warnings warnings) {
        Map<String, List<Setup>> byPlace = batch.setups().stream()
                .filter(setup -> !blank.contains(setup))
                .collect(Collectors.groupingBy(Setup::machine));
        Set<String> named = Families.named(batch.setups());
        var holes = new LinkedHashMap<String, Set<String>>();
        for (Resource resource : batch.allResources()) {
            Set<String> families = batch.jobs().stream()
                    .filter(job -> resource.steps().stream().anyMatch(step -> mayUse(job, resource, step)))
                    .map(Job::family)
                    .filter(named::contains)
                    .collect(Collectors.toCollection(LinkedHashSet::new));
            for (String step : resource.steps()) {
                List<Setup> given = Stream.of(step, resource.name())
                        .distinct()
                        .flatMap(place -> byPlace.getOrDefault(place, List.of()).stream())
                        .toList();
                String place = byPlace.containsKey(resource.name()) ? resource.name() : step;
                holes(families, given)
                        .forEach(pair -> holes.computeIfAbsent(pair, key -> new LinkedHashSet<>())
                                .add(place));
            }
        }
        var byPlaces = new LinkedHashMap<Set<String>, List<String>>();
        holes.forEach((pair, places) ->
                byPlaces.computeIfAbsent(places, key -> new ArrayList<>()).add(pair));
        byPlaces.forEach((places, pairs) -> warnings.add(
                "Most changes of family on %s have a setup, but these have none and take no time: %s. If that is right, give them a setup of 0."
                        .formatted(Words.list(List.copyOf(places)), Words.list(pairs))));
    }

    private static boolean mayUse(Job job, Resource resource, String step) {
        List<String> listed = job.on().stream()
                .filter(on -> step.equals(on.machine()))
                .map(Alternative::resource)
                .toList();
        return !job.skips().contains(step) && (listed.isEmpty() || listed.contains(resource.name()));
    }

    private static List<String> holes(Set<String> families, List<Setup> setups) {
        Set<List<String>> given = setups.stream()
                .filter(setup -> !setup.from().equals(setup.to()))
                .map(setup -> List.of(setup.from(), setup.to()))
                .filter(families::containsAll)
                .collect(Collectors.toSet());
        if (2L * given.size() <= families.size() * (families.size() - 1L)) {
            return List.of();
        }
        return families.stream()
                .flatMap(from -> families.stream()
                        .filter(to -> !to.equals(from) && !given.contains(List.of(from, to)))
                        .map(to -> from + " to " + to))
                .toList();
    }
}
