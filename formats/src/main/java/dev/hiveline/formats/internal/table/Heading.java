package dev.hiveline.formats.internal.table;

import dev.hiveline.engine.Limits;
import dev.hiveline.engine.LineClock.Unit;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Vocabulary;
import dev.hiveline.formats.internal.text.Words;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A column's header, taken apart.
 *
 * @param text as written
 * @param name without its measure
 * @param measure what it says that the numbers count
 * @param term what the name means
 */
public record Heading(String text, String name, Measure measure, Term term) {
    /** Words that are units even without brackets, unlike the tag in Hang tag. */
    private static final String PLAIN_UNITS =
            "(?i:mins?|minut(?:e[sn]|os|i|y)|secs?|seconds|sekunden|hrs|hours|stunden|heures|horas|days)";

    private static final Pattern UNIT_ALONE = Pattern.compile(PLAIN_UNITS);
    private static final Pattern SUFFIX = Pattern.compile(
            "(.*?)(?: ?[(\\[（](?:in |en )?([^()\\[\\]（）]+)[)\\]）]|,? (?:in|en) (\\S+)|(?:_|,? |(?<=\\p{Ll})(?=\\p{Lu}\\p{Ll}))("
                    + PLAIN_UNITS + "\\.?|h|s))");
    private static final Pattern NOT_TIME = Pattern.compile(
            ".*([(\\[] ?(kg|g|t|lbs?|l|ml|hl|pcs|stk|mm|cm|m|m2|m3|kwh?|bar|rpm|eur|usd|gbp) ?[)\\]]|\\D[ _](kg|lbs?)|\\D([%€$£]|°[cf]))\\W*"
                    + "|.*([€$£]|\\b(eur|usd|gbp|costs?|price|kosten))( ?/| per | pro ).*");
    private static final Pattern CAPITAL = Pattern.compile("(?s).+\\(\\p{Lu}\\)");
    private static final String HOURS = "(H)";
    private static final Pattern LINE_BREAK = Pattern.compile("\\s*[\\r\\n]\\s*");
    private static final Set<String> NEVER_A_MACHINE =
            Set.of("qty", "quantity", "price", "cost", "customer", "menge", "pcs", "sku", "priority");
    private static final Set<String> NUMBERS = Set.of("no", "nr", "number", "id");
    private static final Set<String> FILLERS = Set.of("machine", "per", "in", "time");

    public static Heading of(String cell) {
        if (cell.length() > Limits.NAME_LENGTH) {
            return new Heading(cell, cell, Measure.NONE, Term.NONE);
        }
        String text = LINE_BREAK.matcher(cell).replaceAll(" ");
        if (NOT_TIME.matcher(Words.fold(text)).matches()) {
            boolean counted = Vocabulary.words(text).stream().limit(1).anyMatch(Term.QUANTITY::matches);
            return new Heading(text, text, Measure.NONE, counted ? Term.QUANTITY : Term.OTHER);
        }
        if (UNIT_ALONE.matcher(text).matches()) {
            return new Heading(text, text, Measure.ofCell(text), Term.DURATION);
        }
        if (Term.of(text) != Term.NONE && !text.contains("(")) {
            return new Heading(text, text, Measure.NONE, Term.of(text));
        }
        Heading heading = withRatio(text, text);
        Matcher parts = SUFFIX.matcher(text);
        if (!heading.measure.isStated() && parts.matches() && !parts.group(1).isEmpty()) {
            Measure stated = Measure.of(Stream.of(2, 3, 4)
                    .map(parts::group)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow());
            return stated.isStated() ? withRatio(text, parts.group(1)).with(stated) : heading;
        }
        return heading;
    }

    /**
     * The headers of one table. Its (H) means hours if it stands beside another unit or another (H), and no other
     * capital suggests that it tells two machines apart.
     */
    static List<Heading> ofAll(List<String> cells) {
        List<Heading> plain = cells.stream().map(Heading::of).toList();
        List<String> capitals =
                cells.stream().filter(CAPITAL.asMatchPredicate()).toList();
        boolean hours = capitals.stream().allMatch(cell -> cell.endsWith(HOURS))
                && (capitals.size() > 1 || plain.stream().anyMatch(heading -> heading.unit() != null));
        return plain.stream()
                .map(heading -> hours && heading.text.endsWith(HOURS) ? heading.inHours() : heading)
                .toList();
    }

    private Heading inHours() {
        Heading small = of(text.substring(0, text.length() - HOURS.length()) + "(h)");
        return new Heading(text, small.name, small.measure, small.term);
    }

    /** With what a unit under or beside it adds. */
    public Heading with(Measure more) {
        if (!more.isStated()) {
            return this;
        }
        boolean keepsBasis = more.basis() == Measure.Basis.WHOLE && measure.basis() == Measure.Basis.PIECE;
        Measure both = keepsBasis
                ? new Measure(more.unit(), more.clock(), measure.basis(), measure.pieces(), measure.goods())
                : more;
        return new Heading(text, name, both, term);
    }

