package dev.hiveline.engine.internal.model;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Goal;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The initial plan or sequence, as what the goal {@code changes} is measured against. Jobs that it lacks are new, and
 * are passed over. A sequence leaves the resource of each operation open.
 */
public final class InitialPlan {
    private static final int ANY_RESOURCE = -2;

    private final Plant plant;
    private final BitSet known = new BitSet();
    private final int[] resource;
    private final int[] before;

    /** It has no jobs unless the plant counts changes. */
    InitialPlan(Plant plant) {
        this.plant = plant;
        resource = new int[plant.pricing().counts(Goal.Term.CHANGES) ? plant.operations() : 0];
        before = new int[resource.length];
        if (resource.length == 0) {
            return;
        }
        Arrays.fill(resource, NONE);
        Batch batch = plant.batch();
        List<ResourceOrder> orders = batch.initialPlan().orders();
        int[][] listed = Mentions.of(plant, orders);
        for (int i = 0; i < listed.length; i++) {
            enter(
                    Arrays.stream(listed[i]).boxed(),
                    plant.resourceNumber(orders.get(i).resource()));
        }
        Facts facts = plant.facts();
        // A sequence is an order for each resource at its own step. It says nothing of a step that has no such
        // resource.
        int[] ownSteps = IntStream.range(0, batch.initialPlan().isEmpty() ? plant.resources() : 0)
                .map(plant::stepOfResource)
                .distinct()
                .toArray();
        for (int step : ownSteps) {
            enter(
                    operations(batch.initialSequence(), step)
                            .filter(plant::visits)
                            .sorted(Comparator.comparingLong(op -> facts.has(op) ? facts.start(op) : Ticks.NEVER)),
                    ANY_RESOURCE);
        }
    }

    private Stream<Integer> operations(List<String> jobs, int step) {
        return jobs.stream().map(name -> plant.operation(plant.jobNumber(name), step));
    }

    private void enter(Stream<Integer> queue, int r) {
        int previous = NONE;
        for (int op : queue.toList()) {
            resource[op] = r;
            before[op] = previous;
            previous = plant.jobOf(op);
            known.set(previous);
        }
    }

    public boolean isEmpty() {
        return known.isEmpty();
    }

    public boolean has(int job) {
        return known.get(job);
    }

    /** The resource that an operation had, if it may still use it; otherwise NONE. */
    public int resource(int op) {
        return isEmpty() || Arrays.binarySearch(plant.options(op), resource[op]) < 0 ? NONE : resource[op];
    }

    /** The last job among the facts of a resource that the initial plan has, or NONE. */
    public int lastStartedOn(int r) {
        return Arrays.stream(plant.facts().on(r))
                .map(plant::jobOf)
                .filter(this::has)
                .reduce(NONE, (one, later) -> later);
    }

    /** Whether an operation has changed, when the last job of the initial plan before it is now {@code behind}. */
    public boolean changes(int op, int r, int behind) {
        return has(plant.jobOf(op)) && ((resource[op] != r && resource[op] != ANY_RESOURCE) || before[op] != behind);
    }

    /** How many open operations of a plan have changed. */
    public int changes(Assignment plan) {
        int count = 0;
        var matched = new BitSet();
        for (int r = 0; r < plant.resources(); r++) {
            matched.clear();
            int behind = NONE;
            for (int op : plan.queue(r)) {
                count += plant.isOpen(op)
                                && (plant.stepsOf(r).length == 1
                                        ? changes(op, r, behind)
                                        : changesVisit(plant.jobOf(op), r, behind, matched))
                        ? 1
                        : 0;
                behind = has(plant.jobOf(op)) ? plant.jobOf(op) : behind;
            }
        }
        return count;
    }

    /** On a resource of several steps, any of the job's visits that had this place counts, but each only once. */
    private boolean changesVisit(int job, int r, int behind, BitSet matched) {
        for (int step : plant.stepsOf(r)) {
            int op = plant.operation(job, step);
            if (!matched.get(op) && !changes(op, r, behind) && (resource[op] == r || step == plant.stepOfResource(r))) {
                matched.set(op);
                return false;
            }
        }
        return has(job);
    }
}
