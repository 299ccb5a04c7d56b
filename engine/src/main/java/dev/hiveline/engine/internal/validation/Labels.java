package dev.hiveline.engine.internal.validation;

import dev.hiveline.engine.InvalidInputException;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Matches and quotes the words that people type. */
public final class Labels {
    private static final Pattern SEPARATORS = Pattern.compile("[\\s_-]");
    private static final int LONGEST_QUOTE = 80;

    private Labels() {}

    /** The label of a constant such as {@code FLOW_TIME}: {@code flow-time}. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static boolean same(String label, String text) {
        return SEPARATORS
                .matcher(label)
                .replaceAll("")
                .equalsIgnoreCase(SEPARATORS.matcher(text).replaceAll(""));
    }

    public static <T> T choose(String field, String text, T[] choices, Function<T, String> label) {
        return choose(field, field, text, choices, label);
    }

    public static <T> T choose(String field, String noun, String text, T[] choices, Function<T, String> label) {
        return Arrays.stream(choices)
                .filter(choice -> same(label.apply(choice), text))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        field,
                        "Unknown " + noun + " " + quote(text) + ". Use one of "
                                + Arrays.stream(choices).map(label).collect(Collectors.joining(", ")) + "."));
    }

    public static String quote(String text) {
        return '"' + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + '"';
    }
}
