package dev.hiveline.gateway.http;

import static java.util.Objects.requireNonNull;

import dev.hiveline.gateway.runs.LiveLineStore;
import dev.hiveline.gateway.runs.RunStore;
import dev.hiveline.live.HistoryEntry;
import io.micronaut.http.sse.Event;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How much of a live line one subscriber has seen. */
final class LineCursor {
    private final String name;
    private final LiveLineStore lines;
    private final RunStore runs;
    private long number;
    private LiveLineStore.@Nullable View shown;
    private boolean ended;

    /** A subscriber who is new hears of the plan in force first, and of nothing else that is past. */
    LineCursor(String name, LiveLineStore lines, RunStore runs, @Nullable String lastEventId) {
        this.name = name;
        this.lines = lines;
        this.runs = runs;
        number = lastEventId != null && lastEventId.matches("\\d{1,18}") ? Long.parseLong(lastEventId) : -1;
    }

    boolean ended() {
        return ended;
    }

    /** The events that bring the subscriber up to date. A plan is told only once its schedule can be fetched. */
    List<Event<?>> advance() {
        LiveLineStore.View line = lines.find(name).orElse(null);
        if (line == null) {
            ended = true;
            return List.of(Event.of(Map.of("line", name)).name("end"));
        }
        List<Event<?>> events = new ArrayList<>();
        if (!line.equals(shown)) {
            shown = line;
            events.add(Event.of(LineSummary.of(line, runs)).name("status"));
        }
        boolean isNew = number < 0;
        long version = line.status().version();
        for (HistoryEntry entry : lines.history(name).tailMap(number, false).values()) {
            boolean isPlan = entry.kind().equals("plan");
            long its = isPlan ? requireNonNull(entry.version()) : 0;
            // Before its first plan, a line that was defined again has only plans of its earlier life behind it.
            if (its > version && (version > 0 || !isNew)) {
                break;
            }
            number = entry.number();
            if (isNew
                    ? isPlan && its == version
                    : entry.refused() || !entry.kind().equals("event")) {
                events.add(Event.of(entry)
                        .name(entry.refused() ? "problem" : entry.kind())
                        .id(Long.toString(number)));
            }
        }
        number = Math.max(0, number);
        return events;
    }
}
