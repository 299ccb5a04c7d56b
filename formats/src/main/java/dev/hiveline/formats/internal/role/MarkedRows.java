package dev.hiveline.formats.internal.role;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.formats.internal.grid.Cell;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Vocabulary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Asks about rows that their author has marked as not to be planned: by a status, or by a comment's mark. */
final class MarkedRows {
    private final Table table;
    private final Rows roles;
    private final Map<String, Boolean> statuses = new HashMap<>();

    MarkedRows(Table table, Rows roles) {
        this.table = table;
        this.roles = roles;
    }

    void doubt(List<Row> rows) {
        int usualMark = rows.stream().mapToInt(MarkedRows::mark).min().orElse(0);
        List<Integer> notes = table.columns(c -> (table.term(c) == Term.NONE || table.term(c) == Term.OTHER)
                && !table.title(c).startsWith(Columns.NOTE_PREFIX));
        for (Row row : rows) {
            if (roles.told(row) != null || roles.isInDoubt(row)) {
                continue;
            }
            if (mark(row) > usualMark) {
                roles.doubt(row, RowRole.JOB, "it begins as a comment does", RowRole.LEFT_OUT);
            } else {
                notes.stream()
                        .filter(c -> hasStatus(row, c))
                        .findFirst()
                        .ifPresent(c -> roles.doubt(
                                row,
                                RowRole.JOB,
                                table.columnName(c) + " says " + quote(row.text(c)),
                                RowRole.LEFT_OUT));
            }
        }
    }

    /** How much the row's beginning looks like a comment. A mark that every row has, as in #1001, is part of the names. */
    private static int mark(Row row) {
        String label = row.label();
        return label.startsWith("# ") || label.startsWith("//") ? 2 : label.startsWith("#") ? 1 : 0;
    }

    /** Such as Done under Status, or yes under Cancelled. */
    private boolean hasStatus(Row row, int column) {
        Cell cell = row.at(column);
        return !cell.isEmpty()
                && !cell.isValue()
                && column != row.first()
                && (isStatus(cell.text()) || (isStatus(table.title(column)) && Term.YES.matches(cell.text())));
    }

    private boolean isStatus(String text) {
        return statuses.computeIfAbsent(
                text, each -> Term.DONE.matches(each) || Vocabulary.mentions(each, Term.CANCELLED));
    }
}
