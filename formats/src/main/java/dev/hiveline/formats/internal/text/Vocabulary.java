package dev.hiveline.formats.internal.text;

import dev.hiveline.engine.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The words of planners' sheets, from one file per language. All languages hold at once, as sheets mix them. */
public final class Vocabulary {
    private static final List<String> LANGUAGES = List.of("en", "de", "fr", "es", "it", "pt", "nl", "pl", "zh", "ja");
    private static final int LONGEST = 48;
    private static final Map<String, Set<Term>> TERMS = load();

    /**
     * A text taken apart into a known phrase at one end and the rest.
     *
     * @param term what the phrase means
     * @param rest as written, without the punctuation around it
     */
    public record Split(Term term, String rest) {}

    private Vocabulary() {}

    /** Everything that the whole text can mean, in the order of {@link Term}. */
    public static Set<Term> terms(String text) {
        return text.length() > LONGEST ? Set.of() : TERMS.getOrDefault(Words.key(text), Set.of());
    }

    /** The words of a text, which may be in snake_case or camelCase. */
    public static List<String> words(String text) {
        var words = new ArrayList<String>();
        int from = 0;
        for (int at = 1; at <= text.length() && at <= Limits.NAME_LENGTH; at++) {
            if (at == text.length() || startsWord(text, at)) {
                String word = bare(text.substring(from, at));
                if (!word.isEmpty()) {
                    words.add(word);
                }
                from = at;
            }
        }
        return words;
    }

    /** Whether the text, one of its words, or one end of a Chinese or Japanese text can mean this. */
    public static boolean mentions(String text, Term term) {
        return term.matches(text)
                || words(text).stream().anyMatch(term::matches)
                || split(text, Set.of(term)).isPresent();
    }

    /** Whether the text has an ending with this meaning, after a stem of its own. */
    public static boolean endsIn(String text, Term ending) {
        String key = text.length() > LONGEST ? "" : Words.key(text);
        for (int at = key.isEmpty() || isUnspaced(key.charAt(0)) ? 1 : 3; at < key.length(); at++) {
            if (TERMS.getOrDefault(key.substring(at), Set.of()).contains(ending)) {
                return true;
            }
        }
        return false;
    }

    /** Takes the longest phrase with one of these meanings off the end or the beginning of the text. */
    public static Optional<Split> split(String text, Set<Term> wanted) {
        Split best = null;
        for (int at = 1; at < text.length() && text.length() <= Limits.NAME_LENGTH; at++) {
            if (startsWord(text, at) || isUnspaced(text.charAt(at)) || isUnspaced(text.charAt(at - 1))) {
                String head = bare(text.substring(0, at));
                String tail = bare(text.substring(at));
                best = shorter(shorter(best, tail, head, wanted), head, tail, wanted);
            }
        }
        return Optional.ofNullable(best);
    }

    private static @Nullable Split shorter(@Nullable Split best, String phrase, String rest, Set<Term> wanted) {
        if (!rest.isEmpty() && (best == null || rest.length() < best.rest().length())) {
            for (Term term : terms(phrase)) {
                if (wanted.contains(term)) {
                    return new Split(term, rest);
                }
            }
        }
        return best;
    }

    private static boolean startsWord(String text, int at) {
        char before = text.charAt(at - 1);
        char here = text.charAt(at);
        return Character.isLetterOrDigit(here)
                && ((!Character.isLetterOrDigit(before) && Character.getType(before) != Character.NON_SPACING_MARK)
                        || (Character.isLowerCase(before) && Character.isUpperCase(here)));
    }

    /** Whether the character is of a script that puts no spaces between words. */
    private static boolean isUnspaced(char c) {
        return c >= 0x3040 && c <= 0x9fff;
    }

    private static String bare(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && " _-:,./()[]".indexOf(text.charAt(from)) >= 0) {
            from++;
        }
        while (to > from && " _-:,./()[]".indexOf(text.charAt(to - 1)) >= 0) {
            to--;
        }
        return text.substring(from, to);
    }

    /** No streams or regular expressions here: every command pays for this at a cold start. */
    private static Map<String, Set<Term>> load() {
        var terms = new HashMap<String, Set<Term>>(8_192);
        for (String language : LANGUAGES) {
            for (String line : file(language).split("\n", -1)) {
                int colon = line.indexOf(':');
                if (colon > 0 && !line.startsWith("#")) {
                    Term term = Term.valueOf(
                            line.substring(0, colon).toUpperCase(Locale.ROOT).replace('-', '_'));
                    for (String phrase : line.substring(colon + 1).split(",", -1)) {
                        Set<Term> known = terms.putIfAbsent(Words.key(phrase), EnumSet.of(term));
                        if (known != null) {
                            known.add(term);
                        }
                    }
                }
            }
        }
        return terms;
    }

    private static String file(String language) {
        String name = "/dev/hiveline/formats/words/" + language + ".txt";
        try (InputStream in = Objects.requireNonNull(Vocabulary.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
