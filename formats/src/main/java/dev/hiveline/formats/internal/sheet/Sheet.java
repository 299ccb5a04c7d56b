package dev.hiveline.formats.internal.sheet;

import dev.hiveline.formats.Text;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table to be written, whose cells are made as they are needed.
 *
 * @param name its title
 * @param rows how many rows lie under the header
 * @param columns its columns
 */
public record Sheet(String name, int rows, List<Column> columns) {
    /** Gives a row's String, Number or LocalDateTime, or null for an empty cell. */
    public interface Cells {
        @Nullable
        Object at(int row);
    }

    /**
     * One column.
     *
     * @param header its header
     * @param optional whether it may be left out while it is empty
     * @param cells its cells
     */
    public record Column(String header, boolean optional, Cells cells) {
        /** The cell as a text file holds it. */
        public String text(int row) {
            Object value = cells.at(row);
            if (value instanceof Number number) {
                return Text.number(number.doubleValue());
            }
            return value instanceof LocalDateTime ? value.toString().replace('T', ' ') : Objects.toString(value, "");
        }
    }

    /** Collects the columns of a table with a row for each of some items. */
    static final class Builder<T> {
        private final List<T> items;
        private final List<Column> columns = new ArrayList<>();

        Builder(List<T> items) {
            this.items = items;
        }

        Builder<T> column(String header, Function<T, @Nullable Object> cell) {
            columns.add(new Column(header, false, row -> cell.apply(items.get(row))));
            return this;
        }

        Builder<T> optional(String header, Function<T, @Nullable Object> cell) {
            columns.add(new Column(header, true, row -> cell.apply(items.get(row))));
            return this;
        }

        Sheet named(String name) {
            return new Sheet(name, items.size(), columns);
        }
    }

    /** Without the optional columns that are empty. */
    Sheet trimmed() {
        return new Sheet(
                name,
                rows,
                columns.stream()
                        .filter(column -> !column.optional()
                                || IntStream.range(0, rows)
                                        .anyMatch(row -> column.cells().at(row) != null))
                        .toList());
    }
}
