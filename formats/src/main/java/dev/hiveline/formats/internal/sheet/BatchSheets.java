package dev.hiveline.formats.internal.sheet;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Closure;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.LineClock.Unit;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.Shift;
import dev.hiveline.engine.StartedOperation;
import dev.hiveline.engine.Transition;
import dev.hiveline.engine.Wait;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.Text;
import dev.hiveline.formats.internal.request.Answer;
import dev.hiveline.formats.internal.request.NameList;
import dev.hiveline.formats.internal.sheet.Sheet.Column;
import dev.hiveline.formats.internal.table.JobNames;
import dev.hiveline.formats.internal.time.Timebase;
import dev.hiveline.formats.internal.time.Units;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A batch as tables: its jobs, and a table for each other part of the model. */
public final class BatchSheets {
    private final Batch batch;
    private final @Nullable LineClock clock;
    private final Map<String, @Nullable Object> clockSettings = new LinkedHashMap<>();
    private final String unit;

    public BatchSheets(Batch batch) {
        this(
                batch,
                Timebase.of(ReadOptions.none(), batch.clock()).orElse(null),
                batch.clock() == null ? null : batch.clock().unit());
    }

    /** For a result whose times are shown from this start and in this unit, whatever clock the batch has. */
    public BatchSheets(Batch batch, @Nullable Timebase shown, @Nullable Unit shownUnit) {
        this.batch = batch;
        clock = shown == null || shownUnit == null ? null : shown.clock(shownUnit);
        unit = shown == null || shownUnit == null ? "" : " (" + Units.symbol(shownUnit) + ")";
        clockSettings.put(
                "Start",
                clock != null
                        ? clock.start()
                        : shown == null
                                ? null
                                : shown.start().earliest().toLocalTime().toString());
        clockSettings.put("Unit", shownUnit == null ? null : shownUnit.label());
        clockSettings.put("Zone", clock == null ? null : Objects.toString(clock.zone(), null));
    }

    /** The tables of a workbook that hold anything; the plan is there only for its turns at shared buffer places. */
    public List<Sheet> filled(Plan plan) {
        return Stream.concat(Stream.of(jobs().trimmed()), line(plan, true).stream())
                .toList();
    }

    /** Every table with every column, to be filled in. */
    public List<Sheet> all(boolean asGiven) {
        var sheets = new ArrayList<>(List.of(
                jobs(), steps(), equipment(), setups(), shifts(), closed(), started(), settings(asGiven, true)));
        if (!batch.initialPlan().isEmpty()) {
            sheets.add(plan(batch.initialPlan()));
        }
        return sheets;
    }

    /** The columns that the operations of a schedule need, beside those with these headers, to say the whole batch. */
    public List<Column> besideOperations(Schedule schedule, Collection<String> headers) {
        return new ReadBackColumns(this, batch, unit).of(schedule, headers);
    }

    List<Sheet> line(Plan plan, boolean withJobs) {
        boolean turns = plan.orders().stream().anyMatch(order -> !order.turns().isEmpty());
        return Stream.of(
                        steps(),
                        equipment(),
                        setups(),
                        shifts(),
                        closed(),
                        started(),
                        settings(withJobs, false),
                        plan(turns ? plan : Plan.EMPTY))
                .filter(sheet -> sheet.rows() > 0)
                .map(Sheet::trimmed)
                .toList();
    }

    private Sheet jobs() {
        List<Job> jobs = batch.jobs();
        var columns = new ArrayList<>(List.of(Column.of("Job", jobs, Job::name)));
        for (int j = 0; j < batch.machines().size(); j++) {
            int step = j;
            String name = batch.machines().get(j);
            columns.add(Column.of(
                    name + unit,
                    jobs,
                    job -> job.skips().contains(name) ? "-" : job.durations().get(step)));
        }
        columns.addAll(details(jobs));
        for (String step : batch.machines()) {
            for (boolean least : List.of(true, false)) {
                if (jobs.stream().anyMatch(job -> wait(job, step, least) != null)) {
                    columns.add(Column.of(
                            (least ? "Min" : "Max") + " wait after " + step + unit,
                            jobs,
                            job -> wait(job, step, least)));
                }
            }
        }
        jobs.stream()
                .flatMap(job -> job.notes().keySet().stream())
                .distinct()
                .forEach(note -> columns.add(
                        Column.of("Note: " + note, jobs, job -> job.notes().get(note))));
        return new Sheet("Jobs", jobs.size(), columns);
    }

