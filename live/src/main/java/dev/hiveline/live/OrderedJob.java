package dev.hiveline.live;

import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Wait;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A job as an order gives it. What it leaves out comes from its product, or stays as the open job of that name has it. */
public record OrderedJob(
        @Nullable String name,
        @Nullable String product,
        @Nullable Double quantity,
        List<Double> durations,
        @Nullable String readyAt,
        @Nullable String dueAt,
        @Nullable Double weight,
        @Nullable String family,
        List<String> skips,
        List<Alternative> on,
        List<Wait> waits,
        @Nullable String deadline,
        List<String> follows,
        Map<String, String> notes,
        @Nullable Double size,
        List<Stop> route) {
    /** One operation of a route, on a step or a resource. */
    public record Stop(String machine, double duration) {}

    public OrderedJob {
        if (name == null && product == null) {
            throw new InvalidInputException("jobs", "An ordered job needs a name or a product.");
        }
        if (!route.isEmpty() && (product != null || durations.size() + skips.size() + on.size() > 0)) {
            throw new InvalidInputException(
                    "route", "A route stands in place of product, durations, skips and on. Give one or the other.");
        }
        Times.checkDateOrNumber("readyAt", readyAt);
        Times.checkDateOrNumber("dueAt", dueAt);
        Times.checkDateOrNumber("deadline", deadline);
    }

    /** Another job like a given one, which is ready now and has no deadline. */
    public static OrderedJob like(Job job, String name, @Nullable String dueAt) {
        return new OrderedJob(
                name,
                null,
                null,
                job.durations(),
                null,
                dueAt,
                job.weight(),
                job.family(),
                job.skips(),
                job.on(),
                job.waits(),
                null,
                List.of(),
                job.notes(),
                job.size(),
                List.of());
    }
}
