package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.Goal;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.analysis.Ranking;
import dev.hiveline.engine.analysis.Ranking.Entry;
import dev.hiveline.formats.Text;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A what-if ranking for a terminal. */
public final class RankingReport {
    private RankingReport() {}

    public static void write(Ranking ranking, Writer out, int columns) throws IOException {
        Ranking.Outcome asItIs = ranking.asItIs();
        List<Entry> entries = ranking.entries();
        List<String> goals = ranking.goals().isEmpty()
                ? List.of(ranking.objective().label())
                : ranking.goals().stream().map(Goal::label).toList();
        String values = IntStream.range(0, goals.size())
                .mapToObj(level -> goals.get(level) + " " + value(asItIs, level))
                .collect(Collectors.joining(", "));
        boolean byMakespan = goals.contains(Objective.MAKESPAN.label());
        String state =
                asItIs.isOptimal() ? " (optimal)" : asItIs.feasible() ? "" : ", and breaks deadlines or longest waits";
        String end = byMakespan
                ? ""
                : " Its makespan is " + Text.number(asItIs.score().makespan()) + ".";
        new Screen(out, columns).line("As it is, the line has " + values + state + "." + end);
        if (!entries.isEmpty()) {
            out.write("\n");
            TextTable table = new TextTable(entries.size())
                    .right("Saves", i -> saving(ranking, entries.get(i)))
                    .right(
                            "%",
                            i -> entries.get(i).outcome().searched()
                                    ? String.format(Locale.ROOT, "%.1f", ranking.savingPercent(entries.get(i)))
                                    : "");
            for (int level = 0; level < goals.size(); level++) {
                int column = level;
                table.right(goals.get(level), i -> value(entries.get(i).outcome(), column));
            }
            table.right(
                            "makespan",
                            i -> byMakespan
                                    ? ""
                                    : Text.number(
                                            entries.get(i).outcome().score().makespan()))
                    .left("Limits", i -> limits(asItIs, entries.get(i).outcome()))
                    .left("With", i -> entries.get(i).change().text())
                    .withoutEmptyColumns()
                    .write(out, columns);
        }
        if (!ranking.blocks()) {
            out.write("\nNo transition blocks, so there is no buffer to try. --blocking sets the rules.\n");
        }
        if (!entries.stream().allMatch(ranking::isProven)) {
            out.write("\n~ compares the best plans found, which are not proven optimal.\n");
        }
    }

    private static String saving(Ranking ranking, Entry entry) {
        return entry.outcome().searched()
                ? (ranking.isProven(entry) ? "" : "~") + Text.number(ranking.saving(entry))
                : "not searched";
    }

    private static String value(Ranking.Outcome outcome, int level) {
        return Text.number(
                level == 0 ? outcome.value() : outcome.score().goalValues().get(level));
    }

    private static String limits(Ranking.Outcome asItIs, Ranking.Outcome changed) {
        return asItIs.feasible() ? "" : changed.feasible() ? "kept" : "broken";
    }
}
