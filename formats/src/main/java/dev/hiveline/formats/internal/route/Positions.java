package dev.hiveline.formats.internal.route;

import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Resource;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lays routes on steps by position: every job's first operation is at Op 1, and its {@code on} says where. */
public final class Positions {
    private final List<Resource> resources;
    private final List<String> steps;
    private final List<Job> jobs = new ArrayList<>();
    private final Map<String, BitSet> served = new HashMap<>();

    /** The steps that the resources have so far are replaced. */
    public Positions(List<Resource> resources, int longestRoute) {
        this.resources = resources;
        Set<String> taken =
                resources.stream().map(each -> Words.key(each.name())).collect(Collectors.toSet());
        steps = Stream.iterate("Op ", word -> "Route " + word)
                .map(word -> IntStream.rangeClosed(1, longestRoute)
                        .mapToObj(i -> word + i)
                        .toList())
                .filter(names -> names.stream().map(Words::key).noneMatch(taken::contains))
                .findFirst()
                .orElseThrow();
    }

    List<String> steps() {
        return steps;
    }

    /** Each operation of the route is its duration on each resource that can do it. The job's own {@code on} is kept. */
    public void add(Job job, List<Map<String, Double>> route) {
        var durations = new ArrayList<>(Collections.nCopies(steps.size(), 0.0));
        var on = new ArrayList<>(job.on());
        for (int at = 0; at < route.size(); at++) {
            double usual = route.get(at).values().iterator().next();
            durations.set(at, usual);
            for (var option : route.get(at).entrySet()) {
                on.add(new Alternative(
                        option.getKey(), option.getValue() == usual ? null : option.getValue(), steps.get(at)));
                served.computeIfAbsent(option.getKey(), name -> new BitSet()).set(at);
            }
        }
        jobs.add(job.withDurations(durations)
                .withSkips(steps.subList(route.size(), steps.size()))
                .withOn(on));
    }

    /** Gives the batch its steps, jobs and resources. */
    public void fill(PartialBatch batch) {
        batch.builder()
                .machines(steps)
                .jobs(jobs)
                .resources(resources.stream().map(this::placed).toList());
        batch.centres().replaceByPositions();
    }

    /** One that no job uses stands idle at the first step. */
    private Resource placed(Resource old) {
        List<String> own = served.getOrDefault(old.name(), new BitSet()).stream()
                .mapToObj(steps::get)
                .toList();
        return new Resource(
                old.name(),
                own.isEmpty() ? steps.get(0) : own.get(0),
                old.freeAt(),
                old.previousFamily(),
                old.setUpFor(),
                own.stream().skip(1).toList(),
                old.capacity(),
                old.mixesFamilies());
    }
}
