package dev.hiveline.formats.internal.report;

import dev.hiveline.formats.Text;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** Writes SVG elements. All text passes through {@link #escape}, so a name is never markup. */
final class Svg {
    /** A generous mean width of a sans-serif character, as a share of the font size. */
    private static final double CHARACTER_WIDTH = 0.58;

    private static final double ROUNDING = 1e-6;
    private static final int MOST_LINES = 3;

    private final Writer out;

    Svg(Writer out) {
        this.out = out;
    }

    void markup(String markup) throws IOException {
        out.write(markup);
    }

    void rect(double x, double y, double width, double height, String style, String tooltip) throws IOException {
        out.write("<rect x=\"" + round(x) + "\" y=\"" + round(y) + "\" width=\"" + round(width) + "\" height=\""
                + round(height) + "\" class=\"" + style + "\"");
        out.write(tooltip.isEmpty() ? "/>\n" : "><title>" + escape(tooltip) + "</title></rect>\n");
    }

    void path(double x, double y, String moves, String style) throws IOException {
        path(x, y, moves, style, "");
    }

    void path(double x, double y, String moves, String style, String tooltip) throws IOException {
        out.write("<path d=\"M" + round(x) + " " + round(y) + moves + "\" class=\"" + style + "\"");
        out.write(tooltip.isEmpty() ? "/>\n" : "><title>" + escape(tooltip) + "</title></path>\n");
    }

    void text(double x, double y, String style, String text) throws IOException {
        out.write("<text x=\"" + round(x) + "\" y=\"" + round(y) + "\" class=\"" + style + "\">" + escape(text)
                + "</text>\n");
    }

    static String escape(String text) {
        return Text.safe(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    static double width(String text, int fontSize) {
        return TextWidth.of(Text.safe(text)) * fontSize * CHARACTER_WIDTH;
    }

    /** The text, cut short with an ellipsis if it is wider than the room. */
    static String fit(String text, int fontSize, double room) {
        double ellipsis = width("…", fontSize);
        double used = 0;
        int cut = 0;
        for (int end = 0; end < text.length(); ) {
            int next = text.offsetByCodePoints(end, 1);
            used += width(text.substring(end, next), fontSize);
            if (used > room + ROUNDING) {
                return text.substring(0, cut).stripTrailing() + "…";
            }
            cut = used + ellipsis <= room ? next : cut;
            end = next;
        }
        return text;
    }

    /** The text in a few lines that fit the room. What is longer still is cut short. */
    static List<String> wrap(String text, int fontSize, double room) {
        List<String> lines = TextWidth.wrap(Text.safe(text), (int) (room / (fontSize * CHARACTER_WIDTH)));
        if (lines.size() <= MOST_LINES) {
            return lines;
        }
        var shown = new ArrayList<>(lines.subList(0, MOST_LINES - 1));
        shown.add(fit(String.join(" ", lines.subList(MOST_LINES - 1, lines.size())), fontSize, room));
        return shown;
    }

    static String round(double value) {
        return Text.number(Math.round(value * 100) / 100.0);
    }
}
