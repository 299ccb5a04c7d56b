package dev.hiveline.engine;

import static dev.hiveline.engine.Labels.quote;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What makes a batch valid, apart from its single numbers, which {@link Rounding} checks. */
final class BatchRules {
    /** Keeps a weighted sum, in thousandths of both factors, well inside a long. */
    private static final double LARGEST_SUM = 1e18;

    private BatchRules() {}

    static void checkSize(List<String> machines, List<Job> jobs) {
        if (machines.isEmpty()) {
            throw new InvalidInputException("machines", "The line has no machines. Name at least one.");
        }
        if (jobs.isEmpty()) {
            throw new InvalidInputException("jobs", "The batch is empty: it has no jobs. Give at least one.");
        }
        atMost("machines", machines.size(), Limits.MACHINES, "machines");
        atMost("jobs", jobs.size(), Limits.JOBS, "jobs");
        atMost("jobs", (long) jobs.size() * machines.size(), Limits.OPERATIONS, "operations (jobs times machines)");
    }

    static void checkFollows(LineState before, List<String> machines, boolean hasOwnStart) {
        if (hasOwnStart) {
            throw new InvalidInputException(
                    "after", "after fills in machinesFreeAt and previousFamily. Give either after or those.");
        }
        if (!before.machines().equals(machines)) {
            throw new InvalidInputException(
                    "after",
                    "The earlier run is for the machines %s, but this batch is for %s."
                            .formatted(before.machines(), machines));
        }
    }

    /** An inherited family that no setup starts from has no effect, and must not read as a typing error. */
    static @Nullable String ifSetUpFrom(@Nullable String family, List<Setup> setups) {
        return setups.stream().anyMatch(setup -> setup.from().equals(family)) ? family : null;
    }

    static void check(Batch batch) {
        Set<String> machines = uniqueNames("machines", "machine", batch.machines());
        Set<String> jobs =
                uniqueNames("jobs", "job", batch.jobs().stream().map(Job::name).toList());
        if (batch.blocking().size() != machines.size() - 1) {
            throw new InvalidInputException(
                    "blocking",
                    "blocking has %d rules, but %d machines need exactly %d: one per transition."
                            .formatted(batch.blocking().size(), machines.size(), machines.size() - 1));
        }
        checkJobNames("pinned", batch.pinned(), jobs);
        checkJobNames("initialSequence", batch.initialSequence(), jobs);
        checkSetups(batch.setups(), machines);
        checkFamilies(batch);
        if (batch.objective() == Objective.TARDINESS && batch.jobs().stream().allMatch(job -> job.dueAt() == null)) {
            throw new InvalidInputException(
                    "objective", "The objective tardiness needs due dates, but no job has a dueAt.");
        }
        checkHorizon(batch);
    }

    static void checkJobNames(String field, List<String> names, Set<String> jobs) {
        var seen = new HashSet<String>();
        for (String name : names) {
            String at = field + "[" + seen.size() + "]";
            if (!jobs.contains(name)) {
                throw new InvalidInputException(at, field + " names the unknown job " + quote(name) + ".");
            }
            if (!seen.add(name)) {
                throw new InvalidInputException(at, field + " names the job " + quote(name) + " twice.");
            }
        }
    }

    static String describe(Setup setup) {
        return "setup on " + quote(setup.machine()) + " from " + quote(setup.from()) + " to " + quote(setup.to());
    }

    private static Set<String> uniqueNames(String field, String noun, List<String> names) {
        var positions = new HashMap<String, Integer>();
        for (int i = 0; i < names.size(); i++) {
            String at = field + "[" + i + "]";
            checkName(at, noun + " " + (i + 1), names.get(i));
            Integer first = positions.putIfAbsent(names.get(i), i);
            if (first != null) {
                throw new InvalidInputException(
                        at,
                        "Duplicate %s name %s: %ss %d and %d both have it."
                                .formatted(noun, quote(names.get(i)), noun, first + 1, i + 1));
            }
        }
        return positions.keySet();
    }

