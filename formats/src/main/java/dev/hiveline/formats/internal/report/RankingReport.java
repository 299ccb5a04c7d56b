package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Goal.Term;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Totals;
import dev.hiveline.engine.analysis.Change;
import dev.hiveline.engine.analysis.Ranking;
import dev.hiveline.engine.analysis.Ranking.Entry;
import dev.hiveline.engine.analysis.Ranking.Outcome;
import dev.hiveline.formats.Text;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A what-if ranking for a terminal: what each change saves, then the figures of the plan that it allows. */
public final class RankingReport {
    private final Ranking ranking;
    private final @Nullable Batch batch;
    private final LineClock.@Nullable Unit unit;
    private final List<GoalValue> asItIs;

    /** Without the batch, times have no unit, and no total is known not to apply. */
    public RankingReport(Ranking ranking, @Nullable Batch batch) {
        this.ranking = ranking;
        this.batch = batch;
        LineClock clock = batch == null ? null : batch.clock();
        this.unit = clock == null ? null : clock.unit();
        this.asItIs = levels(ranking.asItIs());
    }

    public void write(Writer out, int columns) throws IOException {
        var screen = new Screen(out, columns);
        List<Entry> entries = ranking.entries();
        if (ranking.stopped()) {
            screen.line("The study was cut short. A change that was not searched in full may save more than is shown.");
            screen.blankLine();
        }
        screen.line("As it is, the line has "
                + asItIs.stream().map(GoalValue::text).collect(Collectors.joining(", ")) + standing() + ".");
        if (!entries.isEmpty()) {
            screen.blankLine();
            screen.table(savings(entries));
        }
        screen.blankLine();
        screen.table(figures());
        if (entries.stream().anyMatch(entry -> entry.outcome().searched() && !ranking.isProven(entry))) {
            screen.blankLine();
            screen.line("~ compares the best plans found, which are not proven to be the best.");
        }
        if (entries.stream().anyMatch(entry -> !entry.outcome().searched())) {
            screen.blankLine();
            screen.line("Nothing is known of the saving of a change that was not searched.");
        }
        if (!ranking.blocks()) {
            screen.blankLine();
            screen.line("No transition blocks, so there is no buffer to try. --blocking sets the rules.");
        }
    }

    private String standing() {
        Outcome outcome = ranking.asItIs();
        String search = switch (outcome.search()) {
            case NEVER -> " (not searched)";
            case UNPROVEN -> "";
            case PROVEN -> outcome.feasible() ? " (optimal)" : "";
        };
        return search + (outcome.feasible() ? "" : ", and is INFEASIBLE: it breaks deadlines, longest waits or ages");
    }

    private TextTable savings(List<Entry> entries) {
        List<Saving> savings = entries.stream().map(this::saving).toList();
        var table = new TextTable(entries.size())
                .right("#", i -> Integer.toString(i + 1))
                .right("Saves", i -> savings.get(i).amount())
                .right("%", i -> savings.get(i).percent())
                .left("In", i -> asItIs.size() > 1 ? savings.get(i).goal() : "")
                .left("Limits", i -> limits(entries.get(i).outcome()));
        return table.withoutEmptyColumns().last("With", i -> text(entries.get(i).change()));
    }

    /** A step that is only a position in each job's route has no name that a planner knows. */
    private String text(Change change) {
        if (batch == null
                || change.kind() != Change.Kind.RESOURCE
                || !OwnNames.of(batch).byPosition()) {
            return change.text();
        }
        return batch.allResources().stream()
                .filter(each ->
                        each.name().equals(change.machine()) || each.steps().equals(List.of(change.machine())))
                .map(Resource::name)
                .collect(Collectors.joining(" or ", "One more resource like ", ""));
    }

    private record Saving(String amount, String percent, String goal) {}

    /** In the first level that the change moves, since that is the one which ranks it. */
    private Saving saving(Entry entry) {
        if (!entry.outcome().searched()) {
            return new Saving("not searched", "", "");
        }
        List<GoalValue> changed = levels(entry.outcome());
        String doubt = ranking.isProven(entry) ? "" : "~";
        return IntStream.range(0, asItIs.size())
                .filter(level -> changed.get(level).value() != asItIs.get(level).value())
                .mapToObj(level -> {
                    GoalValue before = asItIs.get(level);
                    double saved =
                            Report.exact(before.value() - changed.get(level).value());
                    String percent =
                            before.value() == 0 ? "" : String.format(Locale.ROOT, "%.1f", 100 * saved / before.value());
                    return new Saving(
                            doubt + before.amount(saved), percent, before.goal().label());
                })
                .findFirst()
                .orElse(new Saving(doubt + "0", "0.0", ""));
    }

    private String limits(Outcome changed) {
        return ranking.asItIs().feasible() || !changed.searched() ? "" : changed.feasible() ? "kept" : "broken";
    }

    /** The changes that were searched keep their numbers, since the others are ranked last. */
    private TextTable figures() {
        List<Outcome> rows = Stream.concat(
                        Stream.of(ranking.asItIs()),
                        ranking.entries().stream().map(Entry::outcome).takeWhile(Outcome::searched))
                .toList();
        Function<ToDoubleFunction<Totals>, IntFunction<String>> total =
                which -> i -> Text.length(which.applyAsDouble(rows.get(i).totals()), unit);
        var table = new TextTable(rows.size()).right("#", i -> i == 0 ? "As it is" : Integer.toString(i));
        for (int level = 0; level < asItIs.size(); level++) {
            GoalValue goal = asItIs.get(level);
            int at = level;
            if (!goal.is(Term.MAKESPAN)) {
                table.right(
                        goal.goal().label(),
                        i -> goal.amount(levels(rows.get(i)).get(at).value()));
            }
        }
        if (rows.stream().anyMatch(row -> row.totals().missedDeadlines() > 0)) {
            table.right(
                    "Missed deadlines",
                    i -> Integer.toString(rows.get(i).totals().missedDeadlines()));
        }
        IntFunction<String> none = i -> "";
        boolean dueTimes = mayHave(job -> job.dueAt() != null);
        return table.right("Lateness", dueTimes ? total.apply(Totals::lateness) : none)
                .right("Setup time", mayHave(job -> job.family() != null) ? total.apply(Totals::setupTime) : none)
                .right("Earliness", dueTimes ? total.apply(Totals::earliness) : none)
                .right("Time in plant", total.apply(Totals::timeInPlant))
                .right("Makespan", i -> Text.length(rows.get(i).score().makespan(), unit))
                .withoutEmptyColumns();
    }

    private boolean mayHave(Predicate<Job> kind) {
        return batch == null || batch.jobs().stream().anyMatch(kind);
    }

    private List<GoalValue> levels(Outcome outcome) {
        return GoalValue.of(ranking.objective(), ranking.goals(), outcome.score(), outcome.totals(), unit);
    }
}
