package dev.hiveline.formats.internal.batch;

import dev.hiveline.engine.Age;
import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Limits;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.region.Region;
import dev.hiveline.formats.internal.region.RegionKinds;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.table.Durations;
import dev.hiveline.formats.internal.table.Notation;
import dev.hiveline.formats.internal.table.Spellings;
import dev.hiveline.formats.internal.table.Spot;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.List;

/** Reads the most time that a job may take from its end on one step to its end on a later one. */
final class AgeTable {
    private AgeTable() {}

    static void read(Region region, Notation notation, PartialBatch batch) {
        var side = new SideTable(region);
        Table table = side.table();
        int from = side.take(RegionKinds::isFrom);
        int to = side.take(RegionKinds::isTo);
        int max = side.take(header -> Term.AGES_TABLE.matches(header)
                || Term.DURATION.matches(header)
                || Words.key(header).matches("max(imum)?(time)?|limit"));
        int families = side.take(Term.FAMILY);
        if (max < 0) {
            throw table.header().fault("heads a table of ages, which needs the columns From, To and Max.");
        }
        Words.atMost("ages", table.rows().size(), "ages", Limits.AGES);
        Durations durations = notation.durations(table, List.of(max));
        var ages = new ArrayList<Age>();
        for (Row row : table.rows()) {
            ages.add(new Age(
                    step(table.at(row, from), batch),
                    step(table.at(row, to), batch),
                    durations.length(table.at(row, max), "an age. Write a number or h:mm:ss."),
                    SideTable.families(table.at(row, families), batch)));
        }
        batch.add(BatchField.AGES, ages);
        side.warnOfUnused(notation.warnings());
    }

    private static String step(Spot spot, PartialBatch batch) {
        return new Spellings(batch.steps())
                .find(spot.text())
                .orElseThrow(
                        () -> spot.fault("is not a step of this line. " + Words.suggest(spot.text(), batch.steps())));
    }
}
