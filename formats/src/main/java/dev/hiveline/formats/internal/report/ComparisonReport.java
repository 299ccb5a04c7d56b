package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.Goal.Term;
import dev.hiveline.engine.Move;
import dev.hiveline.engine.analysis.Comparison;
import dev.hiveline.engine.analysis.Comparison.Figures;
import dev.hiveline.engine.analysis.Comparison.Verdict;
import dev.hiveline.formats.Text;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Two schedules' figures side by side, and the jobs that differ, for a terminal. */
public final class ComparisonReport {
    private record Row(String name, Function<Figures, String> cell) {}

    private ComparisonReport() {}

    public static void write(
            Comparison comparison, String before, String after, Timeline timeline, Writer out, int columns)
            throws IOException {
        var screen = new Screen(out, columns);
        List<Row> rows = rows(comparison);
        screen.table(new TextTable(rows.size())
                .left("", i -> rows.get(i).name())
                .right(before, i -> rows.get(i).cell().apply(comparison.before()))
                .right(after, i -> rows.get(i).cell().apply(comparison.after())));
        screen.blankLine();
        Optional<String> remark = remark(comparison, before, after);
        if (remark.isPresent()) {
            screen.line(remark.get());
            screen.blankLine();
        }
        if (comparison.moves().isEmpty()) {
            screen.line("No job has moved.");
        } else {
            new MoveTable(comparison.moves(), timeline).write(screen);
        }
    }

    private static List<Row> rows(Comparison comparison) {
        var rows = new ArrayList<Row>();
        rows.add(new Row("Limits kept", side -> side.feasible() ? "yes" : "no"));
        int levels =
                sides(comparison).mapToInt(side -> side.goals().size()).max().orElseThrow();
        for (int level = 0; level < Math.max(1, levels); level++) {
            int at = level;
            rows.add(new Row(
                    levels == 0 ? "Objective" : "Goal " + (level + 1),
                    side -> levels(side).stream()
                            .skip(at)
                            .map(GoalValue::text)
                            .findFirst()
                            .orElse("")));
        }
        rows.add(new Row("Jobs", side -> Integer.toString(side.jobs())));
        rows.add(new Row("Late jobs", side -> Integer.toString(side.lateJobs())));
        if (sides(comparison).anyMatch(side -> side.totals().missedDeadlines() > 0)) {
            rows.add(new Row(
                    "Missed deadlines", side -> Integer.toString(side.totals().missedDeadlines())));
        }
        rows.addAll(List.of(
                time("Lateness", Figures::lateness),
                time("Setup time", Figures::setup),
                time("Earliness", side -> side.totals().earliness()),
                time("Time in plant", side -> side.totals().timeInPlant()),
                time("Blocked time", Figures::blocked),
                time("Makespan", Figures::makespan)));
        return rows;
    }

    private static Row time(String name, ToDoubleFunction<Figures> length) {
        return new Row(name, side -> Text.length(length.applyAsDouble(side), side.unit()));
    }

    /** Which plan is better, where their values count the same things. */
    private static Optional<String> remark(Comparison comparison, String before, String after) {
        if (comparison.offset() != 0 || comparison.scale() != 1) {
            return Optional.of("The clocks differ. Each column is on its own, and moves are in real time.");
        }
        if (comparison.moves().stream().anyMatch(move -> move.kind() != Move.Kind.MOVED)) {
            return Optional.of("The plans have different jobs, so their figures do not say which is better.");
        }
        if (comparison.before().now() != comparison.after().now()
                && comparison.before().setup() != comparison.after().setup()) {
            return Optional.of(
                    "The plans were made at different times, and each counts only the setups that were then still to do.");
        }
        boolean countsChanges =
                sides(comparison).flatMap(side -> side.goals().stream()).anyMatch(goal -> goal.has(Term.CHANGES));
        return comparison
                .better()
                .filter(better -> better != Verdict.NEITHER && !countsChanges)
                .map(better -> (better == Verdict.BEFORE ? before : after) + " is the better plan.");
    }

    private static Stream<Figures> sides(Comparison comparison) {
        return Stream.of(comparison.before(), comparison.after());
    }

    private static List<GoalValue> levels(Figures side) {
        return GoalValue.of(side.objective(), side.goals(), side.score(), side.totals(), side.unit());
    }
}
