package dev.hiveline.messaging;

import static dev.hiveline.messaging.AdminCalls.await;
import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates the topics that are missing. Those that exist are never changed, only checked. */
final class TopicSetUp {
    private static final Logger LOG = LoggerFactory.getLogger(TopicSetUp.class);

    /** Sizes to fall back on, which are the caps of managed clusters. */
    private static final List<Integer> SMALLER_SIZES = List.of(20 << 20, 8 << 20, 2 << 20, 1 << 20);

    /** Kafka deletes whole segments, so a record outlives its retention by up to this part of it. */
    private static final int SEGMENTS_PER_RETENTION = 7;

    /** Kafka compacts only closed segments, and a reader that starts goes through all the rest. */
    private static final Map<String, String> COMPACTED_SEGMENTS = Map.of(
            TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(2 * Topics.MAX_MESSAGE_BYTES),
            TopicConfig.SEGMENT_MS_CONFIG, Long.toString(Duration.ofHours(4).toMillis()));

    private final Admin admin;
    private final Settings settings;
    private final Topics topics;
    private final Map<String, TopicSpec> specs = new HashMap<>();

    TopicSetUp(Admin admin, Settings settings, List<TopicSpec> wanted) {
        wanted.forEach(spec -> specs.put(spec.name(), spec));
        this.admin = admin;
        this.settings = settings;
        this.topics = Topics.of(settings);
    }

    void run() {
        List<String> missing = new ArrayList<>();
        admin.describeTopics(specs.keySet()).topicNameValues().forEach((topic, description) -> {
            try {
                await(description);
            } catch (UnknownTopicOrPartitionException e) {
                missing.add(topic);
            } catch (AuthorizationException e) {
                throw new StartupException(
                        "Kafka denies access to the topic " + topic + ". docs/security.md lists the ACLs needed.", e);
            }
        });
        missing.sort(null);
        if (!missing.isEmpty() && !settings.get(Topics.CREATE)) {
            throw new StartupException("These topics are missing, and topics.create is false: " + missing + ".");
        }
        create(missing);
        // The controller answers before the brokers know. Until they do, this throws and the caller tries again.
        await(admin.describeTopics(specs.keySet()).allTopicNames()).values().forEach(this::check);
    }

    /** A cluster may cap sizes or segment times, so each topic gets the first of its definitions that is allowed. */
    private void create(List<String> missing) {
        List<String> left = missing;
        for (int choice = 0; !left.isEmpty(); choice++) {
            List<NewTopic> round = new ArrayList<>();
            for (String topic : left) {
                round.add(definitions(topic).get(choice));
            }
            boolean last = choice == definitions(left.get(0)).size() - 1;
            List<String> refused = new ArrayList<>();
            admin.createTopics(round).values().forEach((topic, creation) -> {
                try {
                    await(creation);
                } catch (TopicExistsException e) {
                    LOG.debug("Another process created {}", topic);
                } catch (InvalidReplicationFactorException e) {
                    throw new StartupException("Lower the setting topics.replication. " + e.getMessage(), e);
                } catch (InvalidConfigurationException | InvalidRequestException | PolicyViolationException e) {
                    if (last || e instanceof AuthorizationException) {
                        throw new StartupException(
                                "These topics are missing, and Kafka does not let us create them: " + missing
                                        + ". docs/security.md has the commands for an operator. " + e.getMessage(),
                                e);
                    }
                    refused.add(topic);
                }
            });
            left = refused;
        }
    }

    /** From the best to the one that leaves size and segments to the broker. Every topic has as many. */
    private List<NewTopic> definitions(String topic) {
        Optional<Short> replicas =
                Optional.of(settings.get(Topics.REPLICATION).shortValue()).filter(count -> count > 0);
        TopicSpec spec = requireNonNull(specs.get(topic));
        Duration retention = spec.retention();
        List<Map<String, String>> sizes = new ArrayList<>();
        Stream.concat(Stream.of(spec.maxBytes()), SMALLER_SIZES.stream())
                .forEach(bytes -> sizes.add(Map.of(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, bytes.toString())));
        sizes.add(Map.of());
        List<NewTopic> definitions = new ArrayList<>();
        for (Map<String, String> size : sizes) {
            for (boolean ownSegments : List.of(true, false)) {
                Map<String, String> config = new HashMap<>(size);
                if (retention == null) {
                    config.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);
                    config.putAll(ownSegments ? COMPACTED_SEGMENTS : Map.of());
                } else {
                    config.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_DELETE);
                    config.put(TopicConfig.RETENTION_MS_CONFIG, Long.toString(retention.toMillis()));
                    if (ownSegments) {
                        config.put(
                                TopicConfig.SEGMENT_MS_CONFIG,
                                Long.toString(Math.max(1, retention.toMillis() / SEGMENTS_PER_RETENTION)));
                    }
                }
                definitions.add(new NewTopic(topic, Optional.of(spec.partitions()), replicas).configs(config));
            }
        }
        return definitions;
    }

    private void check(TopicDescription description) {
        String topic = description.name();
        TopicSpec spec = requireNonNull(specs.get(topic));
        if (description.partitions().size() > 1
                && topic.equals(topics.requests())
                && !settings.get(Topics.QUEUE_MODE).equals("consumer")) {
            LOG.warn(
                    "{} has {} partitions, so in a share group a run can wait while a worker is idle. With queue.mode=consumer none does",
                    topic,
                    description.partitions().size());
        }
        if (settings.get(Topics.REPLICATION) != 1
                && !topic.equals(topics.trades())
                && description.partitions().stream()
                        .anyMatch(each -> each.replicas().size() == 1)) {
            LOG.warn(
                    "{} has one replica, so the loss of one broker loses runs. Add replicas, or accept that with topics.replication=1",
                    topic);
        }
        Map<String, ConfigEntry> config =
                AdminCalls.config(admin, new ConfigResource(ConfigResource.Type.TOPIC, topic));
        long size = number(config, TopicConfig.MAX_MESSAGE_BYTES_CONFIG);
        if (size > 0 && size < spec.maxBytes()) {
            LOG.warn("{} has max.message.bytes={}; the largest runs need {}", topic, size, spec.maxBytes());
        }
        long retention = number(config, TopicConfig.RETENTION_MS_CONFIG);
        long segment = number(config, TopicConfig.SEGMENT_MS_CONFIG);
        if (spec.retention() != null && retention > 0 && segment > retention) {
            LOG.warn(
                    "{} has segment.ms={}, so records outlive its retention.ms={} by that much",
                    topic,
                    segment,
                    retention);
        }
        ConfigEntry policy = config.get(TopicConfig.CLEANUP_POLICY_CONFIG);
        if (policy != null && spec.retention() == null) {
            if (policy.value().contains(TopicConfig.CLEANUP_POLICY_DELETE)) {
                LOG.warn("{} deletes old records, which loses live lines. Set its cleanup.policy=compact", topic);
            }
        } else if (policy != null && policy.value().contains(TopicConfig.CLEANUP_POLICY_COMPACT)) {
            LOG.warn("{} is compacted, which loses runs. Set its cleanup.policy=delete", topic);
        }
    }

    private static long number(Map<String, ConfigEntry> config, String key) {
        ConfigEntry entry = config.get(key);
        return entry == null ? -1 : Long.parseLong(entry.value());
    }
}
