package dev.hiveline.worker.team;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hiveline.messaging.ClusterSetUp;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.StartupException;
import dev.hiveline.messaging.TopicDirectory;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.serde.MessageCodec;
import dev.hiveline.schemas.Trade;
import dev.hiveline.schemas.TradeKind;
import dev.hiveline.worker.WorkerSettings;
import dev.hiveline.worker.health.WorkerMetrics;
import dev.hiveline.worker.kafka.MessageReader;
import dev.hiveline.worker.kafka.MessageSender;
import dev.hiveline.worker.kafka.Retrier;
import dev.hiveline.worker.kafka.Threads;
import dev.hiveline.worker.kafka.TopicReader;
import dev.hiveline.worker.kafka.TopicTail;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * A worker's use of the trades topic. Runs do not depend on that topic, so it has clients of its own, is set up in the
 * background, and never makes the worker unready. A message that cannot be sent is lost.
 */
public final class TradeChannel implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TradeChannel.class);

    /** Marks a plan, which only the members of its team need to decode. */
    private static final String PLAN_HEADER = "hiveline.plan";

    /** The silence that ends a team, and as much as clocks may differ. */
    private static final Duration STALE = TeamId.SILENCE.plusSeconds(10);

    private static final Duration BETWEEN_SET_UPS = Duration.ofMinutes(1);
    private static final Duration BETWEEN_WARNINGS = Duration.ofMinutes(1);
    private static final Duration FLUSH = Duration.ofMillis(200);
    private static final Future<?> NOTHING = CompletableFuture.completedFuture(null);

    /** A record on its way to Kafka. */
    record Sending(Future<?> outcome, int bytes) {
        static final Sending NONE = new Sending(NOTHING, 0);
    }

    /** Hears the messages of one run until it is closed. */
    public final class Subscription implements AutoCloseable {
        private final String run;
        private final Consumer<Trade> listener;

        private Subscription(String run, Consumer<Trade> listener) {
            this.run = run;
            this.listener = listener;
        }

        @Override
        public void close() {
            subscriptions.remove(this);
        }
    }

    private final String worker;
    private final Settings settings;
    private final String topic;
    private final MessageCodec codec;
    private final TopicDirectory directory;
    private final Consumer<Trade> bystander;
    private final Retrier retrier = new Retrier();
    private final MessageReader messages;
    private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();
    private final AtomicReference<Future<?>> lastSent = new AtomicReference<>(NOTHING);
    private final Thread thread = Threads.daemon("hiveline-trades", this::keepOpen);
    private volatile @Nullable MessageSender sender;
    private volatile @Nullable String obstacle;
    private volatile long warnedAt = System.nanoTime() - BETWEEN_WARNINGS.toNanos();
    private volatile boolean closed;

    /** {@code bystander} hears every message but the plans. No listener may block. */
    public TradeChannel(
            String worker,
            Settings settings,
            MessageCodec codec,
            TopicDirectory directory,
            WorkerMetrics metrics,
            Consumer<Trade> bystander) {
        this.worker = worker;
        this.settings = settings;
        this.topic = Topics.of(settings).trades();
        this.codec = codec;
        this.directory = directory;
        this.bystander = bystander;
        messages = new MessageReader(codec, retrier, metrics::skipped);
    }

    public void start() {
        if (settings.get(WorkerSettings.HELPERS)) {
            thread.start();
        } else {
            obstacle = "has " + WorkerSettings.HELPERS + "=false";
        }
    }

    /** A name for one more member of a team. */
    public String newMember() {
        return worker + "/" + Long.toUnsignedString(ThreadLocalRandom.current().nextLong(), Character.MAX_RADIX);
    }

    public Subscription subscribe(String run, Consumer<Trade> listener) {
        var subscription = new Subscription(run, listener);
        subscriptions.add(subscription);
        return subscription;
    }

    public void send(Trade message) {
        begin(message);
    }

    /** Gives the last message a moment to leave. */
    @Override
    public void close() {
        closed = true;
        try {
            Threads.ends(Objects.requireNonNull(lastSent.get()), FLUSH);
        } catch (InterruptException e) {
            LOG.debug("Not waiting for the last trade");
        }
        thread.interrupt();
    }

    boolean isOpen() {
        return sender != null;
    }

    /** Why the worker has no helpers, as the end of a sentence about it. */
    Optional<String> obstacle() {
        return Optional.ofNullable(obstacle);
    }

    Sending begin(Trade message) {
        MessageSender open = sender;
        if (open == null) {
            return Sending.NONE;
        }
        try {
            ProducerRecord<String, byte[]> record =
                    open.record(topic, null, message.getId().toString(), message);
            if (message.getKind() == TradeKind.PLAN) {
                record.headers().add(PLAN_HEADER, new byte[0]);
            }
            Future<?> outcome = open.offer(record);
            warnIfLost(lastSent.getAndSet(outcome));
            return new Sending(outcome, record.value().length);
        } catch (InterruptException e) {
            throw e;
        } catch (KafkaException | IllegalStateException e) {
            warn(e);
            return Sending.NONE;
        }
    }

    private void warnIfLost(Future<?> earlier) {
        try {
            if (earlier.isDone()) {
                Threads.await(earlier);
            }
        } catch (KafkaException e) {
            warn(e);
        }
    }

    private void warn(RuntimeException cause) {
        if (!closed && Threads.since(warnedAt).compareTo(BETWEEN_WARNINGS) >= 0) {
            warnedAt = System.nanoTime();
            LOG.warn("Cannot publish to {}, so runs may lack their helpers: {}", topic, cause.getMessage());
        }
    }

    private void keepOpen() {
        try {
            while (!closed) {
                try {
                    ClusterSetUp.runForHelpers(settings);
                    serve();
                } catch (StartupException | KafkaException e) {
                    if (!closed) {
                        LOG.atLevel(obstacle == null ? Level.WARN : Level.DEBUG)
                                .log("Runs have no helpers until {} can be used. {}", topic, e.getMessage());
                        obstacle = "cannot use the topic " + topic;
                        Threads.pause(BETWEEN_SET_UPS);
                    }
                }
            }
        } catch (InterruptException e) {
            LOG.debug("No longer waiting for {}", topic);
        }
    }

    /** Reads from the topic's end, as only a holder that is searching now can admit a helper. */
    private void serve() {
        try (var open = new MessageSender(settings, codec, retrier);
                var tail = new TopicTail(settings, topic, retrier, Duration.ZERO)) {
            try {
                try (var reader = new TopicReader(settings, directory, retrier)) {
                    tail.start(reader.ends(topic), this::deliver);
                }
                open.learn(topic, new TeamId("", 0, 0).message("", TradeKind.END));
                obstacle = null;
                sender = open;
                LOG.info("Idle slots help the runs that ask for several workers");
                while (!closed) {
                    Threads.pause(BETWEEN_SET_UPS);
                }
            } finally {
                sender = null;
                Thread.interrupted();
            }
        }
    }

    private void deliver(ConsumerRecord<byte[], byte[]> record) {
        String run = record.key() == null ? "" : new String(record.key(), UTF_8);
        List<Subscription> members =
                subscriptions.stream().filter(each -> each.run.equals(run)).toList();
        boolean plan = record.headers().lastHeader(PLAN_HEADER) != null;
        if ((plan && members.isEmpty()) || System.currentTimeMillis() - record.timestamp() > STALE.toMillis()) {
            return;
        }
        try {
            messages.read(record, Trade.class).ifPresent(message -> {
                if (!plan) {
                    bystander.accept(message);
                }
                members.forEach(member -> member.listener.accept(message));
            });
        } catch (InterruptException e) {
            throw e;
        } catch (RuntimeException e) {
            messages.skip(record, e);
        }
    }
}
