package dev.hiveline.formats.internal.grid;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.InvalidInputException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A row that is not empty.
 *
 * @param number as a spreadsheet shows it, from 1
 * @param cells up to the last that is filled
 * @param width how many cells a text file gave it, empty ones included; {@link #UNBOUNDED} in a workbook
 * @param hidden whether the workbook hides it
 */
public record Row(int number, List<Cell> cells, int width, boolean hidden) {
    public static final int UNBOUNDED = Integer.MAX_VALUE;

    /** Stands for a row that a table lacks. */
    public static final Row NONE = new Row(0, List.of(), UNBOUNDED, false);

    public Cell at(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : Cell.EMPTY;
    }

    public Row with(List<Cell> others) {
        return new Row(number, List.copyOf(others), width, hidden);
    }

    /** The opening of a sentence about this row. */
    public String cited() {
        return "Row " + number + " (" + quote(label()) + ")";
    }

    public InvalidInputException fault(String predicate) {
        return new InvalidInputException("row " + number, cited() + " " + predicate);
    }

    /** The same row, however few cells a text file gave it. */
    public Row unbounded() {
        return new Row(number, cells, UNBOUNDED, hidden);
    }

    /** Whether it has the other's texts from this column on, in any letter case. */
    public boolean repeats(Row other, int from) {
        return IntStream.range(from, cells.size())
                .allMatch(c -> at(c).text().equalsIgnoreCase(other.at(c).text()));
    }

    public boolean repeats(Row other) {
        return cells.size() == other.cells.size() && repeats(other, 0);
    }

    public String text(int column) {
        return at(column).text();
    }

    public Stream<String> texts() {
        return cells.stream().map(Cell::text);
    }

    public int filled() {
        return count(cell -> !cell.isEmpty());
    }

    public int values() {
        return count(Cell::isValue);
    }

    /** The column of the first filled cell. */
    public int first() {
        int column = 0;
        while (column < cells.size() && cells.get(column).isEmpty()) {
            column++;
        }
        return column;
    }

    /** The text of the first filled cell. */
    public String label() {
        return at(first()).text();
    }

    public int count(Predicate<Cell> test) {
        int count = 0;
        for (Cell cell : cells) {
            count += test.test(cell) ? 1 : 0;
        }
        return count;
    }
}
