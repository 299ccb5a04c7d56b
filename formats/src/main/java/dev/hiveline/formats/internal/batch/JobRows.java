package dev.hiveline.formats.internal.batch;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Resource;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.region.LineHints;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.role.Body;
import dev.hiveline.formats.internal.role.Columns;
import dev.hiveline.formats.internal.role.MachineColumns;
import dev.hiveline.formats.internal.role.Role;
import dev.hiveline.formats.internal.role.RowRole;
import dev.hiveline.formats.internal.role.Rows;
import dev.hiveline.formats.internal.role.Steps;
import dev.hiveline.formats.internal.role.StrayRows;
import dev.hiveline.formats.internal.role.TotalRows;
import dev.hiveline.formats.internal.table.Durations;
import dev.hiveline.formats.internal.table.Heading;
import dev.hiveline.formats.internal.table.JobNames;
import dev.hiveline.formats.internal.table.Measure;
import dev.hiveline.formats.internal.table.Notation;
import dev.hiveline.formats.internal.table.Spot;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Vocabulary;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a table with one row per job and one column per machine. */
final class JobRows {
    private static final Pattern COUNTED = Pattern.compile(".+[ (\\[](?:[x×] ?([2-9])|([2-9]) ?(\\p{L}+|×))[)\\]]?");

    private final Table table;
    private final ReadOptions options;
    private final PartialBatch batch;
    private final Warnings warnings;

    private final Rows roles;
    private final Body body;
    private final Columns columns;
    private final boolean perUnit;
    private final Steps steps;

    JobRows(Table table, Rows roles, LineHints hints, ReadOptions options, PartialBatch batch, Warnings warnings) {
        table.checkWidth();
        table.checkHeight();
        this.table = table;
        this.roles = roles;
        this.options = options;
        this.batch = batch;
        this.warnings = warnings;
        body = new Body(table, roles, false, warnings);
        body.data().forEach(row -> table.checkLength(row, -1));
        columns = new Columns(table, body.data(), false, options);
        perUnit = new MachineColumns(table, body, columns, hints).decide(options, warnings);
        steps = new Steps(table, body.data(), columns, hints);
    }

    /** Puts the jobs that it numbers in {@code products}. */
    JobTable read(LineHints hints, LineFacts facts, Map<String, String> products) {
        if (steps.all().isEmpty()) {
            throw noMachines();
        }
        List<Row> rows = jobRows();
        PartialBatch.checkSize(rows.size(), steps.all().size());
        batch.builder().machines(steps.all().stream().map(Steps.Step::name).toList());
        for (Steps.Step step : steps.all()) {
            step.machines().stream()
                    .filter(machine -> !machine.resource().equals(step.name()))
                    .forEach(machine -> batch.put(Resource.of(machine.resource(), step.name())));
        }

        List<Integer> work = Stream.concat(steps.runs().stream(), columns.all(Role.SETUP).stream())
                .toList();
        Notation notation = Notation.settle(table.spots(rows, work), options, hints.hasShifts(), warnings);
        var places = new ResourceColumns(table, columns, hints, batch);
        var details = new JobDetails(table, rows, columns, work, notation);
        List<Job> jobs = jobs(rows, names(rows, products), details);
        hints.addResourcesTo(batch);
        batch.builder().jobs(places.restrict(jobs, rows));
        details.warn(warnings);
        steps.all().forEach(step -> countInHeader(step, facts));
        describeLine(details, facts);
        warnOfReturns(hints);
        if (columns.of(Role.JOB) < 0 && table.header().filled() > 0) {
            warnings.add("No column names the jobs, so they are J1, J2 and so on. "
                    + Words.settle(ReadOption.ROLES, "HEADER=job"));
        }
        return new JobTable(columns, roles, notation.units());
    }

    /** Ferment (3 tanks) gives a count. Coat (x2) may give one, or mean that the work is done twice. */
    private void countInHeader(Steps.Step step, LineFacts facts) {
        Matcher count = COUNTED.matcher(Words.brief(step.name()));
        if (!count.matches() || options.get(ReadOption.RESOURCES).isPresent()) {
            return;
        }
        String number = Objects.requireNonNullElse(count.group(1), count.group(2));
        if (count.group(3) != null && Term.EQUIPMENT.matches(count.group(3))) {
            facts.count(step.name(), Integer.parseInt(number), table.at(table.header(), step.column()));
        } else if ((count.group(3) == null || count.group(3).matches("[x×]"))
                && batch.resourcesOf(step.name()).isEmpty()
                && !body.aboutLine().containsKey(RowRole.COUNT)) {
            warnings.ask(
                    quote(step.name()) + " was read as one machine, but its header could count them.",
                    ReadOption.RESOURCES,
                    List.of(step.name() + "=1", step.name() + "=" + number));
        }
    }

