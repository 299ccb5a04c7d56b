package dev.hiveline.gateway.http;

import dev.hiveline.engine.Score;
import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.gateway.runs.Run;
import dev.hiveline.gateway.runs.Step;
import io.micronaut.http.sse.Event;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How much of a run one subscriber has seen. It is all that a subscriber costs, however far behind. */
final class EventCursor {
    /** The id of a run's last event. */
    static final String END = "end";

    /** The violation is absent when it is 0, the makespan when the worker did not say, and goalValues without goals. */
    record Progress(
            Double objectiveValue,
            Double lowerBound,
            Double elapsedSeconds,
            @Nullable Double violation,
            @Nullable Double makespan,
            @Nullable List<Double> goalValues) {}

    /** Helpers have joined or left since the last status. */
    record Searching(Integer searching) {}

    private int searching;
    private long offset;
    private @Nullable RunStatus status;

    /** An id that is not one of ours starts from the beginning. */
    EventCursor(@Nullable String lastEventId) {
        offset = lastEventId != null && lastEventId.matches("\\d{1,18}") ? Long.parseLong(lastEventId) : -1;
    }

    /** The events that bring the subscriber up to date. */
    List<Event<?>> advance(Run run) {
        List<Event<?>> events = new ArrayList<>();
        for (Step step : run.history().after(offset)) {
            offset = step.offset();
            Score score = step.score();
            var progress = new Progress(
                    score.value(),
                    step.lowerBound(),
                    RunSummary.threePlaces(step.elapsedSeconds()),
                    score.violation() == 0 ? null : score.violation(),
                    Double.isFinite(score.makespan()) ? score.makespan() : null,
                    RunSummary.ifAny(score.goalValues()));
            events.add(Event.of(progress).name("progress").id(Long.toString(offset)));
        }
        // A summary holds the best plan, so it follows the history: no event shows a worse plan than the one before.
        if (run.status() != status) {
            status = run.status();
            Event<RunSummary> summary = Event.of(RunSummary.of(run));
            events.add(status.isFinal() ? summary.name("result").id(END) : summary.name("status"));
        } else if (run.searching() != searching) {
            events.add(Event.of(new Searching(run.searching())).name("searching"));
        }
        searching = run.searching();
        return events;
    }
}
