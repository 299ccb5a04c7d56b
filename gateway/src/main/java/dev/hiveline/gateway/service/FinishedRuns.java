package dev.hiveline.gateway.service;

import dev.hiveline.engine.LineState;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.formats.EarlierRun;
import dev.hiveline.gateway.access.Grant;
import dev.hiveline.gateway.runs.Refusal;
import dev.hiveline.gateway.runs.Refusal.Kind;
import dev.hiveline.gateway.runs.Run;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Brings back the runs that a new request builds on. */
@Singleton
public final class FinishedRuns {
    private final RunReader reader;

    FinishedRuns(RunReader reader) {
        this.reader = reader;
    }

    /** How a run leaves its line, for a request's {@code after}. */
    public LineState lineAfter(String id, Grant grant) {
        return reader.withResult(
                reader.finished("after", id, grant),
                result -> schedule("after", result).lineState());
    }

    /** For a request's {@code replan}. A result is enough once the request has expired. */
    public EarlierRun toReplan(String id, Grant grant) {
        Run run = reader.finished("replan", id, grant);
        return new EarlierRun(id, reader.withResult(run, result -> schedule("replan", result)), requestIfAny(run));
    }

    /** Refuses a result without a schedule, and blames the field. */
    public static Schedule schedule(String field, RunResult result) {
        Schedule schedule = result.schedule();
        if (schedule == null) {
            throw new Refusal(
                    Kind.NO_SCHEDULE,
                    field,
                    "The run \"%s\" is %s and has no schedule.".formatted(result.id(), result.status()));
        }
        return schedule;
    }

    private @Nullable RunRequest requestIfAny(Run run) {
        try {
            return reader.withRequest(run, request -> request);
        } catch (Refusal e) {
            if (e.kind() != Kind.GONE) {
                throw e;
            }
            return null;
        }
    }
}
