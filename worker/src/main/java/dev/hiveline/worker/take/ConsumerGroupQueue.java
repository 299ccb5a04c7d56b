package dev.hiveline.worker.take;

import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.QueuePosition;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import dev.hiveline.worker.kafka.Retrier;
import dev.hiveline.worker.kafka.Threads;
import dev.hiveline.worker.kafka.TopicIdentity;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The queue of an ordinary consumer group. A partition that belonged to one member would keep its runs behind a long
 * one, so every worker reads all of them and leases single records. The group keeps the offset of the oldest unsettled
 * request, from which a new worker starts and the backlog is counted.
 */
public final class ConsumerGroupQueue implements RunQueue {
    private static final Logger LOG = LoggerFactory.getLogger(ConsumerGroupQueue.class);
    private static final Duration BETWEEN_COMMITS = Duration.ofMillis(250);

    /** Any worker may commit an older view, which is safe, so an unchanged one is repeated. */
    private static final Duration REPEAT = Duration.ofSeconds(3);

    private final Topics topics;
    private final ControlLeases leases;
    private final TopicIdentity identity;
    private final Retrier retrier;
    private final Admin admin;
    private final Thread committer = Threads.daemon("hiveline-commits", this::keepCommitting);
    private final AtomicBoolean started = new AtomicBoolean();

    public ConsumerGroupQueue(Settings settings, ControlLeases leases, TopicIdentity identity, Retrier retrier) {
        this.identity = identity;
        this.topics = Topics.of(settings);
        this.leases = leases;
        this.retrier = retrier;
        admin = Admin.create(KafkaClients.admin(settings));
    }

    @Override
    public Member join() {
        if (!started.getAndSet(true)) {
            committer.start();
        }
        return new Member() {
            @Override
            public Optional<Lease> take() {
                return leases.takeNext();
            }

            @Override
            public void wakeUp() {
                leases.wakeUp();
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public void close() {
        committer.interrupt();
        try {
            if (started.get() && identity.isConfirmed()) {
                Threads.ends(commit(leases.positions()), BETWEEN_COMMITS);
            }
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private void keepCommitting() {
        Map<Integer, QueuePosition> committed = Map.of();
        long committedAt = System.nanoTime();
        try {
            while (!Thread.currentThread().isInterrupted()) {
                Map<Integer, QueuePosition> now = leases.positions();
                if (!now.equals(committed) || Threads.since(committedAt).compareTo(REPEAT) > 0) {
                    retrier.untilDone("commit to the group " + topics.group(), () -> {
                        // On a topic that was made anew, these offsets would pass over requests.
                        if (identity.check()) {
                            Threads.await(commit(now));
                        }
                        return true;
                    });
                    committed = now;
                    committedAt = System.nanoTime();
                }
                Threads.pause(BETWEEN_COMMITS);
            }
        } catch (InterruptException e) {
            LOG.debug("No longer committing");
        }
    }

    private Future<?> commit(Map<Integer, QueuePosition> positions) {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        positions.forEach((partition, position) ->
                offsets.put(new TopicPartition(topics.requests(), partition), position.toCommit()));
        return admin.alterConsumerGroupOffsets(topics.group(), offsets).all();
    }
}
