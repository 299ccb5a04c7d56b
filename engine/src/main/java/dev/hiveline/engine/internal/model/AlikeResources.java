package dev.hiveline.engine.internal.model;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.Goal;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Tells when two resources of a step need not be told apart. */
public final class AlikeResources {
    private AlikeResources() {}

    /** Whether swapping all their open work changes nothing. */
    public static boolean are(Plant plant, int resource, int other) {
        int step = plant.stepOfResource(resource);
        return !plant.isShop()
                && !plant.pricing().counts(Goal.Term.CHANGES)
                && plant.freeAt(resource) == plant.freeAt(other)
                && plant.calendar(resource).equals(plant.calendar(other))
                && plant.changeovers().areAlike(resource, other)
                && plant.facts().on(resource).length + plant.facts().on(other).length == 0
                && IntStream.range(0, plant.jobs())
                        .map(job -> plant.operation(job, step))
                        .filter(plant::isOpen)
                        .allMatch(op -> workOrNone(plant, op, resource) == workOrNone(plant, op, other));
    }

    private static long workOrNone(Plant plant, int op, int resource) {
        return Arrays.binarySearch(plant.options(op), resource) < 0 ? NONE : plant.work(op, resource);
    }
}
