package dev.hiveline.worker;

import dev.hiveline.engine.Solver;
import dev.hiveline.messaging.ClusterSetUp;
import dev.hiveline.messaging.QueueTerms;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.TopicDirectory;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.serde.MessageCodec;
import dev.hiveline.worker.health.ProbeServer;
import dev.hiveline.worker.health.WorkerHealth;
import dev.hiveline.worker.health.WorkerMetrics;
import dev.hiveline.worker.kafka.Threads;
import dev.hiveline.worker.take.Slot;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One member of the fleet. It solves runs from the requests topic until it is closed. */
public final class Worker implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    private static final Duration BETWEEN_TOPIC_CHECKS = Duration.ofSeconds(1);

    private final String name;
    private final MessageCodec codec;
    private final TopicDirectory directory;
    private final WorkerMetrics metrics;
    private final WorkerHealth health;
    private final Supplier<Pipeline> pipelines;
    private final Thread topicWatch = Threads.daemon("hiveline-topic-watch", this::watchTopics);
    private volatile Pipeline pipeline;
    private volatile boolean startingOver;
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile @Nullable ProbeServer probes;

    /** Loading this class warms the kernels, once per JVM however many workers it hosts. */
    private static final class Kernels {
        static final CompletableFuture<Void> WARM = CompletableFuture.runAsync(Solver::warmUp);
    }

    private Worker(Settings settings, QueueTerms terms) {
        name = name(settings);
        codec = MessageCodec.open(settings);
        directory = TopicDirectory.open(settings);
        metrics = new WorkerMetrics(Topics.of(settings));
        pipelines = () -> new Pipeline(name, settings, terms, codec, directory, metrics);
        pipeline = pipelines.get();
        metrics.watchSlots(
                pipeline.slots().size(),
                () -> pipeline.slots().stream().filter(Slot::busy).count(),
                () -> pipeline.helping());
        health = new WorkerHealth(settings, codec, this::isAlive, () -> pipeline.obstacle());
    }

    /**
     * Sets up the topics, reads the recent control messages, warms the kernels and joins the queue.
     *
     * @throws dev.hiveline.messaging.StartupException when Kafka, the registry or the port cannot be used
     */
    public static Worker start(Settings settings) {
        CompletableFuture<Void> warm =
                settings.get(WorkerSettings.WARM_UP) ? Kernels.WARM : CompletableFuture.completedFuture(null);
        QueueTerms terms = ClusterSetUp.run(settings);
        var worker = new Worker(settings, terms);
        Pipeline pipeline = worker.pipeline;
        try {
            int port = settings.get(WorkerSettings.PORT);
            if (port >= 0) {
                worker.probes =
                        ProbeServer.start(settings.get(WorkerSettings.HOST), port, worker.health, worker.metrics);
            }
            pipeline.follow();
            warm.join();
            pipeline.takeWork();
            worker.health.takingWork(true);
            worker.topicWatch.start();
            LOG.info(
                    "Worker {} takes work in {} slot(s), in a {} group",
                    worker.name,
                    pipeline.slots().size(),
                    terms.mode().name().toLowerCase(Locale.ROOT));
            return worker;
        } catch (RuntimeException e) {
            worker.close();
            throw e;
        }
    }

    /** The port of the probes and metrics, or -1 if they are off. */
    public int port() {
        ProbeServer server = probes;
        return server == null ? -1 : server.port();
    }

    /** Puts unfinished runs back in the queue with their best plan. Takes under four seconds, Kafka up or down. */
    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        health.takingWork(false);
        topicWatch.interrupt();
        pipeline.close();
        health.close();
        directory.close();
        codec.close();
        metrics.close();
        ProbeServer server = probes;
        if (server != null) {
            server.close();
        }
    }

    /** A worker that failed to start over has lost its watch, and would never take work again. */
    private boolean isAlive() {
        return closed.get() || (topicWatch.getState() != Thread.State.TERMINATED && (startingOver || pipeline.alive()));
    }

    private void watchTopics() {
        try {
            while (!closed.get()) {
                Threads.pause(BETWEEN_TOPIC_CHECKS);
                if (pipeline.isOutdated()) {
                    startOver();
                }
            }
        } catch (InterruptException e) {
            LOG.debug("No longer watching the topics");
        }
    }

    private void startOver() {
        LOG.warn("The requests or the control topic was made anew. Handing over the runs, and starting over");
        startingOver = true;
        health.takingWork(false);
        try {
            pipeline.close();
            pipeline = pipelines.get();
            pipeline.follow();
            pipeline.takeWork();
            health.takingWork(!closed.get());
        } finally {
            startingOver = false;
            if (closed.get()) {
                Thread.interrupted();
                pipeline.close();
            }
        }
    }

    private static String name(Settings settings) {
        String given = settings.get(WorkerSettings.NAME);
        String host = Objects.requireNonNullElse(System.getenv("HOSTNAME"), "worker");
        return given.isEmpty()
                ? String.format(
                        Locale.ROOT,
                        "%s-%06x",
                        host,
                        ThreadLocalRandom.current().nextInt(1 << 24))
                : given;
    }
}
