package dev.hiveline.engine.internal.validation;

import static dev.hiveline.engine.internal.validation.Labels.quote;

import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Wait;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What is valid in a batch, but likely not what its author meant. */
public final class BatchWarnings {
    private BatchWarnings() {}

    public static List<String> of(Batch batch) {
        var stepOf = new HashMap<String, String>();
        batch.machines().forEach(step -> stepOf.put(step, step));
        batch.resources().forEach(resource -> stepOf.put(resource.name(), resource.machine()));
        var warnings = new ArrayList<String>();
        addFirst(warnings, zeroesWithSetups(batch, stepOf));
        addFirst(warnings, withoutEffect(batch, stepOf));
        addFirst(warnings, agesOfUnknownFamilies(batch));
        addFirst(warnings, overlaps(batch));
        return warnings;
    }

    private static void addFirst(List<String> warnings, List<String> alike) {
        if (!alike.isEmpty()) {
            warnings.add(
                    alike.get(0) + (alike.size() == 1 ? "" : " There are " + (alike.size() - 1) + " more like it."));
        }
    }

    /** Facts are not judged by the rules, so this is no error. */
    private static List<String> overlaps(Batch batch) {
        var firstOf = new HashMap<String, String>();
        batch.resources().forEach(resource -> firstOf.putIfAbsent(resource.machine(), resource.name()));
        return Overlap.among(
                        batch.started(),
                        fact -> Objects.requireNonNullElse(
                                fact.resource(), firstOf.getOrDefault(fact.machine(), fact.machine())))
                .stream()
                .map(Overlap::text)
                .toList();
    }

    private static List<String> zeroesWithSetups(Batch batch, Map<String, String> stepOf) {
        var withSetups = new HashSet<String>();
        batch.setups().stream()
                .filter(setup -> setup.duration() > 0)
                .forEach(setup -> withSetups.add(stepOf.get(setup.machine())));
        var found = new ArrayList<String>();
        for (int step = 0; step < batch.machines().size(); step++) {
            String machine = batch.machines().get(step);
            for (Job job : withSetups.contains(machine) ? batch.jobs() : List.<Job>of()) {
                if (job.durations().get(step) == 0
                        && !job.skips().contains(machine)
                        && job.on().stream()
                                .noneMatch(on -> on.duration() != null && machine.equals(stepOf.get(on.resource())))) {
                    found.add(
                            "Job " + quote(job.name()) + " has the duration 0 on " + quote(machine)
                                    + ", so it takes its turn and its setups there. If it does not visit that step, list the step in its skips.");
                }
            }
        }
        return found;
    }

    private static List<String> withoutEffect(Batch batch, Map<String, String> stepOf) {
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
                if (job.skips().contains(stepOf.getOrDefault(on.resource(), ""))) {
                    found.add("Job " + quote(job.name()) + " lists " + quote(on.resource()) + ", but skips that step.");
                }
            }
        }
        return found;
    }

    /** A line may have an age for a family that today's batch lacks, so this is no error. */
    private static List<String> agesOfUnknownFamilies(Batch batch) {
        if (batch.ages().isEmpty()) {
            return List.of();
        }
        var known = new HashSet<String>();
        batch.jobs().forEach(job -> known.add(job.family()));
        batch.setups().forEach(setup -> known.add(setup.to()));
        return batch.ages().stream()
                .flatMap(age -> age.families().stream()
                        .filter(family -> !known.contains(family))
                        .map(family -> "The " + GoalChecks.describe(age) + " names the family " + quote(family)
                                + ", which no job has."))
                .toList();
    }
}