    List<Column> details(List<Job> jobs) {
        return List.of(
                Column.optional("Family", jobs, Job::family),
                Column.optional("Ready" + unit, jobs, job -> job.readyAt() == 0 ? null : moment(job.readyAt())),
                Column.optional("Due" + unit, jobs, job -> moment(job.dueAt())),
                Column.optional("Must end by" + unit, jobs, job -> moment(job.deadline())),
                Column.optional("Weight", jobs, job -> job.weight() == 1 ? null : job.weight()),
                Column.optional("Follows", jobs, job -> list(job.follows())),
                Column.optional(
                        "Only on",
                        jobs,
                        job -> list(job.on().stream()
                                .map(on ->
                                        on.resource() + (on.duration() == null ? "" : "=" + Text.number(on.duration())))
                                .toList())));
    }

    static @Nullable Double wait(Job job, String step, boolean least) {
        return job.waits().stream()
                .filter(wait -> wait.after().equals(step))
                .findFirst()
                .map(least ? Wait::minWait : Wait::maxWait)
                .orElse(null);
    }

    private Sheet steps() {
        List<String> steps = batch.machines();
        return new Sheet(
                "Steps",
                steps.size(),
                List.of(
                        Column.of("Step", steps, step -> step),
                        new Column(
                                "Blocking",
                                false,
                                j -> j + 1 < steps.size()
                                        ? batch.blocking().get(j).alias()
                                        : null),
                        Column.optional("Number of machines", steps, step -> null),
                        Column.optional(
                                "Buffer places",
                                steps,
                                step -> transition(step).map(Transition::places).orElse(null)),
                        Column.optional(
                                "Min wait" + unit,
                                steps,
                                step -> transition(step)
                                        .map(Transition::minWait)
                                        .orElse(null)),
                        Column.optional(
                                "Max wait" + unit,
                                steps,
                                step -> transition(step)
                                        .map(Transition::maxWait)
                                        .orElse(null)),
                        new Column(
                                "Free at" + unit,
                                true,
                                j -> batch.machinesFreeAt().get(j) == 0
                                        ? null
                                        : moment(batch.machinesFreeAt().get(j))),
                        Column.optional("Never pauses", steps, this::neverPauses)));
    }

    private Optional<Transition> transition(String step) {
        return batch.transitions().stream()
                .filter(transition -> transition.after().equals(step))
                .findFirst();
    }

    private Sheet equipment() {
        List<Resource> all = batch.resources();
        return new Sheet(
                "Equipment",
                all.size(),
                List.of(
                        Column.of("Resource", all, Resource::name),
                        Column.of("Step", all, Resource::machine),
                        Column.optional("Free at" + unit, all, resource -> moment(resource.freeAt())),
                        Column.optional("Previous family", all, Resource::previousFamily),
                        Column.optional(
                                "Never pauses",
                                all,
                                resource -> resource.name().equals(resource.machine())
                                        ? null
                                        : neverPauses(resource.name()))));
    }

    private @Nullable String neverPauses(String name) {
        return batch.neverPauses().contains(name) ? "yes" : null;
    }

    private Sheet setups() {
        List<Setup> all = batch.setups();
        return new Sheet(
                "Setups",
                all.size(),
                List.of(
                        Column.of("Machine", all, Setup::machine),
                        Column.of("From", all, Setup::from),
                        Column.of("To", all, Setup::to),
                        Column.of("Duration" + unit, all, Setup::duration)));
    }

    private Sheet shifts() {
        List<Shift> all = batch.shifts();
        return new Sheet(
                "Shifts",
                all.size(),
                List.of(
                        Column.of("On", all, shift -> shift.on().isEmpty() ? "all" : list(shift.on())),
                        Column.of("Days", all, shift -> days(shift.days())),
                        Column.of("From", all, shift -> shift.from().toString()),
                        Column.of("To", all, shift -> shift.to().toString())));
    }

