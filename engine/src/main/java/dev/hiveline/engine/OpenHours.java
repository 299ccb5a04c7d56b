package dev.hiveline.engine;

import dev.hiveline.engine.internal.time.Calendar;
import dev.hiveline.engine.internal.time.Calendars;
import dev.hiveline.engine.internal.time.Ticks;
import dev.hiveline.engine.internal.validation.Labels;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** When the resources of a batch can work, by its shifts and closed time. Times are the batch's, 0 or more. */
public final class OpenHours {
    private final Map<String, Calendar> byResource = new HashMap<>();

    private OpenHours(Batch batch) {
        List<Resource> resources = batch.allResources();
        var calendars = new Calendars(batch, resources);
        for (int r = 0; r < resources.size(); r++) {
            byResource.put(resources.get(r).name(), calendars.of(r));
        }
    }

    public static OpenHours of(Batch batch) {
        return new OpenHours(batch);
    }

    /** The first time from {@code time} on at which this much work may begin. */
    public double earliestStart(String resource, double time, double work) {
        return Ticks.toDecimal(calendar(resource).earliestStart(Ticks.of(time), Ticks.of(work)));
    }

    /** When work ends that begins at {@code start} and pauses while the resource is closed. */
    public double finish(String resource, double start, double work) {
        return Ticks.toDecimal(calendar(resource).finish(Ticks.of(start), Ticks.of(work)));
    }

    /** How long the resource is open between two times. */
    public double openBetween(String resource, double from, double to) {
        return Ticks.toDecimal(calendar(resource).openBetween(Ticks.of(from), Ticks.of(to)));
    }

    private Calendar calendar(String resource) {
        Calendar calendar = byResource.get(resource);
        if (calendar == null) {
            throw new InvalidInputException("resource", "There is no resource " + Labels.quote(resource) + ".");
        }
        return calendar;
    }
}
