package dev.hiveline.messaging;

import dev.hiveline.engine.InvalidInputException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One key of {@link Settings}, with its type, default and description. Declare each as a static constant. */
public final class Setting<T> {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,3})?) ?(ms|s|m|h|d|)");
    private static final Map<String, Long> MILLIS =
            Map.of("ms", 1L, "", 1_000L, "s", 1_000L, "m", 60_000L, "h", 3_600_000L, "d", 86_400_000L);

    private final String key;
    private final String fallback;
    private final String description;
    private final String expected;
    private final Function<String, Optional<T>> parser;

    private Setting(
            String key, String fallback, String description, String expected, Function<String, Optional<T>> parser) {
        this.key = key;
        this.fallback = fallback;
        this.description = description;
        this.expected = expected;
        this.parser = parser;
    }

    public static Setting<String> text(String key, String fallback, String description) {
        return new Setting<>(key, fallback, description, "text", Optional::of);
    }

    /** Text that is empty when unset. Any value is accepted, so no error message ever quotes it. */
    public static Setting<String> secret(String key, String description) {
        return text(key, "", description);
    }

    /** Text that matches {@code regex}, which {@code expected} puts into words. */
    public static Setting<String> matching(
            String key, String fallback, String regex, String expected, String description) {
        return new Setting<>(
                key, fallback, description, expected, text -> Optional.of(text).filter(it -> it.matches(regex)));
    }

    public static Setting<String> choice(String key, String fallback, List<String> choices, String description) {
        return new Setting<>(
                key,
                fallback,
                description,
                "one of " + String.join(", ", choices),
                text -> choices.stream().filter(text::equalsIgnoreCase).findFirst());
    }

    public static Setting<Integer> integer(String key, int fallback, int min, int max, String description) {
        return new Setting<>(
                key,
                Integer.toString(fallback),
                description,
                "a whole number from " + min + " to " + max,
                text -> Optional.of(text)
                        .filter(it -> it.matches("-?\\d{1,18}"))
                        .map(Long::parseLong)
                        .filter(value -> value >= min && value <= max)
                        .map(Long::intValue));
    }

    public static Setting<Boolean> flag(String key, boolean fallback, String description) {
        return new Setting<>(
                key,
                Boolean.toString(fallback),
                description,
                "true or false",
                text -> Optional.of(text)
                        .filter(it -> it.matches("(?i)true|false"))
                        .map(Boolean::parseBoolean));
    }

    /** A length of time such as {@code 500ms} or {@code 7d}; a bare number counts seconds. */
    public static Setting<Duration> duration(String key, String fallback, String description) {
        return new Setting<>(key, fallback, description, "a time such as 500ms, 30s, 5m, 12h or 7d", text -> {
            Matcher match = DURATION.matcher(text);
            return Optional.ofNullable(match.matches() ? MILLIS.get(match.group(2)) : null)
                    .map(unit -> Duration.ofMillis(Math.round(Double.parseDouble(match.group(1)) * unit)));
        });
    }

    public String key() {
        return key;
    }

    /** The environment variable that sets this key. */
    public String variable() {
        return variable(key);
    }

    /** The default, as a user would write it. */
    public String fallback() {
        return fallback;
    }

    public String description() {
        return description;
    }

    @Override
    public String toString() {
        return key;
    }

    static String variable(String key) {
        return Settings.VARIABLE_PREFIX + key.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_");
    }

    T parse(String text) {
        return parser.apply(text.strip())
                .orElseThrow(() -> new InvalidInputException(
                        key,
                        "The setting " + key + " (" + variable() + ") is \"" + text + "\"; it must be " + expected
                                + "."));
    }
}
