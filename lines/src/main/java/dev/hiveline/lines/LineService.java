package dev.hiveline.lines;

import dev.hiveline.messaging.ClusterSetUp;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.StartupException;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.serde.MessageCodec;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One instance of the service. Any number of them share the live lines, and each keeps copies of others' states. */
public final class LineService implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LineService.class);
    private static final Duration LEAVING = Duration.ofSeconds(3);
    private static final Duration AFTER_FAILURE = Duration.ofSeconds(1);

    private final MessageCodec codec;
    private final Messages messages;
    private final LineMetrics metrics = new LineMetrics();
    private final KafkaStreams streams;
    private final CompletableFuture<Void> running = new CompletableFuture<>();
    private volatile @Nullable Probes probes;
    private volatile boolean closing;

    private LineService(Settings settings) {
        codec = MessageCodec.open(settings);
        messages = new Messages(codec, Topics.of(settings), () -> closing);
        try {
            streams = new KafkaStreams(LineTopology.of(settings, messages, metrics), StreamsProperties.of(settings));
        } catch (KafkaException | IllegalArgumentException e) {
            codec.close();
            throw new StartupException("The kafka.* settings do not suit Kafka Streams: " + e.getMessage(), e);
        }
        streams.setUncaughtExceptionHandler(this::afterFailure);
        streams.setStateListener((state, before) -> {
            if (state == KafkaStreams.State.RUNNING) {
                running.complete(null);
            } else if (state.hasCompletedShutdown()) {
                running.completeExceptionally(
                        new StartupException("The service for live lines has stopped. Its log says why."));
            }
        });
    }

    /**
     * Sets up the topics and joins the other instances. Events wait on their topic until it {@linkplain #awaitReady is ready}.
     *
     * @throws StartupException when Kafka, the registry or the port cannot be used
     */
    public static LineService start(Settings settings) {
        ClusterSetUp.runForLines(settings);
        var service = new LineService(settings);
        try {
            int port = settings.get(LineSettings.PORT);
            if (port >= 0) {
                service.metrics.watch(() -> service.whyNotReady().isEmpty(), service::lag);
                service.probes = new Probes(settings.get(LineSettings.HOST), port, service, service.metrics);
            }
            service.streams.start();
            return service;
        } catch (RuntimeException e) {
            service.close();
            throw e;
        }
    }

    /** Returns once it has restored the lines that it was first given. */
    public void awaitReady() {
        try {
            running.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof StartupException cause ? cause : e;
        }
    }

    /** The port of the probes and metrics, or -1 if they are off. */
    public int port() {
        Probes server = probes;
        return server == null ? -1 : server.port();
    }

    /** Leaves the group, so that the other instances take over at once. */
    @Override
    public void close() {
        closing = true;
        streams.close(CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
                .withTimeout(LEAVING));
        codec.close();
        Probes server = probes;
        if (server != null) {
            server.close();
        }
    }

    Optional<String> whyNotAlive() {
        return streams.state().hasCompletedShutdown() && !closing
                ? Optional.of("The service has stopped, and must be restarted.")
                : Optional.empty();
    }

    Optional<String> whyNotReady() {
        if (messages.waitsForRegistry()) {
            return Optional.of("The schema registry does not answer.");
        }
        return whyNotAlive()
                .or(() -> streams.state() == KafkaStreams.State.RUNNING
                        ? Optional.empty()
                        : Optional.of("The service is joining the other instances, restoring its lines or leaving."));
    }

    /** A consumer's lag counts the markers of transactions too. */
    private double lag() {
        return streams.metrics().values().stream()
                .filter(metric -> metric.metricName().name().equals("records-lag"))
                .filter(metric -> !metric.metricName()
                        .tags()
                        .getOrDefault("client-id", "")
                        .contains("restore"))
                .mapToDouble(metric -> ((Number) metric.metricValue()).doubleValue())
                .filter(Double::isFinite)
                .sum();
    }

    /** A new thread starts from what was committed. Missing rights are reported at start-up, and not tried for ever. */
    private StreamThreadExceptionResponse afterFailure(Throwable failure) {
        Optional<Throwable> denial = Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                .filter(cause -> cause instanceof AuthorizationException)
                .findFirst();
        denial.ifPresent(cause -> running.completeExceptionally(new StartupException(
                "Kafka denies the service access. docs/security.md lists the ACLs needed. " + cause.getMessage(),
                cause)));
        if (closing) {
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        }
        LOG.warn("A thread for live lines has failed, and is replaced", failure);
        LockSupport.parkNanos(AFTER_FAILURE.toNanos());
        return StreamThreadExceptionResponse.REPLACE_THREAD;
    }
}
