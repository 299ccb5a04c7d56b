package dev.hiveline.formats.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table for a spreadsheet or a page, whose cells are made as they are written.
 *
 * @param rows how many rows lie under the header
 * @param columns its columns
 */
record Listing(int rows, List<Column> columns) {
    /** A name is text whatever it looks like; a time follows the clock; a number does not. */
    enum Kind {
        NAME,
        NUMBER,
        TIME
    }

    /** Gives a row's String or Number, or null for an empty cell. */
    interface Cells {
        @Nullable
        Object at(int row);
    }

    record Column(String header, Kind kind, Cells cells) {}

    /** These rows and then another listing's. The columns that only the other has come first. */
    Listing above(Listing other) {
        var unmatched = new ArrayList<>(other.columns);
        var all = new ArrayList<Column>();
        for (Column own : columns) {
            Optional<Column> same = unmatched.stream()
                    .filter(column -> column.header.equals(own.header))
                    .findFirst();
            same.ifPresent(unmatched::remove);
            all.add(stacked(own, own.cells, same.map(Column::cells).orElse(row -> null)));
        }
        all.addAll(
                0,
                unmatched.stream()
                        .map(column -> stacked(column, row -> null, column.cells))
                        .toList());
        return new Listing(rows + other.rows, all);
    }

    private Column stacked(Column column, Cells upper, Cells lower) {
        return new Column(column.header, column.kind, row -> row < rows ? upper.at(row) : lower.at(row - rows));
    }

    Listing withoutEmptyColumns() {
        return new Listing(
                rows,
                columns.stream()
                        .filter(column -> IntStream.range(0, rows)
                                .anyMatch(row -> column.cells().at(row) != null))
                        .toList());
    }
}
