package dev.hiveline.formats.internal.report;

import dev.hiveline.formats.Text;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Plain text in which no line is wider than the terminal. */
record Screen(Writer out, int columns) {
    void line(String text) throws IOException {
        labelled("", text);
    }

    void blankLine() throws IOException {
        out.write("\n");
    }

    /** Text that goes on under itself, clear of its label. */
    void labelled(String label, String text) throws IOException {
        String before = label;
        for (String part : TextWidth.wrap(Text.safe(text), columns - label.length())) {
            out.write(before + part + "\n");
            before = " ".repeat(label.length());
        }
    }

    /** Each text starts in the same column. */
    void facts(List<Fact> facts) throws IOException {
        for (Fact fact : facts) {
            labelled(String.format("%-15s", fact.label()), fact.text());
        }
    }

    void table(TextTable table) throws IOException {
        table.write(out, columns);
    }

    boolean fits(TextTable table) {
        return table.width() <= columns;
    }
}
