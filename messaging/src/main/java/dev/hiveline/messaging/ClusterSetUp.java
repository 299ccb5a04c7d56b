package dev.hiveline.messaging;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.messaging.serde.MessageCodec;
import dev.hiveline.messaging.serde.RegistryUnavailableException;
import java.time.Duration;
import java.time.Instant;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The steps of start-up, each repeated until it succeeds, fails for good, or the time is up. */
final class ClusterSetUp {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterSetUp.class);
    private static final Duration NOT_WORTH_A_WORD = Duration.ofSeconds(3);

    private final Settings settings;
    private final Duration patience;
    private final Instant deadline;

    private ClusterSetUp(Settings settings) {
        this.settings = settings;
        this.patience = settings.get(Topics.STARTUP_TIMEOUT);
        this.deadline = Instant.now().plus(patience);
    }

    static void run(Settings settings) {
        var setUp = new ClusterSetUp(settings);
        try (MessageCodec codec = MessageCodec.open(settings)) {
            setUp.kafka();
            setUp.persist(() -> Topics.of(settings).schemas().forEach(codec::register));
        }
    }

    private void kafka() {
        Admin admin = openAdmin();
        try {
            persist(() -> {
                KafkaVersion.check(admin);
                new TopicSetUp(admin, settings).run();
                new GroupSetUp(admin, settings).run();
            });
        } catch (AuthenticationException e) {
            throw new StartupException(kafkaAt() + " and we do not accept each other: " + Causes.of(e), e);
        } catch (KafkaException e) {
            throw new StartupException(kafkaAt() + " cannot be set up: " + Causes.of(e), e);
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private Admin openAdmin() {
        try {
            return AdminCalls.open(settings, Duration.ofSeconds(Math.max(1, Math.min(5, patience.toSeconds()))));
        } catch (KafkaException | IllegalArgumentException e) {
            throw new InvalidInputException("kafka", "The kafka.* settings do not work: " + Causes.of(e));
        }
    }

    private void persist(Runnable step) {
        String reported = "";
        Instant quietUntil = Instant.now().plus(NOT_WORTH_A_WORD);
        while (true) {
            String obstacle;
            try {
                step.run();
                return;
            } catch (RegistryUnavailableException e) {
                obstacle = String.valueOf(e.getMessage());
                if (e.needsOperator()) {
                    throw new StartupException(obstacle, e);
                }
            } catch (TimeoutException e) {
                obstacle = kafkaAt() + " does not answer. Check the address and kafka.security.protocol.";
            } catch (RetriableException e) {
                obstacle = kafkaAt() + " is not ready: " + e.getMessage();
            }
            if (Instant.now().isAfter(deadline)) {
                throw new StartupException("Gave up after " + patience.toSeconds() + " s. " + obstacle);
            }
            if (!obstacle.equals(reported) && Instant.now().isAfter(quietUntil)) {
                LOG.info("Waiting. {}", obstacle);
                reported = obstacle;
            }
            try {
                Thread.sleep(100);
            } catch (InterruptedException e) {
                throw new InterruptException(e);
            }
        }
    }

    private String kafkaAt() {
        return "Kafka at " + settings.get(KafkaClients.BOOTSTRAP);
    }
}