    /** Whether it has a sign or a unit of money, weight or the like. */
    public boolean statesOtherMeasure() {
        return NOT_TIME.matcher(Words.fold(Words.brief(text))).matches();
    }

    public @Nullable Unit unit() {
        return measure.unit();
    }

    @Nullable
    String clock() {
        return measure.clock();
    }

    /** Takes a ratio without brackets off the end, as in Saw min/unit, minutes_per_unit or Run time per unit. */
    private static Heading withRatio(String text, String name) {
        Heading found = new Heading(text, name, Measure.NONE, meaning(name));
        for (int at = name.length() - 1; at >= 0; at--) {
            boolean starts = at == 0
                    || " _".indexOf(name.charAt(at - 1)) >= 0
                    || name.charAt(at) == '/'
                    || (Character.isLowerCase(name.charAt(at - 1)) && Character.isUpperCase(name.charAt(at)));
            Measure ratio = starts && name.charAt(at) != '(' ? Measure.of(name.substring(at)) : Measure.NONE;
            // Fill/h may be a rate or, as engineers write it, a time in hours.
            boolean unclear = ratio.basis() == Measure.Basis.RATE && name.charAt(at) == '/';
            boolean addsUnit =
                    found.measure.unit() == null || found.measure.goods().isEmpty();
            if (ratio.basis() != Measure.Basis.WHOLE && addsUnit && !unclear) {
                String rest = name.substring(0, at).replaceFirst("[ _,]+$", "");
                if (ratio.basis() == Measure.Basis.RATE && rest.isEmpty() && StepNames.isKnown(ratio.goods())) {
                    break;
                }
                Term alone = ratio.basis() == Measure.Basis.RATE ? Term.RATE : Term.PER_UNIT;
                found = new Heading(text, rest.isEmpty() ? name : rest, ratio, rest.isEmpty() ? alone : meaning(rest));
            }
        }
        return found;
    }

    private static Term meaning(String name) {
        String folded = Words.fold(Words.brief(name));
        Term whole = Term.of(name);
        if (name.equals("#")
                || folded.startsWith("unnamed: ")
                || NOT_TIME.matcher(folded).matches()) {
            return Term.OTHER;
        }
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
        List<String> words = Vocabulary.words(name).stream().map(Words::fold).toList();
        if (words.size() < 2) {
            Term joined = runTogether(folded);
            return name.endsWith("#") ? Term.OTHER : joined != Term.NONE ? joined : composed(name);
        }
        Term first = Term.of(words.get(0));
        String last = words.get(words.size() - 1);
        if (first == Term.TOTAL || Term.of(last) == Term.TOTAL) {
            return Term.TOTAL;
        }
        Term qualified = Term.QUALIFIER.matches(words.get(0))
                ? meaning(String.join(" ", words.subList(1, words.size())))
                : Term.NONE;
        if (takesQualifier(qualified)) {
            return qualified;
        }
        Term plain =
                Term.of(words.stream().filter(word -> !FILLERS.contains(word)).collect(Collectors.joining()));
        if (plain == Term.SETUP || plain == Term.RUN) {
            return plain;
        }
        Term composed = composed(name);
        if (composed != Term.NONE) {
            return composed;
        }
        boolean counts = NUMBERS.contains(last)
                || name.endsWith("#")
                || name.startsWith("# ")
                || (NUMBERS.contains(words.get(0)) && words.get(1).equals("of"))
                || (Term.of(last).isFigure() && !last.equals("line") && first != Term.NONE);
        return counts || words.stream().anyMatch(NEVER_A_MACHINE::contains) ? Term.OTHER : Term.NONE;
    }

    /** A database that keeps no letter case writes PlannedRunTime as PLANNEDRUNTIME. */
    private static Term runTogether(String word) {
        for (int at = 1; at < word.length(); at++) {
            if (Term.QUALIFIER.matches(word.substring(0, at)) && takesQualifier(Term.of(word.substring(at)))) {
                return Term.of(word.substring(at));
            }
        }
        return Term.NONE;
    }

    private static boolean takesQualifier(Term term) {
        return term.isWork()
                || List.of(Term.SETUP, Term.QUANTITY, Term.DUE, Term.READY).contains(term);
    }

    /** As in wc_code, or a word for each beside one for a time. */
    private static Term composed(String name) {
        if (Vocabulary.split(name, Set.of(Term.EACH))
                .map(split -> Term.of(split.rest()))
                .filter(rest -> rest == Term.DURATION || rest == Term.RUN)
                .isPresent()) {
            return Term.PER_UNIT;
        }
        Term named = Vocabulary.split(name, Set.of(Term.ID))
                .map(split -> Term.of(split.rest()))
                .orElse(Term.NONE);
        return switch (named) {
            case LABEL -> Term.ORDER_ID;
            case PRODUCT -> Term.PRODUCT_ID;
            case MACHINE, STEP -> named;
            // A script without spaces ends the header of a column of numbers so, unless it numbers a machine.
            default ->
                name.matches("\\p{IsHan}+|\\D*\\p{IsKatakana}") && Vocabulary.endsIn(name, Term.ID)
                        ? Term.OTHER
                        : Term.NONE;
        };
    }
}
