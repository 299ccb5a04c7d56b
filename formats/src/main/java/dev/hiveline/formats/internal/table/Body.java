package dev.hiveline.formats.internal.table;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Rule;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sorts the rows under a header into data, rows about the line, and rows to leave out. */
final class Body {
    private final Table table;
    private final List<String> warnings;
    private final int names;
    private final List<Row> data = new ArrayList<>();
    private final List<Row> totals = new ArrayList<>();
    private final Map<Term, Row> aboutLine = new EnumMap<>(Term.class);

    Body(Table table, List<String> warnings) {
        this.table = table;
        this.warnings = warnings;
        names = table.find(Term.JOB);
        List<Row> rows = table.rows();
        int footer = footer(rows);
        for (int i = 0; i < rows.size(); i++) {
            sort(rows.get(i), i >= footer);
        }
        if (data.isEmpty()) {
            throw new InvalidInputException(
                    "jobs", "The batch is empty: the table has a header, but no jobs under it.");
        }
        List<String> hidden =
                data.stream().filter(Row::hidden).map(table::rowName).toList();
        if (!hidden.isEmpty()) {
            warnings.add("Hidden or filtered in the sheet, but scheduled all the same: " + Words.list(hidden) + ".");
        }
    }

    /** The rows that should be jobs or operations. */
    List<Row> data() {
        return data;
    }

    /** The rows that are labelled as totals or averages. */
    List<Row> totals() {
        return totals;
    }

    @Nullable
    Row about(Term term) {
        return aboutLine.get(term);
    }

    void leaveOut(Row row, String reason) {
        warnings.add(Table.capital(table.rowName(row)) + " (" + quote(row.label()) + ") was left out: " + reason + ".");
    }

    private void sort(Row row, boolean inFooter) {
        Term term = label(row);
        if (isHeaderAgain(row)
                || table.columns().stream().allMatch(c -> table.at(row, c).isNothing())
                || (row.label().startsWith("# ")
                        && row.values() == 0
                        && row.filled() < table.header().filled())) {
            return;
        }
        if (term == Term.UNIT && row.values() > 0) {
            data.add(row);
        } else if (term == Term.UNIT || (data.isEmpty() && HeaderRow.isUnits(row))) {
            table.takeUnits(row);
        } else if (term.describesLine()) {
            Row earlier = aboutLine.put(term, row);
            if (earlier != null) {
                throw table.at(row, row.first()).fault("is given twice; " + table.rowName(earlier) + " has it too.");
            }
        } else if (term == Term.TOTAL) {
            totals.add(row);
        } else if (inFooter || isRemark(row, term)) {
            leaveOut(row, "it has no durations");
        } else {
            data.add(row);
        }
    }

    /** What the row's first cell says, or the cell that names it when a column of numbers comes first. */
    private Term label(Row row) {

        String label = names >= 0 && !row.at(names).isEmpty() ? row.at(names).text() : row.label();
        Term term = Term.of(label);
        if (term == Term.NONE && row.cells().size() > 1 && label.endsWith(")")) {
            term = Term.of(Heading.of(label).name());
        }
        if (row.values() == 0 && row.filled() > 1 && holdsOnlyRules(row)) {
            return Term.BLOCKING;
        }
        boolean available = term == Term.READY && Words.key(label).matches("available(at|from)");
        boolean namedLikeRules =
                term == Term.BLOCKING && row.values() > 0 && !Words.key(label).startsWith("block");
        return available ? Term.FREE_AT : namedLikeRules ? Term.NONE : term;
    }

    private static boolean holdsOnlyRules(Row row) {
        return row.cells().stream()
                .skip(row.first() + 1L)
                .allMatch(cell -> cell.isEmpty()
                        || (cell.text().length() < 20 && Rule.find(cell.text()).isPresent()));
    }

    /** A note or a heading, or what was a column of text before the table was turned. */
    private boolean isRemark(Row row, Term term) {
        if (row.values() > 0 || table.columns().size() == 1) {
            return false;
        }
        if (row.filled() == 1) {
            boolean cutShort = row.width() == 1
                    && !row.label().contains(" ")
                    && !data.isEmpty()
                    && data.get(data.size() - 1).number() + 1 == row.number();
            table.checkLength(row, cutShort ? 1 : -1);
            return true;
        }
        return (table.isTurned() || term == Term.OTHER)
                && table.columns().stream().noneMatch(c -> table.at(row, c).isUnknown());
    }

    private boolean isHeaderAgain(Row row) {
        Row header = table.header();
        return header.filled() > 1
                && table.columns().stream()
                        .allMatch(c ->
                                row.at(c).text().equalsIgnoreCase(header.at(c).text()));
    }

    /** Where closing remarks begin: short rows without numbers, after an empty row. */
    private int footer(List<Row> rows) {
        int footer = rows.size();
        for (int i = rows.size() - 1;
                i > 0
                        && rows.get(i).values() == 0
                        && rows.get(i).filled() < Math.max(3, table.header().filled());
                i--) {
            if (rows.get(i).number() > rows.get(i - 1).number() + 1) {
                footer = i;
            }
        }
        return footer;
    }
}
