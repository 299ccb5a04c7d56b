package dev.hiveline.formats.internal.request;

import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Setup;
import dev.hiveline.formats.Text;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Warns of what a request of any format gives and no plan can use. */
public final class UnusedInput {
    private UnusedInput() {}

    /**
     * Looks at the batch as it will be planned, after any news.
     *
     * @param follows whether an earlier run has left the line on families that the batch need not name
     * @param live whether orders are still to come, so that each of the line's plans says what lacks setups
     * @param blank the setups that are 0 only because their cell is empty
     */
    public static void warn(Batch batch, boolean follows, boolean live, Set<Setup> blank, Warnings warnings) {
        List<Setup> setups = batch.setups();
        if (!setups.isEmpty() && !live) {
            unmatchedSetups(batch, setups, follows, warnings);
            MissingSetups.warn(batch, blank, warnings);
        }
        overriddenDurations(batch, warnings);
    }

    private static void unmatchedSetups(Batch batch, List<Setup> setups, boolean follows, Warnings warnings) {
        Set<String> named = Families.named(setups);
        List<String> without = batch.jobs().stream()
                .filter(job -> !named.contains(job.family()))
                .map(job -> job.family() == null ? job.name() + " (no family)" : job.family())
                .distinct()
                .toList();
        if (!without.isEmpty()) {
            warnings.add("No setups are given to or from " + Words.list(without) + ", so they take no time.");
        }
        if (follows) {
            named.retainAll(setups.stream().map(Setup::to).collect(Collectors.toSet()));
        }
        batch.jobs().forEach(job -> named.remove(job.family()));
        batch.resources()
                .forEach(resource -> named.removeAll(Arrays.asList(resource.previousFamily(), resource.setUpFor())));
        named.remove(batch.previousFamily());
        if (!named.isEmpty()) {
            warnings.add(
                    "The setups to and from " + Words.list(List.copyOf(named)) + " match no job, and were not used."
                            + (named.stream().anyMatch(Families::isWildcard) ? " " + Families.NO_WILDCARDS : ""));
        }
    }

    /** A job that has a time of its own on every resource that it may use never takes its duration for that step. */
    private static void overriddenDurations(Batch batch, Warnings warnings) {
        var stepOf = new HashMap<String, String>();
        batch.resources().forEach(resource -> stepOf.put(resource.name(), resource.machine()));
        var found = new ArrayList<String>();
        for (Job job : batch.jobs()) {
            Map<String, List<Alternative>> byStep = job.on().stream()
                    .collect(Collectors.groupingBy(
                            on -> Objects.requireNonNullElse(
                                    on.machine(), stepOf.getOrDefault(on.resource(), on.resource())),
                            LinkedHashMap::new,
                            Collectors.toList()));
            byStep.forEach((step, choices) -> {
                int index = batch.machines().indexOf(step);
                double usual = index < 0 || index >= job.durations().size()
                        ? 0
                        : job.durations().get(index);
                if (usual > 0 && choices.stream().allMatch(on -> on.duration() != null && on.duration() != usual)) {
                    found.add(job.name() + " on " + step + " (" + Text.number(usual) + ")");
                }
            });
        }
        if (!found.isEmpty()) {
            warnings.add("These durations were not used, as the job has its own time on each resource that it may use: "
                    + Words.list(found) + ".");
        }
    }
}
