package dev.hiveline.cli.batch;

import dev.hiveline.cli.run.Runner;
import dev.hiveline.cli.run.Watcher;
import dev.hiveline.cli.terminal.StatusLine;
import dev.hiveline.cli.terminal.Terminal;
import dev.hiveline.engine.Goal;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.formats.Text;
import java.time.Duration;

/** Shows one run on the status line. */
record SearchProgress(Terminal terminal, StatusLine line, Goal goal) implements Watcher {
    static RunResult watch(Terminal terminal, Runner runner, RunRequest request) {
        try (var line = new StatusLine(terminal)) {
            var progress = new SearchProgress(
                    terminal, line, request.batch().rankedGoals().get(0));
            RunResult result = runner.run(request, progress);
            if (result.schedule() != null && result.search() != null) {
                progress.improved(
                        result.schedule().score().violation(),
                        result.schedule().objectiveValue(),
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
    public void improved(double violation, double value, double lowerBound, Duration elapsed) {
        line.show(() -> standing(violation, value, lowerBound), elapsed);
    }

    private String standing(double violation, double value, double lowerBound) {
        String best = goal.label() + " " + Text.number(value);
        if (violation > 0) {
            return "infeasible by " + Text.number(violation) + "  " + best;
        }
        double gap = value <= lowerBound ? 0 : 100 * (value - lowerBound) / value;
        return best + "  bound " + Text.number(lowerBound)
                + (Text.isTellingGap(gap) ? "  gap %.1f%%".formatted(gap) : "");
    }
}
