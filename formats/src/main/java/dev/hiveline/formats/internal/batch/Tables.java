package dev.hiveline.formats.internal.batch;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Setup;
import dev.hiveline.formats.Decisions;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.Source;
import dev.hiveline.formats.internal.grid.Book;
import dev.hiveline.formats.internal.grid.Csv;
import dev.hiveline.formats.internal.grid.Grid;
import dev.hiveline.formats.internal.region.Layouts;
import dev.hiveline.formats.internal.region.LineHints;
import dev.hiveline.formats.internal.region.OrderJoin;
import dev.hiveline.formats.internal.region.Region;
import dev.hiveline.formats.internal.region.Region.Kind;
import dev.hiveline.formats.internal.region.Regions;
import dev.hiveline.formats.internal.region.RouteSheets;
import dev.hiveline.formats.internal.region.Sheets;
import dev.hiveline.formats.internal.request.Answer;
import dev.hiveline.formats.internal.request.LineOptions;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.request.RowAnswers;
import dev.hiveline.formats.internal.role.Columns;
import dev.hiveline.formats.internal.role.Rows;
import dev.hiveline.formats.internal.table.HeaderRow;
import dev.hiveline.formats.internal.table.Notation;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Decoded;
import dev.hiveline.formats.internal.text.Signatures;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import dev.hiveline.formats.internal.time.Units;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a batch from delimited text or a workbook, in four stages. The file becomes cells ({@link Grid}), the cells are
 * split into tables ({@link Regions}), each column and row of the jobs' table gets a role ({@link Columns},
 * {@link Rows}), and the roles give the batch. The decisions of all stages make the {@link Source}.
 */
public final class Tables {
    private final UnaryOperator<ReadOptions> earlierClock;
    private final PartialBatch batch;
    private final Warnings warnings;
    private final RowAnswers answers;
    private final FamilyCells familyCells = new FamilyCells();
    private final List<WrittenTimes> writtenTimes = new ArrayList<>();
    private final List<Region> regions = new ArrayList<>();

    /** The product of each job that the table names otherwise. */
    private final Map<String, String> products = new HashMap<>();

    private @Nullable List<Region> secondFile;
    private ReadOptions options;
    private boolean lacksRules;
    private Set<Setup> blankSetups = Set.of();
    private @Nullable Sheets sheets;
    private @Nullable JobTable jobTable;
    private List<Decisions.Row> rows = List.of();

    /** {@code earlierClock} adds the clock of the run that this one follows or re-plans. */
    public Tables(ReadOptions options, UnaryOperator<ReadOptions> earlierClock, PartialBatch batch, Warnings warnings) {
        this.options = options;
        this.earlierClock = earlierClock;
        this.batch = batch;
        this.warnings = warnings;
        answers = new RowAnswers(options);
    }

    /** The caller's options, with those that the file itself sets. */
    public ReadOptions options() {
        return options;
    }

    public Units units() {
        return jobTable == null ? Units.of(options, batch.builder().get(BatchField.CLOCK)) : jobTable.units();
    }

    /** The time that a table of settings gives as now, as written. */
    public Optional<String> now() {
        return all(Kind.SETTINGS).stream().flatMap(SettingsTable::now).reduce((first, last) -> last);
    }

    /** For a column's letter or a row's number, the name that holds in tomorrow's file. */
    public String lastingKey(String key) {
        return Optional.ofNullable(jobTable)
                .flatMap(table -> table.columns().lastingKey(key))
                .or(() -> rows.stream()
                        .filter(row -> key.equals("#" + row.number()))
                        .map(Decisions.Row::key)
                        .findFirst())
                .orElse(key);
    }

    public FamilyCells familyCells() {
        return familyCells;
    }

    /** The setups that are 0 because their cell is empty. */
    public Set<Setup> blankSetups() {
        return blankSetups;
    }

    /** If the file is a result, compares its times with those that its plan gives in the finished batch. */
    public void warnOfEditedTimes(Batch built) {
        writtenTimes.forEach(times -> times.compare(built));
    }

    /** Takes in a file of setups, which replace those of the first file, whatever its format. */
    public void openSetups(byte[] file) {
        secondFile = Words.within("Setups file", () -> {
            if (Book.isOne(file)) {
                return new Sheets(Book.open(file, options), answers).setups(warnings);
            }
            String text = Decoded.of(file, options, warnings).text();
            if (Signatures.isJson(text)) {
                throw new InvalidInputException(
                        "setups", "It must be CSV or a workbook. JSON setups belong in the request's setups field.");
            }
            return List.of(new Region(null, "", Csv.read(text, ReadOptions.none()), Kind.SETUPS, ""));
        });
    }

