package dev.hiveline.engine.run;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.internal.records.Records;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One request to schedule a batch.
 *
 * @param id absent until someone names the run
 * @param batch what to schedule
 * @param options how to search
 * @param warnings everything noticed while reading it, the batch's own warnings included; the result repeats them
 * @param line the line that the run is for
 * @param priority how soon a fleet takes it up
 * @param replaces the id of an earlier run, which is stopped if it is unfinished
 * @param replan the id of the run that the batch was re-planned from; a label, since the batch holds all that it took
 * @param draft whether it is a trial, which never becomes its line's plan by itself
 * @param workers how many slots of a fleet may search it at once; all but one join only while they are idle
 */
public record RunRequest(
        @Nullable String id,
        Batch batch,
        SolveOptions options,
        List<String> warnings,
        @Nullable String line,
        Priority priority,
        @Nullable String replaces,
        @Nullable String replan,
        boolean draft,
        int workers) {
    public RunRequest {
        if (id != null) {
            checkId(id);
        }
        options.checkFits(batch);
        if (line != null) {
            checkName("line", line);
        }
        if (replaces != null) {
            checkName("replaces", replaces);
            if (replaces.equals(id)) {
                throw new InvalidInputException(
                        "replaces", "A run cannot replace itself. Give the new run its own id.");
            }
        }
        if (replan != null) {
            checkName("replan", replan);
        }
        if (workers < 1 || workers > Limits.WORKERS) {
            throw new InvalidInputException(
                    "workers", "workers is " + workers + ". It must be from 1 to " + Limits.WORKERS + ".");
        }
        warnings = List.copyOf(warnings);
    }

    /** A run for one worker. */
    public RunRequest(
            @Nullable String id,
            Batch batch,
            SolveOptions options,
            List<String> warnings,
            @Nullable String line,
            Priority priority,
            @Nullable String replaces,
            @Nullable String replan,
            boolean draft) {
        this(id, batch, options, warnings, line, priority, replaces, replan, draft, 1);
    }

    /** A run that is no draft. */
    public RunRequest(
            @Nullable String id,
            Batch batch,
            SolveOptions options,
            List<String> warnings,
            @Nullable String line,
            Priority priority,
            @Nullable String replaces,
            @Nullable String replan) {
        this(id, batch, options, warnings, line, priority, replaces, replan, false);
    }

    /** A run that is not a re-plan. */
    public RunRequest(
            @Nullable String id,
            Batch batch,
            SolveOptions options,
            List<String> warnings,
            @Nullable String line,
            Priority priority,
            @Nullable String replaces) {
        this(id, batch, options, warnings, line, priority, replaces, null);
    }

    /** A run of normal priority that names no line and replaces no other. */
    public RunRequest(@Nullable String id, Batch batch, SolveOptions options, List<String> warnings) {
        this(id, batch, options, warnings, null, Priority.NORMAL, null);
    }

    public RunRequest withId(String value) {
        return Records.with(this, "id", value);
    }

    public RunRequest withBatch(Batch value) {
        return Records.with(this, "batch", value);
    }

    public RunRequest withOptions(SolveOptions value) {
        return Records.with(this, "options", value);
    }

    public RunRequest withWarnings(List<String> value) {
        return Records.with(this, "warnings", value);
    }

    public RunRequest withDraft(boolean value) {
        return Records.with(this, "draft", value);
    }

    public RunRequest withWorkers(int value) {
        return Records.with(this, "workers", value);
    }

    /** Refuses a line's name that a log line or a URL path could not carry. */
    public static void checkLine(String line) {
        checkName("line", line);
    }

    /** Refuses an id that a log line or a URL path could not carry. */
    public static void checkId(String id) {
        checkName("id", id);
    }

    private static void checkName(String field, String name) {
        if (name.length() > Limits.NAME_LENGTH) {
            throw InvalidInputException.limit(
                    field,
                    "The " + field + " has " + name.length() + " characters; the limit is " + Limits.NAME_LENGTH + ".");
        }
        if (name.isBlank()
                || name.equals(".")
                || name.equals("..")
                || name.chars().anyMatch(Character::isISOControl)) {
            throw new InvalidInputException(
                    field, "The " + field + " must not be empty, \".\" or \"..\", or hold control characters.");
        }
    }
}
