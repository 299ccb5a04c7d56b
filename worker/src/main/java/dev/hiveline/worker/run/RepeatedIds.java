package dev.hiveline.worker.run;

import dev.hiveline.engine.run.RunError;
import dev.hiveline.worker.claim.ClaimTable;
import dev.hiveline.worker.health.WorkerMetrics;
import dev.hiveline.worker.kafka.TopicReader;
import dev.hiveline.worker.kafka.TopicTail;
import dev.hiveline.worker.report.RunPublisher;
import dev.hiveline.worker.take.Delivery;
import dev.hiveline.worker.take.Settlement;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;

/** Settles a record whose id belongs to an earlier one: as the same run again, or as a conflict. */
public final class RepeatedIds {
    /** The tail is normally ahead of the queue. If it is not, the claims alone decide. */
    private static final Duration TAIL_WAIT = Duration.ofSeconds(1);

    private final TopicTail requests;
    private final TopicReader reader;
    private final ClaimTable claims;
    private final RequestDecoder decoder;
    private final RunPublisher publisher;
    private final WorkerMetrics metrics;

    public RepeatedIds(
            TopicTail requests,
            TopicReader reader,
            ClaimTable claims,
            RequestDecoder decoder,
            RunPublisher publisher,
            WorkerMetrics metrics) {
        this.requests = requests;
        this.reader = reader;
        this.claims = claims;
        this.decoder = decoder;
        this.publisher = publisher;
        this.metrics = metrics;
    }

    /** Two slots can get two records of one id at once. The later must not be solved because it was claimed first. */
    Optional<Settlement> settleIfEarlierWaits(String id, DeliveredRequest request) {
        Delivery delivery = request.delivery();
        requests.reaches(delivery.partition(), delivery.offset(), TAIL_WAIT);
        OptionalLong earlier = claims.unclaimedBefore(id, delivery.partition(), delivery.origin());
        return earlier.isEmpty()
                ? Optional.empty()
                : settleAgainst(id, request, delivery.partition(), earlier.getAsLong());
    }

    /** Empty if the earlier record has expired or is no run of this id, so that the id is free. */
    Optional<Settlement> settleAgainst(String id, DeliveredRequest request, int partition, long origin) {
        Delivery first =
                reader.at(requests, partition, origin).map(Delivery::of).orElse(null);
        if (first == null) {
            return Optional.empty();
        }
        RequestContent mine = request.content().orElse(null);
        RequestContent theirs =
                decoder.decode(first, request.assignment()::workerIsClosing).orElse(null);
        if (mine == null || theirs == null) {
            return Optional.of(Settlement.RETURNED);
        }
        if (!theirs.id().startsWith(id)) {
            return Optional.empty();
        }
        if (mine instanceof RequestContent.Unreadable bad) {
            publisher.deadLetter(request.delivery(), bad.error());
        } else if (mine.isSameAs(theirs)) {
            metrics.repeated();
        } else {
            String where = partition == request.delivery().partition() ? "" : " of partition " + partition;
            String advice = request.isNamedByKey()
                    ? " If your keys name lines, set requests.key=line: the id field then names the run."
                    : "";
            String message = "The id already names the run at offset " + origin + where
                    + ", which has other content. Give each run its own id." + advice;
            publisher.deadLetter(request.delivery(), new RunError("ID_CONFLICT", message));
        }
        return Optional.of(Settlement.DONE);
    }
}
