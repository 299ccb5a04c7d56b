package dev.hiveline.live;

import dev.hiveline.engine.InvalidInputException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Text for messages. */
final class Words {
    private static final int MOST_NAMED = 8;

    private Words() {}

    static String quote(String name) {
        return "\"%.200s\"".formatted(name.replaceAll("\\p{Cc}", "?"));
    }

    static String number(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    static String list(Collection<String> names) {
        String first = names.stream().limit(MOST_NAMED).collect(Collectors.joining(", "));
        return names.size() > MOST_NAMED ? first + " and " + (names.size() - MOST_NAMED) + " more" : first;
    }

    static <T> T choose(String field, String text, T[] choices, Function<T, String> label) {
        List<String> labels = Arrays.stream(choices).map(label).toList();
        int place = labels.indexOf(text);
        if (place < 0) {
            String known = labels.isEmpty()
                    ? "There is none."
                    : "Use one of "
                            + String.join(", ", labels.stream().limit(30).toList()) + ".";
            throw new InvalidInputException(field, "Unknown " + field + " " + quote(text) + ". " + known);
        }
        return choices[place];
    }
}
