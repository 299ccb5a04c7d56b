package dev.hiveline.cli.gateway;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hiveline.engine.Limits;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Small requests that are extreme in two or three limits at once, and so unfold into far more than their bytes. */
final class ExtremeRequests {
    enum Extreme {
        RESOURCES,
        JOBS,
        CLOSED,
        SHIFTS,
        SETUPS,
        AGES,
        HORIZON
    }

    private ExtremeRequests() {}

    /** The number of resources multiplies all else, so it is always one of them. */
    static List<Extreme> pick(Random random) {
        var all = new ArrayList<>(List.of(Extreme.values()));
        Collections.shuffle(all.subList(1, all.size()), random);
        return all.subList(0, 2 + random.nextInt(2));
    }

    static String json(List<Extreme> extremes, Random random) {
        int steps = (extremes.contains(Extreme.AGES) ? 2 : 1) + random.nextInt(4);
        int resources = 500;
        int jobs = extremes.contains(Extreme.JOBS) ? 5_000 : 200;
        int families = (int) Math.sqrt(4_000_000.0 / (steps + 100));
        ObjectNode request = Reply.JSON.createObjectNode().put("timeLimitSeconds", 0.2);
        request.putObject("clock").put("start", "2027-02-01T05:00").put("zone", "Europe/Lisbon");
        for (int step = 0; step < steps; step++) {
            request.withArray("machines").add("S" + step);
        }
        for (int r = 0; r < resources; r++) {
            request.withArray("resources").addObject().put("name", "R" + r).put("machine", "S" + r % steps);
        }
        for (int j = 0; j < jobs; j++) {
            ObjectNode job =
                    request.withArray("jobs").addObject().put("name", "J" + j).put("family", "F" + j % families);
            random.ints(steps, 1, 30).forEach(job.putArray("durations")::add);
            if (j == 0 && extremes.contains(Extreme.HORIZON)) {
                job.put("readyAt", 650 * 24 * 60);
            }
        }
        if (extremes.contains(Extreme.CLOSED)) {
            for (int c = 0; c < 10_000; c++) {
                ObjectNode closed = request.withArray("closed").addObject();
                closed.put("from", 70 * c + 3).put("to", 70 * c + 5);
                if (c < resources) {
                    closed.putArray("on").add("R" + c);
                }
            }
        }
        if (extremes.contains(Extreme.SHIFTS)) {
            addShifts(request.withArray("shifts"), resources, random);
        }
        if (extremes.contains(Extreme.SETUPS)) {
            for (int f = 0; f < families; f++) {
                ObjectNode setup = request.withArray("setups").addObject().put("machine", "R" + f % 100);
                setup.put("from", "F" + f).put("to", "F" + (f + 1) % families).put("duration", 2);
            }
        }
        if (extremes.contains(Extreme.AGES)) {
            // Most jobs cannot keep these, and the schedule says so for each.
            for (int age = 0; age < Math.min(Limits.AGES, Limits.JOB_AGES / jobs); age++) {
                ObjectNode entry = request.withArray("ages").addObject();
                entry.put("from", "S0").put("to", "S" + (steps - 1)).put("max", 1 + age / 100.0);
            }
        }
        if (random.nextBoolean()) {
            request.putArray("neverPauses").add("S0");
        }
        return request.toString();
    }

    /** Some hours for all, and an evening for each resource, of which there are a few kinds or hundreds. */
    private static void addShifts(ArrayNode shifts, int resources, Random random) {
        int kinds = List.of(1, 2, 50, resources).get(random.nextInt(4));
        for (int hour = 2 * random.nextInt(7); hour > 0; hour -= 2) {
            shifts.addObject()
                    .put("from", LocalTime.of(hour, 0).toString())
                    .put("to", LocalTime.of(hour + 1, 0).toString());
        }
        for (int r = 0; r < resources; r++) {
            shifts.addObject()
                    .put("from", LocalTime.of(14, 0).plusMinutes(r % kinds).toString())
                    .put("to", "23:30")
                    .putArray("on")
                    .add("R" + r);
        }
    }
}
