package dev.hiveline.cli.service;

import dev.hiveline.cli.logging.Logging;
import dev.hiveline.messaging.Setting;
import dev.hiveline.messaging.Settings;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** The options that every service has, and the way from options to {@link Settings}. */
final class ServiceOptions {
    @Option(
            names = "--config",
            paramLabel = "FILE",
            order = 90,
            description = "A file of key=value settings. HIVELINE_* variables override it, and options override both.")
    @Nullable
    Path config;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            order = 91,
            description = "Any setting; docs/settings.md lists them. Keep secrets to the file or the environment.")
    Map<String, String> flags = new LinkedHashMap<>();

    /** Gives a setting the value of an option, if the option was used. */
    ServiceOptions with(Setting<?> setting, @Nullable Object value) {
        if (value != null) {
            flags.put(setting.key(), value.toString());
        }
        return this;
    }

    /** Layers and checks the settings, and starts the log as they say. */
    Settings load() {
        Settings settings = Settings.load(flags, System.getenv(), config);
        KnownSettings.check(settings);
        Logging.configure(settings, null);
        for (String key : KnownSettings.unknownKeys(settings)) {
            LoggerFactory.getLogger(ServiceOptions.class)
                    .warn("The setting {} is unknown and has no effect; docs/settings.md lists them all", key);
        }
        return settings;
    }
}
