package dev.hiveline.messaging;

import dev.hiveline.engine.InvalidInputException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The immutable configuration of one process. Keys are dotted and lower-case; a dash or an underscore counts as a dot,
 * so that every key can be spelled as an environment variable.
 */
public final class Settings {
    static final String VARIABLE_PREFIX = "HIVELINE_";

    private final Map<String, String> values;

    private Settings(Map<String, String> values) {
        this.values = values;
    }

    public static Settings of(Map<String, String> values) {
        return load(values, Map.of(), null);
    }

    /** Layers flags over {@code HIVELINE_*} variables over a properties file. */
    public static Settings load(Map<String, String> flags, Map<String, String> environment, @Nullable Path file) {
        Map<String, String> values = new TreeMap<>();
        if (file != null) {
            read(file).forEach((key, value) -> values.put(canonical(key.toString()), value.toString()));
        }
        environment.forEach((name, value) -> {
            if (name.startsWith(VARIABLE_PREFIX)) {
                values.put(canonical(name.substring(VARIABLE_PREFIX.length())), value);
            }
        });
        flags.forEach((key, value) -> values.put(canonical(key), value));
        return new Settings(values);
    }

    /** The value or the default. A bad value is an {@link InvalidInputException}. */
    public <T> T get(Setting<T> setting) {
        return setting.parse(values.getOrDefault(canonical(setting.key()), setting.fallback()));
    }

    public boolean isSet(Setting<?> setting) {
        return values.containsKey(canonical(setting.key()));
    }

    public Settings with(Setting<?> setting, Object value) {
        return with(setting.key(), value instanceof Duration time ? time.toMillis() + "ms" : value.toString());
    }

    public Settings with(String key, String value) {
        Map<String, String> copy = new TreeMap<>(values);
        copy.put(canonical(key), value);
        return new Settings(copy);
    }

    /** The same without the keys that match a regular expression. */
    public Settings without(String keys) {
        Map<String, String> copy = new TreeMap<>(values);
        copy.keySet().removeIf(key -> key.matches(keys));
        return new Settings(copy);
    }

    /** The given values whose keys start with {@code prefix}, keyed by the rest. */
    public Map<String, String> under(String prefix) {
        Map<String, String> found = new TreeMap<>();
        values.forEach((key, value) -> {
            if (key.startsWith(prefix)) {
                found.put(key.substring(prefix.length()), value);
            }
        });
        return found;
    }

    /** The variables that give another process these settings, secrets included. */
    public Map<String, String> asEnvironment() {
        Map<String, String> environment = new TreeMap<>();
        values.forEach((key, value) -> environment.put(Setting.variable(key), value));
        return environment;
    }

    /** Keys alone: any value that passes through to a client might be a secret. */
    @Override
    public String toString() {
        return "Settings" + values.keySet();
    }

    private static String canonical(String key) {
        return key.strip().toLowerCase(Locale.ROOT).replace('_', '.').replace('-', '.');
    }

    private static Properties read(Path file) {
        try {
            var properties = new Properties();
            properties.load(new StringReader(Files.readString(file).replace("\uFEFF", "")));
            return properties;
        } catch (NoSuchFileException e) {
            throw new InvalidInputException("config", "The settings file " + file + " does not exist.");
        } catch (IOException | IllegalArgumentException e) {
            throw new InvalidInputException(
                    "config", "The settings file " + file + " cannot be read as UTF-8 key=value lines: " + e);
        }
    }
}
