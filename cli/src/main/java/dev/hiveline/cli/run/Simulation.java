package dev.hiveline.cli.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Schedule;
import dev.hiveline.formats.LineJson;
import dev.hiveline.formats.ResultJson;
import dev.hiveline.live.Definition;
import dev.hiveline.live.Event;
import dev.hiveline.live.HistoryEntry;
import dev.hiveline.live.simulation.SimulatedFloor;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Plays a {@link SimulatedFloor} against a live line, through a gateway. */
public final class Simulation {
    /** What the ids of a simulation's events start with. By that the next one knows that it may end the line. */
    private static final String MARK = "simulated-";

    /** At the default speed, the work of a usual job takes this long. */
    private static final double SECONDS_PER_JOB = 20;

    private static final long BEAT_MILLIS = 1_000;
    private static final long GLANCE_MILLIS = 50;

    private final GatewayClient gateway;
    private final Retries retries;
    private final String line;
    private final Consumer<String> log;
    private long events;
    private long version = -1;
    private long lastEntry;

    public Simulation(GatewayClient gateway, Retries retries, String line, Consumer<String> log) {
        this.gateway = gateway;
        this.retries = retries;
        this.line = line;
        this.log = log;
    }

    /**
     * Defines the line anew, and plays until it is interrupted or the time is over.
     *
     * @param speed simulated seconds per real second; null for one that is good to watch
     */
    public void play(Definition definition, long seed, @Nullable Double speed, double days) {
        String prefix = MARK + Long.toString(System.currentTimeMillis(), Character.MAX_RADIX) + "-";
        var floor = new SimulatedFloor(definition, seed, prefix);
        double unit = definition.clock().unit().seconds();
        double perSecond = speed == null ? Math.max(floor.usualWork() / SECONDS_PER_JOB, 1 / unit) : speed / unit;
        double end = floor.now() + days * Duration.ofDays(1).toSeconds() / unit;
        endEarlierSimulation();
        call("PUT", "", LineJson.text(definition));
        events = 1;
        send(floor.until(floor.now() - 1), floor);
        log.accept("The floor runs at " + Math.round(perSecond * unit) + " times real time. The line is live at "
                + gateway.linePage(line));
        while (floor.now() < end && !retries.interrupt().isDone()) {
            long began = System.nanoTime();
            double from = floor.now();
            send(floor.until(Math.min(end, from + perSecond * BEAT_MILLIS / 1000)), floor);
            long due = Math.round((floor.now() - from) / perSecond * 1000);
            retries.pause(Math.max(
                    0, due - Duration.ofNanos(System.nanoTime() - began).toMillis()));
        }
        log.accept("The floor has sent " + (events - 1) + " events and placed " + floor.ordered() + " orders. Plan "
                + version + " is in force.");
    }

    /** A line that takes any other events may be a real one. */
    private void endEarlierSimulation() {
        JsonNode status = status();
        if (status.isMissingNode()) {
            return;
        }
        boolean simulated = status.path("time").asText().equals("events")
                && history(HistoryEntry.KEPT).findValuesAsText("event").stream().anyMatch(id -> id.startsWith(MARK));
        if (!simulated) {
            throw new InvalidInputException(
                    "line",
                    "\"" + line + "\" is a live line that no simulation has played. Choose another name with --line.");
        }
        call("DELETE", "", "");
    }

    /** Returns when the floor has the plan that accounts for the events. */
    private void send(List<Event> told, SimulatedFloor floor) {
        call("POST", "/events", told.stream().map(LineJson::text).collect(Collectors.joining(",", "[", "]")));
        events += told.size();
        JsonNode status = status();
        var said = new HashSet<String>();
        for (long pauses = 1;
                !(status.path("events").asLong() >= events
                        && status.path("upToDate").asBoolean());
                status = status(), pauses++) {
            if (retries.interrupt().isDone()) {
                return;
            }
            if (pauses * GLANCE_MILLIS % Duration.ofSeconds(15).toMillis() == 0) {
                String why =
                        status.path("searching").isTextual() ? "Is a worker running?" : "Is `hiveline lines` running?";
                if (said.add(why)) {
                    log.accept("The floor waits for its plan. " + why);
                }
            }
            retries.pause(GLANCE_MILLIS);
        }
        events = status.path("events").asLong();
        if (status.path("version").asLong() != version) {
            version = status.path("version").asLong();
            floor.follow(schedule());
            tellNews();
        }
    }

    private void tellNews() {
        var news = new ArrayDeque<JsonNode>();
        history(50).forEach(news::push);
        for (JsonNode entry : news) {
            boolean matters = entry.path("replans").asBoolean()
                    || entry.path("refused").asBoolean()
                    || !entry.path("kind").asText().equals("event");
            if (entry.path("number").asLong() > lastEntry && lastEntry > 0 && matters) {
                log.accept("%.16s  %s"
                        .formatted(
                                entry.path("at").asText().replace('T', ' '),
                                entry.path("summary").asText()));
            }
        }
        lastEntry = news.isEmpty() ? lastEntry : news.getLast().path("number").asLong();
    }

    private @Nullable Schedule schedule() {
        try {
            return ResultJson.read(call("GET", "/schedule", "")).schedule();
        } catch (InvalidInputException refusal) {
            if (refusal.code().equals("NO_SCHEDULE")) {
                return null;
            }
            throw refusal;
        }
    }

    private JsonNode history(int entries) {
        return GatewayClient.json(call("GET", "/history?limit=" + entries, "")).path("entries");
    }

    /** A missing node while the line is not live. */
    private JsonNode status() {
        try {
            return GatewayClient.json(call("GET", "", "")).path("live");
        } catch (GatewayException e) {
            if (e.status() == 404) {
                return MissingNode.getInstance();
            }
            throw e;
        }
    }

    private byte[] call(String method, String route, String json) {
        return retries.call(
                fault -> fault.isBusy() || fault.status() == GatewayException.NO_ANSWER,
                () -> gateway.line(method, line, route, json));
    }
}
