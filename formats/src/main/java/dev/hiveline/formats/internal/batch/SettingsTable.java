package dev.hiveline.formats.internal.batch;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.Batch;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.grid.Cell;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.region.Region;
import dev.hiveline.formats.internal.request.ChosenGoals;
import dev.hiveline.formats.internal.request.SavedAnswers;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a table with the name of an option and its value in each row. The caller's own options win. */
final class SettingsTable {
    private static final Set<ReadOption> ALLOWED = EnumSet.of(
            ReadOption.START,
            ReadOption.UNIT,
            ReadOption.ZONE,
            ReadOption.OBJECTIVE,
            ReadOption.GOALS,
            ReadOption.MARGIN,
            ReadOption.OVERTAKING,
            ReadOption.BLOCKING,
            ReadOption.PINNED,
            ReadOption.PREVIOUS_FAMILY,
            ReadOption.INITIAL_SEQUENCE,
            ReadOption.SHIFTS,
            ReadOption.CLOSED,
            ReadOption.RUN_TIME,
            ReadOption.ZERO,
            ReadOption.ROLES,
            ReadOption.ROWS,
            ReadOption.DATES,
            ReadOption.DECIMAL,
            ReadOption.CLOCK,
            ReadOption.LAYOUT,
            ReadOption.TIME_LIMIT);

    /** Those whose items may have a cell each, as they get in a CSV file that does not quote their commas. */
    private static final Set<ReadOption> LISTS =
            EnumSet.of(ReadOption.GOALS, ReadOption.PINNED, ReadOption.INITIAL_SEQUENCE, ReadOption.BLOCKING);

    private SettingsTable() {}

    static ReadOptions underlay(Region region, ReadOptions given, Batch.Builder batch, Warnings warnings) {
        ReadOptions options = given;
        var unknown = new ArrayList<String>();
        var seen = new HashMap<ReadOption, String>();
        for (Row row : region.grid().rows()) {
            Optional<ReadOption> option = option(row.label());
            boolean listed = option.filter(LISTS::contains).isPresent() && row.filled() > 2;
            String value = listed
                    ? row.texts()
                            .skip(row.first() + 1L)
                            .filter(text -> !text.isEmpty())
                            .collect(Collectors.joining(", "))
                    : row.text(row.first() + 1);
            if (value.isEmpty() || Term.SETTINGS_TABLE.matches(row.label()) || isNow(row)) {
                continue;
            }
            if (row.cells().stream().anyMatch(Cell::unsaved)) {
                throw row.fault(
                        "has a formula with no saved value. Open the workbook in a spreadsheet, recalculate it and save it again.");
            }
            if (row.filled() > 2 && !listed) {
                warnings.add(row.cited() + " of the settings has more than one value, and only " + quote(value)
                        + " was read.");
            }
            if (option.isEmpty()) {
                unknown.add(row.label());
            } else if (option.get() == ReadOption.ROLES || option.get() == ReadOption.ROWS) {
                options = SavedAnswers.adding(options, option.get(), value);
            } else if (!seen.computeIfAbsent(option.get(), first -> value).equalsIgnoreCase(value)) {
                throw row.fault("gives " + quote(value) + ", which disagrees with an earlier row of the settings.");
            } else if (option.get() == ReadOption.PREVIOUS_FAMILY) {
                batch.previousFamily(value);
            } else if (ChosenGoals.leaveOpen(given, option.get())) {
                boolean yes = option.get() == ReadOption.OVERTAKING && Term.YES.matches(value);
                boolean no = option.get() == ReadOption.OVERTAKING && Term.NO.matches(value);
                options = options.with(option.get(), yes ? "yes" : no ? "no" : value);
            }
        }
        if (!unknown.isEmpty()) {
            warnings.add("These settings are unknown, and were left out: " + Words.list(unknown) + ".");
        }
        return options;
    }

    /** The time that the table gives as now, as written. */
    static Stream<String> now(Region region) {
        return region.grid().rows().stream()
                .filter(row -> isNow(row) && row.filled() > 1)
                .map(row -> row.text(row.first() + 1));
    }

    private static boolean isNow(Row row) {
        return Words.key(row.label()).equals("now");
    }

    private static Optional<ReadOption> option(String name) {
        String meant = Term.START.matches(name) ? "start" : Term.UNIT.matches(name) ? "unit" : name;
        return ReadOption.find(Words.key(meant).equals("timezone") ? "zone" : meant)
                .filter(ALLOWED::contains);
    }
}