    private static void checkName(String field, String owner, String name) {
        if (name.isBlank()) {
            throw new InvalidInputException(field, "The name of " + owner + " is empty.");
        }
        atMost(field, name.length(), Limits.NAME_LENGTH, "characters in the name of " + owner);
    }

    private static void checkSetups(List<Setup> setups, Set<String> machines) {
        var seen = new HashSet<List<String>>();
        for (Setup setup : setups) {
            String at = "setups[" + seen.size() + "]";
            if (!machines.contains(setup.machine())) {
                throw new InvalidInputException(
                        at + ".machine", "A setup names the unknown machine " + quote(setup.machine()) + ".");
            }
            if (!seen.add(List.of(setup.machine(), setup.from(), setup.to()))) {
                throw new InvalidInputException(at, "The " + describe(setup) + " is given twice.");
            }
        }
    }

    /**
     * A line's setup table may list families that today's batch lacks. Such a family has changeovers both into and out
     * of it, which a mistyped name does not.
     */
    private static void checkFamilies(Batch batch) {
        var used = new HashSet<String>();
        for (int i = 0; i < batch.jobs().size(); i++) {
            String family = batch.jobs().get(i).family();
            if (family != null && used.add(family)) {
                checkName("jobs[" + i + "].family", "the family of job " + (i + 1), family);
            }
        }
        Set<String> from = batch.setups().stream().map(Setup::from).collect(Collectors.toSet());
        Set<String> to = batch.setups().stream().map(Setup::to).collect(Collectors.toSet());
        String previous = batch.previousFamily();
        if (previous != null) {
            checkName("previousFamily", "previousFamily", previous);
            if (used.add(previous) && !from.isEmpty() && !from.contains(previous) && !to.contains(previous)) {
                throw new InvalidInputException(
                        "previousFamily",
                        "previousFamily is the unknown family " + quote(previous) + ": no job or setup has it.");
            }
        }
        for (int i = 0; i < batch.setups().size(); i++) {
            Setup setup = batch.setups().get(i);
            for (String family : List.of(setup.from(), setup.to())) {
                boolean inTable = from.contains(family) && to.contains(family);
                if (!used.contains(family) && !inTable) {
                    throw new InvalidInputException(
                            "setups[" + i + "]",
                            "The %s names the unknown family %s: no job has it, and it is not previousFamily."
                                    .formatted(describe(setup), quote(family)));
                }
            }
        }
        long families =
                used.stream().filter(f -> from.contains(f) || to.contains(f)).count();
        atMost(
                "setups",
                families * families * batch.machines().size(),
                Limits.SETUP_CELLS,
                "setup cells (machines times families squared)");
    }

    private static void checkHorizon(Batch batch) {
        double start = batch.machinesFreeAt().stream().reduce(0.0, Math::max);
        double longestSetup = batch.setups().stream().map(Setup::duration).reduce(0.0, Math::max);
        double work = 0;
        double weights = 0;
        boolean wholeWeights = true;
        for (Job job : batch.jobs()) {
            start = Math.max(start, job.readyAt());
            work += longestSetup + job.durations().stream().reduce(0.0, Double::sum);
            weights += job.weight();
            wholeWeights &= job.weight() == Math.rint(job.weight());
        }
        if (start + work > Limits.HORIZON) {
            throw InvalidInputException.limit(
                    "jobs",
                    "The times add up to %s, past the limit of %s. Use a larger unit."
                            .formatted(Rounding.plain(start + work), Rounding.plain(Limits.HORIZON)));
        }
        double largest = LARGEST_SUM / (wholeWeights ? 1e3 : 1e6);
        if (batch.objective() != Objective.MAKESPAN && weights * (start + work) > largest) {
            throw InvalidInputException.limit(
                    "jobs",
                    "Weights times end times can pass the limit of %s. Use a larger unit or smaller weights."
                            .formatted(Rounding.plain(largest)));
        }
    }

    private static void atMost(String field, long count, long limit, String what) {
        if (count > limit) {
            throw InvalidInputException.limit(
                    field, String.format(Locale.ROOT, "There are %,d %s; the limit is %,d.", count, what, limit));
        }
    }
}
