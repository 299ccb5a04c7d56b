package dev.hiveline.worker;

import dev.hiveline.engine.Solver;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One member of the fleet. It solves runs from the requests topic until it is closed. */
public final class Worker implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    private static final Duration IDLE_SLOTS_LEAVE = Duration.ofMillis(700);
    private static final Duration BUSY_SLOTS_LEAVE = Duration.ofMillis(2_500);

    private final Workshop shop;
    private final List<Slot> slots = new ArrayList<>();
    private final @Nullable Probes probes;
    private final AtomicBoolean closed = new AtomicBoolean();

    /** Loading this class warms the kernels, once per JVM however many workers it hosts. */
    private static final class Kernels {
        static final CompletableFuture<Void> WARM = CompletableFuture.runAsync(Solver::warmUp);
    }

    private Worker(Settings settings, Workshop shop) {
        this.shop = shop;
        int wanted = settings.get(WorkerSettings.SLOTS);
        int count = wanted == 0 ? Runtime.getRuntime().availableProcessors() : wanted;
        for (int number = 1; number <= count; number++) {
            slots.add(new Slot(shop, number));
        }
        shop.metrics().watchSlots(count, () -> slots.stream().filter(Slot::busy).count());
        probes = settings.get(WorkerSettings.PORT) < 0 ? null : Probes.start(shop, this::alive);
    }

    /**
     * Sets up the topics, reads the control topic to its end, warms the kernels and joins the share group.
     *
     * @throws dev.hiveline.messaging.StartupException when Kafka, the registry or the port cannot be used
     */
    public static Worker start(Settings settings) {
        CompletableFuture<Void> warm =
                settings.get(WorkerSettings.WARM_UP) ? Kernels.WARM : CompletableFuture.completedFuture(null);
        Topics.setUp(settings);
        Workshop shop = Workshop.open(settings);
        Worker worker = null;
        try {
            shop.outbox().learnSchemas();
            shop.control().start();
            worker = new Worker(settings, shop);
            worker.takeWork(warm);
            return worker;
        } catch (RuntimeException e) {
            if (worker == null) {
                shop.close();
            } else {
                worker.close();
            }
            throw e;
        }
    }

    /** The port of the probes and metrics, or -1 if they are off. */
    public int port() {
        return probes == null ? -1 : probes.port();
    }

    /** Puts unfinished runs back in the queue with their best sequence. Takes under four seconds, Kafka up or down. */
    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        if (probes != null) {
            probes.takingWork(false);
        }
        // An idle slot's open fetch would catch a run that its neighbour hands over, so the idle ones leave first.
        slots.forEach(Slot::stopPolling);
        await(slots.stream().filter(slot -> !slot.busy()).toList(), IDLE_SLOTS_LEAVE);
        shop.leaving().set(true);
        await(slots, BUSY_SLOTS_LEAVE);
        slots.forEach(Slot::abort);
        shop.close();
        if (probes != null) {
            probes.close();
        }
    }

    private void takeWork(CompletableFuture<Void> warm) {
        shop.control().catchUp();
        warm.join();
        slots.forEach(Slot::start);
        if (probes != null) {
            probes.takingWork(true);
        }
        LOG.info("Worker {} takes work in {} slot(s)", shop.name(), slots.size());
    }

    private boolean alive() {
        return closed.get() || (shop.control().alive() && slots.stream().noneMatch(Slot::died));
    }

    private static void await(List<Slot> leaving, Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        leaving.forEach(slot -> slot.awaitEnd(deadline));
    }
}
