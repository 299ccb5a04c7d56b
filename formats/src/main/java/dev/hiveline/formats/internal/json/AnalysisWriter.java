package dev.hiveline.formats.internal.json;

import dev.hiveline.engine.Goal;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.analysis.Change;
import dev.hiveline.engine.analysis.Comparison;
import dev.hiveline.engine.analysis.Explanation;
import dev.hiveline.engine.analysis.Ranking;
import dev.hiveline.wire.Fields;
import dev.hiveline.wire.Shape;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Writes rankings, explanations and comparisons as JSON. */
public final class AnalysisWriter {
    private AnalysisWriter() {}

    public static void write(Ranking ranking, OutputStream out) throws IOException {
        List<Fields> changes =
                ranking.entries().stream().map(entry -> change(ranking, entry)).toList();
        List<Fields> buffers = changes.stream()
                .filter(change -> change.get("kind") == Change.Kind.BUFFER)
                .map(change -> change.with("from", change.get("machine")).with("to", change.get("next")))
                .toList();
        Fields fields = outcome(ranking, ranking.asItIs())
                .with("status", ranking.stopped() ? "STOPPED" : "COMPLETED")
                .with("objective", firstGoal(ranking.objective(), ranking.goals()))
                .with("changes", changes)
                .with("buffers", buffers);
        JsonOut.write(Shape.named("Ranking"), fields, out);
    }

    public static void write(Explanation explanation, String summary, OutputStream out) throws IOException {
        Explanation.Totals totals = explanation.totals();
        Fields fields = Fields.of(explanation, explanation.job())
                .with("job", explanation.job().name())
                .with("summary", summary)
                .with("totals", Fields.of(totals).with("wait", totals.waiting()));
        JsonOut.write(Shape.named("Explanation"), fields, out);
    }

    public static void write(Comparison comparison, String before, String after, OutputStream out) throws IOException {
        Fields fields = Fields.of(comparison)
                .with("before", figures(before, comparison.before()))
                .with("after", figures(after, comparison.after()))
                .with(
                        "better",
                        comparison.better().map(Comparison.Verdict::label).orElse(null))
                .with("moves", ResultWriter.moves(comparison.moves()));
        JsonOut.write(Shape.named("Comparison"), fields, out);
    }

    private static Fields figures(String id, Comparison.Figures figures) {
        return Fields.of(figures, figures.score())
                .with("id", id)
                .with("objective", firstGoal(figures.objective(), figures.goals()));
    }

    private static String firstGoal(Objective objective, List<Goal> goals) {
        return goals.isEmpty() ? objective.label() : goals.get(0).label();
    }

    private static Fields change(Ranking ranking, Ranking.Entry entry) {
        return outcome(entry.change(), entry.outcome())
                .with("saving", ranking.saving(entry))
                .with("savingPercent", ranking.savingPercent(entry))
                .with("proven", ranking.isProven(entry));
    }

    private static Fields outcome(Object subject, Ranking.Outcome outcome) {
        return Fields.of(subject, outcome, outcome.score()).with("objectiveValue", outcome.value());
    }
}
