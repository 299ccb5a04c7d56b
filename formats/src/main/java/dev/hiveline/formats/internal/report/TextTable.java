package dev.hiveline.formats.internal.report;

import dev.hiveline.formats.Text;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Columns of text that line up in a terminal. A table that is too wide goes on in further panels, each of which repeats
 * the key columns, and text that is too long for a panel goes on in its own column. Nothing is cut off.
 */
final class TextTable {
    private static final String GAP = "  ";
    private static final int LEAST_PROSE = 20;

    /** The first cell is the header. */
    private record Column(List<String> cells, int width, boolean right) {
        Column atMost(int room) {
            return new Column(cells, Math.min(width, Math.max(2, room)), right);
        }
    }

    private final List<Column> columns = new ArrayList<>();
    private final int rows;
    private int keys = 1;
    private boolean wrapsLast;

    TextTable(int rows) {
        this.rows = rows;
    }

    TextTable left(String header, IntFunction<String> cell) {
        columns.add(column(header, cell, false));
        return this;
    }

    TextTable right(String header, IntFunction<String> cell) {
        columns.add(column(header, cell, true));
        return this;
    }

    /** A last column of prose, which wraps in the room that is left rather than go to a panel of its own. */
    TextTable last(String header, IntFunction<String> cell) {
        wrapsLast = true;
        return left(header, cell);
    }

    /** Makes the columns so far the ones that say what a row is about. */
    TextTable keyed() {
        keys = columns.size();
        return this;
    }

    /** Drops the columns that have nothing under their header. */
    TextTable withoutEmptyColumns() {
        columns.subList(keys, columns.size())
                .removeIf(column -> column.cells().stream().skip(1).allMatch(String::isEmpty));
        return this;
    }

    int width() {
        return width(columns);
    }

    int panelCount(int room) {
        return panels(room).size();
    }

    void write(Writer out, int room) throws IOException {
        String separator = "";
        for (List<Column> panel : panels(room)) {
            out.write(separator);
            separator = "\n";
            for (int row = 0; row <= rows; row++) {
                writeRow(out, panel, row);
                if (row == 0) {
                    out.write(panel.stream()
                            .map(column -> "-".repeat(column.width()))
                            .collect(Collectors.joining(GAP, "", "\n")));
                }
            }
        }
    }

    private List<List<Column>> panels(int room) {
        if (width() <= room) {
            return List.of(columns);
        }
        var others = new ArrayList<>(columns.subList(0, columns.size() - 1));
        int forLast = room - width(others) - GAP.length();
        if (wrapsLast && forLast >= LEAST_PROSE) {
            others.add(columns.get(others.size()).atMost(forLast));
            return List.of(others);
        }
        var key = new ArrayList<>(columns.subList(0, keys));
        Column widest = key.stream().max(Comparator.comparingInt(Column::width)).orElseThrow();
        int left = room - (width() - widest.width());
        key.set(key.indexOf(widest), widest.atMost(Math.max(left, room / 3)));
        var panels = new ArrayList<List<Column>>();
        var panel = new ArrayList<>(key);
        for (Column whole : columns.subList(keys, columns.size())) {
            Column column = whole.atMost(room - width(key) - GAP.length());
            if (panel.size() > keys && width(panel) + GAP.length() + column.width() > room) {
                panels.add(panel);
                panel = new ArrayList<>(key);
            }
            panel.add(column);
        }
        panels.add(panel);
        return panels;
    }

    private static void writeRow(Writer out, List<Column> panel, int row) throws IOException {
        List<List<String>> cells = panel.stream()
                .map(column -> TextWidth.wrap(column.cells().get(row), column.width()))
                .toList();
        int height = cells.stream().mapToInt(List::size).max().orElse(0);
        for (int part = 0; part < height; part++) {
            var line = new StringBuilder();
            for (int c = 0; c < panel.size(); c++) {
                String text = part < cells.get(c).size() ? cells.get(c).get(part) : "";
                String padding = " ".repeat(panel.get(c).width() - TextWidth.of(text));
                line.append(panel.get(c).right() ? padding + text : text + padding)
                        .append(GAP);
            }
            out.write(line.toString().stripTrailing() + "\n");
        }
    }

    private static int width(List<Column> panel) {
        return panel.stream().mapToInt(column -> column.width() + GAP.length()).sum() - GAP.length();
    }

    private Column column(String header, IntFunction<String> cell, boolean right) {
        List<String> cells = Stream.concat(
                        Stream.of(header), IntStream.range(0, rows).mapToObj(cell))
                .map(Text::safe)
                .toList();
        return new Column(cells, cells.stream().mapToInt(TextWidth::of).max().orElse(0), right);
    }
}
