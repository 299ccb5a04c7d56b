package dev.hiveline.worker;

import dev.hiveline.engine.Improvement;
import dev.hiveline.engine.Solution;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.StopReason;
import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.worker.WorkerMetrics.HandOverReason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.AcknowledgeType;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One worker's share of a run's search. The search has its own thread; this one watches it and reports. */
final class Leg {
    private static final Logger LOG = LoggerFactory.getLogger(Leg.class);

    /** After a gap this long the process may have been frozen, and another worker may hold the run. */
    private static final Duration DOZE = Duration.ofSeconds(1);

    /** A run that has not killed its worker in this time is forgiven the workers that died before. */
    private static final Duration HEALTHY = Duration.ofSeconds(30);

    private final Workshop shop;
    private final Tenure tenure;
    private final RunRequest request;
    private final Resumption resumption;
    private final Reporter reporter;
    private final CompletableFuture<AcknowledgeType> settlement;
    private volatile @Nullable Improvement latest;
    private @Nullable Checkpoint inherited;
    private long lastLook = System.nanoTime();
    private boolean outOfPatience;

    Leg(
            Workshop shop,
            Tenure tenure,
            RunRequest request,
            Checkpoint start,
            CompletableFuture<AcknowledgeType> settlement) {
        this.shop = shop;
        this.tenure = tenure;
        this.request = request;
        this.settlement = settlement;
        resumption = new Resumption(request, start);
        reporter = new Reporter(shop, tenure, request.batch());
    }

    /** Searches, then publishes the result or hands the run over. False if another worker has taken the run. */
    boolean run() {
        int threads = shop.cores().take(request.options().threads());
        Solution solution;
        try {
            solution = search(resumption.solver(threads));
        } catch (KafkaException e) {
            throw e;
        } catch (RuntimeException e) {
            LOG.error("The search failed", e);
            var error = new RunError("INTERNAL_ERROR", "The search failed: " + e);
            shop.outbox().result(RunResult.failed(tenure.id(), error, request.warnings()));
            return true;
        } finally {
            shop.cores().giveBack(threads);
        }
        shop.metrics().searched(solution.elapsed());
        return conclude(solution, threads);
    }

    private Solution search(Solver solver) {
        Checkpoint start = resumption.start();
        if (!start.isNone()) {
            LOG.info(
                    "Resuming from the value {} after {} ms",
                    start.value(),
                    start.elapsed().toMillis());
        }
        long began = System.nanoTime();
        Future<Solution> search = shop.threads().submit(() -> solver.run(found -> latest = found));
        try {
            while (!Patience.ends(search, Attempt.TICK)) {
                wakeUp();
                if (outOfPatience || shop.leaving().get() || tenure.stopped() || !tenure.stands()) {
                    break;
                }
                Improvement best = latest;
                if (best != null) {
                    Duration searched = Duration.ofNanos(System.nanoTime() - began);
                    report(start.continued(best, searched, solver.iterations()), searched);
                }
            }
        } finally {
            solver.stop();
        }
        return Patience.await(search);
    }

    private void report(Checkpoint own, Duration searched) {
        if (inherited == null && searched.compareTo(Tenure.AFTER_LAST_WORD) >= 0) {
            inherited = tenure.hasPast() ? tenure.published() : Checkpoint.NONE;
        }
        Checkpoint now = withInherited(own);
        outOfPatience = resumption.outOfPatience(now);
        reporter.offer(now);
        boolean forgiven = tenure.crashes() > 0 && searched.compareTo(HEALTHY) >= 0;
        boolean inTheWay = tenure.passed() >= shop.settings().get(WorkerSettings.MAX_PASSED);
        if (!settlement.isDone() && (forgiven || inTheWay)) {
            // The search goes on here until the new record reaches a worker, which then takes over.
            reporter.save(now, false);
            requeue(forgiven ? 0 : tenure.crashes(), HandOverReason.LONG_RUN);
        }
    }

    private boolean conclude(Solution solution, int threads) {
        wakeUp();
        Checkpoint end = withInherited(
                resumption.after(solution, Objects.requireNonNull(latest).elapsed()));
        if (!tenure.stands()) {
            LOG.info("Another worker has taken the run");
            Checkpoint published = tenure.published();
            if (end.value() < published.value() && tenure.mayHaveLastWord()) {
                // Our clock may have run on through a freeze.
                reporter.save(end.timedAs(published), false);
            }
            return false;
        }
        StopReason reason = solution.stopReason() == StopReason.STOPPED && outOfPatience
                ? StopReason.NO_IMPROVEMENT
                : solution.stopReason();
        if (reason == StopReason.STOPPED && !tenure.stopped()) {
            reporter.save(end, true);
            requeue(0, HandOverReason.SHUTDOWN);
            return true;
        }
        if (tenure.hasPast()) {
            // An earlier holder may have lived on without its lock, and found more or even finished.
            if (tenure.hasResult()) {
                return true;
            }
            end = end.merge(tenure.published());
        }
        reporter.finish(end);
        var warnings = new ArrayList<>(request.warnings());
        if (threads < request.options().threads()) {
            warnings.add("The request asks for %d threads; the worker had cores for %d."
                    .formatted(request.options().threads(), threads));
        }
        shop.outbox().result(RunResult.of(tenure.id(), resumption.whole(solution, end, reason), warnings));
        return true;
    }

    /** Takes in what a former holder published after this search had begun. */
    private Checkpoint withInherited(Checkpoint own) {
        return inherited == null ? own : own.merge(inherited);
    }

    private void requeue(int crashes, HandOverReason reason) {
        if (!settlement.isDone()) {
            shop.outbox().requeue(tenure.id(), tenure.delivery(), crashes);
            settlement.complete(AcknowledgeType.ACCEPT);
            shop.metrics().handedOver(reason);
            LOG.info("Put the run back in the queue ({})", reason.label());
        }
    }

    /** Learns what happened during a freeze before anything more is published. */
    private void wakeUp() {
        if (System.nanoTime() - lastLook > DOZE.toNanos()) {
            shop.control().catchUp();
        }
        lastLook = System.nanoTime();
    }
}
