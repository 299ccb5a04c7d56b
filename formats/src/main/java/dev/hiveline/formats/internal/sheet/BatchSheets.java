package dev.hiveline.formats.internal.sheet;

import dev.hiveline.engine.Age;
import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Goal;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.LineClock.Unit;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.StartedOperation;
import dev.hiveline.engine.Transition;
import dev.hiveline.engine.Wait;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.Text;
import dev.hiveline.formats.internal.request.NameList;
import dev.hiveline.formats.internal.sheet.Sheet.Column;
import dev.hiveline.formats.internal.table.JobNames;
import dev.hiveline.formats.internal.table.LoadHeaders;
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
        String timeOfDay =
                shown == null ? null : shown.start().earliest().toLocalTime().toString();
        clockSettings.put("Start", clock != null ? clock.start() : timeOfDay);
        clockSettings.put("Unit", shownUnit == null ? null : shownUnit.label());
        clockSettings.put("Zone", clock == null ? null : Objects.toString(clock.zone(), null));
    }

    /** The tables of a workbook that hold anything; the plan is there only for its turns, at shared buffer places or for crews and loads. */
    public List<Sheet> filled(Plan plan) {
        return Stream.concat(Stream.of(jobs().trimmed()), line(plan, true).stream())
                .toList();
    }

    /** Every table with every column, to be filled in. */
    public List<Sheet> all(boolean asGiven) {
        var crews = new CrewSheets(this, batch.crews(), unit);
        var sheets = new ArrayList<>(List.of(
                jobs(),
                steps(),
                equipment(),
                setups(),
                shifts(),
                closed(),
                crews.crews(),
                crews.shifts(),
                crews.absences(),
                ages(),
                started(),
                PlanSheets.locks(batch.locks()),
                settings(asGiven, true)));
        if (!batch.initialPlan().isEmpty()) {
            sheets.add(PlanSheets.plan(batch.initialPlan()));
        }
        return sheets;
    }

    /** The columns that the operations of a schedule need, beside those with these headers, to say the whole batch. */
    public List<Column> besideOperations(Schedule schedule, Collection<String> headers) {
        return new ReadBackColumns(this, batch, unit).of(schedule, headers);
    }

    List<Sheet> line(Plan plan, boolean withJobs) {
        var crews = new CrewSheets(this, batch.crews(), unit);
        boolean turns = plan.orders().stream()
                .anyMatch(
                        order -> !order.turns().isEmpty() || !order.startTurns().isEmpty());
        return Stream.of(
                        steps(),
                        equipment(),
                        setups(),
                        shifts(),
                        closed(),
                        crews.crews(),
                        crews.shifts(),
                        crews.absences(),
                        ages(),
                        started(),
                        PlanSheets.locks(batch.locks()),
                        settings(withJobs, false),
                        PlanSheets.plan(turns ? plan : Plan.EMPTY))
                .filter(sheet -> sheet.rows() > 0)
                .map(Sheet::trimmed)
                .toList();
    }

    private Sheet jobs() {
        var sheet = new Sheet.Builder<>(batch.jobs()).column("Job", Job::name);
        for (String step : batch.machines()) {
            int index = batch.machines().indexOf(step);
            sheet.column(
                    step + unit,
                    job -> job.skips().contains(step) ? "-" : job.durations().get(index));
        }
        addDetails(sheet);
        for (String step : batch.machines()) {
            for (boolean least : List.of(true, false)) {
                if (batch.jobs().stream().anyMatch(job -> wait(job, step, least) != null)) {
                    sheet.column((least ? "Min" : "Max") + " wait after " + step + unit, job -> wait(job, step, least));
                }
            }
        }
        batch.jobs().stream()
                .flatMap(job -> job.notes().keySet().stream())
                .distinct()
                .forEach(
                        note -> sheet.column("Note: " + note, job -> job.notes().get(note)));
        return sheet.named("Jobs");
    }

    Sheet.Builder<Job> addDetails(Sheet.Builder<Job> sheet) {
        boolean ovens = batch.resources().stream().anyMatch(resource -> resource.capacity() != null);
        return sheet.optional("Family", Job::family)
                .optional(ovens ? "Size" : LoadHeaders.PLAIN_SIZE, job -> ovens || job.size() != 1 ? job.size() : null)
                .optional("Ready" + unit, job -> job.readyAt() == 0 ? null : moment(job.readyAt()))
                .optional("Due" + unit, job -> moment(job.dueAt()))
                .optional("Must end by" + unit, job -> moment(job.deadline()))
                .optional("Weight", job -> job.weight() == 1 ? null : job.weight())
                .optional("Follows", job -> list(job.follows()))
                .optional(
                        "Only on",
                        job -> list(job.on().stream().map(BatchSheets::text).toList()));
    }

    private static String text(Alternative on) {
        return on.resource()
                + (on.machine() == null ? "" : "@" + on.machine())
                + (on.duration() == null ? "" : "=" + Text.number(on.duration()));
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
        List<Double> free = batch.machinesFreeAt();
        return new Sheet.Builder<>(IntStream.range(0, steps.size()).boxed().toList())
                .column("Step", steps::get)
                .column(
                        "Blocking",
                        j -> j + 1 < steps.size() ? batch.blocking().get(j).alias() : null)
                .optional("Number of machines", j -> null)
                .optional("Batch size", j -> null)
                .optional("Buffer places", j -> transition(steps.get(j)).places())
                .optional("Min wait" + unit, j -> transition(steps.get(j)).minWait())
                .optional("Max wait" + unit, j -> transition(steps.get(j)).maxWait())
                .optional("Free at" + unit, j -> free.get(j) == 0 ? null : moment(free.get(j)))
                .optional("Never pauses", j -> neverPauses(steps.get(j)))
                .named("Steps");
    }

    private Transition transition(String step) {
        return batch.transitions().stream()
                .filter(transition -> transition.after().equals(step))
                .findFirst()
                .orElse(new Transition(step, null, null, null));
    }

    private Sheet equipment() {
        return new Sheet.Builder<>(batch.resources())
                .column("Resource", Resource::name)
                .column("Step", Resource::machine)
                .optional("Also", resource -> list(resource.also()))
                .optional("Capacity", Resource::capacity)
                .optional("Mixes families", resource -> resource.mixesFamilies() ? "yes" : null)
                .optional("Operator", resource -> null)
                .optional("Free at" + unit, resource -> moment(resource.freeAt()))
                .optional("Previous family", Resource::previousFamily)
                .optional("Set up for", Resource::setUpFor)
                .optional("Never pauses", each -> each.name().equals(each.machine()) ? null : neverPauses(each.name()))
                .named("Equipment");
    }

    private @Nullable String neverPauses(String name) {
        return batch.neverPauses().contains(name) ? "yes" : null;
    }

    private Sheet setups() {
        return new Sheet.Builder<>(batch.setups())
                .column("Machine", Setup::machine)
                .column("From", Setup::from)
                .column("To", Setup::to)
                .column("Duration" + unit, Setup::duration)
                .named("Setups");
    }

    private Sheet shifts() {
        return new Sheet.Builder<>(batch.shifts())
                .column("On", shift -> shift.on().isEmpty() ? "all" : list(shift.on()))
                .column("Days", shift -> days(shift.days()))
                .column("From", shift -> shift.from().toString())
                .column("To", shift -> shift.to().toString())
                .named("Shifts");
    }

    static String days(List<DayOfWeek> days) {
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
        return new Sheet.Builder<>(batch.closed())
                .column("On", stretch -> stretch.on().isEmpty() ? "all" : list(stretch.on()))
                .column("From" + unit, stretch -> moment(stretch.from()))
                .column("To" + unit, stretch -> moment(stretch.to()))
                .named("Closed");
    }

    private Sheet started() {
        return new Sheet.Builder<>(batch.started())
                .column("Job", StartedOperation::job)
                .column("Step", StartedOperation::machine)
                .optional("Resource", StartedOperation::resource)
                .column("Start" + unit, fact -> moment(fact.start()))
                .column("End" + unit, fact -> moment(fact.end()))
                .named("Started");
    }

    private Sheet ages() {
        return new Sheet.Builder<>(batch.ages())
                .column("From", Age::from)
                .column("To", Age::to)
                .column("Max age" + unit, Age::max)
                .optional("Families", age -> list(age.families()))
                .named("Ages");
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
                batch.objective() == Objective.MAKESPAN
                        ? null
                        : batch.objective().label());
        all.put("Goals", list(batch.goals().stream().map(Goal::label).toList()));
        all.put("Margin", batch.margin() == 0 ? null : batch.margin());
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
            Stream<String> odd = batch.jobs().stream().map(Job::name).filter(JobNames::couldBeMistaken);
            all.put(
                    "Rows",
                    list(Stream.concat(Stream.of("*"), odd)
                            .map(name -> name + "=job")
                            .toList()));
        }
        all.values().removeIf(value -> value == null && !withEmpty);
        return new Sheet.Builder<>(List.copyOf(all.keySet()))
                .column("Setting", name -> name)
                .column("Value", all::get)
                .named("Settings");
    }

    /** A date where one says the time exactly, and else the number. */
    @Nullable
    Object moment(@Nullable Double time) {
        if (time == null || clock == null || Math.abs(time) * clock.unit().seconds() > (time < 0 ? 1e9 : 1e10)) {
            return time;
        }
        LocalDateTime local = clock.localTimeOf(time).withNano(0).withSecond(0);
        return Math.abs(clock.timeOf(local) - time) < 4e-4 ? local : time;
    }

    static @Nullable String list(List<String> names) {
        return names.isEmpty() ? null : NameList.join(names);
    }
}
