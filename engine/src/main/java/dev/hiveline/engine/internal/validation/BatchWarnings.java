package dev.hiveline.engine.internal.validation;

import static dev.hiveline.engine.internal.validation.Labels.quote;

import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Crew;
import dev.hiveline.engine.Feature;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Wait;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** What is valid in a batch, but likely not what its author meant. */
public final class BatchWarnings {
    private BatchWarnings() {}

    public static List<String> of(Batch batch) {
        var stepsOf = new HashMap<String, List<String>>();
        batch.machines().forEach(step -> stepsOf.put(step, List.of(step)));
        batch.resources().forEach(resource -> stepsOf.put(resource.name(), resource.steps()));
        var warnings = new ArrayList<String>();
        addFirst(warnings, zeroesWithSetups(batch, stepsOf));
        addFirst(warnings, withoutEffect(batch, stepsOf));
        addFirst(warnings, unknownFamilies(batch));
        addFirst(warnings, idleShopFields(batch));
        addFirst(warnings, missingSizes(batch));
        addFirst(warnings, overlaps(batch));
        return warnings;
    }

    private static void addFirst(List<String> warnings, List<String> alike) {
        if (!alike.isEmpty()) {
            warnings.add(alike.get(0)
                    + (alike.size() == 1
                            ? ""
                            : alike.size() == 2
                                    ? " There is one more like it."
                                    : " There are " + (alike.size() - 1) + " more like it."));
        }
    }

    /** Beside sizes in kilograms or litres, the default of 1 is a blank cell. */
    private static List<String> missingSizes(Batch batch) {
        List<String> ovenSteps = batch.resources().stream()
                .filter(each -> each.capacity() != null)
                .flatMap(each -> each.steps().stream())
                .toList();
        List<Job> loaded = batch.jobs().stream()
                .filter(job -> !job.skips().containsAll(ovenSteps))
                .toList();
        double least = loaded.stream()
                .mapToDouble(Job::size)
                .filter(size -> size != 1)
                .min()
                .orElse(1);
        return loaded.stream()
                .filter(job -> job.size() == 1 && least >= 10)
                .map(job ->
                        "Job %s has the size 1, the default, and the other jobs have %s or more. If it is larger, its load may not fit."
                                .formatted(quote(job.name()), Rounding.plain(least)))
                .toList();
    }

    /** Facts are not judged by the rules, so this is no error. */
    private static List<String> overlaps(Batch batch) {
        var firstOf = new HashMap<String, String>();
        batch.resources()
                .forEach(resource -> resource.steps().forEach(step -> firstOf.putIfAbsent(step, resource.name())));
        return Overlap.among(
                        batch.started(),
                        fact -> Objects.requireNonNullElse(
                                fact.resource(), firstOf.getOrDefault(fact.machine(), fact.machine())))
                .stream()
                .filter(overlap -> !overlap.isLoad(batch))
                .map(Overlap::text)
                .toList();
    }

    private static List<String> zeroesWithSetups(Batch batch, Map<String, List<String>> stepsOf) {
        var withSetups = new HashSet<String>();
        batch.setups().stream()
                .filter(setup -> setup.duration() > 0)
                .forEach(setup -> withSetups.addAll(stepsOf.getOrDefault(setup.machine(), List.of())));
        var found = new ArrayList<String>();
        for (int step = 0; step < batch.machines().size(); step++) {
            String machine = batch.machines().get(step);
            for (Job job : withSetups.contains(machine) ? batch.jobs() : List.<Job>of()) {
                if (job.durations().get(step) == 0
                        && !job.skips().contains(machine)
                        && job.on().stream()
                                .noneMatch(on -> on.duration() != null
                                        && steps(on, stepsOf).contains(machine))) {
                    found.add(
                            "Job " + quote(job.name()) + " has the duration 0 on " + quote(machine)
                                    + ", so it takes its turn and its setups there. If it does not visit that step, list the step in its skips.");
                }
            }
        }
        return found;
    }

    private static List<String> withoutEffect(Batch batch, Map<String, List<String>> stepsOf) {
        String last = batch.machines().get(batch.machines().size() - 1);
        var found = new ArrayList<String>();
        if (batch.transitions().stream()
                .anyMatch(transition -> transition.after().equals(last))) {
            found.add("The transition after " + quote(last) + " has no effect: that is the last step.");
        }
        for (Job job : batch.jobs()) {
            for (Wait wait : job.waits()) {
                if (wait.after().equals(last) || job.skips().contains(wait.after())) {
                    found.add("The wait of job " + quote(job.name()) + " after " + quote(wait.after())
                            + " has no effect: it does not go on from that step.");
                }
            }
            for (Alternative on : job.on()) {
                if (job.skips().containsAll(steps(on, stepsOf))) {
                    found.add("Job " + quote(job.name()) + " lists " + quote(on.resource()) + ", but skips that step.");
                }
            }
        }
        return found;
    }

    private static List<String> steps(Alternative on, Map<String, List<String>> stepsOf) {
        String only = on.machine();
        return only == null ? stepsOf.getOrDefault(on.resource(), List.of()) : List.of(only);
    }

    private static List<String> idleShopFields(Batch batch) {
        var found = new ArrayList<String>();
        for (Crew crew : batch.crews()) {
            if (crew.work().isEmpty()
                    && (crew.setups().isEmpty() || batch.setups().isEmpty())) {
                found.add("The crew " + quote(crew.name()) + " has no effect: "
                        + (crew.setups().isEmpty()
                                ? "it lists no work and no setups."
                                : "it only does setups, and there are none."));
            }
        }
        batch.resources().stream()
                .filter(resource -> resource.mixesFamilies() && resource.capacity() == null)
                .forEach(resource -> found.add(
                        "mixesFamilies of " + quote(resource.name()) + " has no effect: it has no capacity."));
        if (!batch.features().contains(Feature.CAPACITY)) {
            batch.jobs().stream()
                    .filter(job -> job.size() != 1)
                    .limit(1)
                    .forEach(job -> found.add(
                            "The size of job " + quote(job.name()) + " has no effect: no resource has a capacity."));
        }
        return found;
    }

    /** A line may have an age or a crew for a family that today's batch lacks, so this is no error. */
    private static List<String> unknownFamilies(Batch batch) {
        if (batch.ages().isEmpty() && batch.crews().isEmpty()) {
            return List.of();
        }
        var known = new HashSet<String>();
        batch.jobs().forEach(job -> known.add(job.family()));
        batch.setups().forEach(setup -> known.add(setup.to()));
        var named = new LinkedHashMap<String, List<String>>();
        batch.ages()
                .forEach(age -> named.merge(
                        GoalChecks.describe(age),
                        age.families(),
                        (one, other) ->
                                Stream.concat(one.stream(), other.stream()).toList()));
        batch.crews().forEach(crew -> named.put("crew " + quote(crew.name()), crew.families()));
        return named.entrySet().stream()
                .flatMap(entry -> entry.getValue().stream()
                        .filter(family -> !known.contains(family))
                        .map(family ->
                                "The " + entry.getKey() + " names the family " + quote(family) + ", which no job has."))
                .toList();
    }
}
