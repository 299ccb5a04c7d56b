package dev.hiveline.engine.internal.validation;

import static dev.hiveline.engine.internal.validation.Labels.quote;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.internal.model.Plant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What makes a batch valid, apart from its single numbers, which {@link Rounding} checks. */
public final class BatchChecks {
    private BatchChecks() {}

    public static void checkSize(List<String> machines, List<Job> jobs) {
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

    public static void check(Batch batch) {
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
        var line = new LineChecks(batch);
        checkSetups(batch.setups(), line);
        checkFamilies(batch);
        GoalChecks.checkGoals(batch);
        line.check();
        new JobChecks(batch, line).check();
        GoalChecks.checkAges(batch, line);
        LockChecks.checkNames(batch, line, jobs);
        CrewChecks.check(batch, line);
        Horizon.check(batch);
        Contradictions.check(batch);
        ShopContradictions.check(batch);
        line.checkFit();
        if (!batch.locks().isEmpty()) {
            LockChecks.check(new Plant(batch));
        }
    }

    /** Checks the names in a result that a search is to start from. */
    public static void checkStart(Batch batch, List<String> sequence, Plan plan) {
        Set<String> jobs = batch.jobs().stream().map(Job::name).collect(Collectors.toSet());
        checkJobNames("sequence", sequence, jobs);
        var line = new LineChecks(batch);
        for (ResourceOrder order : plan.orders()) {
            checkJobNames(
                    "plan",
                    order.jobs(),
                    jobs,
                    line.checkResource("plan", "The plan", order.resource()).size());
        }
    }

    public static void checkJobNames(String field, List<String> names, Set<String> jobs) {
        checkJobNames(field, names, jobs, 1);
    }

    public static void checkJobNames(String field, List<String> names, Set<String> jobs, int mostMentions) {
        var seen = new HashMap<String, Integer>();
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            String at = field + "[" + i + "]";
            if (!jobs.contains(name)) {
                throw new InvalidInputException(at, field + " names the unknown job " + quote(name) + ".");
            }
            if (seen.merge(name, 1, Integer::sum) > mostMentions) {
                throw new InvalidInputException(
                        at,
                        field + " names the job " + quote(name)
                                + (mostMentions == 1 ? " twice." : " more often than that resource has steps."));
            }
        }
    }

    public static String describe(Setup setup) {
        return "setup on " + quote(setup.machine()) + " from " + quote(setup.from()) + " to " + quote(setup.to());
    }

    static Set<String> uniqueNames(String field, String noun, List<String> names) {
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

    static void checkName(String field, String owner, String name) {
        if (name.isBlank()) {
            throw new InvalidInputException(field, "The name of " + owner + " is empty.");
        }
        atMost(field, name.length(), Limits.NAME_LENGTH, "characters in the name of " + owner);
    }

    private static void checkSetups(List<Setup> setups, LineChecks line) {
        var seen = new HashSet<List<String>>();
        for (Setup setup : setups) {
            String at = "setups[" + seen.size() + "]";
            if (!line.isStepOrResource(setup.machine())) {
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
        var previousFamilies = new LinkedHashMap<String, @Nullable String>();
        previousFamilies.put("previousFamily", batch.previousFamily());
        for (int i = 0; i < batch.resources().size(); i++) {
            previousFamilies.put(
                    "resources[" + i + "].previousFamily",
                    batch.resources().get(i).previousFamily());
            previousFamilies.put(
                    "resources[" + i + "].setUpFor", batch.resources().get(i).setUpFor());
        }
        previousFamilies.forEach((field, previous) -> {
            if (previous == null) {
                return;
            }
            checkName(field, field, previous);
            if (used.add(previous) && !from.isEmpty() && !from.contains(previous) && !to.contains(previous)) {
                throw new InvalidInputException(
                        field, field + " is the unknown family " + quote(previous) + ": no job or setup has it.");
            }
        });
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
        var tables = new HashSet<>(batch.machines());
        batch.setups().forEach(setup -> tables.add(setup.machine()));
        atMost(
                "setups",
                families * families * tables.size(),
                Limits.SETUP_CELLS,
                "setup cells (machines times families squared)");
    }

    static void atMost(String field, long count, long limit, String what) {
        if (count > limit) {
            throw InvalidInputException.limit(
                    field, String.format(Locale.ROOT, "There are %,d %s; the limit is %,d.", count, what, limit));
        }
    }
}
