package dev.hiveline.formats.internal.batch;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.grid.Cell;
import dev.hiveline.formats.internal.grid.Grid;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.region.CarriedTables;
import dev.hiveline.formats.internal.region.LineHints;
import dev.hiveline.formats.internal.region.Region;
import dev.hiveline.formats.internal.region.RegionKinds;
import dev.hiveline.formats.internal.region.Regions;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.request.RowAnswers;
import dev.hiveline.formats.internal.role.Columns;
import dev.hiveline.formats.internal.role.Role;
import dev.hiveline.formats.internal.role.RowRole;
import dev.hiveline.formats.internal.role.Rows;
import dev.hiveline.formats.internal.table.Heading;
import dev.hiveline.formats.internal.table.Instants;
import dev.hiveline.formats.internal.table.LoadHeaders;
import dev.hiveline.formats.internal.table.Notation;
import dev.hiveline.formats.internal.table.Spot;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Warnings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the jobs back from the operations of a schedule that Hiveline wrote, whose headers need no guessing. */
final class ScheduleRows {
    private static final Pattern GUARD = Pattern.compile("(^|;)'(?='*+[\\s\"]*+[=+@-])");
    private static final Set<String> RESULTS = Set.of(
            "Position",
            "Start",
            "End",
            "Freed at",
            "Setup start",
            "Setup end",
            "Lateness",
            "Earliness",
            "Time in plant",
            "Summary",
            "Resource",
            "Turn",
            "Skipped",
            CarriedTables.USUAL_DURATION,
            CarriedTables.HEADER);
    private static final Set<Role> OF_OPERATION =
            EnumSet.of(Role.JOB, Role.MACHINE, Role.DURATION, Role.MIN_WAIT, Role.MAX_WAIT);

    private final Table table;
    private final Columns columns;
    private final int skipped;
    private final int usualDuration;
    private final ReadOptions options;
    private final PartialBatch batch;
    private final Warnings warnings;
    private boolean lacksRules;

    ScheduleRows(Region region, ReadOptions options, PartialBatch batch, Warnings warnings) {
        table = table(region);
        skipped = column(table, "Skipped");
        usualDuration = column(table, CarriedTables.USUAL_DURATION);
        this.options = options;
        this.batch = batch;
        this.warnings = warnings;
        columns = new Columns(table, table.rows(), true, options);
        for (int column : columns.open()) {
            Heading heading = table.heading(column);
            Optional<Role> role = Stream.concat(OF_OPERATION.stream(), Role.DETAILS.stream())
                    .filter(each -> each.term() == heading.term() && columns.of(each) < 0)
                    .findFirst();
            if (RESULTS.stream().anyMatch(heading.text()::equalsIgnoreCase)) {
                columns.assign(column, Role.DROPPED, "it is part of the schedule");
            } else if (heading.text().equalsIgnoreCase("Deadline")) {
                columns.assign(column, Role.DEADLINE, Columns.BY_HEADER);
            } else if (LoadHeaders.isSize(heading.text()) && columns.of(Role.SIZE) < 0) {
                columns.assign(column, Role.SIZE, Columns.BY_HEADER);
            } else if (role.isPresent() && !heading.text().startsWith(Columns.NOTE_PREFIX)) {
                columns.assign(column, role.get(), Columns.BY_HEADER);
            } else {
                columns.assign(column, Role.LEFT_OUT, "it is a note");
            }
        }
    }

    /** The table, without the apostrophes that keep a spreadsheet from taking text in a CSV file for a formula. */
    static Table table(Region region) {
        Grid grid = inWrittenOrder(region);
        Grid plain = region.sheet() != null
                ? grid
                : grid.mapped(cell -> cell.text().contains("'")
                        ? Cell.of(GUARD.matcher(cell.text()).replaceAll("$1"), false)
                        : cell);
        return new Region(null, "", plain, region.kind(), "").plainTable();
    }

    /** Moves the opening columns back to the front, wherever a planner has put them. */
    private static Grid inWrittenOrder(Region region) {
        List<Integer> opening = RegionKinds.openingColumns(region.plainTable().header());
        if (IntStream.range(0, opening.size()).allMatch(c -> opening.get(c) == c)) {
            return region.grid();
        }
        return region.grid()
                .with(region.grid().rows().stream()
                        .map(row -> row.filled() == 1
                                ? row
                                : row.with(Stream.concat(
                                                opening.stream(),
                                                IntStream.range(0, row.cells().size())
                                                        .boxed()
                                                        .filter(c -> !opening.contains(c)))
                                        .map(row::at)
                                        .toList()))
                        .toList());
    }

    static int column(Table table, String header) {
        return table.first(c -> table.heading(c).name().equalsIgnoreCase(header));
    }

    /** The tables about the line that a CSV file carries in one of its columns. */
    static List<Region> carried(Region region, RowAnswers answers) {
        Table table = table(region);
        int column = column(table, CarriedTables.HEADER);
        List<String> parts = table.rows().stream().map(row -> row.text(column)).toList();
        return column < 0
                ? List.of()
                : CarriedTables.unpack(parts).stream()
                        .flatMap(sheet -> Regions.of(sheet.getKey(), sheet.getValue(), answers).stream())
                        .toList();
    }

