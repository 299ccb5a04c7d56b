package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.ResourceUse;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.formats.Text;
import dev.hiveline.formats.internal.report.NoteColumns.NoteColumn;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** The schedule as plain text. The summary comes last, where it is still on screen after a long timetable. */
public final class TerminalReport {
    private static final int LONGEST_BAR = 20;
    private static final int SHORTEST_BAR = 8;

    private static final int MOST_NOTE_COLUMNS = 8;

    private final Report report;
    private final Schedule schedule;
    private final Summary summary;
    private final Screen screen;

    private TerminalReport(Report report, Screen screen) {
        this.report = report;
        this.schedule = report.schedule();
        this.summary = new Summary(report);
        this.screen = screen;
    }

    public static void write(RunResult result, Timeline timeline, int columns, Writer out) throws IOException {
        var screen = new Screen(out, columns);
        String run = result.id() == null ? "" : "Run " + result.id() + ": ";
        if (result.schedule() == null) {
            screen.line(run + result.status() + ", with no schedule.");
        } else {
            new TerminalReport(Report.of(result, timeline, null), screen).write(run);
        }
        RunError error = result.error();
        if (error != null) {
            screen.line(error.code() + ": " + error.message());
        }
    }

    private void write(String run) throws IOException {
        report.brokenLimits().write(screen);
        RunStatus status = report.result().status();
        screen.line(run + report.size() + (status == RunStatus.COMPLETED ? "" : " (" + status + ")"));
        if (schedule.plant()) {
            screen.labelled("Steps: ", report.steps());
            if (report.timeline().hasDate()) {
                screen.labelled(
                        "Times: ",
                        report.full(0) + " to " + report.full(schedule.makespan())
                                + summary.zone().map(zone -> ", " + zone.text()).orElse(""));
            }
            screen.blankLine();
            new PlantTimetable(report, screen).write();
        } else {
            screen.blankLine();
            new LineTimetable(report, screen).write();
        }
        notes();
        use();
        crews();
        moves();
        facts();
    }

    private void notes() throws IOException {
        List<NoteColumn> notes = NoteColumns.of(schedule.jobs(), MOST_NOTE_COLUMNS);
        if (!notes.isEmpty()) {
            TextTable table = new TextTable(schedule.jobs().size())
                    .right("#", i -> Integer.toString(i + 1))
                    .left("Job", i -> report.job(i).name())
                    .keyed();
            notes.forEach(note -> table.left(note.name(), i -> note.text().apply(report.job(i))));
            screen.table(table);
            screen.blankLine();
        }
    }

    private void moves() throws IOException {
        if (!schedule.moves().isEmpty()) {
            new MoveTable(schedule.moves(), report.timeline()).write(screen);
            screen.blankLine();
        }
    }

    /** The bars only repeat the figures, so they are left out where they do not fit. */
    private void use() throws IOException {
        TextTable table = figures();
        int length = Math.min(LONGEST_BAR, screen.columns() - table.width() - 2);
        if (length < SHORTEST_BAR) {
            screen.table(table);
        } else {
            screen.table(table.left("Time", r -> bar(report.lanes().get(r).use(), length)));
            screen.line("In the bars, # is busy, " + (report.hasSetups() ? "~ setup, " : "") + "/ blocked and . idle.");
        }
        screen.blankLine();
    }

    private void crews() throws IOException {
        List<CrewFigures> crews = report.crews();
        if (!crews.isEmpty()) {
            screen.table(new TextTable(crews.size())
                    .left("Crew", c -> crews.get(c).name())
                    .right("Size", c -> crews.get(c).size())
                    .right("Most in use", c -> Integer.toString(crews.get(c).peak()))
                    .right("Working", c -> Text.number(crews.get(c).worked()))
                    .right("There", c -> Text.number(crews.get(c).there()))
                    .right("Use", c -> crews.get(c).share()));
            screen.line("A crew's times are summed over its members.");
            screen.blankLine();
        }
    }

    private TextTable figures() {
        IntFunction<ResourceUse> use = r -> report.lanes().get(r).use();
        TextTable table = new TextTable(schedule.resources().size())
                .left(
                        report.namesResources() ? "Resource" : "Machine",
                        r -> use.apply(r).resource())
                .left("Rule to next", r -> report.rulesAfter(use.apply(r)))
                .right("Busy", r -> Text.number(use.apply(r).busy()))
                .right("Blocked", r -> Text.number(use.apply(r).blocked()));
        if (report.hasSetups()) {
            table.right("Setup", r -> Text.number(use.apply(r).setup()));
        }
        if (report.hasClosedTime()) {
            table.right("Closed", r -> Text.number(use.apply(r).closed()));
        }
        return table.right("Idle", r -> Text.number(use.apply(r).idle()))
                .right("Use", r -> Report.percent(use.apply(r).busy(), Summary.open(use.apply(r))));
    }

    private static String bar(ResourceUse use, int length) {
        double scale = length / Math.max(Summary.open(use), Double.MIN_NORMAL * length);
        long busy = Math.round(use.busy() * scale);
        long setup = Math.round((use.busy() + use.setup()) * scale);
        long blocked = Math.round((use.busy() + use.setup() + use.blocked()) * scale);
        var bar = new StringBuilder();
        for (int i = 0; i < length; i++) {
            bar.append(i < busy ? '#' : i < setup ? '~' : i < blocked ? '/' : '.');
        }
        return bar.toString();
    }

    private void facts() throws IOException {
        var facts = new ArrayList<Fact>();
        if (!schedule.feasible()) {
            facts.add(new Fact(
                    "INFEASIBLE", String.join(" ", report.brokenLimits().worst(1))));
        }
        facts.addAll(summary.facts());
        summary.zone().filter(zone -> !schedule.plant()).ifPresent(facts::add);
        summary.search().ifPresent(facts::add);
        screen.facts(facts);
    }
}
