package dev.hiveline.engine.internal.model;

import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Sorts the jobs of a plant. Ties keep the order of the batch. */
public final class JobOrders {
    private JobOrders() {}

    public static int[] sorted(Plant plant, Comparator<Integer> order) {
        return IntStream.range(0, plant.jobs())
                .boxed()
                .sorted(order)
                .mapToInt(job -> job)
                .toArray();
    }

    public static int[] by(Plant plant, ToDoubleFunction<Integer> key) {
        return sorted(plant, Comparator.comparingDouble(key));
    }
}
