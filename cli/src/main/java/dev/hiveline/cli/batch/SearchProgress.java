package dev.hiveline.cli.batch;

import dev.hiveline.cli.run.Runner;
import dev.hiveline.cli.run.Watcher;
import dev.hiveline.cli.terminal.StatusLine;
import dev.hiveline.cli.terminal.Terminal;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Goal;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Score;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.formats.Text;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shows one run on the status line. */
record SearchProgress(Terminal terminal, StatusLine line, Batch batch) implements Watcher {
    static RunResult watch(Terminal terminal, Runner runner, RunRequest request) {
        try (var line = new StatusLine(terminal)) {
            var progress = new SearchProgress(terminal, line, request.batch());
            RunResult result = runner.run(request, progress);
            if (result.schedule() != null && result.search() != null) {
                progress.improved(
                        result.schedule().score(),
                        result.lowerBound(),
                        result.search().elapsed());
            }
            return result;
        }
    }

    @Override
    public void accepted(String id) {
        terminal.note("Submitted as run " + id + ".");
    }

    @Override
    public void queued() {
        line.show("waiting for a worker");
    }

    @Override
    public void searching(int workers) {
        terminal.note(workers == 1 ? "1 worker is searching." : workers + " workers are searching.");
    }

    @Override
    public void improved(Score score, double lowerBound, Duration elapsed) {
        line.show(() -> standing(score, lowerBound), elapsed);
    }

    /** The bound and the gap stand beside the first goal, since they say nothing of the others. */
    private String standing(Score score, double lowerBound) {
        List<Goal> goals = batch.rankedGoals();
        var levels = new StringBuilder();
        for (int level = 1; level < Math.min(goals.size(), score.goalValues().size()); level++) {
            levels.append("  then ")
                    .append(named(goals.get(level), score.goalValues().get(level)));
        }
        String first = named(goals.get(0), score.value());
        if (score.violation() > 0) {
            return "infeasible by " + Text.length(score.violation(), unit()) + "  " + first + levels;
        }
        double gap = score.value() <= lowerBound ? 0 : 100 * (score.value() - lowerBound) / score.value();
        boolean showsGap = Text.isTellingGap(gap) && (gap > 0 || goals.size() == 1);
        return first + "  bound " + Text.number(lowerBound) + (showsGap ? "  gap %.1f%%".formatted(gap) : "") + levels;
    }

    /** A time that has been multiplied by weights has no unit. */
    private String named(Goal goal, double value) {
        boolean weighted =
                goal.parts().get(0).term().isWeighted() && batch.jobs().stream().anyMatch(job -> job.weight() != 1);
        return goal.label() + " " + Text.amount(goal, value, weighted ? null : unit());
    }

    private LineClock.@Nullable Unit unit() {
        LineClock clock = batch.clock();
        return clock == null ? null : clock.unit();
    }
}
