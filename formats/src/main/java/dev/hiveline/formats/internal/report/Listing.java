package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.MachineUse;
import dev.hiveline.engine.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A table for a spreadsheet, whose cells are made as they are written.
 *
 * @param rows how many rows lie under the header
 * @param columns its columns
 */
record Listing(int rows, List<Column> columns) {
    /** A name is text whatever it looks like; a time follows the clock; a number does not. */
    enum Kind {
        NAME,
        NUMBER,
        TIME
    }

    /** Gives a row's String or Number, or null for an empty cell. */
    interface Cells {
        @Nullable
        Object at(int row);
    }

    record Column(String header, Kind kind, Cells cells) {}

    static Listing operations(Report report) {
        List<Operation> steps = report.schedule().operations();
        int machines = report.schedule().machines().size();
        var columns = new ArrayList<>(List.of(
                new Column("Position", Kind.NUMBER, i -> i / machines + 1),
                new Column("Job", Kind.NAME, i -> steps.get(i).job()),
                new Column("Machine", Kind.NAME, i -> steps.get(i).machine()),
                new Column("Start", Kind.TIME, i -> steps.get(i).start()),
                new Column("End", Kind.TIME, i -> steps.get(i).end()),
                new Column("Freed at", Kind.TIME, i -> steps.get(i).freedAt())));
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
        columns.addAll(extras(report, i -> report.schedule().jobs().get(i / machines)));
        return new Listing(steps.size(), columns);
    }

    static Listing jobs(Report report) {
        List<JobOutcome> jobs = report.schedule().jobs();
        var columns = new ArrayList<>(List.of(
                new Column("Position", Kind.NUMBER, i -> i + 1),
                new Column("Job", Kind.NAME, i -> jobs.get(i).name()),
                new Column("Start", Kind.TIME, i -> jobs.get(i).start()),
                new Column("End", Kind.TIME, i -> jobs.get(i).end())));
        columns.addAll(extras(report, jobs::get));
        return new Listing(jobs.size(), columns);
    }

    static Listing machines(Report report) {
        List<MachineUse> uses = report.schedule().machineUse();
        List<Double> free = report.schedule().lineState().machinesFreeAt();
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

    static Listing summary(Report report) {
        var facts = new ArrayList<Report.Fact>();
        String id = report.result().id();
        facts.add(new Report.Fact(
                "Run",
                (id == null ? "" : id + ": ") + report.size() + ", "
                        + report.result().status()));
        facts.addAll(report.facts());
        report.search().ifPresent(facts::add);
        report.result().warnings().forEach(warning -> facts.add(new Report.Fact("Warning", warning)));
        return new Listing(
                facts.size(),
                List.of(
                        new Column("Item", Kind.NAME, i -> facts.get(i).label()),
                        new Column("Value", Kind.NAME, i -> facts.get(i).text())));
    }

    private static List<Column> extras(Report report, IntFunction<JobOutcome> job) {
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
}
