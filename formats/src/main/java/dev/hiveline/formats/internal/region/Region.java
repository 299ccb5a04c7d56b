package dev.hiveline.formats.internal.region;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.formats.Decisions;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.internal.grid.Grid;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Words;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One table in a file, with the titles above it.
 *
 * @param sheet its sheet, in a workbook
 * @param title the line above its header, or else the name of its sheet
 * @param grid its rows
 * @param kind what it holds
 * @param reason why it is of that kind
 * @param sections the titles of later tables with the same header that were taken to continue it, unasked
 */
public record Region(@Nullable String sheet, String title, Grid grid, Kind kind, String reason, List<Row> sections) {
    public enum Kind {
        /** Any table that is of no other kind, until one is chosen. */
        JOBS,
        ROUTINGS,
        SETUPS,
        RESOURCES,
        SHIFTS,
        CLOSED,
        SETTINGS,
        STARTED,
        LOCKS,
        AGES,
        /** Crews, their shifts, or both. */
        CREWS,
        ABSENCES,
        INITIAL_PLAN,
        /** The operations of a schedule that Hiveline wrote. */
        PLAN,
        LEFT_OUT
    }

    public Region(@Nullable String sheet, String title, Grid grid, Kind kind, String reason) {
        this(sheet, title, grid, kind, reason, List.of());
    }

    public Region as(Kind other, String why) {
        return new Region(sheet, title, grid, other, why, sections);
    }

    public int firstRow() {
        return grid.rows().get(0).number();
    }

    public int lastRow() {
        return grid.rows().get(grid.rows().size() - 1).number();
    }

    /** What {@link ReadOption#ROWS} calls it. */
    public String key() {
        return key(grid.rows().get(0));
    }

    public static String key(Row first) {
        boolean own = first.filled() == 1
                || (first.values() == 0 && !Term.of(first.label()).namesRows());
        return own && Words.brief(first.label()).equals(first.label()) ? first.label() : "#" + first.number();
    }

    /** The position of the first row that is no title; in a list of one column, the first row. */
    static int headerIn(List<Row> rows) {
        return IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).filled() > 1)
                .findFirst()
                .orElse(0);
    }

    /** A table whose header is its first row after any titles. */
    public Table plainTable() {
        List<Row> rows = grid.rows();
        int header = headerIn(rows);
        var table = new Table(rows.get(header), grid.with(rows.subList(header + 1, rows.size())));
        table.checkWidth();
        return table;
    }

    /** Runs a reading, and says of its fault in which sheet it lies. */
    public <T> T within(Supplier<T> reading) {
        return sheet == null ? reading.get() : Words.within("Sheet " + quote(sheet), reading);
    }

    public void read(Consumer<Region> reader) {
        within(() -> {
            reader.accept(this);
            return this;
        });
    }

    public Decisions.Region reported() {
        return new Decisions.Region(sheet, firstRow(), lastRow(), Words.label(kind), reason);
    }
}
