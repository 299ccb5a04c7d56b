package dev.hiveline.formats.internal.batch;

import dev.hiveline.formats.Decisions;
import dev.hiveline.formats.internal.region.Layouts;
import dev.hiveline.formats.internal.region.Region;
import dev.hiveline.formats.internal.role.Columns;
import dev.hiveline.formats.internal.role.RowRole;
import dev.hiveline.formats.internal.role.Rows;
import dev.hiveline.formats.internal.time.Units;
import java.util.List;
import java.util.Map;

/**
 * What reading the table of jobs has settled, apart from the batch.
 *
 * @param columns the role of each column
 * @param rows the role of each row
 * @param units what the file's numbers count
 */
record JobTable(Columns columns, Rows rows, Units units) {
    String layout() {
        return columns.areOfOperations()
                ? Layouts.OPERATIONS
                : rows.table().isTurned() ? Layouts.MACHINES : Layouts.JOBS;
    }

    /** Without the questions and the profile, which later stages add to. */
    Decisions decisions(List<Region> regions, List<Decisions.Row> listed) {
        return new Decisions(
                regions.stream().map(Region::reported).toList(),
                listed,
                rows.table().rows().size() - listed.size(),
                columns.choices(),
                RowRole.choices(columns.areOfOperations()),
                List.of(),
                rows.table().signature(),
                units.stated() ? units.batch().label() : null,
                Map.of());
    }
}
