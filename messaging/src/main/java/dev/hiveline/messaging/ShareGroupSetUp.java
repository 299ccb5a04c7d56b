package dev.hiveline.messaging;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Configures the share group before any worker joins it, and reads the limits that the broker sets. */
final class ShareGroupSetUp {
    private static final Logger LOG = LoggerFactory.getLogger(ShareGroupSetUp.class);
    private static final String OFFSET_RESET = "share.auto.offset.reset";
    private static final String ISOLATION = "share.isolation.level";
    private static final String RENEWAL = "share.renew.acknowledge.enable";
    private static final String LOCK_DURATION = "share.record.lock.duration.ms";
    private static final String DELIVERY_LIMIT = "share.delivery.count.limit";
    private static final String RECORD_WINDOW = "share.partition.max.record.locks";
    private static final int USUAL_DELIVERY_LIMIT = 5;
    /** The most that brokers usually allow. */
    private static final int AMPLE_DELIVERY_LIMIT = 10;

    private static final int USUAL_RECORD_WINDOW = 2_000;

    /** One delivery for the worker that dies, one to copy the record, and one in case that worker dies too. */
    private static final int LEAST_DELIVERY_LIMIT = 3;

    private final Admin admin;
    private final Settings settings;
    private final ConfigResource group;
    private final Map<String, ConfigEntry> current;

    ShareGroupSetUp(Admin admin, Settings settings) {
        this.admin = admin;
        this.settings = settings;
        this.group = new ConfigResource(
                ConfigResource.Type.GROUP, Topics.of(settings).group());
        this.current = AdminCalls.config(admin, group);
    }

    QueueTerms run() {
        if (!set(OFFSET_RESET, "earliest")) {
            if (current.containsKey(OFFSET_RESET)) {
                throw refusal("would skip runs that were queued before its first worker", OFFSET_RESET, "earliest");
            }
            LOG.warn(
                    "We may neither read nor set the share group's settings. An operator must have run: {},{}={}",
                    remedy(OFFSET_RESET, "earliest"),
                    ISOLATION,
                    "read_committed");
            return new QueueTerms(QueueMode.SHARE, USUAL_DELIVERY_LIMIT, USUAL_RECORD_WINDOW);
        }
        if (current.containsKey(RENEWAL) && !set(RENEWAL, "true")) {
            throw refusal("does not let a worker renew its lock", RENEWAL, "true");
        }
        if (!set(ISOLATION, "read_committed")) {
            LOG.warn(
                    "The share group delivers requests of aborted transactions. If producers use them, have an operator run: {}",
                    remedy(ISOLATION, "read_committed"));
        }
        String lock = Long.toString(settings.get(Topics.LOCK).toMillis());
        if (!settings.isSet(Topics.LOCK)) {
            suggest(LOCK_DURATION, lock);
        } else if (!set(LOCK_DURATION, lock)) {
            LOG.warn("group.lock has no effect: the share group {} keeps its lock duration", group.name());
        }
        // A new worker waits one heartbeat for its first run. Most brokers refuse less than their 5 s.
        suggest("share.heartbeat.interval.ms", "500");
        return new QueueTerms(QueueMode.SHARE, deliveryLimit(), limit(RECORD_WINDOW, USUAL_RECORD_WINDOW));
    }

    private int deliveryLimit() {
        int found = limit(DELIVERY_LIMIT, USUAL_DELIVERY_LIMIT);
        if (found >= LEAST_DELIVERY_LIMIT) {
            // A cut connection spends a delivery that no worker sees, and none can move the record in time.
            if (found < AMPLE_DELIVERY_LIMIT) {
                suggest(DELIVERY_LIMIT, Integer.toString(AMPLE_DELIVERY_LIMIT));
            }
            return found;
        }
        for (int limit = USUAL_DELIVERY_LIMIT; limit >= LEAST_DELIVERY_LIMIT; limit--) {
            if (set(DELIVERY_LIMIT, Integer.toString(limit))) {
                LOG.warn(
                        "Raised the share group's {} from {} to {}, or runs could be lost",
                        DELIVERY_LIMIT,
                        found,
                        limit);
                return limit;
            }
        }
        throw refusal(
                "drops a run after " + found + " deliveries", DELIVERY_LIMIT, Integer.toString(USUAL_DELIVERY_LIMIT));
    }

    /** Kafka 4.2 keeps its limits only with the broker, under the same name after {@code group.}. */
    private int limit(String key, int usual) {
        return Optional.ofNullable(current.get(key))
                .or(() -> Optional.ofNullable(brokerConfig().get("group." + key)))
                .map(entry -> Integer.parseInt(entry.value()))
                .orElse(usual);
    }

    private Map<String, ConfigEntry> brokerConfig() {
        return AdminCalls.await(admin.describeCluster().nodes()).stream()
                .findFirst()
                .map(node -> AdminCalls.config(admin, new ConfigResource(ConfigResource.Type.BROKER, node.idString())))
                .orElse(Map.of());
    }

    private StartupException refusal(String fault, String key, String value) {
        return new StartupException("The share group " + group.name() + " " + fault + ", and we may not change that."
                + " Set queue.mode=consumer, or have an operator run: " + remedy(key, value));
    }

    private String remedy(String key, String value) {
        return "kafka-configs.sh --alter --group " + group.name() + " --add-config " + key + "=" + value;
    }

    /** Our defaults replace the broker's, but not what an operator or another service chose for this group. */
    private void suggest(String key, String value) {
        ConfigEntry entry = current.get(key);
        if (entry == null || entry.source() != ConfigEntry.ConfigSource.DYNAMIC_GROUP_CONFIG) {
            set(key, value);
        }
    }

    /** Whether the group has this value afterwards. */
    private boolean set(String key, String value) {
        ConfigEntry entry = current.get(key);
        if (entry != null && value.equalsIgnoreCase(entry.value())) {
            return true;
        }
        if (!settings.get(Topics.CREATE)) {
            return false;
        }
        var change = new AlterConfigOp(new ConfigEntry(key, value), AlterConfigOp.OpType.SET);
        try {
            AdminCalls.await(admin.incrementalAlterConfigs(Map.of(group, List.of(change)))
                    .all());
            return true;
        } catch (InvalidConfigurationException | InvalidRequestException | PolicyViolationException e) {
            LOG.debug("Kafka refuses {}={}: {}", key, value, e.getMessage());
            return false;
        }
    }
}
