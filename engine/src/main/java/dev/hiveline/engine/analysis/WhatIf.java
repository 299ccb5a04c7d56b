package dev.hiveline.engine.analysis;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Goal;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.StopReason;
import dev.hiveline.engine.analysis.Ranking.Entry;
import dev.hiveline.engine.analysis.Ranking.Outcome;
import dev.hiveline.engine.analysis.Ranking.Searched;
import dev.hiveline.engine.internal.validation.Rounding;
import dev.hiveline.engine.internal.whatif.ParallelRuns;
import dev.hiveline.engine.internal.whatif.Variants;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.engine.run.RunStatus;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Solves a line as it is, then with each {@link Change} in turn. One instance makes one ranking.
 *
 * <p>The changed lines start from the first search's plan, so they have had twice its time. To keep that from counting
 * as a saving, the line as it is gets a second search too, and the best of all plans found that it can follow.
 */
public final class WhatIf {
    /** Solves a request, and throws if that fails. It stops early once the study's {@code interrupt} is complete. */
    @FunctionalInterface
    public interface Searcher {
        /** Searches from {@code start}, a schedule of the batch, as {@link dev.hiveline.engine.Solver#startFrom} does. */
        RunResult search(RunRequest request, @Nullable Schedule start);
    }

    private final Searcher searcher;
    private final ParallelRuns runs;
    private final Consumer<String> status;
    private volatile boolean stopped;

    /**
     * A study that has its searches done where only a request can go. A search is then given its start as the initial
     * plan, unless the goal {@code changes} is measured against that.
     *
     * @param runner solves a request, and throws if that fails; it stops early once {@code interrupt} is complete
     * @param atOnce how many threads may call the runner
     * @param interrupt ends the study early; the study completes it itself if a run fails
     * @param status hears what the study is doing
     */
    public WhatIf(
            Function<RunRequest, RunResult> runner,
            int atOnce,
            CompletableFuture<Void> interrupt,
            Consumer<String> status) {
        this((request, start) -> runner.apply(request), atOnce, interrupt, status);
    }

    /** A study whose searches can start from a plan, whatever the goals. The other parameters are as above. */
    public WhatIf(Searcher searcher, int atOnce, CompletableFuture<Void> interrupt, Consumer<String> status) {
        this.searcher = searcher;
        this.runs = new ParallelRuns(atOnce, interrupt);
        this.status = status;
    }

    /** Wherever it can, the request itself holds the start, so that a study gives the same answer on any searcher. */
    private RunResult search(RunRequest request, @Nullable Schedule start) {
        Batch line = request.batch();
        if (start == null || line.goals().stream().anyMatch(goal -> goal.has(Goal.Term.CHANGES))) {
            return searcher.search(request, start);
        }
        Batch fromStart = line.toBuilder()
                .initialSequence(start.sequence())
                .initialPlan(line.isPlannedBySequence() ? Plan.EMPTY : start.plan())
                .build();
        return searcher.search(request.withBatch(fromStart), null);
    }

    /** Each search has the request's options. None names the request's line or replaces a run. */
    public Ranking rank(RunRequest request, Set<Change.Kind> kinds) {
        return rank(request, kinds, null);
    }

    /** The same for a request that has been solved. The line as it is gets that schedule or a better one. */
    public Ranking rank(RunRequest request, Set<Change.Kind> kinds, @Nullable Schedule known) {
        Batch line = request.batch().toBuilder().baseline(List.of()).build();
        status.accept("solving the line as it is");
        Outcome given = known == null ? null : Outcome.of(known, 0, Searched.UNPROVEN);
        Outcome solved = solve(request, line, given);
        Outcome first = given == null ? solved : better(solved, line, given);
        var warnings = new ArrayList<>(request.warnings());
        var variants = new Variants(line, time(line, first));
        Map<Change, Batch> lines = changedLines(request, variants, kinds, warnings);
        List<Change> changes = List.copyOf(lines.keySet());

        var searches = new ArrayList<Supplier<Outcome>>();
        lines.forEach((change, changed) ->
                searches.add(() -> solve(request, changed, first.with(variants.planFor(change, first.plan())))));
        if (!lines.isEmpty() && !first.isOptimal()) {
            searches.add(() -> solve(request, line, first));
        }
        List<Outcome> found = runs.all(
                searches, done -> status.accept("trying changes: %d of %d runs done".formatted(done, searches.size())));

        Outcome asItIs = first;
        for (int i = 0; i < found.size(); i++) {
            Outcome other = found.get(i);
            Plan plan = i < changes.size() ? variants.planFrom(changes.get(i), other.plan()) : other.plan();
            // What bounds a line with more equipment bounds this one too.
            double bound = Math.max(asItIs.lowerBound(), other.lowerBound());
            boolean isProof = i == changes.size() && other.search() == Searched.PROVEN;
            asItIs = better(asItIs, line, other.with(plan)).with(bound, isProof ? Searched.PROVEN : asItIs.search());
        }
        var entries = new ArrayList<Entry>();
        for (var changed : lines.entrySet()) {
            Outcome unused = asItIs.with(variants.planFor(changed.getKey(), asItIs.plan()));
            entries.add(
                    new Entry(changed.getKey(), atLeastAsGood(found.get(entries.size()), changed.getValue(), unused)));
        }
        entries.sort(Comparator.comparing((Entry entry) -> !entry.outcome().searched())
                .thenComparing(entry -> entry.outcome().score()));
        warnings.addAll(caveats(known, asItIs, entries));
        boolean blocks = variants.changes().stream().anyMatch(change -> change.kind() == Change.Kind.BUFFER);
        return new Ranking(
                line.rankedGoals().get(0).objective().orElse(line.objective()),
                asItIs,
                entries,
                blocks,
                stopped,
                warnings,
                line.goals());
    }

