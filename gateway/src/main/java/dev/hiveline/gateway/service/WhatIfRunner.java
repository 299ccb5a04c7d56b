package dev.hiveline.gateway.service;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.analysis.Change;
import dev.hiveline.engine.analysis.Ranking;
import dev.hiveline.engine.analysis.WhatIf;
import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.gateway.runs.Refusal;
import dev.hiveline.gateway.runs.RunFilter;
import dev.hiveline.gateway.runs.RunStore;
import dev.hiveline.messaging.HeapCost;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Has the fleet do the searches of a what-if, while the caller waits. */
@Singleton
public final class WhatIfRunner {

    private static final int MOST_AT_ONCE = 4;
    private static final int RUNS_AT_ONCE = 16;
    private static final Duration LONGEST_SEARCH = Duration.ofSeconds(30);

    /** Short of the default of gateway.work.timeout. */
    private static final Duration LONGEST_STUDY = Duration.ofSeconds(90);

    /** Operations times machines: a study holds up to three changed batches per machine. */
    private static final long LARGEST = 250_000;

    /** Setups, shifts and closed stretches times machines, for the same reason. */
    private static final long MOST_ENTRIES = 2_000_000;

    private final Semaphore room = new Semaphore(MOST_AT_ONCE);
    private final RunSubmitter submitter;
    private final RunStopper stopper;
    private final RunReader reader;
    private final RunStore store;
    private final HeapBudget heap;

    WhatIfRunner(RunSubmitter submitter, RunStopper stopper, RunReader reader, RunStore store, HeapBudget heap) {
        this.heap = heap;
        this.submitter = submitter;
        this.stopper = stopper;
        this.reader = reader;
        this.store = store;
    }

    /**
     * A study that is not done in time is stopped, and ranks what it has. One that is abandoned is only stopped. A run
     * gives its schedule. Call it within a reservation.
     */
    public Ranking rank(RunRequest request, Set<Change.Kind> kinds, @Nullable Schedule known) {
        checkSize(request);
        if (!room.tryAcquire()) {
            throw Refusal.unavailable("The gateway is busy with " + MOST_AT_ONCE + " other what-ifs.");
        }
        Call call = Call.current();
        var interrupt = call.abandonment().completeOnTimeout(null, LONGEST_STUDY.toSeconds(), TimeUnit.SECONDS);
        try {
            int atOnce = heap.reservePieces(HeapCost.ofTiming(request.batch()), RUNS_AT_ONCE);
            Function<RunRequest, RunResult> runner = run -> {
                RunResult result = heap.covered(() -> solve(run, interrupt));
                // Ranking times a plan on every changed line, which is much work for an answer that nobody reads.
                call.requireWanted();
                return result;
            };
            return new WhatIf(runner, atOnce, interrupt, status -> {}).rank(request, kinds, known);
        } finally {
            interrupt.complete(null);
            room.release();
        }
    }

    private static void checkSize(RunRequest request) {
        Batch batch = request.batch();
        String elsewhere = " hiveline what-if --url has no such limit.";
        if (request.options().effectiveTimeLimit().compareTo(LONGEST_SEARCH) > 0) {
            throw InvalidInputException.limit(
                    "timeLimitSeconds",
                    "A search of a what-if may take at most " + LONGEST_SEARCH.toSeconds() + " s here." + elsewhere);
        }
        if ((long) batch.jobs().size()
                        * batch.machines().size()
                        * batch.machines().size()
                > LARGEST) {
            throw InvalidInputException.limit(
                    "jobs",
                    "For a what-if, jobs times machines squared may be at most " + LARGEST + " here." + elsewhere);
        }
        if (HeapCost.entries(batch) * batch.machines().size() > MOST_ENTRIES) {
            throw InvalidInputException.limit(
                    "setups",
                    "For a what-if, setups, shifts and closed stretches times machines may be at most " + MOST_ENTRIES
                            + " here." + elsewhere);
        }
    }

    private RunResult solve(RunRequest request, CompletableFuture<Void> interrupt) {
        String id = submitter.submit(request.withId(RunFilter.WHAT_IF + UUID.randomUUID()));
        var finished = new CompletableFuture<Void>();
        Runnable check = () -> {
            if (store.find(id).filter(run -> run.status().isFinal()).isPresent()) {
                finished.complete(null);
            }
        };
        Runnable unwatch = store.watch(id, check);
        try {
            check.run();
            CompletableFuture.anyOf(finished, interrupt).join();
        } finally {
            unwatch.run();
        }
        RunResult result = reader.withResult(finished.isDone() ? reader.get(id) : stopper.stop(id), found -> found);
        RunError error = result.error();
        if (error == null) {
            return result;
        }
        String message = "The run \"" + id + "\" failed (" + error.code() + "): " + error.message();
        throw Set.of(InvalidInputException.INVALID_REQUEST, InvalidInputException.LIMIT_EXCEEDED)
                        .contains(error.code())
                ? new InvalidInputException(error.code(), "", message)
                : Refusal.unavailable(message);
    }
}
