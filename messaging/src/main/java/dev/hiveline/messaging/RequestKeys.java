package dev.hiveline.messaging;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the key of a record on the requests topic names. */
public enum RequestKeys {
    /** The run. */
    ID,
    /** The line, so that many runs share a key, and the {@code id} field names each. */
    LINE;

    public static RequestKeys of(Settings settings) {
        return settings.get(Topics.REQUEST_KEY).equals("line") ? LINE : ID;
    }

    /** The run's id, if the key gives it. */
    public @Nullable String idIn(@Nullable String key) {
        return this == ID ? orNull(key) : null;
    }

    /**
     * The id of a record's run: from its key, else from its value, else a name made from its place.
     *
     * @param origin the offset of the record that began the run
     */
    public String runId(@Nullable String key, @Nullable CharSequence idField, int partition, long origin) {
        return Optional.ofNullable(idIn(key))
                .or(() -> Optional.ofNullable(orNull(idField)))
                .orElseGet(() -> "run-" + partition + "-" + origin);
    }

    /** Whether an id has the form of one that {@link #runId} makes from a place. */
    public static boolean isMadeUp(String id) {
        return id.matches("run-\\d+-\\d+");
    }

    /** The line of a record's run: from its value, else from its key. */
    public @Nullable String line(@Nullable String key, @Nullable CharSequence lineField) {
        String given = orNull(lineField);
        return given == null && this == LINE ? orNull(key) : given;
    }

    /** The key to publish a request under. */
    public @Nullable String key(String id, @Nullable String line) {
        return this == ID ? id : line;
    }

    private static @Nullable String orNull(@Nullable CharSequence text) {
        return text == null || text.isEmpty() ? null : text.toString();
    }
}
