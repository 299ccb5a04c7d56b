package dev.hiveline.engine.internal.model;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;

/** The setup table of each resource. Family 0 stands for every family that no setup names. */
public final class Changeovers {
    private static final long[] NO_TABLE = {};

    private final int families;
    private final boolean[] hasSetups;
    private final int[] ofJob;
    private final int[] ofResource;
    private final long[][] tables;

    /** Per resource that serves several steps: a table for each step of the line that it serves. */
    private final long[][][] byStep;

    /** {@code lastStarted} gives the job of the last fact on a resource, or NONE. */
    Changeovers(Batch batch, List<Resource> resources, IntUnaryOperator lastStarted) {
        var inUse = new HashSet<String>();
        batch.jobs().forEach(job -> inUse.add(job.family()));
        resources.forEach(resource -> inUse.add(resource.previousFamily()));
        resources.forEach(resource -> inUse.add(resource.setUpFor()));
        var numbers = new HashMap<String, Integer>();
        var byPlace = new HashMap<String, List<Setup>>();
        for (Setup setup : batch.setups()) {
            if (inUse.contains(setup.from()) && inUse.contains(setup.to())) {
                numbers.putIfAbsent(setup.from(), numbers.size() + 1);
                numbers.putIfAbsent(setup.to(), numbers.size() + 1);
                byPlace.computeIfAbsent(setup.machine(), key -> new ArrayList<>())
                        .add(setup);
            }
        }
        families = numbers.size() + 1;
        ofJob = batch.jobs().stream()
                .mapToInt(job -> numbers.getOrDefault(job.family(), 0))
                .toArray();
        ofResource = new int[resources.size()];
        Arrays.setAll(ofResource, r -> {
            Resource resource = resources.get(r);
            int job = lastStarted.applyAsInt(r);
            if (resource.setUpFor() != null) {
                return numbers.getOrDefault(resource.setUpFor(), 0);
            }
            return job == NONE ? numbers.getOrDefault(resource.previousFamily(), 0) : ofJob[job];
        });
        tables = new long[resources.size()][];
        byStep = new long[resources.size()][0][];
        var ofStep = new HashMap<String, long[]>();
        for (int r = 0; r < tables.length; r++) {
            Resource resource = resources.get(r);
            var made = new IdentityHashMap<long[], long[]>();
            Function<String, long[]> table = step -> {
                long[] usual = ofStep.computeIfAbsent(
                        step, key -> with(NO_TABLE, byPlace.getOrDefault(step, List.of()), numbers));
                return resource.name().equals(step)
                        ? usual
                        : made.computeIfAbsent(
                                usual, key -> with(usual, byPlace.getOrDefault(resource.name(), List.of()), numbers));
            };
            tables[r] = table.apply(resource.machine());
            if (!resource.also().isEmpty()) {
                byStep[r] = batch.machines().stream()
                        .map(step -> resource.steps().contains(step) ? table.apply(step) : NO_TABLE)
                        .toArray(long[][]::new);
            }
        }
        hasSetups = new boolean[tables.length];
        for (int r = 0; r < tables.length; r++) {
            hasSetups[r] = tables[r].length > 0 || Arrays.stream(byStep[r]).anyMatch(table -> table.length > 0);
        }
    }

    private long[] with(long[] table, List<Setup> setups, Map<String, Integer> numbers) {
        if (setups.isEmpty()) {
            return table;
        }
        long[] changed = Arrays.copyOf(table, families * families);
        for (Setup setup : setups) {
            changed[numbers.getOrDefault(setup.from(), 0) * families + numbers.getOrDefault(setup.to(), 0)] =
                    Ticks.of(setup.duration());
        }
        return changed;
    }

    /** How many family numbers there are, 0 included. */
    public int families() {
        return families;
    }

    public int family(int job) {
        return ofJob[job];
    }

    /** The family that a resource is set up for before its first open operation. */
    public int initialFamily(int resource) {
        return ofResource[resource];
    }

    /** The setup for work on one of the steps that a resource serves. */
    public long setup(int resource, int step, int fromFamily, int toFamily) {
        long[] table = byStep[resource].length == 0 ? tables[resource] : byStep[resource][step];
        return table.length == 0 ? 0 : table[fromFamily * families + toFamily];
    }

    /** The setup on a resource that serves one step. */
    public long setup(int resource, int fromFamily, int toFamily) {
        long[] table = tables[resource];
        return table.length == 0 ? 0 : table[fromFamily * families + toFamily];
    }

    /** The setups of a resource that serves one step, a row for each family that it leaves; or empty. Nobody writes to it. */
    public long[] table(int resource) {
        return tables[resource];
    }

    public boolean hasSetups(int resource) {
        return hasSetups[resource];
    }

    public boolean areAlike(int resource, int other) {
        return ofResource[resource] == ofResource[other] && Arrays.equals(tables[resource], tables[other]);
    }
}
