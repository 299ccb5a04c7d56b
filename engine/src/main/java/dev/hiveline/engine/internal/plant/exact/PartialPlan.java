package dev.hiveline.engine.internal.plant.exact;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Assignment;
import dev.hiveline.engine.internal.model.Changeovers;
import dev.hiveline.engine.internal.model.InitialPlan;
import dev.hiveline.engine.internal.model.Plant;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The first operations of each resource. Operations are added at the end of a queue, and taken back last first. */
final class PartialPlan {
    private final Plant plant;
    private final int[] resource;
    private final int[] before;
    private final int[] last;
    private final int[] first;
    private final boolean[] full;
    private final int[] missingOfJob;
    private final int[] missingOfStep;
    private final int[] added;
    private int size;
    private long setupTime;
    private int changes;

    PartialPlan(Plant plant) {
        this.plant = plant;
        resource = new int[plant.operations()];
        before = new int[plant.operations()];
        added = new int[plant.operations()];
        last = new int[plant.resources()];
        first = new int[plant.resources()];
        full = new boolean[plant.resources()];
        missingOfJob = new int[plant.jobs()];
        missingOfStep = new int[plant.steps()];
        Arrays.fill(resource, NONE);
        Arrays.fill(last, NONE);
        Arrays.fill(first, NONE);
        for (int r = 0; r < last.length; r++) {
            for (int fact : plant.facts().on(r)) {
                link(fact, r);
            }
        }
        IntStream.range(0, plant.operations()).filter(plant::isOpen).forEach(op -> count(op, 1));
    }

    private void link(int op, int r) {
        resource[op] = r;
        before[op] = last[r];
        first[r] = last[r] == NONE ? op : first[r];
        last[r] = op;
    }

    private void count(int op, int change) {
        missingOfJob[plant.jobOf(op)] += change;
        missingOfStep[plant.stepOf(op)] += change;
    }

    void add(int op, int r) {
        link(op, r);
        count(op, -1);
        added[size++] = op;
        charge(op, 1);
    }

    private void charge(int op, int sign) {
        setupTime += sign * setup(op);
        InitialPlan initial = plant.initialPlan();
        if (initial.has(plant.jobOf(op))) {
            int behind = before[op];
            while (behind != NONE && !initial.has(plant.jobOf(behind))) {
                behind = before[behind];
            }
            changes += initial.changes(op, resource[op], behind == NONE ? NONE : plant.jobOf(behind)) ? sign : 0;
        }
    }

    /** The setup before an open operation that has been added. */
    long setup(int op) {
        Changeovers changeovers = plant.changeovers();
        int r = resource[op];
        int from = before[op] == NONE || plant.facts().has(before[op])
                ? changeovers.initialFamily(r)
                : changeovers.family(plant.jobOf(before[op]));
        return changeovers.setup(r, from, changeovers.family(plant.jobOf(op)));
    }

    long setupTime() {
        return setupTime;
    }

    int changes() {
        return changes;
    }

    /** Whether all that is locked before an operation on one of its options has been added. */
    boolean isUnlocked(int op, int r) {
        int ahead = plant.locks().ahead(op, r);
        return ahead == NONE || !isMissing(plant.operation(ahead, plant.stepOf(op)));
    }

    int size() {
        return size;
    }

    void shrinkTo(int wanted) {
        while (size > wanted) {
            int op = added[--size];
            charge(op, -1);
            last[resource[op]] = before[op];
            first[resource[op]] = before[op] == NONE ? NONE : first[resource[op]];
            resource[op] = NONE;
            count(op, 1);
        }
    }

    /** A full resource takes no more work. */
    void setFull(int r, boolean value) {
        full[r] = value;
    }

    boolean isFull(int r) {
        return full[r];
    }

    /** Whether an operation may still go to the end of this resource, which must be one of its options. */
    boolean admits(int op, int r) {
        return !full[r]
                && (last[r] == NONE
                        || plant.facts().has(last[r])
                        || plant.rank(plant.jobOf(last[r])) <= plant.rank(plant.jobOf(op)));
    }

    boolean isMissing(int op) {
        return resource[op] == NONE && plant.visits(op);
    }

    boolean hasAllOfJob(int job) {
        return missingOfJob[job] == 0;
    }

    boolean hasAllOfStep(int step) {
        return missingOfStep[step] == 0;
    }

    /** Per operation; NONE where it is missing. */
    int[] resources() {
        return resource;
    }

    int before(int op) {
        return before[op];
    }

    int first(int r) {
        return first[r];
    }

    int last(int r) {
        return last[r];
    }

    /** The plan, once nothing is missing. Who has a place in a shared buffer is left to the evaluator. */
    Assignment toAssignment() {
        return Assignment.of(plant, Arrays.copyOf(added, size), resource).withTurns(new int[0]);
    }
}
