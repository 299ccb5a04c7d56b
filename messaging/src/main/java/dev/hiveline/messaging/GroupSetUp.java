package dev.hiveline.messaging;

import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Configures the share group before any worker joins it. Only the starting offset is essential. */
final class GroupSetUp {
    private static final Logger LOG = LoggerFactory.getLogger(GroupSetUp.class);
    private static final String OFFSET_RESET = "share.auto.offset.reset";
    private static final String LOCK_DURATION = "share.record.lock.duration.ms";
    private static final String EARLIEST = "earliest";

    private final Admin admin;
    private final Settings settings;
    private final ConfigResource group;
    private final Map<String, ConfigEntry> current;

    GroupSetUp(Admin admin, Settings settings) {
        this.admin = admin;
        this.settings = settings;
        this.group = new ConfigResource(
                ConfigResource.Type.GROUP, Topics.of(settings).group());
        this.current = AdminCalls.config(admin, group);
    }

    void run() {
        if (!set(OFFSET_RESET, EARLIEST)) {
            String remedy = "kafka-configs.sh --alter --group " + group.name() + " --add-config " + OFFSET_RESET + "="
                    + EARLIEST;
            if (current.containsKey(OFFSET_RESET)) {
                throw new StartupException("The share group " + group.name()
                        + " would skip runs that were queued before its first worker, and we may not change that."
                        + " Have an operator run: " + remedy);
            }
            LOG.warn("We may neither read nor set the share group's settings. An operator must have run: {}", remedy);
            return;
        }
        String lock = Long.toString(settings.get(Topics.LOCK).toMillis());
        if (!settings.isSet(Topics.LOCK)) {
            suggest(LOCK_DURATION, lock);
        } else if (!set(LOCK_DURATION, lock)) {
            LOG.warn("group.lock has no effect: the share group {} keeps its lock duration", group.name());
        }
        // A new worker waits one heartbeat for its first run. Most brokers refuse less than their 5 s.
        suggest("share.heartbeat.interval.ms", "500");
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
        if (entry != null && value.equals(entry.value())) {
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
