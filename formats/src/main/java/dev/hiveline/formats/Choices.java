package dev.hiveline.formats;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.LineClock.Unit;
import dev.hiveline.formats.internal.text.Words;
import dev.hiveline.formats.internal.time.Units;
import java.util.Locale;
import java.util.Map;

/** The spellings that people use for the choices of an option. */
final class Choices {
    private static final Map<String, String> SYNONYMS = Map.ofEntries(
            Map.entry(".", "point"),
            Map.entry("dot", "point"),
            Map.entry(",", "comma"),
            Map.entry(";", "semicolon"),
            Map.entry("\t", "tab"),
            Map.entry("\\t", "tab"),
            Map.entry("|", "pipe"),
            Map.entry(" ", "space"),
            Map.entry("true", "yes"),
            Map.entry("false", "no"),
            Map.entry("hh:mm", "h:mm"),
            Map.entry("mm:ss", "m:ss"),
            Map.entry("jobs", "job-rows"),
            Map.entry("machines", "machine-rows"),
            Map.entry("operations", "operation-rows"));

    private Choices() {}

    static String match(ReadOption option, String value) {
        String wanted = SYNONYMS.getOrDefault(value.toLowerCase(Locale.ROOT), value);
        if (option == ReadOption.UNIT) {
            wanted = Units.find(value).map(Unit::label).orElse(value);
        }
        for (String choice : option.choices()) {
            if (Words.key(choice).equals(Words.key(wanted))) {
                return choice;
            }
        }
        throw new InvalidInputException(
                option.key(),
                "Unknown %s %s. Use one of %s."
                        .formatted(option.key(), quote(value), String.join(", ", option.choices())));
    }
}
