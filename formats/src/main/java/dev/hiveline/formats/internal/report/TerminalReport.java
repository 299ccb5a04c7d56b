package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.MachineUse;
import dev.hiveline.engine.Operation;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.formats.Text;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The schedule as plain text. The summary comes last, where it is still on screen after a long timetable. */
public final class TerminalReport {
    private static final int WIDEST = 120;
    private static final int MOST_MACHINE_COLUMNS = 12;
    private static final int BAR = 20;

    private final Report report;
    private final Schedule schedule;
    private final Writer out;

    private TerminalReport(Report report, Writer out) {
        this.report = report;
        this.schedule = report.schedule();
        this.out = out;
    }

    public static void write(RunResult result, Timeline timeline, Writer out) throws IOException {
        String run = result.id() == null ? "" : "Run " + Text.safe(result.id()) + ": ";
        if (result.schedule() == null) {
            out.write(run + result.status() + ", with no schedule.\n");
        } else {
            var text = new TerminalReport(Report.of(result, timeline), out);
            out.write(run + text.report.size()
                    + (result.status() == RunStatus.COMPLETED ? "" : " (" + result.status() + ")") + "\n\n");
            text.timetable();
            text.machines();
            text.summary();
        }
        RunError error = result.error();
        if (error != null) {
            out.write(Text.safe(error.code() + ": " + error.message()) + "\n");
        }
    }

    private void timetable() throws IOException {
        if (schedule.machines().size() <= MOST_MACHINE_COLUMNS) {
            TextTable table = order();
            for (int j = 0; j < schedule.machines().size(); j++) {
                table.left(schedule.machines().get(j), spans(j));
            }
            if (withLateness(table).width() <= WIDEST) {
                table.write(out);
                boolean blocks = schedule.machineUse().stream().anyMatch(use -> use.blocked() > 0);
                out.write("Each cell is start-end"
                        + (blocks ? "; +n is how much longer the job blocks the machine" : "") + ".\n\n");
                return;
            }
        }
        TextTable table = order().right(
                        "Start", i -> report.full(schedule.jobs().get(i).start()))
                .right("End", i -> report.full(schedule.jobs().get(i).end()))
                .right("Work", i -> total(i, step -> step.end() - step.start()))
                .right("Blocks", i -> total(i, step -> step.freedAt() - step.end()));
        withLateness(table).write(out);
        out.write("For the times on each machine, use --format csv, xlsx or svg.\n\n");
    }

    private TextTable order() {
        TextTable table = new TextTable(schedule.jobs().size())
                .right("#", i -> Integer.toString(i + 1))
                .left("Job", i -> schedule.jobs().get(i).name());
        if (report.hasFamilies()) {
            table.left(
                    "Family",
                    i -> Objects.requireNonNullElse(schedule.jobs().get(i).family(), ""));
        }
        if (report.hasSetups()) {
            table.right("Setup", i -> total(i, step -> step.setupEnd() - step.setupStart()));
        }
        return table;
    }

    private TextTable withLateness(TextTable table) {
        if (report.hasDueTimes()) {
            List<JobOutcome> jobs = schedule.jobs();
            table.right(
                    "Due",
                    i -> Optional.ofNullable(jobs.get(i).dueAt())
                            .map(report::brief)
                            .orElse(""));
            table.right(
                    "Late",
                    i -> jobs.get(i).lateness() == 0
                            ? ""
                            : Text.number(jobs.get(i).lateness()));
        }
        return table;
    }

    /** One machine's cells, lined up on the hyphen and the plus sign. */
    private IntFunction<String> spans(int machine) {
        List<Operation> steps = IntStream.range(0, schedule.jobs().size())
                .mapToObj(i -> schedule.operation(i, machine))
                .toList();
        int starts = steps.stream()
                .mapToInt(step -> report.brief(step.start()).length())
                .max()
                .orElse(0);
        int ends = steps.stream()
                .mapToInt(step -> report.brief(step.end()).length())
                .max()
                .orElse(0);
        return i -> {
            Operation step = steps.get(i);
            String start = report.brief(step.start());
            String end = report.brief(step.end());
            double blocked = Report.exact(step.freedAt() - step.end());
            return " ".repeat(starts - start.length()) + start + "-" + end
                    + (blocked == 0 ? "" : " ".repeat(ends - end.length()) + " +" + Text.number(blocked));
        };
    }

    private String total(int position, ToDoubleFunction<Operation> length) {
        int m = schedule.machines().size();
        return Text.number(Report.exact(schedule.operations().subList(position * m, (position + 1) * m).stream()
                .mapToDouble(length)
                .sum()));
    }

    private void machines() throws IOException {
        List<MachineUse> uses = schedule.machineUse();
        TextTable table = new TextTable(uses.size())
                .left("Machine", j -> uses.get(j).machine())
                .left("Rule to next", report::ruleAfter)
                .right("Busy", j -> Text.number(uses.get(j).busy()))
                .right("Blocked", j -> Text.number(uses.get(j).blocked()));
        if (report.hasSetups()) {
            table.right("Setup", j -> Text.number(uses.get(j).setup()));
        }
        table.right("Idle", j -> Text.number(uses.get(j).idle()))
                .right("Use", j -> Report.percent(uses.get(j).busy(), Report.available(uses.get(j))))
                .left(report.hasSetups() ? "# busy ~ setup / blocked" : "# busy  / blocked", j -> bar(uses.get(j)))
                .write(out);
        out.write("\n");
    }

    private static String bar(MachineUse use) {
        double scale = BAR / Math.max(Report.available(use), Double.MIN_NORMAL * BAR);
        long busy = Math.round(use.busy() * scale);
        long setup = Math.round((use.busy() + use.setup()) * scale);
        long blocked = Math.round((use.busy() + use.setup() + use.blocked()) * scale);
        var bar = new StringBuilder();
        for (int i = 0; i < BAR; i++) {
            bar.append(i < busy ? '#' : i < setup ? '~' : i < blocked ? '/' : '.');
        }
        return bar.toString();
    }

    private void summary() throws IOException {
        for (Report.Fact fact :
                Stream.concat(report.facts().stream(), report.search().stream()).toList()) {
            out.write(String.format("%-12s%s\n", fact.label(), fact.text()));
        }
    }
}
