package dev.hiveline.messaging;

import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeException;
import dev.failsafe.RetryPolicy;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.messaging.serde.MessageCodec;
import dev.hiveline.messaging.serde.RegistryUnavailableException;
import dev.hiveline.schemas.Trade;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.avro.Schema;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The steps of start-up, each repeated until it succeeds, fails for good, or the time is up. */
public final class ClusterSetUp {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterSetUp.class);
    private static final Duration NOT_WORTH_A_WORD = Duration.ofSeconds(3);
    private static final Duration BETWEEN_TRIES = Duration.ofMillis(100);

    private final Settings settings;
    private final Duration timeout;
    private final Instant deadline;
    private String reported = "";

    private ClusterSetUp(Settings settings) {
        this.settings = settings;
        this.timeout = settings.get(Topics.STARTUP_TIMEOUT);
        this.deadline = Instant.now().plus(timeout);
    }

    /** Does what {@link Topics#setUp} says, and tells what kind of queue the workers have. */
    public static QueueTerms run(Settings settings) {
        Topics topics = Topics.of(settings);
        return new ClusterSetUp(settings)
                .all(
                        topics.specs(settings.get(Topics.RETENTION)),
                        topics.schemas(),
                        admin -> new QueueSetUp(admin, settings).run());
    }

    /** Makes the topics and subjects of runs and of live lines ready. It leaves the workers' group to them. */
    public static void runForLines(Settings settings) {
        Topics topics = Topics.of(settings);
        var specs = new ArrayList<>(topics.specs(settings.get(Topics.RETENTION)));
        specs.removeIf(spec -> List.of(topics.progress(), topics.control()).contains(spec.name()));
        specs.addAll(LineTopics.of(settings).specs());
        var schemas = new HashMap<>(topics.schemas());
        schemas.putAll(LineTopics.of(settings).schemas());
        new ClusterSetUp(settings).all(specs, schemas, admin -> true);
    }

    /** Makes the topic and the subject ready that runs with several workers need, and nothing else does. */
    public static void runForHelpers(Settings settings) {
        Topics topics = Topics.of(settings);
        new ClusterSetUp(settings)
                .all(List.of(topics.tradesSpec()), Map.of(topics.trades(), Trade.getClassSchema()), admin -> true);
    }

    private <T> T all(List<TopicSpec> topics, Map<String, Schema> schemas, Function<Admin, T> afterTopics) {
        try (MessageCodec codec = MessageCodec.open(settings)) {
            T outcome = kafka(topics, afterTopics);
            return persist(() -> {
                schemas.forEach(codec::register);
                return outcome;
            });
        }
    }

    private <T> T kafka(List<TopicSpec> topics, Function<Admin, T> afterTopics) {
        Admin admin = openAdmin();
        try {
            return persist(() -> {
                new TopicSetUp(admin, settings, topics).run();
                return afterTopics.apply(admin);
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
            return AdminCalls.open(settings, Duration.ofSeconds(Math.max(1, Math.min(5, timeout.toSeconds()))));
        } catch (KafkaException | IllegalArgumentException e) {
            throw new InvalidInputException("kafka", "The kafka.* settings do not work: " + Causes.of(e));
        }
    }

    private <T> T persist(Supplier<T> step) {
        RetryPolicy<T> policy = RetryPolicy.<T>builder()
                .handleIf(failure -> canPass(failure) && Instant.now().isBefore(deadline))
                .withMaxAttempts(-1)
                .withDelay(BETWEEN_TRIES)
                .onRetry(event -> report(obstacle(event.getLastException()), event.getElapsedTime()))
                .build();
        try {
            return Failsafe.with(policy).get(step::get);
        } catch (FailsafeException e) {
            throw new InterruptException("Start-up was cut short");
        } catch (RegistryUnavailableException | RetriableException e) {
            throw new StartupException(
                    (canPass(e) ? "Gave up after " + timeout.toSeconds() + " s. " : "") + obstacle(e), e);
        }
    }

    private static boolean canPass(Throwable failure) {
        return failure instanceof RetriableException
                || (failure instanceof RegistryUnavailableException registry && !registry.needsOperator());
    }

    private String obstacle(Throwable failure) {
        if (failure instanceof TimeoutException) {
            return kafkaAt() + " does not answer. Check the address and kafka.security.protocol.";
        }
        return (failure instanceof RetriableException ? kafkaAt() + " is not ready: " : "") + failure.getMessage();
    }

    private void report(String obstacle, Duration waited) {
        if (!obstacle.equals(reported) && waited.compareTo(NOT_WORTH_A_WORD) > 0) {
            LOG.info("Waiting. {}", obstacle);
            reported = obstacle;
        }
    }

    private String kafkaAt() {
        return "Kafka at " + settings.get(KafkaClients.BOOTSTRAP);
    }
}
