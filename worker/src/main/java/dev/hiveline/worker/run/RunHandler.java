package dev.hiveline.worker.run;

import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.run.Priority;
import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.worker.claim.RunClaim;
import dev.hiveline.worker.health.WorkerMetrics;
import dev.hiveline.worker.kafka.Threads;
import dev.hiveline.worker.report.Checkpoint;
import dev.hiveline.worker.report.RunHistory;
import dev.hiveline.worker.report.RunPublisher;
import dev.hiveline.worker.search.SearchRoom;
import dev.hiveline.worker.search.Searcher;
import dev.hiveline.worker.take.Assignment;
import dev.hiveline.worker.take.HandOverReason;
import dev.hiveline.worker.take.Settlement;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Does what a run needs once our claim on it stands. */
public final class RunHandler {
    /** The gateway that stops a queued run publishes its result. We do only if it has not within this time. */
    private static final Duration GATEWAY_FIRST = Duration.ofSeconds(1);

    private static final Duration LONGEST_WAIT_FOR_ROOM = Duration.ofSeconds(30);
    private static final Duration LOOK = Duration.ofMillis(100);

    private final CrashLimits limits;
    private final RunHistory history;
    private final RunPublisher publisher;
    private final Searcher searcher;
    private final SearchRoom room;
    private final Replacements replacements;
    private final WorkerMetrics metrics;

    public RunHandler(
            CrashLimits limits,
            RunHistory history,
            RunPublisher publisher,
            Searcher searcher,
            SearchRoom room,
            Replacements replacements,
            WorkerMetrics metrics) {
        this.limits = limits;
        this.history = history;
        this.publisher = publisher;
        this.searcher = searcher;
        this.room = room;
        this.replacements = replacements;
        this.metrics = metrics;
    }

    /** False if another worker took the run meanwhile. */
    boolean handle(RunClaim claim, DeliveredRequest request) {
        claim.sinceStop().ifPresent(since -> Threads.pause(GATEWAY_FIRST.minus(since)));
        if ((claim.hasPast() || claim.stopped()) && history.hasResult(claim)) {
            metrics.repeated();
            return true;
        }
        if (hasKilledTooMany(claim)) {
            String message = claim.crashes() + " workers in a row died or froze while they held this run. If the run"
                    + " is the cause, give the workers more memory.";
            refuse(claim, request, new RunError("WORKER_CRASHED", message));
            return true;
        }
        if (claim.deliveries() > 1) {
            metrics.handedOver(HandOverReason.CRASH);
        }
        if (claim.deliveries() >= limits.lastSafeDelivery() && publisher.requeueUndecoded(claim, claim.losses() + 1)) {
            // Should Kafka miss the settlement, this record comes again with our claim among its losses.
            claim.yieldRun();
            return true;
        }
        RequestContent content = request.content().orElse(null);
        if (content instanceof RequestContent.Unreadable bad) {
            refuse(claim, request, bad.error());
        } else if (content instanceof RequestContent.Invalid invalid) {
            publisher.result(RunResult.failed(claim.id(), invalid.error(), invalid.warnings())
                    .withLine(invalid.line()));
        } else if (content instanceof RequestContent.Valid valid
                && !request.assignment().workerIsClosing()) {
            return solve(request.assignment(), claim, valid.request());
        } else if (content == null
                ? publisher.requeueUndecoded(claim, claim.losses())
                : publisher.requeue(claim, claim.losses())) {
            metrics.handedOver(HandOverReason.SHUTDOWN);
        } else {
            request.assignment().settle(Settlement.RETURNED);
        }
        return true;
    }

    /** A former holder that lives says so only once it has read our claim, so it is given the time. */
    private boolean hasKilledTooMany(RunClaim claim) {
        long began = System.nanoTime();
        while (claim.crashes() >= limits.mostCrashes()) {
            if (Threads.since(began).compareTo(RunClaim.LATE_PROGRESS) > 0) {
                claim.refresh();
                return claim.crashes() >= limits.mostCrashes();
            }
            Threads.pause(LOOK);
        }
        return false;
    }

    private boolean solve(Assignment assignment, RunClaim claim, RunRequest given) {
        if (given.priority() == Priority.URGENT) {
            assignment.markUrgent();
        }
        RunRequest request = RequestDecoder.withWarnings(
                given,
                replacements.stopReplaced(given, claim.delivery()).stream().toList());
        long began = System.nanoTime();
        BooleanSupplier giveUp = () -> claim.stopped()
                || !claim.stands()
                || assignment.eviction().isPresent()
                || Threads.since(began).compareTo(LONGEST_WAIT_FOR_ROOM) > 0;
        return room.with(request, giveUp, () -> search(assignment, claim, request))
                .orElseGet(() -> withoutRoom(assignment, claim, request));
    }

    /** Another worker may have room, and the runs behind this one may need none. */
    private boolean withoutRoom(Assignment assignment, RunClaim claim, RunRequest request) {
        if (!claim.stands()) {
            return false;
        }
        if (!claim.stopped() && publisher.requeue(claim, claim.losses())) {
            metrics.handedOver(assignment.eviction().orElse(HandOverReason.MEMORY));
            return true;
        }
        // A stopped run is only timed. One that cannot move would spend its deliveries, so it takes its chance here.
        return search(assignment, claim, request);
    }

    private boolean search(Assignment assignment, RunClaim claim, RunRequest request) {
        Checkpoint start = claim.hasPast() ? history.checkpoint(claim, request.batch()) : Checkpoint.NONE;
        if (!claim.stopped()) {
            return searcher.search(assignment, claim, request, start);
        }
        Schedule best = start.isNone() ? null : start.schedule(request.batch());
        publisher.result(new RunResult(
                claim.id(), RunStatus.STOPPED, best, start.bound(), null, null, request.warnings(), request.line()));
        return true;
    }

    private void refuse(RunClaim claim, DeliveredRequest request, RunError reason) {
        publisher.deadLetter(request.delivery(), reason);
        if (request.isRun()) {
            String line = request.content().orElse(null) instanceof RequestContent.Valid valid
                    ? valid.request().line()
                    : null;
            publisher.result(RunResult.failed(claim.id(), reason, List.of()).withLine(line));
        }
    }
}
