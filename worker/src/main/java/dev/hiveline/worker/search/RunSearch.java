package dev.hiveline.worker.search;

import dev.hiveline.engine.Improvement;
import dev.hiveline.engine.Solution;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.StopReason;
import dev.hiveline.worker.claim.RunClaim;
import dev.hiveline.worker.kafka.Threads;
import dev.hiveline.worker.report.Checkpoint;
import dev.hiveline.worker.report.ProgressReporter;
import dev.hiveline.worker.report.RunHistory;
import dev.hiveline.worker.take.HandOverReason;
import dev.hiveline.worker.team.Team;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One worker's share of a run's search. The solver has its own thread; this one watches it and reports. */
final class RunSearch {
    private static final Logger LOG = LoggerFactory.getLogger(RunSearch.class);

    /** How often it looks for stops, rival claims and new progress. */
    private static final Duration TICK = Duration.ofMillis(25);

    /** After a gap this long the process may have been frozen, and another worker may hold the run. */
    private static final Duration FREEZE = Duration.ofSeconds(1);

    /** When it looks for what a former holder published late. */
    private static final Duration AFTER_LATE_PROGRESS = RunClaim.LATE_PROGRESS.plusSeconds(3);

    /**
     * How a search ends.
     *
     * @param held false if another worker has taken the run
     * @param solution present if it is ours to publish
     */
    record Ending(boolean held, @Nullable Solution solution) {}

    private final RunClaim claim;
    private final Resumption resumption;
    private final HandOvers handOvers;
    private final ProgressReporter reporter;
    private final RunHistory history;
    private volatile @Nullable Improvement latest;
    private @Nullable Checkpoint inherited;
    private @Nullable HandOverReason eviction;
    private long lastLook = System.nanoTime();
    private boolean stalled;

    RunSearch(
            RunClaim claim, Resumption resumption, HandOvers handOvers, ProgressReporter reporter, RunHistory history) {
        this.claim = claim;
        this.resumption = resumption;
        this.handOvers = handOvers;
        this.reporter = reporter;
        this.history = history;
    }

    Solution run(Solver solver, Team team, ExecutorService threads) {
        Checkpoint start = resumption.start();
        if (!start.isNone()) {
            LOG.info(
                    "Resuming from the value {} after {} ms",
                    start.score().value(),
                    start.elapsed().toMillis());
        }
        long began = System.nanoTime();
        Future<Solution> search = threads.submit(() -> solver.run(found -> {
            latest = found;
            team.found(found);
        }));
        try {
            while (!Threads.ends(search, TICK)) {
                refreshAfterFreeze();
                eviction = handOvers.eviction().orElse(null);
                if (stalled || eviction != null || claim.stopped() || !claim.stands()) {
                    break;
                }
                Improvement best = latest;
                if (best != null) {
                    Duration searched = Threads.since(began);
                    reporter.searching(team.searching());
                    report(start.continued(best, searched, solver.iterations()), searched);
                }
            }
        } finally {
            solver.stop();
        }
        return Threads.await(search);
    }

    Ending conclude(Solution solution) {
        refreshAfterFreeze();
        Checkpoint end = withInherited(resumption.after(solution, Objects.requireNonNull(latest)));
        if (!claim.stands()) {
            LOG.info("Another worker has taken the run");
            Checkpoint published = published();
            if (end.beats(published) && claim.mayStillReport()) {
                // Our clock may have run on through a freeze.
                reporter.save(end.timedAs(published), false);
            }
            return new Ending(false, null);
        }
        StopReason reason = solution.stopReason() == StopReason.STOPPED && stalled
                ? StopReason.NO_IMPROVEMENT
                : solution.stopReason();
        if (reason == StopReason.STOPPED && !claim.stopped()) {
            reporter.save(end, true);
            handOvers.leave(Objects.requireNonNullElse(eviction, HandOverReason.SHUTDOWN));
            return new Ending(true, null);
        }
        if (claim.hasPast()) {
            // An earlier holder may have lived on without its lease, and found more or even finished.
            if (history.hasResult(claim)) {
                return new Ending(true, null);
            }
            end = end.merge(published());
        }
        reporter.finish(end);
        return new Ending(true, resumption.whole(solution, end, reason));
    }

    private void report(Checkpoint own, Duration searched) {
        if (inherited == null && searched.compareTo(AFTER_LATE_PROGRESS) >= 0) {
            inherited = claim.hasPast() ? published() : Checkpoint.NONE;
        }
        Checkpoint now = withInherited(own);
        stalled = resumption.hasStalled(now);
        reporter.offer(now);
        if (handOvers.recordMustMove(searched)) {
            // The search goes on here until the new record reaches a worker, which then takes over.
            reporter.save(now, false);
            handOvers.moveRecord(searched);
        }
    }

    private Checkpoint published() {
        return history.checkpoint(claim, resumption.request().batch());
    }

    /** Takes in what a former holder published after this search had begun. */
    private Checkpoint withInherited(Checkpoint own) {
        return inherited == null ? own : own.merge(inherited);
    }

    private void refreshAfterFreeze() {
        if (Threads.since(lastLook).compareTo(FREEZE) > 0) {
            claim.refresh();
        }
        lastLook = System.nanoTime();
    }
}