    /** Wash (2) beside Wash may be a second machine, or a second visit to the first. */
    private void warnOfReturns(LineHints hints) {
        for (String step : batch.steps()) {
            String first = step.replaceFirst(" ?\\(\\d+\\)$", "");
            if (!first.equals(step)
                    && batch.steps().contains(first)
                    && !hints.declares(step)
                    && batch.resourcesOf(step).isEmpty()) {
                warnings.add(
                        "%s was read as a machine of its own. If the jobs return to %s there, list it under Also in a table Equipment."
                                .formatted(quote(step), quote(first)));
            }
        }
    }

    /** The rows that are jobs. */
    private List<Row> jobRows() {
        List<Row> rows = new TotalRows(table, body, steps.runs(), columns.of(Role.JOB), roles).jobs();
        int lastDetail = Role.DETAILS.stream()
                .filter(role -> role != Role.FOLLOWS)
                .mapToInt(columns::of)
                .max()
                .orElseThrow();
        List<String> cutShort = rows.stream()
                .filter(row -> row.width() <= lastDetail)
                .map(table::rowName)
                .toList();
        if (!cutShort.isEmpty()) {
            warnings.add("Some rows end before %s: %s. Check that no cell is missing."
                    .formatted(table.columnName(lastDetail), Words.list(cutShort)));
        }
        return rows.size() < 2 || columns.of(Role.JOB) < 0 || table.isJoined()
                ? rows
                : new StrayRows(table, roles, rows, steps.runs(), columns).jobs();
    }

    private List<Job> jobs(List<Row> rows, List<String> names, JobDetails details) {
        Durations durations = details.durations();
        var work = new Work(table, columns, durations, perUnit);

        details.know(names, batch.steps());
        Map<String, List<Integer>> least = waits(Role.MIN_WAIT);
        Map<String, List<Integer>> most = waits(Role.MAX_WAIT);
        // A column of waits for all steps is expected to have no effect after some.
        Set<String> singled = columns.all(Role.MIN_WAIT, Role.MAX_WAIT).stream()
                .map(steps::waitedAfter)
                .filter(after -> after.size() == 1)
                .map(after -> after.get(0).name())
                .collect(Collectors.toSet());
        Row setups = body.aboutLine().get(RowRole.SETUP);
        var jobs = new ArrayList<Job>();
        for (Row row : rows) {
            var visits = new Visits();
            for (Steps.Step step : steps.all()) {
                for (Steps.Machine machine : step.machines()) {
                    Spot spot = table.at(row, machine.run());
                    Spot setup = machine.setup() >= 0 ? table.at(row, machine.setup()) : null;
                    Double time = work.of(spot, setup, List.of());
                    if (time == null && step.machines().size() == 1) {
                        durations.skipped(spot);
                    } else if (time != null && setups != null) {
                        time += work.setup(table.at(setups, machine.run()));
                    }
                    visits.add(step.name(), machine.resource(), time);
                }
                if (least.containsKey(step.name()) || most.containsKey(step.name())) {
                    visits.addWait(
                            step.name(),
                            details.wait(row, least.getOrDefault(step.name(), List.of())),
                            details.wait(row, most.getOrDefault(step.name(), List.of())));
                }
            }
            Job job = visits.job(names.get(jobs.size()), batch);
            visits.lostWaits(job).filter(singled::contains).forEach(step -> details.loseWait(job, step));
            jobs.add(details.describe(job, List.of(row)));
        }
        return jobs;
    }

    private Map<String, List<Integer>> waits(Role role) {
        var byStep = new HashMap<String, List<Integer>>();
        for (int column : columns.all(role)) {
            steps.waitedAfter(column)
                    .forEach(step -> byStep.computeIfAbsent(step.name(), name -> new ArrayList<>())
                            .add(column));
        }
        return byStep;
    }

    private List<String> names(List<Row> rows, Map<String, String> products) {
        int column = columns.of(Role.JOB);
        if (column < 0) {
            return IntStream.rangeClosed(1, rows.size()).mapToObj(i -> "J" + i).toList();
        }
        var seen = new HashMap<String, Row>();
        for (Row row : rows) {
            Spot spot = table.at(row, column);
            if (spot.cell().isEmpty()) {
                throw spot.fault("is empty, but the job needs a name.");
            }
            Row first = seen.putIfAbsent(spot.text(), row);
            if (first != null && !JobNames.mayRepeat(table.heading(column))) {
                throw new InvalidInputException(
                        table.address(row, column),
                        "Duplicate job name %s: %s and %s both have it. Give each job its own name."
                                .formatted(quote(spot.text()), table.rowName(first), table.rowName(row)));
            }
        }
        List<String> names =
                JobNames.numbered(rows.stream().map(row -> row.text(column)).toList());
        for (int i = 0; i < rows.size() && seen.size() < rows.size(); i++) {
            products.put(names.get(i), rows.get(i).text(column));
        }
        return names;
    }

