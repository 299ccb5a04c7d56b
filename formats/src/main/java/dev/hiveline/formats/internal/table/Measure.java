package dev.hiveline.formats.internal.table;

import dev.hiveline.engine.LineClock.Unit;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Words;
import dev.hiveline.formats.internal.time.Units;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the numbers of a column count, as its header, a row of units or a column of units says.
 *
 * @param unit the unit of time that it states
 * @param clock h:mm or m:ss, if it states one
 * @param basis what one number covers
 * @param pieces how many pieces a time per piece is for, as in min/100
 * @param goods what a rate or a time per piece counts, such as bottles
 */
public record Measure(@Nullable Unit unit, @Nullable String clock, Basis basis, double pieces, String goods) {
    /** The whole job; one piece of its quantity; or the pieces done in one unit of time. */
    public enum Basis {
        WHOLE,
        PIECE,
        RATE
    }

    public static final Measure NONE = new Measure(null, null, Basis.WHOLE, 1, "");

    private static final int LONGEST = 40;
    private static final Pattern CAMEL = Pattern.compile("_|(?<=\\p{Ll})(?=\\p{Lu}\\p{Ll})");
    private static final Pattern RATIO =
            Pattern.compile("([^/]*?) ?(?:[/每毎]|(?:^| )(\\p{L}{1,3}) ) ?(\\d{1,6})? ?([\\p{L}.]*)");

    /** Reads min, h:mm, min/unit, s per 100, per piece or bottles/h. A lone capital, as in Press (H), is no unit. */
    public static Measure of(String text) {
        if (text.isEmpty() || text.length() > LONGEST) {
            return NONE;
        }
        String key = Words.key(text);
        if (text.contains(":") && key.matches("h+m+s*|m+s+")) {
            return new Measure(null, key.startsWith("h") ? "h:mm" : "m:ss", Basis.WHOLE, 1, "");
        }
        Matcher ratio = RATIO.matcher(CAMEL.matcher(text).replaceAll(" "));
        if (ratio.matches() && (ratio.group(2) == null || Term.PER.matches(ratio.group(2)))) {
            return ratio(ratio.group(1), ratio.group(3), ratio.group(4));
        }
        Unit unit = unit(text);
        return unit == null ? NONE : new Measure(unit, unit == Unit.HOURS ? "h:mm" : null, Basis.WHOLE, 1, "");
    }

    /** A cell in a column of units, where SAP writes H and S. */
    public static Measure ofCell(String text) {
        return of(text.toLowerCase(Locale.ROOT));
    }

    public boolean isStated() {
        return !equals(NONE);
    }

    private static Measure ratio(String above, @Nullable String count, String below) {
        Unit time = Term.PIECE.matches(below) ? Units.find(above).orElse(null) : unit(above);
        double pieces = count == null ? 1 : Math.max(1, Integer.parseInt(count));
        if (time != null && unit(below) == null && (count != null || !below.isEmpty())) {
            boolean wholeJob = Term.JOB.matches(below) || Term.LABEL.matches(below);
            return new Measure(time, null, wholeJob ? Basis.WHOLE : Basis.PIECE, pieces, below);
        }
        if (above.isEmpty() && (Term.PIECE.matches(below) || (count != null && unit(below) == null))) {
            return new Measure(null, null, Basis.PIECE, pieces, below);
        }
        Unit per = above.matches("\\p{L}{3,}") || Term.PIECE.matches(above) || Goods.isNamed(above)
                ? Units.find(below).orElse(null)
                : unit(below);
        if (Term.DURATION.matches(above) || Term.RUN.matches(above) || Term.SETUP.matches(above)) {
            return NONE;
        }
        return time == null && per != null && count == null ? new Measure(per, null, Basis.RATE, 1, above) : NONE;
    }

    private static @Nullable Unit unit(String word) {
        return word.length() == 1 && Character.isUpperCase(word.charAt(0))
                ? null
                : Units.find(word).orElse(null);
    }
}