    public Source readText(Decoded file) {
        Grid grid = Csv.read(file.text(), options);
        regions.addAll(Regions.of(null, grid, answers));
        return read("csv", file.encoding(), grid.separator(), List.of());
    }

    public Source readWorkbook(byte[] file) {
        Book workbook = Book.open(file, options);
        var all = new Sheets(workbook, answers);
        sheets = all;
        regions.addAll(all.regions(options, warnings));
        Source source = read(workbook.format(), null, null, workbook.sheetNames());
        all.askAboutUnread(String.valueOf(source.sheet()), batch, warnings);
        return source;
    }

    /** Reads what refers to the resources and the clock, and so comes after the options that change those. */
    public void finish() {
        if (batch.steps().isEmpty() || batch.jobs().isEmpty()) {
            return;
        }
        var notation = new Notation(options, units(), warnings);
        List<Region> second = secondFile;
        if (second != null) {
            Words.within("Setups file", () -> readSetups(second, notation));
        } else if (all(Kind.SETUPS).stream()
                .anyMatch(region -> region.grid().rows().stream().anyMatch(row -> row.values() > 0))) {
            readSetups(all(Kind.SETUPS), notation);
        }
        if (regions.isEmpty()) {
            return;
        }
        Skips.fromZeroes(options, batch, warnings);
        each(Kind.STARTED, region -> ProgressTables.started(region, notation, batch));
        each(Kind.LOCKS, region -> ProgressTables.locks(region, batch, warnings));
        each(Kind.AGES, region -> AgeTable.read(region, notation, batch));
        Plan saved = all(Kind.INITIAL_PLAN).stream()
                .findFirst()
                .map(region -> region.within(() -> ProgressTables.plan(region, warnings)))
                .orElse(Plan.EMPTY);
        batch.builder().initialPlan(saved);
        each(
                Kind.PLAN,
                region -> new PlanRows(region, notation, batch)
                        .read(report("Sequence"), saved)
                        .filter(times -> !lacksRules)
                        .ifPresent(writtenTimes::add));
        answers.refuseUnused();
    }

    private Source read(String format, @Nullable String encoding, @Nullable String separator, List<String> names) {
        if (regions.isEmpty()) {
            throw new InvalidInputException("jobs", "The batch is empty: the table has no jobs.");
        }
        each(Kind.PLAN, plan -> regions.addAll(ScheduleRows.carried(plan, answers)));
        ReadOptions flags = options;
        var facts = new LineFacts(flags.get(ReadOption.BLOCKING).orElse(null), batch, familyCells, warnings);
        each(Kind.SETTINGS, region -> options = SettingsTable.underlay(region, options, batch.builder(), warnings));
        options = earlierClock.apply(options);
        answers.include(options);
        var hints = new LineHints(!all(Kind.SHIFTS).isEmpty()
                || options.get(ReadOption.SHIFTS).isPresent()
                || all(Kind.CREWS).stream().anyMatch(CrewTables::hasShifts));
        Stream.of(all(Kind.SETUPS), all(Kind.SHIFTS), all(Kind.CLOSED), secondFile)
                .filter(Objects::nonNull)
                .flatMap(List::stream)
                .forEach(hints::mention);
        each(Kind.RESOURCES, region -> new ResourceTable(region).declare(hints));
        hints.shared().forEach(batch.centres()::share);
        var choice = new JobsChoice(regions, answers, warnings);
        Optional<RouteSheets> routes =
                options.get(ReadOption.LAYOUT).isPresent() ? Optional.empty() : choice.routeSheets();
        Region jobs = routes.isPresent() ? choice.choose(routes.get()) : choice.choose();
        familyCells.enter(jobs, false);
        JobTable table =
                routes.isPresent() ? readOperations(routes.get().table(), hints, facts) : readJobs(jobs, hints, facts);
        jobTable = table;
        rows = table.rows().report(warnings);
        table.columns().askAboutDoubts(warnings);
        Stream.concat(Stream.of(jobs), all(Kind.ROUTINGS).stream())
                .flatMap(region -> region.sections().stream())
                .forEach(title -> warnings.ask(
                        "The table under row %d (%s) has the same header, and was read as more jobs."
                                .formatted(title.number(), quote(title.label())),
                        ReadOption.ROWS,
                        List.of(Answer.item(Region.key(title), "job"), Answer.item(Region.key(title), "left-out"))));
        var notation = new Notation(options, table.units(), warnings);
        readLine(table, notation, facts, flags);
        // A bare number means in the settings what it does among the jobs.
        options.get(ReadOption.MARGIN)
                .filter(margin -> flags.get(ReadOption.MARGIN).isEmpty()
                        && margin.matches("[\\d.]+")
                        && table.units().bare() != table.units().batch())
                .ifPresent(margin -> options = options.with(
                        ReadOption.MARGIN, margin + Units.symbol(table.units().bare())));
        Decisions decisions = table.decisions(regions, rows);
        return new Source(
                format,
                table.layout(),
                encoding,
                separator,
                jobs.sheet(),
                names,
                null,
                List.of(),
                table.columns().reported(),
                decisions);
    }

