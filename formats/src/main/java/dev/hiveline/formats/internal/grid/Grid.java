package dev.hiveline.formats.internal.grid;

import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a text file or a sheet.
 *
 * @param rows those that are not empty
 * @param separator of a text file, as a choice of the option
 * @param hiddenColumns those that a workbook hides
 */
public record Grid(List<Row> rows, @Nullable String separator, BitSet hiddenColumns) {
    public Grid with(List<Row> otherRows) {
        return new Grid(otherRows, separator, hiddenColumns);
    }

    public Grid mapped(UnaryOperator<Cell> change) {
        return with(rows.stream()
                .map(row -> row.with(row.cells().stream().map(change).toList()))
                .toList());
    }

    /** Collects rows within fixed limits, sharing equal cells. */
    static final class Builder {
        private static final int MOST_ROWS = 250_000;
        static final int MOST_COLUMNS = 16_384;
        private static final int MOST_CELLS = 2_000_000;
        private static final int MOST_CHARACTERS = 32_000_000;
        private static final int MOST_SHARED = 50_000;
        private static final Pattern RULED_LINE = Pattern.compile("[-=_:+]{3,}");

        private List<Row> rows = new ArrayList<>();
        private final Map<String, Cell> shared = new HashMap<>();
        private long cells;
        private long characters;
        private int rowCount;

        static void checkCells(long count) {
            if (count > MOST_CELLS) {
                throw Words.tooMany("", "cells in the table", MOST_CELLS);
            }
        }

        /** A workbook can say much text in few bytes, so each copy of a text counts. */
        static void checkText(long length) {
            if (length > MOST_CHARACTERS) {
                throw Words.tooMany("", "characters in the workbook", MOST_CHARACTERS);
            }
        }

        Cell cell(String text, boolean exact) {
            Cell cell = shared.get(text);
            if (cell == null || cell.exact() != exact) {
                cell = Cell.of(text, exact);
                if (shared.size() < MOST_SHARED) {
                    shared.put(text, cell);
                }
            }
            return cell;
        }

        /** Adds the row and returns true, unless it is empty or a ruled line. */
        boolean add(int number, List<Cell> row, int width, boolean hidden) {
            if (row.stream()
                    .allMatch(cell ->
                            cell.isEmpty() || RULED_LINE.matcher(cell.text()).matches())) {
                return false;
            }
            int end = row.size();
            while (row.get(end - 1).isEmpty()) {
                end--;
            }
            cells += end;
            if (end > MOST_COLUMNS) {
                throw Words.tooMany("row " + number, "cells in row " + number, MOST_COLUMNS);
            }
            checkCells(cells);
            row.forEach(cell -> characters += cell.text().length());
            checkText(characters);
            if (rowCount++ == MOST_ROWS) {
                throw Words.tooMany("", "rows in the table", MOST_ROWS);
            }
            rows.add(new Row(number, List.copyOf(row.subList(0, end)), width, hidden));
            return true;
        }

        /** The rows so far. Those that follow are another sheet's, but count towards the same limits. */
        List<Row> takeRows() {
            List<Row> taken = rows;
            rows = new ArrayList<>();
            return taken;
        }

        List<Row> rows() {
            return rows;
        }
    }
}
