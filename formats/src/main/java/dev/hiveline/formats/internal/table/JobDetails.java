package dev.hiveline.formats.internal.table;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.Job;
import dev.hiveline.engine.Objective;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.grid.Amount;
import dev.hiveline.formats.internal.grid.Cell;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.request.Draft;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the cells of a table that are not names: durations, ready and due times, weights and families. */
final class JobDetails {
    private final Table table;
    private final Numbers numbers;
    private final Durations durations;
    private final Instants instants;
    private final Map<Role, Integer> used = new EnumMap<>(Role.class);
    private final Spellings families = new Spellings();

    /** Looks over the table first, since one cell can show what the marks in another mean. */
    JobDetails(
            Table table,
            List<Row> rows,
            Columns columns,
            List<Integer> durationColumns,
            ReadOptions options,
            Draft draft) {
        this.table = table;
        Role.DETAILS.stream().filter(role -> columns.of(role) >= 0).forEach(role -> used.put(role, columns.of(role)));
        List<Integer> others = Stream.of(Role.READY, Role.DUE, Role.WEIGHT)
                .map(columns::of)
                .filter(c -> c >= 0)
                .toList();
        numbers = new Numbers(table, Stream.concat(spots(table.rows(), durationColumns), spots(rows, others)), options);
        Durations.settleUnit(spots(rows, durationColumns), options, draft);
        durations = new Durations(numbers, options, draft);
        instants = new Instants(durations, spots(rows, others).toList(), options, draft.warnings);
        int due = columns.of(Role.DUE);
        boolean needed = options.get(ReadOption.OBJECTIVE).equals(Optional.of(Objective.TARDINESS.label()));
        if (due >= 0 && !needed && spots(rows, List.of(due)).anyMatch(instants::lacksStart)) {
            used.remove(Role.DUE);
            columns.leaveOut(
                    due, "it holds dates or times of day. To use them, give --start, such as 2026-04-12T06:00");
        }
    }

    /** Finds the ready, due, weight and family columns by their headers. */
    static void findColumns(Table table, Columns columns) {
        for (Role role : Role.DETAILS) {
            columns.offer(role, c -> table.heading(c).term() == role.term() && fits(table, columns, c, role));
        }
        int ready = columns.of(Role.READY);
        if (ready >= 0
                && Words.key(table.heading(ready).name()).equals("release")
                && columns.listed().isEmpty()) {
            columns.doubt(ready, "it could be a step of the line. If so, list the machines with --columns");
        }
    }

    private static boolean fits(Table table, Columns columns, int column, Role role) {
        return role == Role.FAMILY
                || columns.profile(column).isNumeric()
                || (role != Role.WEIGHT
                        && table.rows().stream()
                                .anyMatch(
                                        row -> Instants.isMoment(row.at(column).text())));
    }

    Durations durations() {
        return durations;
    }

    double freeAt(Spot spot) {
        return spot.isNothing() ? 0 : instants.read(spot, false);
    }

    String family(String name) {
        return families.of(name);
    }

    /** The job with the details that this row gives. */
    Job describe(Job job, Row row) {
        Job described = job;
        for (var column : used.entrySet()) {
            Spot spot = table.at(row, column.getValue());
            if (!spot.isNothing()
                    || (column.getKey() == Role.FAMILY && Words.key(spot.text()).length() > 2)) {
                described = switch (column.getKey()) {
                    case READY -> described.withReadyAt(instants.read(spot, false));
                    case DUE -> described.withDueAt(instants.read(spot, true));
                    case WEIGHT -> described.withWeight(weight(spot));
                    default -> described.withFamily(families.of(spot.text()));
                };
            }
        }
        return described;
    }

    /** Refuses a row that gives a detail of its job differently than an earlier row did. */
    void checkAgrees(Row row, Map<Role, Spot> earlier) {
        used.forEach((role, column) -> {
            Spot spot = table.at(row, column);
            Spot first = spot.isNothing() ? null : earlier.putIfAbsent(role, spot);
            if (first != null
                    && !first.text().equalsIgnoreCase(spot.text())
                    && !describe(Job.of(""), only(first)).equals(describe(Job.of(""), only(spot)))) {
                throw spot.fault("differs from " + quote(first.text()) + " in " + table.rowName(first.row())
                        + ", which is the same job.");
            }
        });
    }

    private static Row only(Spot spot) {
        var cells = new ArrayList<>(Collections.nCopies(spot.column(), Cell.EMPTY));
        cells.add(spot.cell());
        return new Row(spot.row().number(), cells, Row.UNBOUNDED, false);
    }

    private double weight(Spot spot) {
        String expected = "a weight. Write a number, or leave the column out with --ignore.";
        Amount amount = Numbers.amount(spot, expected);
        if (amount.unit() != null) {
            throw spot.fault("is not " + expected);
        }
        return numbers.value(spot, amount);
    }

    private Stream<Spot> spots(List<Row> rows, List<Integer> columns) {
        return rows.stream().flatMap(row -> columns.stream().map(column -> table.at(row, column)));
    }
}