    private static String days(List<DayOfWeek> days) {
        List<String> names = days.stream()
                .map(day -> day.name().charAt(0) + day.name().substring(1, 3).toLowerCase(Locale.ROOT))
                .toList();
        boolean run = days.size() > 2
                && IntStream.range(1, days.size())
                        .allMatch(i -> days.get(i) == days.get(i - 1).plus(1));
        return days.isEmpty()
                ? "daily"
                : run ? names.get(0) + "-" + names.get(names.size() - 1) : String.join(", ", names);
    }

    private Sheet closed() {
        List<Closure> all = batch.closed();
        return new Sheet(
                "Closed",
                all.size(),
                List.of(
                        Column.of("On", all, stretch -> stretch.on().isEmpty() ? "all" : list(stretch.on())),
                        Column.of("From" + unit, all, stretch -> moment(stretch.from())),
                        Column.of("To" + unit, all, stretch -> moment(stretch.to()))));
    }

    private Sheet started() {
        List<StartedOperation> all = batch.started();
        return new Sheet(
                "Started",
                all.size(),
                List.of(
                        Column.of("Job", all, StartedOperation::job),
                        Column.of("Step", all, StartedOperation::machine),
                        Column.optional("Resource", all, StartedOperation::resource),
                        Column.of("Start" + unit, all, fact -> moment(fact.start())),
                        Column.of("End" + unit, all, fact -> moment(fact.end()))));
    }

    private static Sheet plan(Plan plan) {
        List<Map.Entry<ResourceOrder, Integer>> all = plan.orders().stream()
                .flatMap(order -> IntStream.range(0, order.jobs().size()).mapToObj(i -> Map.entry(order, i)))
                .toList();
        return new Sheet(
                "Initial plan",
                all.size(),
                List.of(
                        Column.of("Resource", all, entry -> entry.getKey().resource()),
                        Column.of("Job", all, entry -> entry.getKey().jobs().get(entry.getValue())),
                        Column.of(
                                "Buffer turn",
                                all,
                                entry -> entry.getKey().turns().isEmpty()
                                        ? null
                                        : entry.getKey().turns().get(entry.getValue()))));
    }

    /**
     * The options that the batch needs.
     *
     * @param withRows whether to say that every row of the jobs is one, however odd its name or its numbers
     * @param withEmpty whether to list those that are not set
     */
    private Sheet settings(boolean withRows, boolean withEmpty) {
        var all = new LinkedHashMap<>(clockSettings);
        all.put(
                "Objective",
                batch.objective() == Objective.MAKESPAN && !withEmpty
                        ? null
                        : batch.objective().label());
        all.put("Overtaking", batch.overtaking() ? "yes" : withEmpty ? "no" : null);
        all.put("Previous family", batch.previousFamily());
        all.put("Pinned", list(batch.pinned()));
        all.put("Now", batch.now() == 0 ? null : moment(batch.now()));
        if (withEmpty && !batch.initialSequence().isEmpty()) {
            all.put("Initial sequence", list(batch.initialSequence()));
        }
        boolean zeroes = batch.jobs().stream()
                .anyMatch(job -> Collections.frequency(job.durations(), 0.0)
                        > job.skips().size());
        if (zeroes && !batch.setups().isEmpty()) {
            all.put("Zero", "visit");
        }
        if (withRows) {
            all.put(
                    "Rows",
                    Stream.concat(
                                    Stream.of("*"),
                                    batch.jobs().stream().map(Job::name).filter(JobNames::couldBeMistaken))
                            .map(name -> Answer.item(name, "job"))
                            .collect(Collectors.joining(", ")));
        }
        List<String> names = all.keySet().stream()
                .filter(name -> withEmpty || all.get(name) != null)
                .toList();
        return new Sheet(
                "Settings",
                names.size(),
                List.of(Column.of("Setting", names, name -> name), Column.of("Value", names, all::get)));
    }

    /** A date where one says the time exactly, and else the number. */
    private @Nullable Object moment(@Nullable Double time) {
        if (time == null || clock == null || time * clock.unit().seconds() > 1e10) {
            return time;
        }
        LocalDateTime local = clock.localTimeOf(time).withNano(0).withSecond(0);
        return Math.abs(clock.timeOf(local) - time) < 4e-4 ? local : time;
    }

    private static @Nullable String list(List<String> names) {
        return names.isEmpty() ? null : NameList.join(names);
    }
}
