package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.Goal;
import dev.hiveline.engine.analysis.Comparison;
import dev.hiveline.engine.analysis.Comparison.Figures;
import dev.hiveline.formats.Text;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Two schedules' figures side by side, and the jobs that differ, for a terminal. */
public final class ComparisonReport {
    private record Row(String name, Function<Figures, String> cell) {}

    private static final List<Row> ROWS = List.of(
            new Row("Limits kept", figures -> figures.feasible() ? "yes" : "no"),
            new Row(
                    "Objective",
                    figures -> figures.goals().isEmpty()
                            ? figures.objective().label()
                            : figures.goals().stream().map(Goal::label).collect(Collectors.joining(", "))),
            new Row(
                    "Value",
                    figures -> figures.goals().isEmpty()
                            ? Text.number(figures.objectiveValue())
                            : figures.score().goalValues().stream()
                                    .map(Text::number)
                                    .collect(Collectors.joining(", "))),
            new Row(
                    "Unit",
                    figures -> figures.unit() == null ? "none" : figures.unit().label()),
            new Row("Makespan", figures -> Text.number(figures.makespan())),
            new Row("Jobs", figures -> Integer.toString(figures.jobs())),
            new Row("Late jobs", figures -> Integer.toString(figures.lateJobs())),
            new Row("Lateness", figures -> Text.number(figures.lateness())),
            new Row("Setup time", figures -> Text.number(figures.setup())),
            new Row("Earliness", figures -> Text.number(figures.totals().earliness())),
            new Row("Time in plant", figures -> Text.number(figures.totals().timeInPlant())),
            new Row("Blocked time", figures -> Text.number(figures.blocked())));

    private ComparisonReport() {}

    public static void write(
            Comparison comparison, String before, String after, Timeline timeline, Writer out, int columns)
            throws IOException {
        new TextTable(ROWS.size())
                .left("", i -> ROWS.get(i).name())
                .right(before, i -> ROWS.get(i).cell().apply(comparison.before()))
                .right(after, i -> ROWS.get(i).cell().apply(comparison.after()))
                .write(out, columns);
        if (comparison.offset() != 0 || comparison.scale() != 1) {
            out.write("\nThe clocks differ. Each column is on its own, and moves are in real time.\n");
        }
        Comparison.Verdict better = comparison.better().orElse(Comparison.Verdict.NEITHER);
        if (better != Comparison.Verdict.NEITHER) {
            out.write(
                    "\n" + Text.safe(better == Comparison.Verdict.BEFORE ? before : after) + " is the better plan.\n");
        }
        out.write("\n");
        if (comparison.moves().isEmpty()) {
            out.write("No job has moved.\n");
        } else {
            new MoveTable(comparison.moves(), timeline).write(new Screen(out, columns));
        }
    }
}
