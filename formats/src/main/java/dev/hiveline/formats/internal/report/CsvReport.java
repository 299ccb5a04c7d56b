package dev.hiveline.formats.internal.report;

import dev.hiveline.formats.Text;
import java.io.IOException;
import java.io.Writer;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** The schedule as RFC 4180 CSV, one row per operation. */
public final class CsvReport {
    /** A formula starts a cell, or what a spreadsheet that splits at semicolons would take for one. Apostrophes of its own get one more too. */
    private static final Pattern FORMULA = Pattern.compile("(^|;)(?='*+[\\s\"]*+[=+@-])");

    private static final int MOST_VIOLATIONS = 10;

    private CsvReport() {}

    public static void write(Report report, Writer out) throws IOException {
        Listing listing = ReadBack.withBatch(report, new Listings(report).operationsWithFigures());
        if (!isAscii(listing)) {
            // Excel reads a file without the mark in the local code page.
            out.write('\ufeff');
        }
        CSVFormat csv = CSVFormat.RFC4180;
        BrokenLimits broken = report.brokenLimits();
        Optional<String> infeasible = broken.heading();
        if (infeasible.isPresent()) {
            csv.printRecord(out, guarded(infeasible.get() + " " + String.join(" ", broken.worst(MOST_VIOLATIONS))));
        }
        csv.printRecord(
                out,
                listing.columns().stream()
                        .map(column -> guarded(column.header()))
                        .toArray());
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
        return value == null ? "" : guarded(value.toString());
    }

    private static String guarded(String text) {
        return FORMULA.matcher(Text.safe(text)).replaceAll("$1'");
    }

    private static boolean isAscii(Listing listing) {
        return listing.columns().stream()
                .filter(column -> column.kind() == Listing.Kind.NAME)
                .flatMap(column -> Stream.concat(
                        Stream.of(column.header()),
                        IntStream.range(0, listing.rows()).mapToObj(column.cells()::at)))
                .allMatch(text -> String.valueOf(text).chars().allMatch(c -> c < 128));
    }
}
