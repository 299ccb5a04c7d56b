package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.MachineUse;
import dev.hiveline.engine.Move;
import dev.hiveline.engine.Operation;
import dev.hiveline.engine.ResourceUse;
import dev.hiveline.engine.Schedule;
import dev.hiveline.formats.internal.report.Listing.Column;
import dev.hiveline.formats.internal.report.Listing.Kind;
import dev.hiveline.formats.internal.time.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables of a report. A column that a later version adds goes after those that are there. */
final class Listings {
    private static final int MOST_NOTE_COLUMNS = 200;

    /** Beyond this many characters in all, a job's notes stand only in its first row. */
    private static final long MOST_REPEATED_NOTES = 32 << 20;

    private final Report report;
    private final Schedule schedule;

    Listings(Report report) {
        this.report = report;
        this.schedule = report.schedule();
    }

    Listing operations() {
        List<Operation> steps = schedule.operations();
        int machines = schedule.machines().size();
        IntFunction<JobOutcome> job = i -> report.job(i / machines);
        var columns = new ArrayList<>(List.of(
                new Column("Position", Kind.NUMBER, i -> i / machines + 1),
                new Column("Job", Kind.NAME, i -> steps.get(i).job()),
                new Column("Machine", Kind.NAME, i -> steps.get(i).machine()),
                ofVisit("Start", Kind.TIME, Operation::start),
                ofVisit("End", Kind.TIME, Operation::end),
                ofVisit("Freed at", Kind.TIME, Operation::freedAt)));
        if (report.hasSetups()) {
            columns.add(new Column(
                    "Setup start",
                    Kind.TIME,
                    i -> steps.get(i).hasSetup() ? steps.get(i).setupStart() : null));
            columns.add(new Column(
                    "Setup end",
                    Kind.TIME,
                    i -> steps.get(i).hasSetup() ? steps.get(i).setupEnd() : null));
        }
        columns.addAll(familyAndDue(job));
        if (schedule.plant()) {
            columns.addAll(placement());
        }
        long notes = schedule.jobs().stream()
                .mapToLong(each -> NoteColumns.joined(each.notes()).length())
                .sum();
        columns.addAll(deadlineAndNotes(job, i -> notes * machines <= MOST_REPEATED_NOTES || i % machines == 0));
        columns.addAll(earlinessAndStay(job));
        return new Listing(steps.size(), columns);
    }

    /** For a form that has no other place for the values of the goals: they stand in the first row. */
    Listing operationsWithFigures() {
        Listing operations = operations();
        var columns = new ArrayList<>(operations.columns());
        if (!schedule.goals().isEmpty()) {
            String figures = report.figures().sentences();
            columns.add(new Column("Summary", Kind.NAME, i -> i == 0 ? figures : null));
        }
        return new Listing(operations.rows(), columns);
    }

    Listing jobs() {
        var columns = new ArrayList<>(List.of(
                new Column("Position", Kind.NUMBER, i -> i + 1),
                new Column("Job", Kind.NAME, i -> report.job(i).name()),
                new Column("Start", Kind.TIME, i -> report.job(i).start()),
                new Column("End", Kind.TIME, i -> report.job(i).end())));
        columns.addAll(familyAndDue(report::job));
        columns.addAll(deadlineAndNotes(report::job, i -> true));
        columns.addAll(earlinessAndStay(report::job));
        return new Listing(schedule.jobs().size(), columns);
    }

    Listing machines() {
        List<MachineUse> uses = schedule.machineUse();
        List<Double> free = schedule.lineState().machinesFreeAt();
        return new Listing(
                uses.size(),
                List.of(
                        new Column("Machine", Kind.NAME, j -> uses.get(j).machine()),
                        new Column("Rule to next", Kind.NAME, report::ruleAfter),
                        new Column("Busy", Kind.NUMBER, j -> uses.get(j).busy()),
                        new Column("Blocked", Kind.NUMBER, j -> uses.get(j).blocked()),
                        new Column("Setup", Kind.NUMBER, j -> uses.get(j).setup()),
                        new Column("Idle", Kind.NUMBER, j -> uses.get(j).idle()),
                        new Column("Free at", Kind.TIME, free::get)));
    }

    Listing resources() {
        List<ResourceUse> uses = report.lanes().stream().map(Lane::use).toList();
        return new Listing(
                uses.size(),
                List.of(
                        new Column("Resource", Kind.NAME, r -> uses.get(r).resource()),
                        new Column(
                                "Machine", Kind.NAME, r -> report.lanes().get(r).group()),
                        new Column("Busy", Kind.NUMBER, r -> uses.get(r).busy()),
                        new Column("Blocked", Kind.NUMBER, r -> uses.get(r).blocked()),
                        new Column("Setup", Kind.NUMBER, r -> uses.get(r).setup()),
                        new Column("Closed", Kind.NUMBER, r -> uses.get(r).closed()),
                        new Column("Idle", Kind.NUMBER, r -> uses.get(r).idle()),
                        new Column("Free at", Kind.TIME, r -> uses.get(r).freeAt())));
    }

