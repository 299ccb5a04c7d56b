package dev.hiveline.messaging.serde;

import java.util.List;

/**
 * A record as this version understands it.
 *
 * @param value the record
 * @param unknownFields the fields of the writer's schema that were skipped, as paths such as {@code jobs.colour}
 */
public record Decoded<T>(T value, List<String> unknownFields) {}
