package dev.hiveline.formats.internal.grid;

import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import javax.xml.stream.XMLStreamException;

/** Reads the cells of one sheet of an xlsx workbook, as a stream. */
final class XlsxSheet {
    private static final long MOST_CELLS_VISITED = 20_000_000;
    private static final int LAST_ROW = 1 << 20;

    private final Xlsx book;
    private final Xml xml;
    private final Grid.Builder grid = new Grid.Builder();

    /** The formulas whose saved value is 0, which is what some libraries store for one that they never calculated. */
    private final IdentityHashMap<Cell, Cell> zeroes = new IdentityHashMap<>();

    private boolean anyCalculated;
    private long visited;

    XlsxSheet(Xlsx book, Xml xml) {
        this.book = book;
        this.xml = xml;
    }

    Grid read(int mostRows) throws XMLStreamException {
        var hiddenColumns = new BitSet();
        int number = 0;
        while (grid.rows().size() < mostRows && xml.nextIn(0)) {
            if (xml.name().equals("col") && xml.isSet("hidden")) {
                int end = Math.min(Grid.Builder.MOST_COLUMNS, Xlsx.whole(xml.attribute("max")));
                hiddenColumns.set(Math.min(end, Math.max(0, Xlsx.whole(xml.attribute("min")) - 1)), end);
            } else if (xml.name().equals("row")) {
                number = Math.max(number + 1, Xlsx.whole(xml.attribute("r")));
                boolean hidden = xml.isSet("hidden");
                List<Cell> cells = row(number);
                visited += cells.size();
                if (visited > MOST_CELLS_VISITED || number > LAST_ROW) {
                    throw Words.tooMany("", "cells in the workbook, empty ones included", MOST_CELLS_VISITED);
                }
                grid.add(number, cells, Row.UNBOUNDED, hidden);
            }
        }
        var read = new Grid(grid.rows(), null, hiddenColumns);
        boolean trusted = zeroes.isEmpty() || anyCalculated || book.isCalculated();
        return trusted ? read : read.mapped(cell -> zeroes.getOrDefault(cell, cell));
    }

    private List<Cell> row(int number) throws XMLStreamException {
        var cells = new ArrayList<Cell>();
        int column = -1;
        for (int level = xml.depth(); xml.nextIn(level); ) {
            if (xml.name().equals("c")) {
                column = xml.attribute("r").isEmpty() ? column + 1 : Merges.column(xml.attribute("r"));
                Cell cell = cell();
                if (column >= Grid.Builder.MOST_COLUMNS) {
                    throw Words.tooMany("row " + number, "cells in row " + number, Grid.Builder.MOST_COLUMNS);
                }
                if (!cell.isEmpty()) {
                    cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), Cell.EMPTY));
                    cells.set(column, cell);
                }
            }
        }
        return cells;
    }

    private Cell cell() throws XMLStreamException {
        String type = xml.attribute("t");
        int style = Xlsx.whole(xml.attribute("s"));
        String formula = null;
        String value = null;
        for (int level = xml.depth(); xml.nextIn(level); ) {
            switch (xml.name()) {
                case "f" -> formula = xml.text();
                case "v" ->
                    value = type.equals("str")
                            ? Xlsx.unescaped(xml.text())
                            : xml.text().strip();
                case "is" -> value = Xlsx.richText(xml);
                default -> xml.skip();
            }
        }
        // A formula that yields "" is saved as a text.
        if (formula != null
                && (value == null || (value.isEmpty() && !type.equals("str") && !type.equals("inlineStr")))) {
            return Cell.unsaved(formula);
        }
        if (value == null || value.isEmpty()) {
            return type.equals("e") ? grid.cell("#ERROR", false) : Cell.EMPTY;
        }
        if (formula != null && value.matches("0(\\.0*)?") && !type.equals("s")) {
            Cell zero = Cell.of(value(type, style, value).text(), true);
            zeroes.put(zero, Cell.unsaved(formula));
            return zero;
        }
        anyCalculated |= formula != null;
        return value(type, style, value);
    }

    private Cell value(String type, int style, String value) {
        return switch (type) {
            case "", "n" -> grid.cell(book.show(Double.parseDouble(value), style), true);
            case "d" -> grid.cell(book.showIso(value, style), true);
            case "s" -> grid.cell(book.string(Integer.parseInt(value)), false);
            case "b" -> grid.cell(String.valueOf(!value.equals("0") && !value.equals("false")), false);
            default -> grid.cell(value, false);
        };
    }
}
