package dev.hiveline.formats.internal.table;

import dev.hiveline.formats.Ambiguity;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.grid.Cell;
import dev.hiveline.formats.internal.grid.Grid;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Warnings;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the header among titles and notes, or makes one up for a table that has none. */
public final class HeaderRow {
    /** How many filled rows may stand above the header, and are enough to tell what a sheet is. */
    public static final int REACH = 60;

    private final List<Row> rows;
    private final int usualFilled;
    private final int usualValues;

    public HeaderRow(List<Row> rows) {
        this.rows = TwoRowHeader.joined(rows);
        List<Row> numeric =
                rows.stream().limit(2 * REACH).filter(row -> row.values() > 0).toList();
        usualFilled = usual(numeric, Row::filled);
        usualValues = usual(numeric, Row::values);
    }

    public boolean hasValues() {
        return usualValues > 0;
    }

    /** Whether some row is plainly a header: it has a cell such as Job or Machine. */
    public boolean isNamed() {
        return named() >= 0;
    }

    /** Whether the header has a cell such as Job or Order. */
    public boolean namesJobs() {
        return isNamed()
                && rows.get(named())
                        .texts()
                        .limit(8)
                        .anyMatch(text -> Heading.of(text).term().namesJobs());
    }

    /** The table under the header; it has the header row 0 if the file gave none. */
    public Table table(Grid grid, ReadOptions options, Warnings warnings) {
        String told = options.get(ReadOption.HEADER).orElse("");
        int at = told.equals("no") ? -1 : isNamed() ? named() : unnamed();
        if (at < 0 && !told.equals("no") && (told.equals("yes") || isNumberedHeader())) {
            at = firstData();
        }
        int body = at < 0 ? firstData() : at + 1;
        for (Row title : rows.subList(0, at < 0 ? body : at)) {
            if (title.values() > 0
                    && Term.of(title.label()) != Term.FREE_AT
                    && !(Term.of(title.label()).describesLine() && title.filled() > 2)) {
                warnings.add(title.cited() + " stands above the table and was left out.");
            }
        }
        Row header = at < 0 ? new Row(0, List.of(), rows.get(body).width(), false) : rows.get(at);
        if (at > 0) {
            header = merged(rows.get(at - 1), header, false);
        }
        if (at >= 0 && body < rows.size() && continues(header, rows.get(body))) {
            header = merged(header, rows.get(body++), true);
        }
        Stream<Row> lineAbove = rows.subList(0, at < 0 ? body : at).stream()
                .filter(row -> Term.of(row.label()).describesLine()
                        && row.filled() > (row.values() == 1 && Term.of(row.label()) != Term.FREE_AT ? 2 : 1));
        return new Table(
                header,
                grid.with(Stream.concat(lineAbove, rows.subList(body, rows.size()).stream())
                        .toList()));
    }

    public static boolean isUnits(Row row) {

        long units =
                row.count(cell -> !cell.isValue() && Measure.of(cell.text()).isStated());
        return row.values() == 0
                && units > 0
                && 2 * units >= worded(row)
                && !Heading.of(row.label()).term().namesRows();
    }

    /** The cells that are neither empty nor a mark such as -. */
    private static long worded(Row row) {
        return row.count(cell -> !Spot.isPlaceholder(cell));
    }

    private int named() {
        int best = -1;
        int firstData = firstData();
        for (int i = 0; i < Math.min(REACH, rows.size()); i++) {
            Row row = rows.get(i);
            boolean names = row.texts()
                    .limit(8)
                    .anyMatch(text ->
                            !text.endsWith(":") && Heading.of(text).term().namesRows());
            boolean inPlace = i <= firstData
                    || (row.values() == 0 && i + 1 < rows.size() && row.filled() >= usualFilled && i <= firstData + 3);
            if (names && inPlace && isWide(row) && (best < 0 || isBetter(row, rows.get(best)))) {
                best = i;
            }
        }
        return best;
    }

    private static boolean isBetter(Row row, Row earlier) {
        return row.values() <= earlier.values()
                && (row.filled() > earlier.filled() || (row.values() == 0 && earlier.values() > 0));
    }

    /** The fullest row of words above the data; the lowest of several. */
    private int unnamed() {
        int best = -1;
        int end = hasValues() ? firstData() : Math.min(rows.size(), 1);
        for (int i = 0; i < end; i++) {
            Row row = rows.get(i);
            if (isWide(row)
                    && 2 * row.values() < row.filled()
                    && !Term.of(row.label()).describesLine()
                    && !(best >= 0 && isUnits(row))
                    && (best < 0 || row.filled() >= rows.get(best).filled())) {
                best = i;
            }
        }
        return best;
    }

    /** A first row of numbers heads the table if its corner is empty; if it only counts up, nobody can tell. */
    private boolean isNumberedHeader() {
        int at = firstData();
        if (at + 1 >= rows.size()) {
            return false;
        }
        Row row = rows.get(at);
        Row next = rows.get(at + 1);
        List<Cell> values = row.cells().stream().filter(Cell::isValue).toList();
        boolean counts = values.size() > 2 && values.get(0).roughly() <= 1 && Profile.countsUp(values);
        if (next.first() < row.first() && (counts || !next.at(next.first()).isValue())) {
            return true;
        }
        if (counts && (values.get(0).roughly() == 0 || values.size() != rows.size() - at)) {
            throw Ambiguity.fault(
                    "row " + row.number(),
                    "Row " + row.number() + " counts up, so it could be a header or a row of durations.",
                    ReadOption.HEADER);
        }
        return false;
    }

    private int firstData() {
        for (int i = 0; i < Math.min(REACH, rows.size()); i++) {
            Row row = rows.get(i);
            boolean mostlyWords = 2 * row.values() < usualValues || row.values() == 0;
            if (isWide(row) && !mostlyWords && !Term.of(row.label()).describesLine()) {
                return i;
            }
        }
        return 0;
    }

    private boolean isWide(Row row) {
        return row.filled() >= Math.min(2, usualFilled) && 2 * row.filled() >= usualFilled;
    }

    /** The second line of a header, as under a merged cell that says Durations. */
    private static boolean continues(Row header, Row next) {
        boolean fillsGap = IntStream.range(0, next.cells().size())
                .anyMatch(c -> header.at(c).isEmpty() && !next.at(c).isEmpty());
        return fillsGap
                && next.values() == 0
                && next.filled() > 1
                && worded(next) > 0
                && (next.at(header.first()).isEmpty() || next.at(header.first()).equals(header.at(header.first())))
                && !isUnits(next)
                && !Term.of(next.label()).describesLine();
    }

    /** The lower row, with its gaps filled from the upper: all of them, or only where that has a known term. */
    private static Row merged(Row upper, Row lower, boolean anyText) {
        boolean lendsTerms = upper.filled() > 1 && !Term.of(upper.label()).describesLine();
        IntPredicate fromAbove = c -> anyText
                ? Spot.isPlaceholder(lower.at(c))
                : lendsTerms && lower.at(c).isEmpty() && Term.of(upper.text(c)) != Term.NONE;
        int width = Math.max(upper.cells().size(), lower.cells().size());
        List<Cell> cells = IntStream.range(0, width)
                .mapToObj(c -> (fromAbove.test(c) ? upper : lower).at(c))
                .toList();
        return new Row(lower.number(), cells, anyText ? Math.max(upper.width(), lower.width()) : lower.width(), false);
    }

    private static int usual(List<Row> rows, Function<Row, Integer> measure) {
        return rows.stream()
                .map(measure)
                .sorted()
                .skip(rows.size() / 2)
                .findFirst()
                .orElse(0);
    }
}
