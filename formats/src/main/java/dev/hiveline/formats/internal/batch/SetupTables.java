package dev.hiveline.formats.internal.batch;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.LineClock.Unit;
import dev.hiveline.formats.internal.grid.Grid;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.region.RegionKinds;
import dev.hiveline.formats.internal.table.Durations;
import dev.hiveline.formats.internal.table.HeaderRow;
import dev.hiveline.formats.internal.table.Heading;
import dev.hiveline.formats.internal.table.Notation;
import dev.hiveline.formats.internal.table.Spellings;
import dev.hiveline.formats.internal.table.Spot;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Words;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads changeovers: a list under From and To, with a Machine and a Duration or with a column per machine; or matrices
 * whose rows are the family before and whose columns are the family after.
 */
record SetupTables(Grid grid, Setups setups, Notation notation) {
    private static final int MOST_TABLES = 4 * Limits.MACHINES;

    /** Reads the whole grid. Its title, such as a sheet's name, may name the machine. */
    void read(String title) {
        List<Row> rows = grid.rows();
        Optional<String> machine = setups.machineIn(title);
        int tables = 0;
        for (int at = 0; at < rows.size(); ) {
            Row row = rows.get(at);
            if (++tables > MOST_TABLES) {
                throw Words.tooMany("setups", "titles and tables among the setups", MOST_TABLES);
            }
            if (row.filled() == 1
                    && row.first()
                            <= rows.get(Math.min(at + 1, rows.size() - 1)).first()) {
                machine = setups.machineIn(row.label()).or(() -> setups.machineIn(title));
                at++;
                continue;
            }

            int end = at + 1;
            boolean list = isList(row);
            while (end < rows.size() && !opensTable(rows.get(end), row, list)) {
                end++;
            }
            var table = new Table(row, grid.with(rows.subList(at + 1, end)));
            if (table.rows().isEmpty() && !list) {
                throw unrecognised(row);
            }
            if (list) {
                list(table, machine);
            } else {
                matrix(table, machine);
            }
            at = end;
        }
    }

    /** A To of "A" is more likely the first family of a matrix, unless a duration column follows. */
    private static boolean isList(Row header) {
        List<Term> terms = header.texts().map(text -> Heading.of(text).term()).toList();
        return terms.contains(Term.FROM)
                && terms.contains(Term.TO)
                && (header.text(terms.indexOf(Term.TO)).length() > 1
                        || terms.contains(Term.DURATION)
                        || terms.contains(Term.SETUP));
    }

    private boolean opensTable(Row row, Row header, boolean list) {
        if (row.filled() == 1) {
            return row.values() == 0
                    && (list
                            || setups.machineIn(row.label()).isPresent()
                            || RegionKinds.isSetupTitle(row.label())
                            || row.label().contains(" "));
        }
        boolean sameFamilies = row.cells().size() == header.cells().size()
                && IntStream.range(header.first() + 1, row.cells().size())
                        .allMatch(c -> row.at(c).equals(header.at(c)));
        return list
                ? isList(row)
                : RegionKinds.isSetupHeader(row)
                        || (sameFamilies
                                && (row.values() == 0
                                        || row.at(header.first()).isEmpty()
                                        || setups.machineIn(row.label()).isPresent()));
    }

