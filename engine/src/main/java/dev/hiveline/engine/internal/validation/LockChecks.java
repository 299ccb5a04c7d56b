package dev.hiveline.engine.internal.validation;

import static dev.hiveline.engine.internal.model.Plant.NONE;
import static dev.hiveline.engine.internal.validation.Labels.quote;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Lock;
import dev.hiveline.engine.internal.model.PlacingOrder;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Segments.Segment;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks that the locks of a batch can hold. */
final class LockChecks {
    private LockChecks() {}

    static void checkNames(Batch batch, LineChecks line, Set<String> jobs) {
        var seen = new HashSet<String>();
        for (Lock lock : batch.locks()) {
            String at = "locks[" + seen.size() + "]";
            line.checkVisits(at, "A lock", lock.resource(), lock.jobs(), lock.machines(), jobs);
            if (!seen.add(lock.resource())) {
                throw new InvalidInputException(
                        at, "There are two locks on " + quote(lock.resource()) + ". List its jobs in one.");
            }
        }
    }

    /** The names must have been checked. */
    static void check(Plant plant) {
        var taken = new BitSet();
        List<Lock> locks = plant.batch().locks();
        for (int i = 0; i < locks.size(); i++) {
            int r = plant.resourceNumber(locks.get(i).resource());
            int[] ops = plant.locks().on(r);
            for (int place = 0; place < ops.length; place++) {
                String fault = taken.get(ops[place])
                        ? "is locked on another resource of that step too"
                        : fault(plant, ops[place]);
                if (!fault.isEmpty()) {
                    throw new InvalidInputException(
                            "locks[" + i + "].jobs[" + place + "]",
                            "The lock on %s lists job %s, which %s."
                                    .formatted(
                                            quote(locks.get(i).resource()),
                                            quote(plant.jobName(plant.jobOf(ops[place]))),
                                            fault));
                }
                taken.set(ops[place]);
            }
        }
        for (int i = 0; i < locks.size(); i++) {
            checkOrder(plant, plant.resourceNumber(locks.get(i).resource()), "locks[" + i + "]");
        }
        if (plant.keepsOneOrder()) {
            checkOneOrder(plant);
        }
    }

    private static String fault(Plant plant, int op) {
        if (!plant.visits(op)) {
            return "skips that step";
        }
        if (plant.facts().has(op)) {
            return "has started that step. Started work comes first anyway, so take it out of the lock";
        }
        return plant.options(op).length == 0 ? "may not use that resource, or does not fit in it or in its shifts" : "";
    }

    /** Looks for a job that must be on the resource before a locked one, because it is pinned or is followed. */
    private static void checkOrder(Plant plant, int r, String field) {
        var behind = new BitSet();
        for (int job = 0; job < plant.jobs(); job++) {
            for (int step : plant.stepsOf(r)) {
                int op = plant.operation(job, step);
                if (plant.isOpen(op) && Arrays.equals(plant.options(op), new int[] {r})) {
                    behind.set(job);
                }
            }
        }
        int[] pinned =
                plant.batch().pinned().stream().mapToInt(plant::jobNumber).toArray();
        for (int op : plant.locks().on(r)) {
            int job = plant.jobOf(op);
            behind.clear(job);
            for (int other : plant.follows(job)) {
                refuseIf(behind.get(other), plant, field, r, job, other, "which it follows");
            }
            for (int rank = 0; rank < Math.min(pinned.length, plant.rank(job)); rank++) {
                refuseIf(behind.get(pinned[rank]), plant, field, r, job, pinned[rank], "which is pinned before it");
            }
        }
    }

    private static void refuseIf(boolean wrong, Plant plant, String field, int r, int job, int other, String why) {
        if (wrong) {
            throw new InvalidInputException(
                    field,
                    "The lock on %s puts job %s before %s, %s."
                            .formatted(
                                    quote(plant.resource(r).name()),
                                    quote(plant.jobName(job)),
                                    quote(plant.jobName(other)),
                                    why));
        }
    }

    private static void checkOneOrder(Plant plant) {
        int job = new PlacingOrder(plant).firstStuck(new Segment(0, plant.steps()));
        if (job != NONE) {
            throw new InvalidInputException(
                    "locks",
                    "No one order of the jobs fits the locks: job " + quote(plant.jobName(job))
                            + " would have to be both before and behind another. Make the locks agree with each other and with started work, or set overtaking.");
        }
    }
}