    private void describeLine(JobDetails details, LineFacts facts) {
        boolean chosen =
                !columns.listed().isEmpty() || table.any(c -> columns.isTold(c) && columns.role(c) != Role.MACHINE);
        body.aboutLine().forEach((fact, row) -> {
            table.checkLength(row, fact == RowRole.FREE_AT ? Collections.max(steps.runs()) : -1);
            Measure measure = Heading.of(roles.label(row)).measure();
            if (fact == RowRole.PREVIOUS_FAMILY) {
                previousFamily(row, details, facts);
            } else if (fact == RowRole.SET_UP_FOR) {
                familyOfEach(fact, row, facts);
            } else if (fact.isOfOven()) {
                steps.all()
                        .forEach(step -> step.machines()
                                .forEach(machine -> facts.ovens()
                                        .fromRow(
                                                fact,
                                                step.machines().size() == 1 ? step.name() : machine.resource(),
                                                table.at(row, machine.run()),
                                                roles.label(row))));
            } else if (fact != RowRole.SETUP) {
                facts.read(
                        fact,
                        steps.all().stream()
                                .map(step -> cell(fact, row, step).measured(measure))
                                .toList(),
                        chosen,
                        details.instants());
            }
        });
    }

    /** The step's cell in a row about the line, which may stand under any of its columns. */
    private Spot cell(RowRole fact, Row row, Steps.Step step) {
        // Each of a step's alternatives may count itself.
        if (fact == RowRole.COUNT
                && step.machines().size() > 1
                && step.machines().stream()
                        .allMatch(machine -> row.at(machine.run()).roughly() <= 1)) {
            return table.at(row, -1);
        }
        return table.at(
                row,
                step.machines().stream()
                        .flatMap(machine -> Stream.of(machine.run(), machine.setup()))
                        .filter(c -> !row.at(c).isEmpty())
                        .findFirst()
                        .orElse(step.column()));
    }

    /** One family for the line, or one under each machine. */
    private void previousFamily(Row row, JobDetails details, LineFacts facts) {
        List<String> named = row.cells().stream()
                .skip(row.first() + 1L)
                .filter(cell -> !cell.isEmpty())
                .map(cell -> details.family(cell.text()))
                .distinct()
                .toList();
        if (named.size() < 2) {
            String inSettings = batch.builder().get(BatchField.PREVIOUS_FAMILY);
            for (String family : named) {
                if (inSettings != null && !inSettings.equalsIgnoreCase(family)) {
                    throw row.fault("gives " + quote(family) + ", which disagrees with " + quote(inSettings)
                            + " in the settings.");
                }
                batch.builder().previousFamily(family);
                facts.lineFamily(table.at(row, row.cells().size() - 1));
            }
            return;
        }
        if (steps.runs().stream().filter(c -> !row.at(c).isEmpty()).count() + 1 < row.filled()) {
            throw table.at(row, row.first())
                    .fault("must be one family for the whole line or one under each machine, not " + Words.list(named)
                            + ".");
        }
        familyOfEach(RowRole.PREVIOUS_FAMILY, row, facts);
    }

    private void familyOfEach(RowRole fact, Row row, LineFacts facts) {
        for (Steps.Step step : steps.all()) {
            for (Steps.Machine machine : step.machines()) {
                facts.family(
                        fact,
                        step.name(),
                        step.machines().size() == 1 ? step.name() : machine.resource(),
                        table.at(row, machine.run()));
            }
        }
    }

    private InvalidInputException noMachines() {
        Row row = body.data().get(0);
        for (int column : table.columns()) {
            if (row.at(column).isValue() && Vocabulary.mentions(table.title(column), Term.RATE)) {
                return table.at(row, column)
                        .fault("is a rate, but its header does not say per what time, as in Fill (units/h).");
            }
        }
        int text = table.first(c -> c != columns.of(Role.JOB)
                && table.term(c) == Term.NONE
                && !row.at(c).isEmpty());
        if (text >= 0) {
            return table.at(row, text)
                    .fault("is not a duration, and no column holds durations. Each machine needs a column of numbers.");
        }
        return new InvalidInputException(
                "machines",
                "No column holds durations. The table needs a header such as Job,Mix,Fill and a row per job; its columns are "
                        + Words.list(table.titles()) + ".");
    }
}
