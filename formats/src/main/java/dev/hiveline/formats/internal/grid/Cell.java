package dev.hiveline.formats.internal.grid;

import dev.hiveline.formats.internal.time.Amount;
import org.jspecify.annotations.Nullable;

/**
 * What one cell shows.
 *
 * @param text without the spaces around it
 * @param exact whether a workbook stored it as a number, so that its point is certainly the decimal mark
 * @param isValue whether it is a number or a length of time
 * @param unsaved whether it is a formula that was never calculated
 */
public record Cell(String text, boolean exact, boolean isValue, boolean unsaved) {
    public static final Cell EMPTY = new Cell("", false, false, false);

    public static Cell of(String raw, boolean exact) {
        String text = trim(raw);
        if (text.length() > 3 && text.startsWith("=\"") && text.indexOf('"', 2) == text.length() - 1) {
            // How exports keep Excel from dropping the zeros of 007.
            text = text.substring(2, text.length() - 1);
        }
        return text.isEmpty() ? EMPTY : new Cell(text, exact, Amount.parse(text) != null, false);
    }

    static Cell unsaved(String formula) {
        return new Cell("=" + (formula.isEmpty() ? "..." : formula), false, false, true);
    }

    public boolean isEmpty() {
        return text.isEmpty();
    }

    public @Nullable Amount amount() {
        Amount amount = isValue ? Amount.parse(text) : null;
        return exact && amount != null
                ? new Amount(amount.point(), amount.point(), amount.unit(), amount.form())
                : amount;
    }

    /** See {@link Amount#roughly()}; 0 for text. */
    public double roughly() {
        Amount amount = amount();
        return amount == null ? 0 : amount.roughly();
    }

    private static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isInvisible(text.charAt(from))) {
            from++;
        }
        while (to > from && isInvisible(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isInvisible(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT;
    }
}
