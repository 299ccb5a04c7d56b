package dev.hiveline.formats.internal.report;

import static dev.hiveline.formats.internal.report.Listings.ifAny;

import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.Operation;
import dev.hiveline.formats.internal.report.Listing.Column;
import dev.hiveline.formats.internal.report.Listing.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The tables that tell the floor what to do. A column that has nothing to say is left out. */
final class WorkListings {
    private record Row(Lane lane, Lane.Visit visit) {}

    private final Report report;

    WorkListings(Report report) {
        this.report = report;
    }

    /** Some resources' work in order, with what their operators need to know of each job. */
    Listing resources(List<Lane> lanes, int mostNoteColumns) {
        List<Row> rows = lanes.stream()
                .flatMap(lane -> lane.visits().stream().map(visit -> new Row(lane, visit)))
                .toList();
        IntFunction<Lane> lane = i -> rows.get(i).lane();
        IntFunction<Lane.Visit> visit = i -> rows.get(i).visit();
        IntFunction<Operation> step = i -> visit.apply(i).operation();
        IntFunction<JobOutcome> job = i -> report.job(visit.apply(i).position());
        boolean namesEach = lanes.size() > 1;
        var columns = new ArrayList<>(List.of(
                new Column("Resource", Kind.NAME, i -> namesEach ? step.apply(i).resource() : null),
                new Column("#", Kind.NUMBER, i -> visit.apply(i).turn() + 1),
                new Column(
                        "Load",
                        Kind.NUMBER,
                        i -> lane.apply(i).isOven() ? visit.apply(i).load() + 1 : null),
                new Column("Job", Kind.NAME, i -> job.apply(i).name()),
                new Column("Step", Kind.NAME, i -> ifAny(report.stepOn(lane.apply(i), step.apply(i)))),
                new Column(
                        "Visit",
                        Kind.NAME,
                        i -> ifAny(report.visitNumber(visit.apply(i).position(), step.apply(i)))),
                new Column("Family", Kind.NAME, i -> job.apply(i).family()),
                new Column("State", Kind.NAME, i -> ifAny(report.state(step.apply(i)))),
                new Column(
                        "Set up at",
                        Kind.TIME,
                        i -> step.apply(i).hasSetup() ? step.apply(i).setupStart() : null),
                new Column("Start", Kind.TIME, i -> step.apply(i).start()),
                new Column("End", Kind.TIME, i -> step.apply(i).end()),
                new Column("Pauses", Kind.NAME, i -> lane.apply(i).pauses(step.apply(i)) ? "while closed" : null),
                new Column(
                        "Held until",
                        Kind.TIME,
                        i -> step.apply(i).freedAt() > step.apply(i).end()
                                ? step.apply(i).freedAt()
                                : null),
                new Column(
                        "From",
                        Kind.NAME,
                        i -> resource(report.previous(
                                visit.apply(i).position(), visit.apply(i).step()))),
                new Column(
                        "Next",
                        Kind.NAME,
                        i -> resource(report.next(
                                visit.apply(i).position(), visit.apply(i).step()))),
                new Column("Due", Kind.TIME, i -> job.apply(i).dueAt()),
                new Column(
                        "Late by",
                        Kind.NAME,
                        i -> job.apply(i).lateness() > 0
                                ? report.timeline().length(job.apply(i).lateness())
                                : null),
                new Column("Deadline", Kind.TIME, i -> job.apply(i).deadline())));
        NoteColumns.of(report.schedule().jobs(), mostNoteColumns)
                .forEach(note -> columns.add(new Column(
                        note.name(), Kind.NAME, i -> ifAny(note.text().apply(job.apply(i))))));
        return new Listing(rows.size(), columns).withoutEmptyColumns();
    }

    /** Some crews' tasks in order. A load is one task. */
    Listing crews(List<CrewList> crews, boolean namesEach) {
        List<CrewList.Row> rows =
                crews.stream().flatMap(crew -> crew.rows().stream()).toList();
        List<String> names = crews.stream()
                .flatMap(crew -> crew.rows().stream().map(row -> crew.name()))
                .toList();
        return new Listing(
                        rows.size(),
                        List.of(
                                new Column("Crew", Kind.NAME, i -> namesEach ? names.get(i) : null),
                                new Column("#", Kind.NUMBER, i -> rows.get(i).turn() + 1),
                                new Column(
                                        "Start",
                                        Kind.TIME,
                                        i -> rows.get(i).task().start()),
                                new Column(
                                        "End",
                                        Kind.TIME,
                                        i -> rows.get(i).task().end()),
                                new Column(
                                        "Resource",
                                        Kind.NAME,
                                        i -> rows.get(i).task().resource()),
                                new Column("Task", Kind.NAME, i -> rows.get(i).what()),
                                new Column("Job", Kind.NAME, i -> rows.get(i).jobs()),
                                new Column(
                                        "State",
                                        Kind.NAME,
                                        i -> ifAny(rows.get(i).state())),
                                new Column("Pauses", Kind.NAME, i -> rows.get(i).pauses() ? "while closed" : null)))
                .withoutEmptyColumns();
    }

    private static @Nullable String resource(Optional<Operation> operation) {
        return operation.map(Operation::resource).orElse(null);
    }
}