    private static Map<Change, Batch> changedLines(
            RunRequest request, Variants variants, Set<Change.Kind> kinds, List<String> warnings) {
        var batches = new LinkedHashMap<Change, Batch>();
        var refusals = new LinkedHashMap<String, Integer>();
        for (Change change : variants.changes()) {
            try {
                if (kinds.contains(change.kind())) {
                    batches.put(
                            change,
                            request.withBatch(variants.with(change).build()).batch());
                }
            } catch (InvalidInputException pastALimit) {
                refusals.merge(String.valueOf(pastALimit.getMessage()), 1, Integer::sum);
            }
        }
        refusals.forEach((reason, count) ->
                warnings.add((count == 1 ? "One change was" : count + " changes were") + " not tried. " + reason));
        return batches;
    }

    private Outcome solve(RunRequest request, Batch line, @Nullable Outcome start) {
        RunResult result = runs.interrupt().isDone()
                ? null
                : search(
                        new RunRequest(null, line, request.options(), List.of()),
                        start == null ? null : timeIfValid(line, start));
        if (result == null || result.status() == RunStatus.STOPPED) {
            stopped = true;
        }
        Schedule schedule = result == null ? null : result.schedule();
        if (result == null || schedule == null) {
            return start == null
                    ? Outcome.of(Schedule.of(line, line.complete(line.initialSequence())), 0, Searched.NEVER)
                    : start.with(0, Searched.NEVER);
        }
        boolean proven = result.search() != null && result.search().stopReason() == StopReason.OPTIMAL;
        return Outcome.of(schedule, result.lowerBound(), proven ? Searched.PROVEN : Searched.UNPROVEN);
    }

    private static List<String> caveats(@Nullable Schedule known, Outcome asItIs, List<Entry> entries) {
        var caveats = new ArrayList<String>();
        if (known != null && asItIs.score().isBetterThan(known.score())) {
            caveats.add(
                    "The line as it is was searched again, and got a better plan than the run's, whose value is %s. Savings are measured from the better plan, so that more search time does not look like a saving."
                            .formatted(Rounding.plain(known.objectiveValue())));
        }
        long missed =
                entries.stream().filter(entry -> !entry.outcome().searched()).count();
        if (missed > 0) {
            caveats.add((missed == 1 ? "One change was" : missed + " changes were")
                    + " never searched, so nothing is known of the saving there.");
        }
        return caveats;
    }

    /** A changed line can always leave its new equipment unused. */
    private static Outcome atLeastAsGood(Outcome found, Batch variant, Outcome asItIs) {
        Outcome best = better(found, variant, asItIs);
        return asItIs.score().isBetterThan(best.score()) ? asItIs.with(best.lowerBound(), best.search()) : best;
    }

    private static Outcome better(Outcome known, Batch line, Outcome other) {
        Schedule timed = timeIfValid(line, other);
        return timed != null && timed.score().isBetterThan(known.score())
                ? Outcome.of(timed, known.lowerBound(), known.search())
                : known;
    }

    private static @Nullable Schedule timeIfValid(Batch line, Outcome outcome) {
        try {
            return time(line, outcome);
        } catch (InvalidInputException needsTheChange) {
            return null;
        }
    }

    private static Schedule time(Batch line, Outcome outcome) {
        if (line.isPlannedBySequence()) {
            return Schedule.of(line, outcome.sequence());
        }
        List<ResourceOrder> used = outcome.plan().orders().stream()
                .filter(order -> !order.jobs().isEmpty())
                .toList();
        return Schedule.of(line, new Plan(used));
    }
}
