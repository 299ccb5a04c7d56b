package dev.hiveline.engine.run;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.SolveOptions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One request to schedule a batch.
 *
 * @param id absent until someone names the run
 * @param batch what to schedule
 * @param options how to search
 * @param warnings everything noticed while reading it, the batch's own warnings included; the result repeats them
 */
public record RunRequest(@Nullable String id, Batch batch, SolveOptions options, List<String> warnings) {
    public RunRequest {
        if (id != null) {
            checkId(id);
        }
        warnings = List.copyOf(warnings);
    }

    public RunRequest withId(String value) {
        return new RunRequest(value, batch, options, warnings);
    }

    /** Refuses an id that a log line or a URL path could not carry. */
    public static void checkId(String id) {
        if (id.length() > Limits.NAME_LENGTH) {
            throw InvalidInputException.limit(
                    "id", "The id has " + id.length() + " characters; the limit is " + Limits.NAME_LENGTH + ".");
        }
        if (id.isBlank() || id.equals(".") || id.equals("..") || id.chars().anyMatch(Character::isISOControl)) {
            throw new InvalidInputException(
                    "id", "The id must not be empty, \".\" or \"..\", or hold control characters.");
        }
    }
}
