package dev.hiveline.worker.help;

import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.schemas.Invitation;
import dev.hiveline.worker.health.WorkerMetrics;
import dev.hiveline.worker.kafka.Threads;
import dev.hiveline.worker.take.Place;
import dev.hiveline.worker.team.TeamId;
import dev.hiveline.worker.team.TradeChannel;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Function;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Starts a helper for each vacancy that the worker has capacity for, and dismisses it when a run needs that capacity.
 * The slots go on waiting for requests meanwhile, so the queue knows nothing of helpers.
 */
public final class HelperDispatcher implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(HelperDispatcher.class);
    private static final Duration TICK = Duration.ofMillis(10);

    private final TradeChannel channel;
    private final Invitations invitations;
    private final SpareCapacity capacity;
    private final Function<Place, Optional<RunRequest>> requests;
    private final ExecutorService threads;
    private final WorkerMetrics metrics;
    private final Map<Helper, SpareCapacity.Loan> helpers = new HashMap<>();
    private final Thread thread = Threads.daemon("hiveline-helpers", this::dispatch);
    private boolean closed;

    /** {@code requests} gives the valid request at a place of the requests topic. */
    public HelperDispatcher(
            TradeChannel channel,
            Invitations invitations,
            SpareCapacity capacity,
            Function<Place, Optional<RunRequest>> requests,
            ExecutorService threads,
            WorkerMetrics metrics) {
        this.channel = channel;
        this.invitations = invitations;
        this.capacity = capacity;
        this.requests = requests;
        this.threads = threads;
        this.metrics = metrics;
    }

    public void start() {
        thread.start();
    }

    public synchronized long searching() {
        return helpers.keySet().stream().filter(Helper::isSearching).count();
    }

    /** Dismisses every helper, without waiting. */
    @Override
    public synchronized void close() {
        closed = true;
        thread.interrupt();
        helpers.keySet().forEach(helper -> helper.dismiss(HelperEnd.SHUTDOWN));
    }

    /** Waits until the dismissed helpers have sent their last plans. */
    public synchronized void awaitEnd(long deadlineNanos) {
        try {
            while (!helpers.isEmpty() && deadlineNanos - System.nanoTime() > 0) {
                Threads.waitOn(this, Duration.ofNanos(deadlineNanos - System.nanoTime()));
            }
        } catch (InterruptException e) {
            LOG.debug("Not waiting for the helpers");
        }
    }

    private void dispatch() {
        try {
            while (!Thread.currentThread().isInterrupted()) {
                recall();
                if (invitations.open().stream().noneMatch(this::join)) {
                    invitations.awaitNews(TICK, TeamId.HEARTBEAT);
                }
            }
        } catch (InterruptException e) {
            LOG.debug("No longer helping");
        }
    }

    private synchronized void recall() {
        helpers.forEach((helper, loan) -> {
            if (loan.isRecalled()) {
                helper.dismiss(HelperEnd.RECALLED);
            }
        });
    }

    private synchronized boolean join(Invitations.Heard invitation) {
        Invitation terms = invitation.terms();
        long asking = helpers.keySet().stream()
                .filter(helper -> helper.awaitsSeatIn(invitation))
                .count();
        SpareCapacity.Loan loan = closed || asking >= terms.getVacancies()
                ? null
                : capacity.borrow(terms.getThreads(), terms.getHeapBytes()).orElse(null);
        if (loan == null) {
            return false;
        }
        var helper = new Helper(
                invitation.team(),
                channel,
                invitations,
                trader -> new HelperSearch(requests, trader, loan.threads()),
                metrics);
        helpers.put(helper, loan);
        threads.execute(() -> serve(helper, loan));
        return true;
    }

    private void serve(Helper helper, SpareCapacity.Loan loan) {
        try {
            metrics.helperLeft(helper.serve(threads));
        } catch (InterruptException | RejectedExecutionException e) {
            LOG.debug("A helper was cut short");
        } finally {
            synchronized (this) {
                helpers.remove(helper);
                loan.close();
                notifyAll();
            }
        }
    }
}
