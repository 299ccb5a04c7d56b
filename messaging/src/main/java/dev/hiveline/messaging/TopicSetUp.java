package dev.hiveline.messaging;

import static dev.hiveline.messaging.AdminCalls.await;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates the topics that are missing. Those that exist are never changed, only checked. */
final class TopicSetUp {
    private static final Logger LOG = LoggerFactory.getLogger(TopicSetUp.class);

    private final Admin admin;
    private final Settings settings;
    private final Topics topics;

    TopicSetUp(Admin admin, Settings settings) {
        this.admin = admin;
        this.settings = settings;
        this.topics = Topics.of(settings);
    }

    void run() {
        List<String> missing = new ArrayList<>();
        admin.describeTopics(topics.all()).topicNameValues().forEach((topic, description) -> {
            try {
                check(topic, await(description).partitions().size());
            } catch (UnknownTopicOrPartitionException e) {
                missing.add(topic);
            } catch (AuthorizationException e) {
                throw new StartupException(
                        "Kafka denies access to the topic " + topic + ". docs/security.md lists the ACLs needed.", e);
            }
        });
        if (missing.isEmpty()) {
            return;
        }
        missing.sort(null);
        if (!settings.get(Topics.CREATE)) {
            throw new StartupException("These topics are missing, and topics.create is false: " + missing + ".");
        }
        create(missing);
        // The controller answers before the brokers know. Until they do, this throws and the caller tries again.
        await(admin.describeTopics(missing).allTopicNames());
    }

    private void create(List<String> missing) {
        admin.createTopics(missing.stream().map(this::definition).toList())
                .values()
                .forEach((topic, creation) -> {
                    try {
                        await(creation);
                    } catch (TopicExistsException e) {
                        LOG.debug("Another process created {}", topic);
                    } catch (AuthorizationException | PolicyViolationException e) {
                        throw new StartupException(
                                "These topics are missing, and Kafka does not let us create them: " + missing
                                        + ". docs/security.md has the commands for an operator. " + e.getMessage(),
                                e);
                    } catch (InvalidReplicationFactorException e) {
                        throw new StartupException("Lower the setting topics.replication. " + e.getMessage(), e);
                    }
                });
    }

    private NewTopic definition(String topic) {
        Optional<Short> replicas =
                Optional.of(settings.get(Topics.REPLICATION).shortValue()).filter(count -> count > 0);
        // One partition: a share group pins members to partitions, so with more a run can wait beside an idle worker.
        return new NewTopic(topic, Optional.of(1), replicas)
                .configs(Map.of(
                        TopicConfig.CLEANUP_POLICY_CONFIG,
                        TopicConfig.CLEANUP_POLICY_DELETE,
                        TopicConfig.RETENTION_MS_CONFIG,
                        Long.toString(settings.get(Topics.RETENTION).toMillis()),
                        TopicConfig.MAX_MESSAGE_BYTES_CONFIG,
                        Integer.toString(topics.maxBytes(topic))));
    }

    private void check(String topic, int partitions) {
        if (partitions > 1 && topic.equals(topics.requests())) {
            LOG.warn("{} has {} partitions, so a run can wait while a worker is idle", topic, partitions);
        }
        ConfigEntry limit = AdminCalls.config(admin, new ConfigResource(ConfigResource.Type.TOPIC, topic))
                .get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG);
        if (limit != null && Long.parseLong(limit.value()) < topics.maxBytes(topic)) {
            LOG.warn(
                    "{} has max.message.bytes={}; the largest runs need {}",
                    topic,
                    limit.value(),
                    topics.maxBytes(topic));
        }
    }
}
