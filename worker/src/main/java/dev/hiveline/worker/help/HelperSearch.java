package dev.hiveline.worker.help;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.schemas.Invitation;
import dev.hiveline.worker.kafka.Threads;
import dev.hiveline.worker.take.Place;
import dev.hiveline.worker.team.PlanTrader;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The search of an admitted helper, from reading the request to the end of its solver. */
final class HelperSearch {
    /** A helper ends this much before its holder, so that its last plan arrives in time. */
    private static final Duration HEAD_START = Duration.ofMillis(60);

    /** What sending and timing a plan adds to that. */
    private static final long HEAD_START_NANOS_PER_OPERATION = 2_500;

    private final Function<Place, Optional<RunRequest>> requests;
    private final PlanTrader trader;
    private final int threads;
    private @Nullable Solver solver;
    private boolean stopped;

    HelperSearch(Function<Place, Optional<RunRequest>> requests, PlanTrader trader, int threads) {
        this.requests = requests;
        this.trader = trader;
        this.threads = threads;
    }

    /** Searches on the calling thread. {@code onStart} runs just before the solver does. */
    void run(Invitations.Heard invitation, int number, Runnable onStart) {
        Invitation terms = invitation.terms();
        RunRequest request = requests.apply(new Place(terms.getPartition(), terms.getOffset()))
                .filter(found -> invitation.team().run().equals(found.id()))
                .orElseThrow(
                        () -> new IllegalStateException("Its request is not at offset " + terms.getOffset() + "."));
        Batch batch = request.batch();
        Duration elapsed = Duration.ofNanos(Math.round(terms.getElapsedSeconds() * 1e9))
                .plus(Threads.since(invitation.at()))
                .plus(HEAD_START)
                .plusNanos(HEAD_START_NANOS_PER_OPERATION
                        * batch.jobs().size()
                        * batch.machines().size());
        var own = new Solver(batch, request.options().withThreads(threads)).asHelper(number, elapsed);
        if (begin(own)) {
            trader.offerTo(own, batch);
            onStart.run();
            own.run(trader::found);
        }
    }

    /** Any thread may call it, before or during the search. */
    synchronized void stop() {
        stopped = true;
        if (solver != null) {
            solver.stop();
        }
    }

    private synchronized boolean begin(Solver own) {
        solver = own;
        return !stopped;
    }
}
