package dev.hiveline.worker.run;

import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.messaging.Arrival;
import dev.hiveline.worker.claim.ClaimTable;
import dev.hiveline.worker.claim.RunHolder;
import dev.hiveline.worker.kafka.Threads;
import dev.hiveline.worker.report.RunHistory;
import dev.hiveline.worker.report.RunPublisher;
import dev.hiveline.worker.take.Delivery;
import dev.hiveline.worker.take.Place;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stops the run that a request replaces: as soon as the request is seen, and at the latest before it is searched. */
public final class Replacements implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Replacements.class);

    /** Every worker sees the request. Each waits a random part of this time, so that few of them send the stop. */
    private static final int SPREAD_MILLIS = 100;

    private static final int MOST_WAITING = 1_000;

    private final ClaimTable claims;
    private final RunHistory history;
    private final RunPublisher publisher;
    private final RequestDecoder decoder;
    private final Function<Place, Optional<Delivery>> records;
    private final BlockingQueue<Place> seen = new LinkedBlockingQueue<>(MOST_WAITING);
    private final Thread thread = Threads.daemon("hiveline-replacements", this::work);

    public Replacements(
            ClaimTable claims,
            RunHistory history,
            RunPublisher publisher,
            RequestDecoder decoder,
            Function<Place, Optional<Delivery>> records) {
        this.claims = claims;
        this.history = history;
        this.publisher = publisher;
        this.decoder = decoder;
        this.records = records;
    }

    public void start() {
        thread.start();
    }

    /** Notes a request that names a run to replace. An invalid or conflicting one stops nothing. */
    public void seen(Place place) {
        if (!seen.offer(place)) {
            LOG.debug("The request at {} will stop the run that it replaces only when its turn comes", place);
        }
    }

    /** Returns a warning if there is no such run before this one. */
    Optional<String> stopReplaced(RunRequest request, Delivery delivery) {
        String replaced = request.replaces();
        if (replaced == null || claims.stoppedAt(replaced) != null) {
            return Optional.empty();
        }
        Place origin = claims.origin(replaced);
        if (origin == null || !cameFirst(origin, new Place(delivery.partition(), delivery.origin()))) {
            return Optional.of("The run \"%s\", which this one replaces, %s, so none was stopped."
                    .formatted(replaced, origin == null ? "is not known" : "came later"));
        }
        RunHolder holder = claims.holder(replaced);
        if (holder == null || !history.hasResult(replaced, holder.firstAt())) {
            publisher.stop(replaced);
        }
        return Optional.empty();
    }

    @Override
    public void close() {
        thread.interrupt();
    }

    /** A record that has expired is older than any other. */
    private boolean cameFirst(Place one, Place other) {
        boolean needsTimes = one.partition() != other.partition();
        Function<Place, Arrival> arrival = place -> new Arrival(
                place.partition(),
                place.offset(),
                needsTimes
                        ? records.apply(place)
                                .map(found -> found.record().timestamp())
                                .orElse(Long.MIN_VALUE)
                        : 0);
        return arrival.apply(one).isBefore(arrival.apply(other));
    }

    private void stopEarly(Delivery delivery) {
        if (decoder.decode(delivery, () -> false).orElse(null) instanceof RequestContent.Valid valid
                && claims.isRun(valid.id(), delivery.partition(), delivery.offset())) {
            stopReplaced(valid.request(), delivery).ifPresent(LOG::debug);
        }
    }

    private void work() {
        try {
            while (!Thread.currentThread().isInterrupted()) {
                Place place = seen.take();
                if (seen.isEmpty()) {
                    Threads.pause(Duration.ofMillis(ThreadLocalRandom.current().nextInt(SPREAD_MILLIS)));
                }
                records.apply(place).ifPresent(this::stopEarly);
            }
        } catch (InterruptedException | InterruptException e) {
            LOG.debug("No longer looking for replaced runs");
        }
    }
}
