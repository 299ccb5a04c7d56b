package dev.hiveline.worker.search;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Solution;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.worker.claim.RunClaim;
import dev.hiveline.worker.health.WorkerMetrics;
import dev.hiveline.worker.report.Checkpoint;
import dev.hiveline.worker.report.RunHistory;
import dev.hiveline.worker.report.RunPublisher;
import dev.hiveline.worker.take.Assignment;
import dev.hiveline.worker.team.Team;
import dev.hiveline.worker.team.Teams;
import java.util.ArrayList;
import java.util.concurrent.ExecutorService;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Searches the runs that this worker holds. */
public final class Searcher {
    private static final Logger LOG = LoggerFactory.getLogger(Searcher.class);

    private final RunPublisher publisher;
    private final RunHistory history;
    private final WorkerMetrics metrics;
    private final ExecutorService threads;
    private final long maxPassed;
    private final CoreBudget cores;
    private final Teams teams;

    /** A run's record moves to the end of the queue when {@code maxPassed} later ones have been taken. */
    public Searcher(
            RunPublisher publisher,
            RunHistory history,
            WorkerMetrics metrics,
            ExecutorService threads,
            CoreBudget cores,
            Teams teams,
            long maxPassed) {
        this.cores = cores;
        this.teams = teams;
        this.publisher = publisher;
        this.history = history;
        this.metrics = metrics;
        this.threads = threads;
        this.maxPassed = maxPassed;
    }

    /** Searches, then publishes the result or hands the run over. False if another worker has taken the run. */
    public boolean search(Assignment assignment, RunClaim claim, RunRequest request, Checkpoint start) {
        if (!claim.hasPast()) {
            metrics.waited(
                    System.currentTimeMillis() - claim.delivery().record().timestamp());
        }
        var resumption = new Resumption(request, start);
        var handOver = new HandOvers(assignment, claim, publisher, metrics, maxPassed);
        var search = new RunSearch(claim, resumption, handOver, publisher.progressOf(claim, request.batch()), history);
        int granted = cores.take(request.options().threads());
        Solution solution;
        try {
            Solver solver = resumption.solver(granted);
            try (Team team = teams.gather(claim, request, start.elapsed(), solver)) {
                solution = search.run(solver, team, threads);
            }
        } catch (KafkaException e) {
            throw e;
        } catch (RuntimeException e) {
            publisher.result(
                    RunResult.failed(claim.id(), error(e), request.warnings()).withLine(request.line()));
            return true;
        } finally {
            cores.giveBack(granted);
        }
        metrics.searched(solution.elapsed());
        RunSearch.Ending ending = search.conclude(solution);
        if (ending.solution() != null) {
            var warnings = new ArrayList<>(request.warnings());
            if (granted < request.options().threads()) {
                warnings.add("The request asks for %d threads; the worker had cores for %d."
                        .formatted(request.options().threads(), granted));
            }
            teams.warning(request).ifPresent(warnings::add);
            publisher.result(
                    RunResult.of(claim.id(), ending.solution(), warnings).withLine(request.line()));
        }
        return ending.held();
    }

    /** The solver refuses what its algorithm cannot do, which is the request's fault and no bug. */
    private static RunError error(RuntimeException failure) {
        if (failure instanceof InvalidInputException refusal) {
            return RunError.of(refusal);
        }
        LOG.error("The search failed", failure);
        return new RunError("INTERNAL_ERROR", "The search failed: " + failure);
    }
}
