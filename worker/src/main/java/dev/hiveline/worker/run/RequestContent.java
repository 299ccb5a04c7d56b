package dev.hiveline.worker.run;

import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.messaging.mapping.RequestMapping;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a record of the requests topic turns out to hold. */
sealed interface RequestContent {
    /** The run's id, or one made from the record's position. */
    String id();

    record Valid(String id, RunRequest request) implements RequestContent {}

    /** A well-formed request that breaks a rule of the model. */
    record Invalid(
            String id,
            RunError error,
            List<String> warnings,
            @Nullable String line) implements RequestContent {}

    /** Bytes that are no request. */
    record Unreadable(String id, RunError error) implements RequestContent {}

    /** Whether two records ask for the same, however they were encoded. */
    default boolean isSameAs(RequestContent other) {
        if (this instanceof Valid mine && other instanceof Valid theirs) {
            return RequestMapping.fingerprint(mine.request()).equals(RequestMapping.fingerprint(theirs.request()));
        }
        return equals(other);
    }
}