    /**
     * Reads the jobs.
     *
     * @param machines the sheet that reports on them, whose rules are used if the file has no table of steps
     * @param setupsGiven whether a second file gives the setups
     */
    JobTable read(
            Optional<Region> machines, LineHints hints, LineFacts facts, RowAnswers answers, boolean setupsGiven) {
        List<String> steps = hints.steps();
        var routes = new LinkedHashMap<String, List<Row>>();
        var order = new MachineOrder();
        for (Row row : table.rows()) {
            if (row.at(1).isEmpty() || row.at(2).isEmpty()) {
                throw table.at(row, row.at(1).isEmpty() ? 1 : 2)
                        .fault("is empty, but an operation needs a job and a machine.");
            }
            routes.computeIfAbsent(row.text(1), name -> new ArrayList<>()).add(row);
        }
        PartialBatch.checkSize(
                routes.size(),
                table.rows().stream().map(row -> row.text(2)).distinct().count());
        int duration = columns.of(Role.DURATION);
        List<Integer> work = columns.all(Role.DURATION).stream().limit(1).toList();
        Notation notation = Notation.settle(table.spots(table.rows(), work), options, hints.hasShifts(), warnings);
        var details = new JobDetails(table, table.rows(), columns, work, notation);
        Instants instants = notation.instants(table, List.of(3, 4));
        routes.forEach((job, rows) -> order.add(
                job,
                rows.stream()
                        .sorted(Comparator.comparingDouble(row ->
                                duration < 0 && !row.at(3).isEmpty() ? instants.read(table.at(row, 3), false) : 0))
                        .map(row -> row.text(2))
                        .toList()));
        batch.builder().machines(steps.isEmpty() ? order.inferred(true, warnings) : order.chosen(steps, warnings));
        details.know(routes.keySet(), batch.steps());
        routes.forEach((name, rows) -> batch.builder()
                .job(details.describe(visits(rows, details, instants).job(name, batch), rows)));
        details.warn(warnings);
        hints.addResourcesTo(batch);
        if (steps.isEmpty()) {
            machines.ifPresent(region -> readRules(region, facts, instants));
            warnOfLostRules(machines.isPresent(), setupsGiven);
        }
        return new JobTable(columns, new Rows(table, answers), notation.units());
    }

    /** Once it is read: whether a warning has said that the file lacks the rules or setups behind its times. */
    boolean lacksRules() {
        return lacksRules;
    }

    private Visits visits(List<Row> rows, JobDetails details, Instants instants) {
        int duration = columns.of(Role.DURATION);

        var visits = new Visits();
        var seen = new HashSet<String>();
        for (Row row : rows) {
            String step = row.text(2);
            if (!seen.add(step)) {
                throw table.at(row, 2).fault("is there twice for job " + quote(row.text(1)) + ".");
            }
            if (Term.YES.matches(row.text(skipped))) {
                continue;
            }
            Spot length = table.at(row, duration < 0 ? 4 : duration);
            if (length.cell().isEmpty() || (duration >= 0 && length.isNothing())) {
                if (!row.at(3).isEmpty()) {
                    details.durations().skipped(length);
                }
                continue;
            }
            double time = duration >= 0
                    ? details.durations().onMachine(table.at(row, duration))
                    : Math.rint(1e3 * (instants.read(table.at(row, 4), false) - instants.read(table.at(row, 3), false)))
                            / 1e3;
            if (time < 0) {
                throw table.at(row, 4).fault("is before the start in that row.");
            }
            Cell usual = row.at(usualDuration);
            visits.add(step, step, usual.isValue() ? usual.roughly() : time);
            visits.addWait(
                    step, details.wait(row, columns.all(Role.MIN_WAIT)), details.wait(row, columns.all(Role.MAX_WAIT)));
        }
        return visits;
    }

    private void readRules(Region machines, LineFacts facts, Instants instants) {
        Table rules = machines.plainTable();
        int column = rules.find(Term.BLOCKING);
        if (column >= 0 && rules.rows().size() == batch.steps().size()) {
            facts.read(
                    RowRole.BLOCKING,
                    rules.rows().stream().map(row -> rules.at(row, column)).toList(),
                    true,
                    instants);
        }
    }

    /** A schedule that was written without its request shows holds and setups, but not the rules behind them. */
    private void warnOfLostRules(boolean hasRules, boolean setupsGiven) {
        int freed = column(table, "Freed at");
        boolean holds = freed >= 0
                && table.rows().stream().anyMatch(row -> !row.at(freed).equals(row.at(4)));
        if (holds && !hasRules && options.get(ReadOption.BLOCKING).isEmpty()) {
            lacksRules = true;
            warnings.add(
                    "Jobs hold their machines in this schedule, but the file does not say by which rules. Settle it with --blocking.");
        }
        if (column(table, "Setup start") >= 0 && !setupsGiven) {
            lacksRules = true;
            warnings.add("This schedule has setups, but the file does not hold their table. Settle it with --setups.");
        }
    }
}
