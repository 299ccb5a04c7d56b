package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.Goal.Term;
import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.Operation;
import dev.hiveline.engine.Schedule;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The timetable of a plant, for a terminal: what each resource does and when, then how each job fares. */
final class PlantTimetable {
    private static final int MOST_LISTED_OPERATIONS = 1_000;

    private final Report report;
    private final Schedule schedule;
    private final Screen screen;

    PlantTimetable(Report report, Screen screen) {
        this.report = report;
        this.schedule = report.schedule();
        this.screen = screen;
    }

    void write() throws IOException {
        if (schedule.operations().size() <= MOST_LISTED_OPERATIONS) {
            resources();
            crews();
        }
        TextTable jobs = jobs(DayTimes.of(report));
        screen.table(screen.fits(jobs) ? jobs : jobs(DayTimes.terse(report)));
        if (schedule.operations().size() > MOST_LISTED_OPERATIONS) {
            screen.line("For the times on each resource, use --format work-list, csv, xlsx or svg.");
        }
        screen.blankLine();
    }

    private void resources() throws IOException {
        DayTimes usual = DayTimes.of(report);
        DayTimes times = report.lanes().stream().allMatch(lane -> screen.fits(work(lane, usual, true)))
                ? usual
                : DayTimes.terse(report);
        for (Lane lane : report.lanes()) {
            screen.line(lane.title() + (lane.visits().isEmpty() ? " has no work." : ""));
            if (!lane.visits().isEmpty()) {
                // Where a job comes from and goes to can also be read in the other resources' tables.
                screen.table(work(lane, times, screen.fits(work(lane, times, true))));
            }
            if (lane.visits().stream().anyMatch(visit -> lane.pauses(visit.operation()))) {
                screen.line("* The work pauses while " + lane.name() + " is closed.");
            }
            screen.blankLine();
        }
    }

    private void crews() throws IOException {
        for (CrewList crew : CrewList.of(report)) {
            screen.line(crew.title() + (crew.rows().isEmpty() ? " has no work." : ""));
            if (!crew.rows().isEmpty()) {
                TextTable usual = tasks(crew.rows(), DayTimes.of(report));
                screen.table(screen.fits(usual) ? usual : tasks(crew.rows(), DayTimes.terse(report)));
            }
            if (crew.rows().stream().anyMatch(CrewList.Row::pauses)) {
                screen.line("* The task pauses while its resource is closed.");
            }
            screen.blankLine();
        }
    }

    private TextTable tasks(List<CrewList.Row> rows, DayTimes times) {
        return new TextTable(rows.size())
                .left("Start", i -> times.at(rows.get(i).task().start()))
                .left(
                        "End",
                        i -> times.at(rows.get(i).task().end()) + (rows.get(i).pauses() ? " *" : ""))
                .left("On", i -> rows.get(i).task().resource())
                .left("Task", i -> rows.get(i).what())
                .last("Job", i -> rows.get(i).jobs());
    }

    private TextTable work(Lane lane, DayTimes times, boolean withRoute) {
        List<Lane.Visit> visits = lane.visits();
        IntFunction<Operation> step = i -> visits.get(i).operation();
        var table = new TextTable(visits.size())
                .left("Job", i -> step.apply(i).job())
                .keyed()
                .right(
                        "Load",
                        i -> lane.isOven() ? Integer.toString(visits.get(i).load() + 1) : "")
                .left("Step", i -> report.stepOn(lane, step.apply(i)))
                .left("Visit", i -> report.visitNumber(visits.get(i).position(), step.apply(i)))
                .left("State", i -> report.state(step.apply(i)))
                .left(
                        "Set up at",
                        i -> step.apply(i).hasSetup() ? times.at(step.apply(i).setupStart()) : "")
                .left("Start", i -> times.at(step.apply(i).start()))
                .left("End", i -> times.at(step.apply(i).end()) + (lane.pauses(step.apply(i)) ? " *" : ""))
                .left(
                        "Held until",
                        i -> step.apply(i).freedAt() > step.apply(i).end()
                                ? times.at(step.apply(i).freedAt())
                                : "");
        if (withRoute) {
            table.left("From", unlessObvious(lane, -1, visit -> report.previous(visit.position(), visit.step())))
                    .left("Next", unlessObvious(lane, 1, visit -> report.next(visit.position(), visit.step())));
        }
        return table.withoutEmptyColumns();
    }

    /** The resource of each job's neighbouring operation, or nothing if that is always the neighbouring step itself. */
    private IntFunction<String> unlessObvious(
            Lane lane, int direction, Function<Lane.Visit, Optional<Operation>> neighbour) {
        int step = schedule.machines().indexOf(lane.use().machine()) + direction;
        String obvious =
                step < 0 || step == schedule.machines().size() || report.names().hasReturns()
                        ? ""
                        : schedule.machines().get(step);
        List<String> names = lane.visits().stream()
                .map(visit -> neighbour.apply(visit).map(Operation::resource).orElse(""))
                .toList();
        return names.stream().allMatch(obvious::equals) ? i -> "" : names::get;
    }

    private TextTable jobs(DayTimes times) {
        IntFunction<JobOutcome> job = report::job;
        return new TextTable(schedule.jobs().size())
                .right("#", i -> Integer.toString(i + 1))
                .left("Job", i -> job.apply(i).name())
                .keyed()
                .left("Family", i -> Objects.requireNonNullElse(job.apply(i).family(), ""))
                .left(
                        "Start",
                        i -> schedule.operations().size() > MOST_LISTED_OPERATIONS
                                ? times.at(job.apply(i).start())
                                : "")
                .left("Done", i -> times.at(job.apply(i).end()))
                .left("Due", i -> optional(times, job.apply(i).dueAt()))
                .right(
                        "Late",
                        i -> job.apply(i).lateness() == 0
                                ? ""
                                : report.timeline().length(job.apply(i).lateness()))
                .right("Early", i -> lengthFor(Term.EARLINESS, report.earliness(job.apply(i))))
                .right("In plant", i -> lengthFor(Term.TIME_IN_PLANT, Report.timeInPlant(job.apply(i))))
                .left("Deadline", i -> optional(times, job.apply(i).deadline()))
                .withoutEmptyColumns();
    }

    /** A job's part of a term, if the goals have it. */
    private String lengthFor(Term term, @Nullable Double length) {
        return report.hasGoal(term) && length != null && length > 0
                ? report.timeline().length(length)
                : "";
    }

    private static String optional(DayTimes times, @Nullable Double time) {
        return time == null ? "" : times.at(time);
    }
}
