package dev.hiveline.engine;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A thing on the line. {@link Batch.Builder#build()} validates it.
 *
 * @param name unique within its batch
 * @param durations one per machine, in line order
 * @param readyAt the earliest start on the first machine
 * @param dueAt when it should end on the last machine
 * @param weight its factor in the flow-time and tardiness objectives
 * @param family what selects its setups
 */
public record Job(
        String name,
        List<Double> durations,
        double readyAt,
        @Nullable Double dueAt,
        double weight,
        @Nullable String family) {

    public Job {
        durations = List.copyOf(durations);
    }

    /** A job that is ready at 0, with weight 1, no due time and no family. */
    public static Job of(String name, double... durations) {
        return new Job(name, Arrays.stream(durations).boxed().toList(), 0, null, 1, null);
    }

    public Job withReadyAt(double time) {
        return new Job(name, durations, time, dueAt, weight, family);
    }

    public Job withDueAt(@Nullable Double time) {
        return new Job(name, durations, readyAt, time, weight, family);
    }

    public Job withWeight(double factor) {
        return new Job(name, durations, readyAt, dueAt, factor, family);
    }

    public Job withFamily(@Nullable String familyName) {
        return new Job(name, durations, readyAt, dueAt, weight, familyName);
    }
}
