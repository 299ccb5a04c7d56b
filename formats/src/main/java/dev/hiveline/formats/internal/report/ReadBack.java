package dev.hiveline.formats.internal.report;

import dev.hiveline.formats.internal.sheet.BatchSheets;
import dev.hiveline.formats.internal.sheet.SheetWriter;
import dev.hiveline.formats.internal.time.Timebase;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dhatim.fastexcel.Workbook;

/** Adds to a CSV or xlsx result, after all else, what it takes to read it as the same batch again. */
final class ReadBack {
    private ReadBack() {}

    static Listing withBatch(Report report, Listing operations) {
        var columns = new ArrayList<>(operations.columns());
        List<String> headers = columns.stream().map(Listing.Column::header).toList();
        sheets(report)
                .ifPresent(sheets -> sheets.besideOperations(report.schedule(), headers)
                        .forEach(column -> columns.add(new Listing.Column(
                                column.header(),
                                Listing.Kind.NAME,
                                row -> column.cells().at(row) == null ? null : column.text(row)))));
        return new Listing(operations.rows(), columns);
    }

    static void addBatch(Report report, Workbook workbook) throws IOException {
        Optional<BatchSheets> sheets = sheets(report);
        if (sheets.isPresent()) {
            SheetWriter.add(workbook, sheets.get().filled(report.schedule().plan()));
        }
    }

    private static Optional<BatchSheets> sheets(Report report) {
        Timeline timeline = report.timeline();
        Timebase shown = timeline.start() == null ? null : new Timebase(timeline.start(), timeline.zone());
        return Optional.ofNullable(report.batch()).map(batch -> new BatchSheets(batch, shown, timeline.unit()));
    }
}