    /** Ovens, crews and calendars may name resources, so they come after all that settles those. */
    private void readLine(JobTable table, Notation notation, LineFacts facts, ReadOptions flags) {
        var crews = new CrewTables(batch, notation);
        each(Kind.RESOURCES, region -> new ResourceTable(region).read(notation, batch, facts, crews));
        checkSettings(flags);
        new LineOptions(options, batch, table.units().batch()).applyResources(warnings);
        facts.ovens().apply(table, notation);
        each(Kind.CREWS, crews::read);
        crews.addOperators();
        each(Kind.ABSENCES, crews::readAbsences);
        crews.finish();
        each(Kind.SHIFTS, region -> ShiftTable.read(region, batch, warnings));
        each(Kind.CLOSED, region -> ClosedTable.read(region, notation, batch));
    }

    /** A flag replaces what a table says, but a setting of the same file must agree with it. */
    private void checkSettings(ReadOptions flags) {
        List<Rule> rules = batch.builder().get(BatchField.BLOCKING);
        boolean otherRules = !rules.isEmpty()
                && options.get(ReadOption.BLOCKING)
                        .filter(text ->
                                !Rule.parseLine(text, batch.steps().size()).equals(rules))
                        .isPresent();
        boolean otherShifts = flags.get(ReadOption.SHIFTS).isEmpty()
                && options.get(ReadOption.SHIFTS).isPresent()
                && all(Kind.SHIFTS).stream()
                        .anyMatch(region -> !region.plainTable().rows().isEmpty());
        if (otherRules || otherShifts) {
            throw new InvalidInputException(
                    otherRules ? "blocking" : "shifts",
                    "The settings give "
                            + (otherRules ? "other blocking rules than a table does" : "shifts, and so does a table")
                            + ". Keep one of the two.");
        }
    }

    private JobTable readJobs(Region jobs, LineHints hints, LineFacts facts) {
        if (jobs.kind() == Kind.PLAN) {
            Optional<Region> machines = report("Machines");
            return jobs.within(() -> {
                var schedule = new ScheduleRows(jobs, options, batch, warnings);
                JobTable table = schedule.read(machines, hints, facts, answers, secondFile != null);
                lacksRules = schedule.lacksRules();
                return table;
            });
        }
        Optional<OrderJoin> join =
                all(Kind.ROUTINGS).stream().findFirst().flatMap(routings -> OrderJoin.of(jobs, routings));
        if (join.isEmpty()) {
            return jobs.within(() ->
                    readJobs(new HeaderRow(jobs.grid().rows()).table(jobs.grid(), options, warnings), hints, facts));
        }
        return readJobs(join.get().table(products, warnings), hints, facts);
    }

    private JobTable readJobs(Table written, LineHints hints, LineFacts facts) {
        String layout = Layouts.of(written, hints, options, warnings);
        Table table = layout.equals(Layouts.MACHINES) ? written.turned() : written;
        return layout.equals(Layouts.OPERATIONS)
                ? readOperations(table, hints, facts)
                : new JobRows(table, new Rows(table, answers), hints, options, batch, warnings)
                        .read(hints, facts, products);
    }

    private JobTable readOperations(Table table, LineHints hints, LineFacts facts) {
        return new OperationRows(table, new Rows(table, answers), hints, options, batch, warnings)
                .read(hints, facts, products);
    }

    private Setups readSetups(List<Region> tables, Notation notation) {
        var setups = new Setups(batch, products, familyCells, warnings);
        for (Region region : tables) {
            familyCells.enter(region, secondFile != null);
            region.read(own -> new SetupTables(own.grid(), setups, notation).read(own.title()));
        }
        setups.finish();
        blankSetups = setups.blank();
        return setups;
    }

    private Optional<Region> report(String name) {
        return sheets == null ? Optional.empty() : sheets.report(name);
    }

    private void each(Kind kind, Consumer<Region> reader) {
        for (Region region : all(kind)) {
            familyCells.enter(region, false);
            region.read(reader);
        }
    }

    private List<Region> all(Kind kind) {
        return regions.stream().filter(region -> region.kind() == kind).toList();
    }
}
