package dev.hiveline.engine.internal.validation;

import static dev.hiveline.engine.internal.validation.Labels.quote;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Feature;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.internal.model.Plant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds what leaves a plant with no plan at all, although each of its fields is valid. */
final class Contradictions {
    private Contradictions() {}

    static void check(Batch batch) {
        if (batch.features().contains(Feature.FOLLOWS)) {
            checkCycles(batch.jobs());
            if (!batch.pinned().isEmpty()) {
                checkPinned(new Plant(batch));
            }
        }
    }

    /** Strikes out jobs that follow none of the rest. Each that remains follows another, so a walk finds a cycle. */
    private static void checkCycles(List<Job> jobs) {
        var waitsFor = new LinkedHashMap<String, Set<String>>();
        var followers = new HashMap<String, List<String>>();
        var free = new ArrayDeque<String>();
        for (Job job : jobs) {
            waitsFor.put(job.name(), new LinkedHashSet<>(job.follows()));
            job.follows()
                    .forEach(other -> followers
                            .computeIfAbsent(other, key -> new ArrayList<>())
                            .add(job.name()));
            if (job.follows().isEmpty()) {
                free.add(job.name());
            }
        }
        while (!free.isEmpty()) {
            String done = free.remove();
            waitsFor.remove(done);
            for (String follower : followers.getOrDefault(done, List.of())) {
                Set<String> left = waitsFor.get(follower);
                if (left != null && left.remove(done) && left.isEmpty()) {
                    free.add(follower);
                }
            }
        }
        if (waitsFor.isEmpty()) {
            return;
        }
        var walk = new LinkedHashSet<String>();
        String at = waitsFor.keySet().iterator().next();
        while (walk.add(at)) {
            at = Objects.requireNonNull(waitsFor.get(at)).iterator().next();
        }
        var names = new ArrayList<>(walk);
        List<String> cycle = names.subList(names.indexOf(at), names.size());
        String chain = cycle.stream().limit(20).map(Labels::quote).collect(Collectors.joining(" follows "));
        throw new InvalidInputException(
                "jobs[" + jobs.stream().map(Job::name).toList().indexOf(at) + "].follows",
                "follows has a cycle: " + chain + (cycle.size() > 20 ? " ..." : "") + " follows " + quote(at) + ".");
    }

    private static void checkPinned(Plant plant) {
        for (int job = 0; job < plant.jobs(); job++) {
            for (int earlier : plant.follows(job)) {
                if (plant.rank(earlier) > plant.rank(job) && mustMeet(plant, job, earlier)) {
                    throw new InvalidInputException(
                            "jobs[" + job + "].follows",
                            "Job %s is pinned, but follows %s, which is not pinned before it."
                                    .formatted(quote(plant.jobName(job)), quote(plant.jobName(earlier))));
                }
            }
        }
    }

    private static boolean mustMeet(Plant plant, int job, int other) {
        for (int op = plant.firstOpen(job); op != Plant.NONE; op = plant.next(op)) {
            int twin = plant.operation(other, plant.stepOf(op));
            if (plant.isOpen(twin)
                    && plant.options(op).length == 1
                    && Arrays.equals(plant.options(op), plant.options(twin))) {
                return true;
            }
        }
        return false;
    }
}
