package dev.hiveline.formats.internal.table;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.Ambiguity;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.internal.grid.Cell;
import dev.hiveline.formats.internal.grid.Row;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A cell and where it is.
 *
 * @param table its table
 * @param row its row
 * @param column its column
 */
record Spot(Table table, Row row, int column) {
    private static final Pattern NOTHING = Pattern.compile("[-–—]{0,3}|n/?a|n\\.a\\.|none", Pattern.CASE_INSENSITIVE);
    private static final Pattern UNKNOWN =
            Pattern.compile("tb[acd]|\\?+|nan|null|#[\\p{L}#].*|=.+|~.*", Pattern.CASE_INSENSITIVE);

    Cell cell() {
        return row.at(column);
    }

    String text() {
        return cell().text();
    }

    Heading heading() {
        return table.heading(column);
    }

    /** Empty, or a mark for "does not apply". */
    boolean isNothing() {
        return !cell().isValue() && NOTHING.matcher(text()).matches();
    }

    /** Stands in for a number: a placeholder, a spreadsheet's error or a formula without its value. */
    boolean isUnknown() {
        return UNKNOWN.matcher(text()).matches();
    }

    String place() {
        return table.place(row, column);
    }

    /** The opening of a sentence about this cell. */
    String cited() {
        return Table.capital(place()) + (cell().isEmpty() ? "" : ": " + quote(text()));
    }

    InvalidInputException fault(String predicate) {
        return new InvalidInputException(table.address(row, column), cited() + " " + predicate);
    }

    InvalidInputException ambiguity(String predicate, ReadOption option, List<String> choices) {
        return Ambiguity.fault(table.address(row, column), cited() + " " + predicate, option, choices);
    }
}