    Listing summary() {
        var summary = new Summary(report);
        var facts = new ArrayList<Fact>();
        report.brokenLimits().heading().ifPresent(text -> facts.add(new Fact("Infeasible", text)));
        String id = report.result().id();
        facts.add(new Fact(
                "Run",
                (id == null ? "" : id + ": ") + report.size() + ", "
                        + report.result().status()));
        facts.addAll(summary.facts());
        report.crews().forEach(crew -> facts.add(new Fact("Crew", crew.text())));
        summary.search().ifPresent(facts::add);
        facts.add(new Fact("Steps", report.steps()));
        summary.zone().ifPresent(facts::add);
        report.result().warnings().forEach(warning -> facts.add(new Fact("Warning", warning)));
        return new Listing(
                facts.size(),
                List.of(
                        new Column("Item", Kind.NAME, i -> facts.get(i).label()),
                        new Column("Value", Kind.NAME, i -> facts.get(i).text())));
    }

    /** Every broken limit, under the sentence that says so. */
    Listing violations() {
        BrokenLimits broken = report.brokenLimits();
        List<String> lines = broken.worst(Integer.MAX_VALUE);
        return new Listing(lines.size(), List.of(new Column(broken.heading().orElse(""), Kind.NAME, lines::get)));
    }

    /** How the jobs differ from the plan before. A positive number is later. */
    Listing moves() {
        List<Move> moves = schedule.moves();
        IntPredicate moved = i -> moves.get(i).kind() == Move.Kind.MOVED;
        return new Listing(
                moves.size(),
                List.of(
                        new Column("Job", Kind.NAME, i -> moves.get(i).job()),
                        new Column("Change", Kind.NAME, i -> moves.get(i).kind().label()),
                        new Column(
                                "Starts later by",
                                Kind.NUMBER,
                                i -> moved.test(i) ? moves.get(i).startBy() : null),
                        new Column(
                                "Ends later by",
                                Kind.NUMBER,
                                i -> moved.test(i) ? moves.get(i).endBy() : null),
                        new Column(
                                "From",
                                Kind.NAME,
                                i -> ifAny(String.join(", ", moves.get(i).from()))),
                        new Column(
                                "To",
                                Kind.NAME,
                                i -> ifAny(String.join(", ", moves.get(i).to())))));
    }

    /** Where each operation runs, its turn there, and its length without pauses. */
    private List<Column> placement() {
        List<Operation> steps = schedule.operations();
        var turns = new Integer[steps.size()];
        var durations = new Double[steps.size()];
        for (Lane lane : report.lanes()) {
            for (Lane.Visit visit : lane.visits()) {
                int row = visit.position() * schedule.machines().size() + visit.step();
                turns[row] = visit.turn() + 1;
                durations[row] = lane.duration(visit.operation());
            }
        }
        String unit = Stream.ofNullable(report.timeline().unit())
                .map(it -> " (" + Units.symbol(it) + ")")
                .findAny()
                .orElse("");
        return List.of(
                ofVisit("Resource", Kind.NAME, Operation::resource),
                new Column("Turn", Kind.NUMBER, i -> turns[i]),
                new Column("Duration" + unit, Kind.NUMBER, i -> durations[i]),
                new Column("Skipped", Kind.NAME, i -> steps.get(i).skipped() ? "yes" : null));
    }

    /** A column of operations that is empty where the step is skipped. */
    private Column ofVisit(String header, Kind kind, Function<Operation, Object> value) {
        List<Operation> steps = schedule.operations();
        return new Column(header, kind, i -> steps.get(i).skipped() ? null : value.apply(steps.get(i)));
    }

    private List<Column> familyAndDue(IntFunction<JobOutcome> job) {
        var columns = new ArrayList<Column>();
        if (report.hasFamilies()) {
            columns.add(new Column("Family", Kind.NAME, i -> job.apply(i).family()));
        }
        if (report.hasDueTimes()) {
            columns.add(new Column("Due", Kind.TIME, i -> job.apply(i).dueAt()));
            columns.add(new Column("Lateness", Kind.NUMBER, i -> job.apply(i).lateness()));
        }
        return columns;
    }

    /** Only with goals, so that a program which imports results finds no new column until it asks for goals. */
    private List<Column> earlinessAndStay(IntFunction<JobOutcome> job) {
        var columns = new ArrayList<Column>();
        if (!schedule.goals().isEmpty()) {
            if (report.hasDueTimes()) {
                columns.add(new Column("Earliness", Kind.NUMBER, i -> report.earliness(job.apply(i))));
            }
            columns.add(new Column("Time in plant", Kind.NUMBER, i -> Report.timeInPlant(job.apply(i))));
        }
        return columns;
    }

    private List<Column> deadlineAndNotes(IntFunction<JobOutcome> job, IntPredicate hasNotes) {
        var columns = new ArrayList<Column>();
        if (report.hasDeadlines()) {
            columns.add(new Column("Deadline", Kind.TIME, i -> job.apply(i).deadline()));
        }
        NoteColumns.of(schedule.jobs(), MOST_NOTE_COLUMNS)
                .forEach(note -> columns.add(new Column(
                        "Note: " + note.name(),
                        Kind.NAME,
                        i -> hasNotes.test(i) ? ifAny(note.text().apply(job.apply(i))) : null)));
        return columns;
    }

    static @Nullable String ifAny(String text) {
        return text.isEmpty() ? null : text;
    }
}
