package dev.hiveline.formats.internal.table;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Limits;
import dev.hiveline.formats.internal.grid.Grid;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Words;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Rows under a header. When the file has one row per machine this is its transpose, so that a row is always a job, but
 * places are still named as the author sees them.
 */
public final class Table {
    public static final int MOST_COLUMNS = 5 * Limits.MACHINES;
    private static final int MOST_JOB_ROWS = 2 * Limits.JOBS;

    private final Grid grid;
    private final Row header;
    private final @Nullable List<Row> beforeTurning;
    private final List<Heading> headings = new ArrayList<>();
    private final List<Integer> columns;
    private final Map<Integer, Integer> unitColumns = new HashMap<>();
    private final Map<String, Measure> measures = new HashMap<>();

    /** Where the cells of a table that joins two others stand in the file. */
    private @Nullable BiFunction<Row, Integer, Spot> origins;

    public Table(Row header, Grid body) {
        this(header, body, null);
    }

    private Table(Row header, Grid body, @Nullable List<Row> beforeTurning) {
        this.header = header;
        this.grid = body;
        this.beforeTurning = beforeTurning;
        var used = new BitSet();
        Stream.concat(Stream.of(header), body.rows().stream()).forEach(row -> {
            for (int c = 0; c < row.cells().size(); c++) {
                used.set(c, used.get(c) || !row.at(c).isEmpty());
            }
        });
        columns = used.stream().boxed().toList();
        headings.addAll(Heading.ofAll(
                IntStream.range(0, used.length()).mapToObj(header::text).toList()));
    }

    public Row header() {
        return header;
    }

    public List<Row> rows() {
        return grid.rows();
    }

    /** The columns that hold anything. */
    public List<Integer> columns() {
        return columns;
    }

    public List<Integer> columns(IntPredicate test) {
        return columns.stream().filter(test::test).toList();
    }

    /** The first column that passes the test, or -1. */
    public int first(IntPredicate test) {
        return columns.stream().filter(test::test).findFirst().orElse(-1);
    }

    public boolean any(IntPredicate test) {
        return first(test) >= 0;
    }

    public boolean all(IntPredicate test) {
        return !any(test.negate());
    }

    public Term term(int column) {
        return heading(column).term();
    }

    public Profile profile(int column) {
        return Profile.of(this, rows(), column);
    }

    public List<String> titles() {
        return columns.stream().map(this::title).toList();
    }

    public Heading heading(int column) {
        return column < 0 || column >= headings.size() ? Heading.of("") : headings.get(column);
    }

    /** The header with the unit that this row gives it. */
    public Heading heading(Row row, int column) {
        Integer units = unitColumns.get(column);
        return units == null
                ? heading(column)
                : heading(column).with(measures.computeIfAbsent(row.text(units), Measure::ofCell));
    }

    /** Takes this beginning of a header as a machine's name, whatever it looks like. */
    public void name(int column, String name) {
        Heading heading = heading(column);
        headings.set(
                column,
                new Heading(
                        heading.text(),
                        name,
                        name.equals(heading.text()) ? Measure.NONE : heading.measure(),
                        Term.NONE));
    }

    public void joinedFrom(BiFunction<Row, Integer, Spot> parts) {
        origins = parts;
    }

    public boolean isJoined() {
        return origins != null;
    }

    /** The same for all tables with these headers. */
    public String signature() {
        var sum = new CRC32();
        columns.forEach(c -> sum.update((Words.key(title(c)) + "\n").getBytes(StandardCharsets.UTF_8)));
        return columns.size() + "-" + Long.toHexString(sum.getValue());
    }

    /** Takes the units of one column from another, row by row. */
    public void takeUnits(int column, int units) {
        unitColumns.put(column, units);
    }

    /** The first column whose header is this term, or -1. */
    public int find(Term term) {
        return first(c -> term(c) == term);
    }

    /** Takes the unit that a text gives each column. */
    public void takeUnits(IntFunction<String> units) {
        columns.forEach(c -> headings.set(c, heading(c).with(Measure.of(units.apply(c)))));
    }

    public @Nullable String separator() {
        return grid.separator();
    }

    public boolean isTurned() {
        return beforeTurning != null;
    }

    public boolean isHidden(int column) {
        return beforeTurning == null
                ? grid.hiddenColumns().get(column)
                : beforeTurning.get(column).hidden();
    }

    /** Refuses a formula that was never calculated in these columns. */
    public void checkCalculated(List<Row> some, List<Integer> across) {
        spots(some, across).forEach(Spot::checkCalculated);
    }

