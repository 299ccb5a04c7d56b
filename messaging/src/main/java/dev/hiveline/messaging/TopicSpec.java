package dev.hiveline.messaging;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What a topic should be like when we create it.
 *
 * @param retention absent for a compacted topic
 */
record TopicSpec(
        String name, int partitions, int maxBytes, @Nullable Duration retention) {}
