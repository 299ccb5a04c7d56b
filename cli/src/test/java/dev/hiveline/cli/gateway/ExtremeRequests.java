package dev.hiveline.cli.gateway;

import com.fasterxml.jackson.databind.JsonNode;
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
        HORIZON,
        CREWS,
        CREW_HOURS,
        OVENS
    }

    private static final int MORE_ORDERS = 3;

    private ExtremeRequests() {}

    /** The number of resources multiplies all else, so it is always one of them. */
    static List<Extreme> pick(Random random) {
        var all = new ArrayList<>(List.of(Extreme.values()));
        Collections.shuffle(all.subList(1, all.size()), random);
        return all.subList(0, 2 + random.nextInt(2));
    }

    static ObjectNode batch(List<Extreme> extremes, Random random) {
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
        if (extremes.contains(Extreme.CREWS)) {
            addCrews(request.withArray("crews"), jobs, steps, random);
        }
        if (extremes.contains(Extreme.CREW_HOURS)) {
            addCrewHours(request.withArray("crews"));
        }
        if (extremes.contains(Extreme.OVENS)) {
            makeOvens(request, jobs, random);
        }
        if (random.nextBoolean()) {
            request.putArray("neverPauses").add("S0");
        }
        return request;
    }

    /** The same as a live line, with room for more orders. Its time is that of its events. */
    static ObjectNode line(ObjectNode batch) {
        ObjectNode line = batch.deepCopy();
        for (int j = 0; j < MORE_ORDERS + 1; j++) {
            line.withArray("jobs").remove(line.get("jobs").size() - 1);
        }
        line.putObject("live").put("time", "events");
        return line;
    }

    /** The orders that {@link #line} left out, a breakdown and a tick. */
    static ArrayNode events(ObjectNode batch) {
        ArrayNode events = Reply.JSON.createArrayNode();
        JsonNode jobs = batch.get("jobs");
        for (int j = 1; j <= MORE_ORDERS; j++) {
            events.addObject().put("type", "order").putArray("jobs").add(jobs.get(jobs.size() - j));
        }
        events.addObject()
                .put("type", "down")
                .put("until", "2027-02-01T07:00")
                .putArray("on")
                .add("R0");
        events.addObject().put("type", "tick");
        events.forEach(event -> ((ObjectNode) event).put("at", "2027-02-01T05:20"));
        return events;
    }

    /** As many crews as may be, each for as many steps as may be. All work queues for a small one. */
    private static void addCrews(ArrayNode crews, int jobs, int steps, Random random) {
        int count = Math.min(Limits.CREWS, Limits.CREW_TASKS / jobs);
        int stepsEach = Math.min(steps, Limits.CREW_TASKS / (count * jobs));
        int size = List.of(1, 3, 100, Limits.CREW_SIZE).get(random.nextInt(4));
        for (int c = 0; c < count; c++) {
            ArrayNode work =
                    crews.addObject().put("name", "C" + c).put("size", size).putArray("work");
            for (int step = 0; step < stepsEach; step++) {
                work.add("S" + (c + step) % steps);
            }
        }
    }

    /** All the shifts and absences that may be, shared among the crews or given to one. */
    private static void addCrewHours(ArrayNode crews) {
        if (crews.isEmpty()) {
            crews.addObject().put("name", "C0").put("size", 2).putArray("work").add("S0");
        }
        for (int s = 0; s < Limits.CREW_SHIFTS; s++) {
            LocalTime from = LocalTime.MIDNIGHT.plusMinutes(14L * s);
            ((ObjectNode) crews.get(s % crews.size()))
                    .withArray("shifts")
                    .addObject()
                    .put("from", from.toString())
                    .put("to", from.plusMinutes(7).toString())
                    .put("size", 3 + s % 5);
        }
        for (int a = 0; a < Limits.CLOSED_STRETCHES; a++) {
            ((ObjectNode) crews.get(a % crews.size()))
                    .withArray("away")
                    .addObject()
                    .put("from", 90 * a + 11)
                    .put("to", 90 * a + 13);
        }
    }

    /** Every resource takes loads, of a few jobs or of all. */
    private static void makeOvens(ObjectNode request, int jobs, Random random) {
        int capacity = List.of(3, 30, 3 * jobs).get(random.nextInt(3));
        boolean mixes = random.nextBoolean();
        request.get("resources")
                .forEach(oven -> ((ObjectNode) oven).put("capacity", capacity).put("mixesFamilies", mixes));
        request.get("jobs").forEach(job -> ((ObjectNode) job).put("size", 1 + random.nextInt(3)));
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
