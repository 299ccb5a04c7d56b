package dev.hiveline.formats.internal.report;

import dev.hiveline.formats.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** The schedule as an xlsx workbook. Names are string cells, so that none can be a formula. */
public final class WorkbookReport {
    private static final int ROWS_PER_FLUSH = 1_000;
    private static final int WIDEST_COLUMN = 90;
    private static final int MOST_WORK_LIST_ROWS = 20_000;
    private static final int MOST_NOTE_COLUMNS = 20;
    private static final int LONGEST_CELL = 32_767;
    private static final double SECONDS_PER_DAY = 86_400;

    /** 1 March 1900. Spreadsheets disagree on the days before it. */
    private static final int FIRST_TRUE_DAY = 61;

    private WorkbookReport() {}

    public static void write(Report report, OutputStream out) throws IOException {
        var workbook = new Workbook(out, "Hiveline", "1.0");
        var listings = new Listings(report);
        if (!report.schedule().feasible()) {
            sheet(report, listings.violations(), workbook.newWorksheet("Infeasible"));
        }
        sheet(report, listings.jobs(), workbook.newWorksheet("Sequence"));
        sheet(report, listings.operations(), workbook.newWorksheet("Operations"));
        // The figures of a step would count a resource's work at its other steps too.
        if (!report.names().hasReturns()) {
            sheet(report, listings.machines(), workbook.newWorksheet("Machines"));
        }
        sheet(report, listings.summary(), workbook.newWorksheet("Summary"));
        if (report.schedule().plant()) {
            sheet(report, listings.resources(), workbook.newWorksheet("Resources"));
            if (report.schedule().operations().size() <= MOST_WORK_LIST_ROWS) {
                var work = new WorkListings(report);
                sheet(
                        report,
                        work.resources(report.lanes(), MOST_NOTE_COLUMNS).above(work.crews(CrewList.of(report), true)),
                        workbook.newWorksheet("Work list"));
            }
        }
        if (!report.schedule().moves().isEmpty()) {
            sheet(report, listings.moves(), workbook.newWorksheet("What moved"));
        }
        ReadBack.addBatch(report, workbook);
        workbook.finish();
    }

    private static void sheet(Report report, Listing listing, Worksheet sheet) throws IOException {
        List<Listing.Column> columns = listing.columns();
        sheet.freezePane(0, 1);
        sheet.repeatRows(0);
        sheet.setFitToPage(true);
        sheet.pageOrientation(columns.size() > 7 ? "landscape" : "portrait");
        sheet.fitToWidth((short) 1);
        sheet.fitToHeight((short) 0);
        for (int c = 0; c < columns.size(); c++) {
            Listing.Column column = columns.get(c);
            sheet.width(c, width(report, column, listing.rows()));
            sheet.value(0, c, text(column.header()));
            sheet.style(0, c)
                    .bold()
                    .fillColor("E5E7EB")
                    .horizontalAlignment(
                            column.kind() == Listing.Kind.NAME
                                    ? "left"
                                    : column.kind() == Listing.Kind.TIME
                                                    && report.timeline().isClock()
                                            ? "center"
                                            : "right")
                    .set();
        }
        for (int row = 1; row <= listing.rows(); row++) {
            for (int c = 0; c < columns.size(); c++) {
                Object value = columns.get(c).cells().at(row - 1);
                if (value instanceof Double time
                        && columns.get(c).kind() == Listing.Kind.TIME
                        && report.timeline().isClock()) {
                    clockCell(report, time, sheet, row, c);
                } else if (value instanceof Number number) {
                    sheet.value(row, c, number);
                } else if (value != null) {
                    sheet.value(row, c, text(value.toString()));
                }
            }
            if (row % ROWS_PER_FLUSH == 0) {
                sheet.flush();
            }
        }
        sheet.finish();
    }

    private static String text(String text) {
        String safe = Text.safe(text);
        // Excel refuses a whole workbook for one cell that is too long.
        String fitting = safe.length() > LONGEST_CELL ? Text.safe(safe.substring(0, LONGEST_CELL - 10)) + "…" : safe;
        // In a workbook, _x0041_ stands for A unless its underscore is escaped in the same way.
        return fitting.replaceAll("_(?=x\\p{XDigit}{4}_)", "_x005F_");
    }

    private static void clockCell(Report report, double time, Worksheet sheet, int row, int column) {
        Timeline timeline = report.timeline();
        if (!timeline.reaches(time)) {
            sheet.value(row, column, time);
            return;
        }
        if (!timeline.offsetIfRepeated(time).isEmpty()) {
            // A date cell cannot say which of the two hours is meant.
            sheet.value(row, column, report.full(time));
            return;
        }
        LocalDateTime at = timeline.at(time);
        long days = timeline.hasDate()
                ? at.toLocalDate().toEpochDay() - LocalDate.of(1899, 12, 30).toEpochDay()
                : timeline.day(time);
        if (days < (timeline.hasDate() ? FIRST_TRUE_DAY : 0)) {
            // A spreadsheet shows a negative time as ####.
            sheet.value(row, column, report.full(time));
            return;
        }
        sheet.value(row, column, days + at.toLocalTime().toSecondOfDay() / SECONDS_PER_DAY);
        sheet.style(row, column)
                .format((timeline.hasDate() ? "yyyy-mm-dd hh:mm" : "[hh]:mm") + (report.seconds() ? ":ss" : ""))
                .horizontalAlignment("center")
                .set();
    }

    private static int width(Report report, Listing.Column column, int rows) {
        int widest = Math.max(
                column.header().length(),
                column.kind() == Listing.Kind.TIME
                        ? report.full(report.schedule().makespan()).length()
                        : 0);
        for (int row = 0; row < rows && column.kind() == Listing.Kind.NAME; row++) {
            widest = Math.max(
                    widest, Objects.toString(column.cells().at(row), "").length());
        }
        return Math.min(WIDEST_COLUMN, Math.max(8, widest) + 3);
    }
}
