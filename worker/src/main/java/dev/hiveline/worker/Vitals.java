package dev.hiveline.worker;

import dev.hiveline.messaging.KafkaClients;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/** What the probes report. Kafka and the registry are tried in the background, so a probe answers at once. */
final class Vitals {
    private static final Duration BETWEEN_CHECKS = Duration.ofSeconds(2);
    private static final int KAFKA_TIMEOUT_MILLIS = 3_000;

    private final Workshop shop;
    private final BooleanSupplier alive;
    private final Thread checker = Workshop.daemon("hiveline-vitals", this::keepChecking);
    private volatile boolean takingWork;
    private volatile @Nullable String outage;

    Vitals(Workshop shop, BooleanSupplier alive) {
        this.shop = shop;
        this.alive = alive;
    }

    void start() {
        checker.start();
    }

    void takingWork(boolean now) {
        takingWork = now;
    }

    /** What only a restart would cure. */
    Optional<String> whyNotAlive() {
        return alive.getAsBoolean() ? Optional.empty() : Optional.of("A thread of the worker has died.");
    }

    Optional<String> whyNotReady() {
        return whyNotAlive().or(() -> Optional.ofNullable(takingWork ? outage : "The worker is starting or closing."));
    }

    String metrics() {
        return shop.metrics().scrape();
    }

    void close() {
        checker.interrupt();
    }

    private void keepChecking() {
        Admin admin = Admin.create(KafkaClients.admin(shop.settings()));
        try {
            while (!Thread.currentThread().isInterrupted()) {
                outage = check(admin);
                Patience.pause(BETWEEN_CHECKS);
            }
        } catch (InterruptException e) {
            takingWork = false;
        } finally {
            Thread.interrupted();
            admin.close(Duration.ZERO);
        }
    }

    private @Nullable String check(Admin admin) {
        try {
            Patience.await(admin.describeCluster(new DescribeClusterOptions().timeoutMs(KAFKA_TIMEOUT_MILLIS))
                    .clusterId());
        } catch (InterruptException e) {
            throw e;
        } catch (KafkaException e) {
            return "Kafka does not answer.";
        }
        return shop.codec().registryReachable() ? null : "The schema registry does not answer.";
    }
}
