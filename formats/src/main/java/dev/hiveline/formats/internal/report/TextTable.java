package dev.hiveline.formats.internal.report;

import dev.hiveline.formats.Text;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Columns of text that line up in a terminal. */
final class TextTable {
    private static final String GAP = "  ";

    private record Column(List<String> cells, int width, boolean right) {}

    private final List<Column> columns = new ArrayList<>();
    private final int rows;

    TextTable(int rows) {
        this.rows = rows;
    }

    TextTable left(String header, IntFunction<String> cell) {
        return add(header, cell, false);
    }

    TextTable right(String header, IntFunction<String> cell) {
        return add(header, cell, true);
    }

    int width() {
        return columns.stream()
                        .mapToInt(column -> column.width() + GAP.length())
                        .sum()
                - GAP.length();
    }

    void write(Writer out) throws IOException {
        for (int row = 0; row <= rows; row++) {
            var line = new StringBuilder();
            for (Column column : columns) {
                String cell = column.cells().get(row);
                String padding = " ".repeat(column.width() - width(cell));
                line.append(column.right() ? padding + cell : cell + padding).append(GAP);
            }
            out.write(line.toString().stripTrailing() + "\n");
            if (row == 0) {
                out.write(columns.stream()
                        .map(column -> "-".repeat(column.width()))
                        .collect(Collectors.joining(GAP, "", "\n")));
            }
        }
    }

    /** Terminal cells: none for a combining mark, two for East Asian characters and emoji. */
    static int width(String text) {
        return text.codePoints().map(TextTable::width).sum();
    }

    private static int width(int c) {
        int type = Character.getType(c);
        if (type == Character.NON_SPACING_MARK || type == Character.FORMAT) {
            return 0;
        }
        boolean wide = (c >= 0x2e80 && c <= 0xd7a3)
                || (c >= 0xf900 && c <= 0xfaff)
                || (c >= 0xff01 && c <= 0xff60)
                || c >= 0x1f300;
        return wide ? 2 : 1;
    }

    private TextTable add(String header, IntFunction<String> cell, boolean right) {
        List<String> cells = Stream.concat(
                        Stream.of(header), IntStream.range(0, rows).mapToObj(cell))
                .map(Text::safe)
                .toList();
        columns.add(new Column(
                cells, cells.stream().mapToInt(TextTable::width).max().orElse(0), right));
        return this;
    }
}
