package dev.hiveline.live;

import static java.util.Objects.requireNonNull;

import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import org.jspecify.annotations.Nullable;

/**
 * A search for a line, or a draft.
 *
 * @param result absent until it has one
 * @param news the line's count of news that it accounts for
 * @param events the same in events
 * @param askedAt in epoch milliseconds
 */
record Run(RunRequest request, @Nullable RunResult result, long news, long events, long askedAt)
        implements LiveLine.Part {
    String id() {
        return requireNonNull(request.id());
    }

    Run with(RunResult answer) {
        return new Run(request, answer, news, events, askedAt);
    }
}
