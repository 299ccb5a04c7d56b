package dev.hiveline.formats.internal.table;

import dev.hiveline.engine.Limits;
import dev.hiveline.formats.internal.text.Unit;
import dev.hiveline.formats.internal.text.Words;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A column's header, taken apart.
 *
 * @param text as written
 * @param name without its unit
 * @param unit the unit of time that it states
 * @param clock h:mm or m:ss, if it states one
 * @param term what the name means
 */
record Heading(
        String text,
        String name,
        @Nullable Unit unit,
        @Nullable String clock,
        Term term) {
    /** Words that are units even without brackets, unlike the tag in Hang tag. */
    private static final String PLAIN_UNITS = "mins?|minute[sn]|secs?|seconds|sekunden|hrs|hours|stunden|heures|days";

    private static final Pattern SUFFIX =
            Pattern.compile("(.*?)(?: ?[(\\[](?:in |en )?([^()\\[\\]]+)[)\\]]|,? (?:in|en) (\\S+)|(?:_|,? )((?i:"
                    + PLAIN_UNITS + ")\\.?|h|s))");
    private static final Pattern MEASURE = Pattern.compile(
            ".*([(\\[] ?(kg|g|t|lbs?|l|ml|pcs|stk|mm|cm|m|eur|usd|gbp) ?[)\\]]|\\D[ _](kg|lbs?)|\\D([%€$£]|°[cf]))\\W*");
    private static final Set<String> NEVER_A_MACHINE =
            Set.of("qty", "quantity", "price", "cost", "customer", "menge", "pcs", "sku", "priority");

    static Heading of(String cell) {
        String text = cell.length() > Limits.NAME_LENGTH ? cell : cell.replaceAll("\\s*[\\r\\n]\\s*", " ");
        Matcher parts = SUFFIX.matcher(text);
        if (text.length() <= Limits.NAME_LENGTH
                && parts.matches()
                && !parts.group(1).isEmpty()) {
            String suffix = Stream.of(2, 3, 4)
                    .map(parts::group)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow();
            Heading stated = new Heading(text, parts.group(1), null, null, meaning(parts.group(1))).withUnit(suffix);
            if (stated.statesUnit()) {
                return stated;
            }
        }
        Optional<Unit> alone = text.toLowerCase(Locale.ROOT).matches(PLAIN_UNITS) ? Unit.find(text) : Optional.empty();
        return new Heading(text, text, alone.orElse(null), null, alone.isPresent() ? Term.DURATION : meaning(text));
    }

    /** With the unit or clock format that the word names. A lone capital, as in Press (H), is part of a name. */
    Heading withUnit(String word) {
        String key = Words.key(word);
        if (word.contains(":") && key.matches("h+m+s*|m+s+")) {
            return new Heading(text, name, null, key.startsWith("h") ? "h:mm" : "m:ss", term);
        }
        Unit found = word.matches("[A-Z]") ? null : Unit.find(word).orElse(null);
        return found == null ? this : new Heading(text, name, found, found == Unit.HOURS ? "h:mm" : null, term);
    }

    boolean statesUnit() {
        return unit != null || clock != null;
    }

    private static Term meaning(String name) {
        String folded = Words.fold(Words.brief(name));
        if (name.equals("#")
                || folded.startsWith("unnamed: ")
                || MEASURE.matcher(folded).matches()) {
            return Term.OTHER;
        }
        Term whole = Term.of(name);
        if (whole != Term.NONE) {
            return whole;
        }
        // A corner such as Job / Machine names the rows first.
        String[] halves = folded.split("[/\\\\]", -1);
        if (halves.length == 2
                && Term.of(halves[0]).namesRows()
                && Term.of(halves[1]).namesRows()) {
            return Term.of(halves[0]);
        }
        List<String> words = List.of(Words.fold(Words.brief(name).replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " "))
                .split("[^\\p{L}\\d#]+", 0));
        if (words.size() < 2) {
            return Term.NONE;
        }
        String last = words.get(words.size() - 1);
        if (Term.of(words.get(0)) == Term.TOTAL || Term.of(last) == Term.TOTAL) {
            return Term.TOTAL;
        }
        boolean counts = last.matches("#|no|nr|number|id")
                || (Term.of(last) == Term.OTHER && !last.equals("line") && Term.of(words.get(0)) != Term.NONE);
        return counts || words.stream().anyMatch(NEVER_A_MACHINE::contains) ? Term.OTHER : Term.NONE;
    }
}
