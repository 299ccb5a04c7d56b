package dev.hiveline.live;

import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What can happen to a line. */
public sealed interface Input {
    /**
     * An event.
     *
     * @param definition what an event of the type {@code define} holds, read
     * @param recordedAt the time on its record
     */
    record Report(Event event, @Nullable Definition definition, Instant recordedAt) implements Input {}

    /** A record among the line's events that is none. */
    record Unreadable(String reason) implements Input {}

    /** A run for the line that somebody else has asked for. */
    record Draft(RunRequest request) implements Input {}

    /** The result of any run for the line. */
    record Answer(RunResult result) implements Input {}

    /** The line's planning has failed outside the rules. */
    record Fault(String reason) implements Input {}

    /** An input that the line's owner cannot afford. */
    record TurnedDown(Input input, String reason) implements Input {}

    /** No other input is waiting. Only this one makes the line ask for a search. */
    record Wake() implements Input {}
}
