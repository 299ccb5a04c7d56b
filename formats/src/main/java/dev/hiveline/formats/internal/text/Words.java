package dev.hiveline.formats.internal.text;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.Text;
import java.text.Normalizer;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Matches the words that people type, and words the messages to them. */
public final class Words {
    private static final int LONGEST_QUOTE = 60;
    private static final int LONGEST_LIST = 8;

    private Words() {}

    /** The text in lower case and without accents. */
    public static String fold(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        for (int i = 0; i < lower.length(); i++) {
            if (lower.charAt(i) > 127) {
                return withoutMarks(Normalizer.normalize(lower, Normalizer.Form.NFKD));
            }
        }
        return lower;
    }

    private static String withoutMarks(String text) {
        var plain = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == 'ß') {
                plain.append("ss");
            } else if (Character.getType(c) != Character.NON_SPACING_MARK) {
                plain.append(c == 'ł' ? 'l' : c);
            }
        }
        return plain.toString();
    }

    /** What is left for comparing: the folded letters and digits. */
    public static String key(String text) {
        String folded = fold(text);
        var key = new StringBuilder(folded.length());
        for (int i = 0; i < folded.length(); i++) {
            if (Character.isLetterOrDigit(folded.charAt(i))) {
                key.append(folded.charAt(i));
            }
        }
        return key.toString();
    }

    /** A constant as options and JSON spell it, such as left-out. */
    public static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static String quote(String text) {
        return '"' + brief(text) + '"';
    }

    /** The start of a long text, safe to print. */
    public static String brief(String text) {
        return Text.safe(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text);
    }

    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** The first few items, and how many more there are. */
    public static String list(List<String> items) {
        String shown = items.stream().limit(LONGEST_LIST).map(Words::brief).collect(Collectors.joining(", "));
        return items.size() > LONGEST_LIST ? shown + " and " + (items.size() - LONGEST_LIST) + " more" : shown;
    }

    /** A sentence that offers the known word nearest to a mistyped one. */
    public static String suggest(String typed, List<String> known) {
        String key = key(brief(typed));
        String nearest = Collections.min(known, Comparator.comparingDouble(word -> unlikeness(key, key(brief(word)))));
        return unlikeness(key, key(brief(nearest))) <= 0.5
                ? "Did you mean " + quote(nearest) + "?"
                : "The nearest known one is " + quote(nearest) + ".";
    }

    public static String settle(ReadOption option, String... choices) {
        return settle(option.flag(), List.of(choices));
    }

    /** The sentence that ends a question: the option, with each of its first few choices. */
    public static String settle(String flag, List<String> choices) {
        String ways = choices.stream()
                .limit(LONGEST_LIST)
                .map(choice -> "--" + flag + " "
                        + (choice.matches("[\\w:=-]+")
                                ? choice
                                : '"' + Text.safe(choice).replace("\"", "\\\"") + '"'))
                .collect(Collectors.joining(" or "));
        return "Settle it with " + (choices.isEmpty() ? "--" + flag : ways) + ".";
    }

    /** A fault in an option's value. The sentence goes on from the option's flag. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for this one method.
    public static InvalidInputException fault(ReadOption option, String predicate, Object... values) {
        return new InvalidInputException(option.key(), "--" + option.flag() + " " + predicate.formatted(values));
    }

    /** Refuses a file of a kind that has no cells to read. */
    public static InvalidInputException foreign(String kind) {
        return new InvalidInputException("", "The file is " + kind + ". Save the table as .xlsx or CSV.");
    }

    /** Runs a reading, and says of its fault that it lies in this sheet or second file. */
    public static <T> T within(String place, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (InvalidInputException fault) {
            throw within(place, fault);
        }
    }

    public static InvalidInputException within(String place, InvalidInputException fault) {
        var placed = new InvalidInputException(fault.code(), fault.field(), place + ": " + fault.getMessage());
        placed.initCause(fault.getCause());
        return placed;
    }

    public static InvalidInputException tooMany(String field, String what, long limit) {
        return InvalidInputException.limit(
                field, String.format(Locale.ROOT, "There are too many %s; the limit is %,d.", what, limit));
    }

    /** Refuses a count past its limit, in the engine's words. */
    public static void atMost(String field, long count, String what, long limit) {
        if (count > limit) {
            throw InvalidInputException.limit(
                    field, String.format(Locale.ROOT, "There are %,d %s; the limit is %,d.", count, what, limit));
        }
    }

    /** Edit distance as a share of the longer word, halved for each of: one holds the other, they start alike. */
    private static double unlikeness(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        double share = row[b.length()] / (double) Math.max(1, Math.max(a.length(), b.length()));
        boolean holds = Math.min(a.length(), b.length()) > 2 && (a.contains(b) || b.contains(a));
        return share / (holds ? 2 : 1) / (a.regionMatches(0, b, 0, 3) ? 2 : 1);
    }
}