    public void checkWidth() {
        if (columns.size() > MOST_COLUMNS) {
            throw Words.tooMany("machines", "machines", Limits.MACHINES);
        }
    }

    public void checkHeight() {
        if (rows().size() > MOST_JOB_ROWS) {
            throw Words.tooMany("jobs", "jobs", Limits.JOBS);
        }
    }

    /** Refuses a text row that has filled cells past the header, or ends before a column that it needs. */
    public void checkLength(Row row, int lastNeeded) {
        boolean tooLong = row.cells().size() > header.width();
        if (tooLong || row.width() <= lastNeeded) {
            String advice = tooLong
                    ? "Put quotes around a name or a number that holds the separator."
                    : "Give a cell for every machine, - where the job skips one.";
            String cells = Words.count(row.width(), "cell");
            throw row.fault("has " + cells + ", but the header has " + header.width() + ". " + advice);
        }
    }

    public Table turned() {
        if (rows().size() > MOST_COLUMNS) {
            throw Words.tooMany("machines", "machines", Limits.MACHINES);
        }
        if (rows().isEmpty() || (columns.size() == 1 && header.number() > 0)) {
            throw new InvalidInputException(
                    "jobs", "The batch is empty: the table needs a row per machine and a column per job.");
        }
        var all = new ArrayList<Row>(header.number() == 0 ? List.of() : List.of(header));
        for (Row row : rows()) {
            if (!row.cells().equals(header.cells())) {
                checkLength(
                        row, row.values() > 0 && Heading.of(row.label()).term() == Term.NONE ? lastJobColumn() : -1);
                all.add(row);
            }
        }
        int labels = find(Term.MACHINE) >= 0 ? find(Term.MACHINE) : columns.get(0);
        List<Row> turned = Stream.concat(Stream.of(labels), columns.stream().filter(c -> c != labels))
                .map(c -> new Row(c + 1, all.stream().map(row -> row.at(c)).toList(), Row.UNBOUNDED, isHidden(c)))
                .toList();
        Heading corner = heading(labels);
        boolean named = Profile.of(this, rows(), labels).hasWords()
                || (header.number() > 0 && (corner.text().isEmpty() || corner.term() != Term.NONE));
        Row names = named ? turned.get(0) : Row.NONE;
        return new Table(names, grid.with(turned.subList(named ? 1 : 0, turned.size())), all);
    }

    public Spot at(Row row, int column) {
        return new Spot(this, row, column, Measure.NONE);
    }

    public Stream<Spot> spots(List<Row> some, List<Integer> across) {
        return some.stream().flatMap(row -> across.stream().map(column -> at(row, column)));
    }

    /** Such as "row 4", or "column D" when turned. */
    public String rowName(Row row) {
        if (origins != null) {
            Spot origin = origins.apply(row, columns.get(columns.size() - 1));
            return origin.table().rowName(origin.row()) + " of the routings";
        }
        return beforeTurning == null ? "row " + row.number() : "column " + letters(row.number() - 1);
    }

    /** Such as "column Cook", or "row 3 (Cook)" when turned. */
    public String columnName(int column) {
        String name = Words.brief(heading(column).text());
        if (beforeTurning != null) {
            return "row " + beforeTurning.get(column).number() + (name.isEmpty() ? "" : " (" + name + ")");
        }
        return "column " + (name.isEmpty() ? letters(column) : name);
    }

    /** The header, or the letter of a column that has none. */
    public String title(int column) {
        return heading(column).text().isEmpty()
                ? letters(column)
                : heading(column).text();
    }

    String place(Row row, int column) {
        if (origins != null) {
            return origins.apply(row, column).place();
        }
        return beforeTurning == null
                ? rowName(row) + ", " + columnName(column)
                : columnName(column) + ", " + rowName(row) + " (" + Words.brief(row.label()) + ")";
    }

    /** Such as C4. */
    public String address(Row row, int column) {
        if (origins != null) {
            Spot origin = origins.apply(row, column);
            return origin.table().address(origin.row(), origin.column());
        }
        return beforeTurning == null
                ? letters(column) + row.number()
                : letters(row.number() - 1) + beforeTurning.get(column).number();
    }

    public static String letters(int column) {
        return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
    }

    public static String capital(String text) {
        return Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }

    private int lastJobColumn() {
        if (header.number() == 0) {
            return Math.min(header.width(), headings.size()) - 1;
        }
        return columns.stream()
                .filter(c -> !heading(c).text().isEmpty() && heading(c).term() == Term.NONE)
                .reduce(-1, Math::max);
    }
}
