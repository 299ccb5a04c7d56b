package dev.hiveline.formats;

import dev.hiveline.engine.Goal;
import dev.hiveline.engine.Goal.Term;
import dev.hiveline.engine.LineClock.Unit;
import dev.hiveline.formats.internal.time.Units;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Names and numbers as they are shown to people. */
public final class Text {
    private Text() {}

    /** The text with control characters, and those that reorder or break a line, as visible escapes. */
    public static String safe(String text) {
        var shown = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            if (c == '\n' || c == '\r' || c == '\t') {
                shown.append('\\').append("nrt".charAt("\n\r\t".indexOf(c)));
            } else if (isUnsafe(c)) {
                shown.append(String.format("\\u%04x", c));
            } else {
                shown.appendCodePoint(c);
            }
        }
        return shown.toString();
    }

    /** A number with no exponent, no grouping and no trailing zeros, in any locale. */
    public static String number(double value) {
        if (value == (long) value) {
            return Long.toString((long) value);
        }
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }

    /** A length of time, with the unit if there is one. */
    public static String length(double time, @Nullable Unit unit) {
        return number(time) + (unit == null ? "" : " " + Units.symbol(unit));
    }

    /** A value of a goal. It has the unit only if the goal is one term of time: a count or a sum with factors has none. */
    public static String amount(Goal goal, double value, @Nullable Unit unit) {
        Term term = goal.parts().get(0).term();
        boolean isTime = goal.equals(Goal.of(term)) && term != Term.LATE_JOBS && term != Term.CHANGES;
        return length(value, isTime ? unit : null);
    }

    /** Whether a gap is worth showing. From half the value on, it says more about the bound than the schedule. */
    public static boolean isTellingGap(double percent) {
        return percent < 50;
    }

    private static boolean isUnsafe(int c) {
        boolean breaksOrReorders = (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
        boolean notACharacter = (c >= 0xd800 && c <= 0xdfff) || c == 0xfffe || c == 0xffff;
        return Character.isISOControl(c) || breaksOrReorders || notACharacter;
    }
}
