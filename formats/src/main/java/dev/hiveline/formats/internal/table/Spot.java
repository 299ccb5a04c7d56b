package dev.hiveline.formats.internal.table;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Limits;
import dev.hiveline.formats.Ambiguity;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.internal.grid.Cell;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.text.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A cell and where it is.
 *
 * @param table its table
 * @param row its row
 * @param column its column, or -1 for one that the table lacks
 * @param measure what its row says that it counts, which beats its column
 */
public record Spot(Table table, Row row, int column, Measure measure) {
    private static final Pattern SUFFIXED = Pattern.compile("(.*\\d) ?[\\p{L}\\p{Sc}.]{1,12}");
    private static final Pattern NOTHING = Pattern.compile("[-–—]{0,3}|n/?a|n\\.a\\.|none", Pattern.CASE_INSENSITIVE);
    private static final Pattern UNKNOWN =
            Pattern.compile("tb[acd]|\\?+|nan|null|#[\\p{L}#].*|=.+|~.*", Pattern.CASE_INSENSITIVE);

    public Cell cell() {
        return row.at(column);
    }

    public String text() {
        return cell().text();
    }

    public Heading heading() {
        return table.heading(row, column).with(measure);
    }

    public Spot measured(Measure other) {
        return new Spot(table, row, column, other);
    }

    /** Without a word or a sign after its number, as in 100 pcs. */
    public Spot withoutSuffix() {
        Matcher parts = SUFFIXED.matcher(text());
        return text().length() < Limits.NAME_LENGTH && parts.matches()
                ? holding(Cell.of(parts.group(1), cell().exact()))
                : this;
    }

    /** Whether the cell is empty, or marks a number as absent or unknown. */
    public static boolean isPlaceholder(Cell cell) {
        return NOTHING.matcher(cell.text()).matches()
                || UNKNOWN.matcher(cell.text()).matches();
    }

    /** The same place with other content. */
    public Spot holding(Cell other) {
        var cells = new ArrayList<>(row.cells());
        cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), Cell.EMPTY));
        cells.set(column, other);
        return new Spot(table, row.with(cells), column, measure);
    }

    /** Empty, or a mark for "does not apply". */
    public boolean isNothing() {
        return !cell().isValue() && (NOTHING.matcher(text()).matches() || Term.SKIP.matches(text()));
    }

    /** Stands in for a number: a placeholder, a spreadsheet's error or a formula without its value. */
    public boolean isUnknown() {
        return UNKNOWN.matcher(text()).matches();
    }

    public void checkCalculated() {
        if (cell().unsaved()) {
            throw fault(
                    "is a formula with no saved value. Open the workbook in a spreadsheet, recalculate it and save it again.");
        }
    }

    /** Refuses a cell that is neither yes, no nor empty. */
    public boolean isYes() {
        if (!isNothing() && !Term.YES.matches(text()) && !Term.NO.matches(text())) {
            throw fault("is neither yes nor no.");
        }
        return Term.YES.matches(text());
    }

    public String place() {
        return table.place(row, column);
    }

    /** The opening of a sentence about this cell. */
    public String cited() {
        return Table.capital(place()) + (cell().isEmpty() ? "" : ": " + quote(text()));
    }

    public InvalidInputException fault(String predicate) {
        return new InvalidInputException(table.address(row, column), cited() + " " + predicate);
    }

    /** Refuses a cell that contradicts an earlier one about the same job, machine or step. */
    public InvalidInputException differsFrom(Spot first, String subject) {
        return fault("differs from " + quote(first.text()) + " in " + table.rowName(first.row) + ", which is the same "
                + subject + ".");
    }

    public InvalidInputException ambiguity(String predicate, ReadOption option) {
        return ambiguity(predicate, option, option.choices());
    }

    public InvalidInputException ambiguity(String predicate, ReadOption option, List<String> choices) {
        return Ambiguity.fault(table.address(row, column), cited() + " " + predicate, option, choices);
    }
}
