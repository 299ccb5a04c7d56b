package dev.hiveline.formats.internal.grid;

import dev.hiveline.formats.internal.text.Term;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lines that begin with # in a text file, as programs write them above and between their rows. */
final class Comments {
    private static final Pattern TRAILING = Pattern.compile("(?<=\\d)\\h++#(\\h.*|\\p{L}.*)?$");
    private static final Pattern LEADING = Pattern.compile("\\G\\h*+((?:#|//)(?![,;|\\t])[^\\r\\n]*+)?(\\r\\n?|\\n)");

    private Comments() {}

    /** The text with the comments above its first row blanked. The last may be the header, which only loses its mark. */
    static String withoutLeading(String text) {
        Matcher line = LEADING.matcher(text);
        var kept = new StringBuilder();
        int end = 0;
        int last = -1;
        String comment = "";
        while (line.find() && (line.group(1) == null || isComment(line.group(1)))) {
            last = line.group(1) == null ? last : kept.length();
            comment = Objects.requireNonNullElse(line.group(1), comment);
            kept.append('\n');
            end = line.end();
        }
        if (last < 0) {
            return text;
        }
        String rest = text.substring(end);
        String header = comment.replaceFirst("^(#+|//)\\h*", "");
        return kept.insert(last, isHeader(header, rest.lines().findFirst().orElse("")) ? header : "") + rest;
    }

    /** A line whose cells have spaces between them, without its comment. */
    static String withoutTrailing(String line) {
        return line.stripLeading().matches("(#|//)(\\h.*)?")
                ? ""
                : TRAILING.matcher(line).replaceFirst("");
    }

    /** A row of a job such as #12 is none. */
    private static boolean isComment(String line) {
        return !line.matches("#\\h?\\d*\\h*[,;|\\t].*|#\\d.*");
    }

    /** It has a word for each cell of the row of numbers under it, and begins as a header does. */
    private static boolean isHeader(String comment, String next) {
        String separators = next.matches(".*[,;|\\t].*") ? "[,;|\\t]" : "\\h+";
        String[] words = comment.strip().split(separators, -1);
        String[] cells = next.strip().split(separators, -1);
        return words.length > 1
                && Stream.of(cells).anyMatch(cell -> Cell.of(cell, false).isValue())
                && (separators.startsWith("[")
                        || (words.length == cells.length
                                && Stream.of(words)
                                        .limit(2)
                                        .anyMatch(word -> Term.of(word).namesRows() || word.matches("\\p{L}+_?\\d+"))));
    }
}
