package dev.hiveline.engine;

import dev.hiveline.engine.internal.records.Records;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A thing on the line. {@link Batch.Builder#build()} validates it.
 *
 * @param name unique within its batch
 * @param durations one per machine, in line order
 * @param readyAt the earliest start on its first step
 * @param dueAt when it should end on its last step; below 0 if it is overdue already
 * @param weight its factor in the objectives that are sums
 * @param family what selects its setups
 * @param skips steps that it does not visit
 * @param on the resources that it is limited to
 * @param waits its own least and longest waits
 * @param deadline when it must have ended
 * @param follows jobs that must have left the line before it starts
 * @param notes text by name, in the order given; it changes no schedule
 * @param size the room that it takes in an oven
 */
public record Job(
        String name,
        List<Double> durations,
        double readyAt,
        @Nullable Double dueAt,
        double weight,
        @Nullable String family,
        List<String> skips,
        List<Alternative> on,
        List<Wait> waits,
        @Nullable Double deadline,
        List<String> follows,
        Map<String, String> notes,
        double size) {

    public Job {
        durations = List.copyOf(durations);
        skips = List.copyOf(skips);
        on = List.copyOf(on);
        waits = List.copyOf(waits);
        follows = List.copyOf(follows);
        notes = notes.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(notes));
    }

    /** A job of size 1. */
    public Job(
            String name,
            List<Double> durations,
            double readyAt,
            @Nullable Double dueAt,
            double weight,
            @Nullable String family,
            List<String> skips,
            List<Alternative> on,
            List<Wait> waits,
            @Nullable Double deadline,
            List<String> follows,
            Map<String, String> notes) {
        this(name, durations, readyAt, dueAt, weight, family, skips, on, waits, deadline, follows, notes, 1);
    }

    /** A job that visits every step, on any resource, with no limits of its own. */
    public Job(
            String name,
            List<Double> durations,
            double readyAt,
            @Nullable Double dueAt,
            double weight,
            @Nullable String family) {
        this(
                name, durations, readyAt, dueAt, weight, family, List.of(), List.of(), List.of(), null, List.of(),
                Map.of());
    }

    /** A job that is ready at 0, with weight 1, no due time and no family. */
    public static Job of(String name, double... durations) {
        return new Job(name, Arrays.stream(durations).boxed().toList(), 0, null, 1, null);
    }

    public Job withName(String text) {
        return Records.with(this, "name", text);
    }

    public Job withDurations(List<Double> times) {
        return Records.with(this, "durations", times);
    }

    public Job withReadyAt(double time) {
        return Records.with(this, "readyAt", time);
    }

    public Job withDueAt(@Nullable Double time) {
        return Records.with(this, "dueAt", time);
    }

    public Job withWeight(double factor) {
        return Records.with(this, "weight", factor);
    }

    public Job withFamily(@Nullable String familyName) {
        return Records.with(this, "family", familyName);
    }

    public Job withSkips(List<String> steps) {
        return Records.with(this, "skips", steps);
    }

    public Job withOn(List<Alternative> resources) {
        return Records.with(this, "on", resources);
    }

    public Job withWaits(List<Wait> own) {
        return Records.with(this, "waits", own);
    }

    public Job withDeadline(@Nullable Double time) {
        return Records.with(this, "deadline", time);
    }

    public Job withFollows(List<String> jobNames) {
        return Records.with(this, "follows", jobNames);
    }

    public Job withNotes(Map<String, String> texts) {
        return Records.with(this, "notes", texts);
    }

    public Job withSize(double room) {
        return Records.with(this, "size", room);
    }
}