    private void list(Table table, Optional<String> titled) {
        table.checkWidth();
        int from = table.find(Term.FROM);
        int to = table.find(Term.TO);
        int machine = table.find(Term.MACHINE) >= 0 ? table.find(Term.MACHINE) : table.find(Term.STEP);
        int duration = Stream.of(Term.DURATION, Term.SETUP, Term.RUN)
                .map(table::find)
                .filter(c -> c >= 0)
                .min(Integer::compare)
                .orElse(-1);
        var times = new LinkedHashMap<Integer, List<String>>();
        for (int c : table.columns()) {
            if (c == from || c == to || c == machine) {
                continue;
            }
            Optional<String> own = machine < 0 ? setups.machineIn(table.title(c)) : Optional.empty();
            boolean numeric = table.profile(c).isNumeric() && !table.term(c).isFigure();
            if (own.isPresent()) {
                times.put(c, List.of(own.get()));
            } else if (c == duration
                    || (numeric
                            && duration < 0
                            && times.isEmpty()
                            && (machine >= 0 || RegionKinds.isSetupTitle(table.title(c))))) {
                times.put(c, machine >= 0 ? List.of() : titled.map(List::of).orElseGet(setups::everyMachine));
            } else if (numeric && machine < 0 && duration < 0) {
                times.put(c, setups.machines(table.at(table.header(), c)));
            } else {
                notation.warnings().add(Table.capital(table.columnName(c)) + " of the setups was left out.");
            }
        }
        if (times.isEmpty()) {
            throw unrecognised(table.header());
        }
        Durations durations = durations(table, List.copyOf(times.keySet()));
        List<String> current = List.of();
        for (Row row : table.rows()) {
            if (table.at(row, to).isNothing()
                    && (row.values() == 0
                            ? table.at(row, from).isNothing() && !HeaderRow.isUnits(row)
                            : Term.of(row.label()) == Term.TOTAL)) {
                continue;
            }
            table.checkLength(row, Collections.max(times.keySet()));
            List<String> on = machine < 0 ? List.of() : machinesOf(table.at(row, machine), current);
            current = on;
            times.forEach((c, own) -> setups.add(
                    machine < 0 ? own : on,
                    setups.family(table.at(row, from)),
                    setups.family(table.at(row, to)),
                    table.at(row, c),
                    durations));
        }
    }

    private void matrix(Table table, Optional<String> titled) {
        int corner = table.columns().get(0);
        boolean stacked = table.term(corner) == Term.MACHINE && table.columns().size() > 2;
        int from = table.columns().get(stacked ? 1 : 0);
        List<Integer> targets = table.columns(c -> c > from);
        var heads =
                new Spellings(targets.stream().map(c -> table.header().text(c)).toList());
        if (table.rows().stream().noneMatch(row -> heads.find(row.text(from)).isPresent())
                && !RegionKinds.isSetupHeader(table.header())) {
            throw unrecognised(table.header());
        }
        Spot named = table.at(table.header(), corner);
        boolean plainCorner = named.cell().isEmpty()
                || named.heading().term() != Term.NONE
                || RegionKinds.isSetupTitle(named.text())
                || named.text().matches(".*[/\\\\>→].*");
        List<String> on = stacked
                ? List.of()
                : setups.machineIn(named.text())
                        .or(() -> titled)
                        .map(List::of)
                        .orElseGet(() -> plainCorner ? setups.everyMachine() : setups.machines(named));
        Unit unit = named.heading().unit();
        if (unit != null) {
            table.takeUnits(c -> unit.label());
        }
        Durations durations = durations(table, targets);
        for (Row row : table.rows()) {
            table.checkLength(row, row.filled() > 1 ? table.header().cells().size() - 1 : -1);
            on = stacked ? machinesOf(table.at(row, corner), on) : on;
            for (int c : targets) {
                setups.add(
                        on,
                        setups.family(table.at(row, from)),
                        setups.family(table.at(table.header(), c)),
                        table.at(row, c),
                        durations);
            }
        }
    }

    /** An empty cell repeats the machine above it, as under a merged cell. */
    private List<String> machinesOf(Spot spot, List<String> above) {
        return spot.cell().isEmpty() && !above.isEmpty() ? above : setups.machines(spot);
    }

    private Durations durations(Table table, List<Integer> columns) {
        if ((long) table.rows().size() * columns.size() > Limits.SETUP_CELLS) {
            throw Words.tooMany("setups", "setup cells", Limits.SETUP_CELLS);
        }
        return notation.durations(table, columns);
    }

    private static InvalidInputException unrecognised(Row row) {
        return new InvalidInputException(
                "setups",
                row.cited()
                        + " does not head a table of setups. Use the columns Machine, From, To and Duration, or a matrix with the families along both sides.");
    }
}
