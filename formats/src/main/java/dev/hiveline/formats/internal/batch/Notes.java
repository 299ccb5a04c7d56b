package dev.hiveline.formats.internal.batch;

import dev.hiveline.engine.Limits;
import dev.hiveline.formats.Text;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.role.Columns;
import dev.hiveline.formats.internal.role.Role;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Keeps the columns that are not scheduled, and the quantity, as the jobs' notes. */
final class Notes {

    /** Of all notes together, so that they never push a batch past the size of a request. */
    private static final int MOST_CHARACTERS = 1_000_000;

    private final Table table;
    private final Warnings warnings;
    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private int room = MOST_CHARACTERS;

    Notes(Table table, Columns roles, Warnings warnings) {
        this.table = table;
        this.warnings = warnings;
        for (int column : table.columns()) {
            if (roles.role(column) == Role.LEFT_OUT || roles.role(column) == Role.QUANTITY) {
                String title = table.title(column);
                String name =
                        title.startsWith(Columns.NOTE_PREFIX) ? title.substring(Columns.NOTE_PREFIX.length()) : title;
                name = name.length() > Limits.NAME_LENGTH ? Words.brief(name) : Text.safe(name);
                columns.put(columns.containsKey(name) ? Words.brief(name) + " " + Table.letters(column) : name, column);
            }
        }
    }

    /** The notes of the job in these rows; where they differ, a note lists each text once. */
    Map<String, String> of(Collection<Row> rows) {
        var notes = new LinkedHashMap<String, String>();
        columns.forEach((name, column) -> {
            String text = rows.stream()
                    .map(row -> row.text(column))
                    .filter(each -> !each.isEmpty())
                    .distinct()
                    .collect(Collectors.joining("; "));
            if (!text.isEmpty() && room >= 0) {
                room -= name.length() + text.length();
                if (room >= 0) {
                    notes.put(name, text);
                } else {
                    warnings.add("The notes are too long to keep whole: from "
                            + table.rowName(rows.iterator().next()) + " on they were left out.");
                }
            }
        });
        return notes;
    }
}
