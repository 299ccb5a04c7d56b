package dev.hiveline.formats.internal.time;

import dev.hiveline.engine.LineClock.Unit;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number or a length of time as written, before the rest of its table says what its marks mean.
 *
 * @param point its value if the decimal mark is a point; NaN if it cannot be
 * @param comma its value if the decimal mark is a comma; NaN if it cannot be
 * @param unit the unit written with it; seconds for the forms other than NUMBER
 * @param form how it is written
 */
public record Amount(double point, double comma, @Nullable Unit unit, Form form) {
    /** 12.5 or 2 h; 1:30:00 or 1h 30m; 1:30, held as if it were minutes and seconds. */
    public enum Form {
        NUMBER,
        SPAN,
        PAIR
    }

    private static final int LONGEST = 48;
    private static final Pattern NUMBER =
            Pattern.compile("([+-]?) ?([\\d.,][\\d.,' ]*?)(e[+-]?\\d{1,3})? ?(?:([a-z]+|\\p{IsHan}+)\\.?)?");
    private static final Pattern POINT =
            Pattern.compile("(\\d*|[1-9]\\d{0,2}([,' ]\\d{3})+|[1-9]\\d?(,\\d\\d)+,\\d{3})(\\.\\d*)?");
    private static final Pattern COMMA = Pattern.compile("(\\d*|[1-9]\\d{0,2}([.' ]\\d{3})+)(,\\d*)?");
    private static final Pattern CLOCK =
            Pattern.compile("(-?)(\\d+):([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d+)?))? ?([a-z]+)?");
    private static final Pattern TERM =
            Pattern.compile("\\G(?:pt?)?(\\d+(?:[.,]\\d\\d?)?) ?([a-z]*?)(?:(?<=d)t)?(?:[ ,]+|(?<=[a-z])(?=\\d)|$)");

    /** The amount that a cell holds, or null for other text. */
    public static @Nullable Amount parse(String cell) {
        if (cell.isEmpty() || cell.length() > LONGEST) {
            return null;
        }
        if (isWhole(cell)) {
            double whole = Double.parseDouble(cell);
            return new Amount(whole, whole, null, Form.NUMBER);
        }
        String text = plain(cell);
        Matcher parts = NUMBER.matcher(text);
        if (parts.matches()) {
            return number(parts);
        }
        return parts.usePattern(CLOCK).matches()
                ? clock(parts)
                : terms(text.replaceFirst("^p(0+y)?(0+m)?(?=\\d+dt|t)", "p"));
    }

    private static boolean isWhole(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) < '0' || cell.charAt(i) > '9') {
                return false;
            }
        }
        return true;
    }

    /** Lower case, with ASCII for typographic signs and full-width digits, and without a text-marking apostrophe. */
    private static String plain(String cell) {
        char[] text = cell.toLowerCase(Locale.ROOT).toCharArray();
        for (int i = 0; i < text.length; i++) {
            char c = text[i];
            if (c >= '\uff0c' && c <= '\uff1a') {
                text[i] = (char) (c - 0xfee0);
            } else if (c > 127) {
                text[i] = Character.isSpaceChar(c) ? ' ' : c == '\u2212' ? '-' : c == '\u2019' ? '\'' : c;
            }
        }
        return new String(text).substring(text[0] == '\'' ? 1 : 0);
    }

    private static @Nullable Amount number(Matcher parts) {
        String digits = parts.group(2);
        String exponent = Objects.requireNonNullElse(parts.group(3), "");
        Unit unit = unit(parts.group(4));
        if ((parts.group(4) != null && unit == null) || digits.equals(".") || digits.equals(",")) {
            return null;
        }
        double point = value(parts.group(1), digits, exponent, POINT, '.');
        double comma = value(parts.group(1), digits, exponent, COMMA, ',');
        return Double.isNaN(point) && Double.isNaN(comma) ? null : new Amount(point, comma, unit, Form.NUMBER);
    }

    private static double value(String sign, String digits, String exponent, Pattern style, char mark) {
        if (!style.matcher(digits).matches()) {
            return Double.NaN;
        }
        var number = new StringBuilder(sign);
        for (int i = 0; i < digits.length(); i++) {
            char c = digits.charAt(i);
            if (c == mark || Character.isDigit(c)) {
                number.append(c == mark ? '.' : c);
            }
        }
        return Double.parseDouble(number + exponent);
    }

    private static @Nullable Amount clock(Matcher parts) {
        Unit unit = unit(parts.group(5));
        if (parts.group(5) != null && unit != Unit.HOURS && unit != Unit.MINUTES) {
            return null;
        }
        double sign = parts.group(1).isEmpty() ? 1 : -1;
        double pair = 60 * Double.parseDouble(parts.group(2)) + Double.parseDouble(parts.group(3));
        if (parts.group(4) != null) {
            return seconds(sign * (60 * pair + Double.parseDouble(parts.group(4).replace(',', '.'))), Form.SPAN);
        }
        return seconds(sign * pair * (unit == Unit.HOURS ? 60 : 1), unit == null ? Form.PAIR : Form.SPAN);
    }

    /** 1h 30m, 1h30, or PT1H30M. */
    private static @Nullable Amount terms(String text) {
        Matcher term = TERM.matcher(text);
        double seconds = 0;
        Unit last = null;
        int end = 0;
        while (term.find()) {
            Unit unit = term.group(2).isEmpty() && last == Unit.HOURS ? Unit.MINUTES : unit(term.group(2));
            if (unit == null || (last != null && unit.seconds() >= last.seconds())) {
                return null;
            }
            seconds += unit.seconds() * Double.parseDouble(term.group(1).replace(',', '.'));
            last = unit;
            end = term.end();
        }
        return last == null || end < text.length() || text.matches("p[^t]*") ? null : seconds(seconds, Form.SPAN);
    }

    private static Amount seconds(double seconds, Form form) {
        return new Amount(seconds, seconds, Unit.SECONDS, form);
    }

    private static @Nullable Unit unit(@Nullable String word) {
        if (word == null) {
            return null;
        }
        return word.equals("m") ? Unit.MINUTES : Units.find(word).orElse(null);
    }

    /** A value that is good enough for telling what a column is. */
    public double roughly() {
        return (Double.isNaN(point) ? comma : point) * (unit == null ? 1 : unit.seconds() / 60.0);
    }

    /** As a length that was typed on its own: a bare number is in the given unit already, and 1:30 is an hour and a half. */
    public double lengthIn(Unit wanted) {
        return unit == null ? roughly() : roughly() * (form == Form.PAIR ? 3600 : 60) / wanted.seconds();
    }
}
