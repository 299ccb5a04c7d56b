package dev.hiveline.cli.service;

import dev.hiveline.cli.logging.Logging;
import dev.hiveline.gateway.GatewaySettings;
import dev.hiveline.lines.LineSettings;
import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.LineTopics;
import dev.hiveline.messaging.Setting;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.serde.SerdeSettings;
import dev.hiveline.worker.WorkerSettings;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every setting of the product, so that a bad value or a mistyped key shows before anything starts. */
final class KnownSettings {
    static final List<Setting<?>> ALL = Stream.of(
                    KafkaClients.class,
                    Topics.class,
                    SerdeSettings.class,
                    WorkerSettings.class,
                    LineTopics.class,
                    LineSettings.class,
                    GatewaySettings.class,
                    Logging.class)
            .flatMap(holder -> Arrays.stream(holder.getFields()))
            .filter(field -> field.getType() == Setting.class)
            .<Setting<?>>map(KnownSettings::constant)
            .toList();

    /** Keys that pass through to a library, and the one that {@code submit} reads. */
    private static final String OPEN_ENDED = "(kafka|registry\\.ssl|serde\\.config)\\..+|url";

    private KnownSettings() {}

    /** Throws for the first value that its setting refuses. */
    static void check(Settings settings) {
        ALL.forEach(settings::get);
    }

    static List<String> unknownKeys(Settings settings) {
        Set<String> known = ALL.stream().map(Setting::key).collect(Collectors.toSet());
        return settings.without(OPEN_ENDED).under("").keySet().stream()
                .filter(key -> !known.contains(key))
                .toList();
    }

    private static Setting<?> constant(Field field) {
        try {
            return (Setting<?>) field.get(null);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
