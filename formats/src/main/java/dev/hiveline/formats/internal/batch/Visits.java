package dev.hiveline.formats.internal.batch;

import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Wait;
import dev.hiveline.formats.internal.request.PartialBatch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The steps that one job visits, each on any of its resources or on those that the table gives a time for. */
final class Visits {
    private final Map<String, Map<String, Double>> times = new HashMap<>();
    private final List<Wait> waits = new ArrayList<>();

    /** {@code resource} is the step's own name where any will do; a null time is no visit. */
    void add(String step, String resource, @Nullable Double time) {
        if (time != null) {
            times.computeIfAbsent(step, name -> new LinkedHashMap<>()).put(resource, time);
        }
    }

    void addWait(String step, @Nullable Double least, @Nullable Double most) {
        if ((least != null || most != null)
                && waits.stream().noneMatch(wait -> wait.after().equals(step))) {
            waits.add(new Wait(step, least, most));
        }
    }

    /** The steps after which a wait was given that the job does not have. */
    Stream<String> lostWaits(Job job) {
        return waits.stream().filter(wait -> !job.waits().contains(wait)).map(Wait::after);
    }

    boolean isEmpty() {
        return times.isEmpty();
    }

    /** The job, which skips the other steps. A wait that it never gets to is dropped. */
    Job job(String name, PartialBatch batch) {
        var durations = new ArrayList<Double>();
        var skips = new ArrayList<String>();
        var on = new ArrayList<Alternative>();
        String last = "";
        for (String step : batch.steps()) {
            Map<String, Double> given = times.get(step);
            if (given == null) {
                skips.add(step);
                durations.add(0.0);
                continue;
            }
            last = step;
            double usual = given.getOrDefault(step, given.values().iterator().next());
            durations.add(usual);
            boolean anyWillDo = given.values().stream().allMatch(time -> time == usual)
                    && (given.containsKey(step)
                            || given.size()
                                    == batch.resourcesOf(batch.centres().of(step))
                                            .size());
            if (!anyWillDo) {
                given.forEach((resource, time) -> on.add(batch.centres().choice(resource, time, step)));
                on.removeIf(each -> each.resource().equals(step));
            }
        }
        String end = last;
        return Job.of(name)
                .withDurations(durations)
                .withSkips(skips)
                .withOn(on)
                .withWaits(waits.stream()
                        .filter(wait ->
                                times.containsKey(wait.after()) && !wait.after().equals(end))
                        .toList());
    }
}
