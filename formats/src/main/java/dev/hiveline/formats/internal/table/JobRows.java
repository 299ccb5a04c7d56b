package dev.hiveline.formats.internal.table;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.request.Draft;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a table with one row per job and one column per machine. */
final class JobRows {
    private final Table table;
    private final ReadOptions options;
    private final Draft draft;
    private final Body body;
    private final Columns columns;
    private final List<Integer> line;

    private JobRows(Table table, ReadOptions options, Draft draft) {
        this.table = table;
        this.options = options;
        this.draft = draft;
        body = new Body(table, draft.warnings);

        body.data().forEach(row -> table.checkLength(row, -1));
        columns = new Columns(table, body.data(), options);
        var machines = new MachineColumns(table, body.data(), columns, body.about(Term.BLOCKING));
        machines.decide();
        line = machines.line();
    }

    static void read(Table table, ReadOptions options, Draft draft) {
        table.checkWidth();
        table.checkHeight();
        new JobRows(table, options, draft).read();
    }

    private void read() {
        if (line.isEmpty()) {
            throw noMachines();
        }
        List<Row> rows = jobRows();
        Draft.checkSize(rows.size(), line.size());
        draft.machines = machineNames();
        var details = new JobDetails(table, rows, columns, line, options, draft);
        var seen = new HashMap<String, Row>();
        var jobs = new ArrayList<Job>();
        for (Row row : rows) {
            String name = columns.of(Role.JOB) < 0 ? "J" + (jobs.size() + 1) : name(row, seen);
            double[] durations = line.stream()
                    .mapToDouble(c -> details.durations().onMachine(table.at(row, c)))
                    .toArray();
            jobs.add(details.describe(Job.of(name, durations), row));
        }
        draft.jobs = jobs;
        details.durations().warnOfBlanks(draft.warnings);
        describeLine(details);
        if (columns.of(Role.JOB) < 0 && table.header().filled() > 0) {
            draft.warnings.add(
                    "No column names the jobs, so they are J1, J2 and so on. Choose one with --columns job=HEADER.");
        }
        columns.report(draft);
    }

    /** The rows that are jobs. */
    private List<Row> jobRows() {
        List<Row> rows = new TotalRows(table, body, line, columns.of(Role.JOB), draft.warnings).jobs();
        int lastDetail = Role.DETAILS.stream().mapToInt(columns::of).max().orElseThrow();
        List<String> cutShort = rows.stream()
                .filter(row -> row.width() <= lastDetail)
                .map(table::rowName)
                .toList();
        if (!cutShort.isEmpty()) {
            draft.warnings.add("Some rows end before %s: %s. Check that no cell is missing."
                    .formatted(table.columnName(lastDetail), Words.list(cutShort)));
        }
        return rows;
    }

    private List<String> machineNames() {
        var names = new LinkedHashMap<String, Integer>();
        for (int column : line) {
            String written = table.heading(column).name();
            String name = written.isEmpty() ? "M" + (names.size() + 1) : written;
            Integer first = names.putIfAbsent(name, column);
            if (first != null) {
                throw new InvalidInputException(
                        table.address(table.header(), column),
                        "Duplicate machine name %s: cells %s and %s both have it."
                                .formatted(
                                        quote(name),
                                        table.address(table.header(), first),
                                        table.address(table.header(), column)));
            }
        }
        return List.copyOf(names.keySet());
    }

    private String name(Row row, Map<String, Row> seen) {
        Spot spot = table.at(row, columns.of(Role.JOB));
        String address = table.address(row, spot.column());
        if (spot.cell().isEmpty()) {
            throw spot.fault("is empty, but the job needs a name.");
        }
        Row first = seen.putIfAbsent(spot.text(), row);
        if (first != null) {
            throw new InvalidInputException(
                    address,
                    "Duplicate job name %s: %s and %s both have it. Give each job its own name."
                            .formatted(quote(spot.text()), table.rowName(first), table.rowName(row)));
        }
        return spot.text();
    }

    private void describeLine(JobDetails details) {
        Row rules = body.about(Term.BLOCKING);
        if (rules != null) {
            table.checkLength(rules, -1);
            boolean chosen = !columns.listed().isEmpty()
                    || options.get(ReadOption.IGNORE).isPresent();
            LineRules.read(line.stream().map(c -> table.at(rules, c)).toList(), chosen, options, draft);
        }
        Row free = body.about(Term.FREE_AT);
        if (free != null) {
            table.checkLength(free, Collections.max(line));
            draft.machinesFreeAt =
                    line.stream().map(c -> details.freeAt(table.at(free, c))).toList();
        }
        Row previous = body.about(Term.PREVIOUS_FAMILY);
        if (previous != null) {
            List<String> named = previous.cells().stream()
                    .skip(previous.first() + 1L)
                    .filter(cell -> !cell.isEmpty())
                    .map(cell -> details.family(cell.text()))
                    .distinct()
                    .toList();
            if (named.size() > 1) {
                throw table.at(previous, previous.first())
                        .fault("must be one family for the whole line, not " + Words.list(named) + ".");
            }
            draft.previousFamily = named.isEmpty() ? null : named.get(0);
        }
    }

    private InvalidInputException noMachines() {
        Row row = body.data().get(0);
        return table.columns().stream()
                .filter(c -> c != columns.of(Role.JOB)
                        && table.heading(c).term() == Term.NONE
                        && !row.at(c).isEmpty())
                .findFirst()
                .map(
                        c -> table.at(row, c)
                                .fault(
                                        "is not a duration, and no column holds durations. Each machine needs a column of numbers."))
                .orElseGet(() -> new InvalidInputException(
                        "machines",
                        "No column holds durations. The table needs a header such as Job,Mix,Fill and a row per job; its columns are "
                                + Words.list(table.columns().stream()
                                        .map(table::title)
                                        .toList()) + "."));
    }
}
