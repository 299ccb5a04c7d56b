package dev.hiveline.formats;

import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** The reader's messages cite the flags of the command line. This says them as a caller over HTTP knows them. */
public final class HttpWords {
    private static final String SETTLE = "Settle it with ";
    private static final Pattern FLAG = Pattern.compile("(?<=^|\\s)--([a-z][a-z-]*+)");
    private static final Pattern WITH_VALUE = Pattern.compile(FLAG.pattern() + " (?=\\S)");

    private HttpWords() {}

    /** The message with the key of each option in place of its flag. */
    public static String of(String message) {
        int advice = message.lastIndexOf(SETTLE);
        if (advice >= 0) {
            String ways = replace(WITH_VALUE, message.substring(advice), key -> key + "=");
            return of(message.substring(0, advice)) + replace(FLAG, ways, key -> key);
        }
        String text = replace(FLAG, message, key -> (key.equals("setups") ? "the part " : "the option ") + key);
        return text.equals(message) ? message : text.replaceAll("(^|\\. )the (?=option|part)", "$1The ");
    }

    private static String replace(Pattern flags, String text, UnaryOperator<String> wording) {
        return flags.matcher(text)
                .replaceAll(flag -> ReadOption.find(flag.group(1))
                        .map(ReadOption::key)
                        .or(() -> Optional.of(flag.group(1)).filter("setups"::equals))
                        .map(wording)
                        .orElse("$0"));
    }
}
