package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.Schedule;
import dev.hiveline.formats.Text;
import java.io.IOException;
import java.io.Writer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** The schedule as RFC 4180 CSV, one row per operation. */
public final class CsvReport {
    /** A formula starts a cell, or what a spreadsheet that splits at semicolons would take for one. */
    private static final Pattern FORMULA = Pattern.compile("(^|;)(?=[\\s\"]*+[=+@-])");

    private CsvReport() {}

    public static void write(Report report, Writer out) throws IOException {
        if (!isAscii(report.schedule())) {
            // Excel reads a file without the mark in the local code page.
            out.write('\ufeff');
        }
        Listing listing = Listing.operations(report);
        CSVFormat csv = CSVFormat.RFC4180;
        csv.printRecord(
                out, listing.columns().stream().map(Listing.Column::header).toArray());
        Object[] cells = new Object[listing.columns().size()];
        for (int row = 0; row < listing.rows(); row++) {
            for (int i = 0; i < cells.length; i++) {
                cells[i] = text(report, listing.columns().get(i), row);
            }
            csv.printRecord(out, cells);
        }
    }

    private static String text(Report report, Listing.Column column, int row) {
        Object value = column.cells().at(row);
        if (value instanceof Number number) {
            return column.kind() == Listing.Kind.TIME
                    ? report.full(number.doubleValue())
                    : Text.number(number.doubleValue());
        }
        return value == null ? "" : FORMULA.matcher(Text.safe(value.toString())).replaceAll("$1'");
    }

    private static boolean isAscii(Schedule schedule) {
        return Stream.concat(
                        schedule.machines().stream(), schedule.jobs().stream().map(job -> job.name() + job.family()))
                .allMatch(name -> name.chars().allMatch(c -> c < 128));
    }
}
