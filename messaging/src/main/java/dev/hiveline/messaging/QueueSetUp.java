package dev.hiveline.messaging;

import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;

/** Chooses the kind of group for the workers. A group that exists keeps its kind, so that a fleet never splits. */
final class QueueSetUp {
    private final Admin admin;
    private final Settings settings;
    private final String group;

    QueueSetUp(Admin admin, Settings settings) {
        this.admin = admin;
        this.settings = settings;
        this.group = Topics.of(settings).group();
    }

    QueueTerms run() {
        String wanted = settings.get(Topics.QUEUE_MODE);
        Optional<String> noShareGroups = ShareGroupSupport.obstacle(admin);
        if (wanted.equals("consumer")) {
            if (noShareGroups.isEmpty() && isShareGroup()) {
                throw otherKind("share group", "kafka-share-groups.sh");
            }
            return QueueTerms.CONSUMER_GROUP;
        }
        if (noShareGroups.isEmpty() && !isConsumerGroup()) {
            return new ShareGroupSetUp(admin, settings).run();
        }
        if (wanted.equals("auto")) {
            return QueueTerms.CONSUMER_GROUP;
        }
        throw noShareGroups
                .map(reason -> new StartupException(
                        "queue.mode is share. " + reason + " With queue.mode=auto a consumer group is used."))
                .orElseGet(() -> otherKind("consumer group", "kafka-consumer-groups.sh"));
    }

    /** A group loses its offsets with the requests topic, and its workers go on with the new one. */
    private boolean isConsumerGroup() {
        try {
            return !AdminCalls.committed(admin, group).isEmpty()
                    || AdminCalls.await(
                                    admin.describeConsumerGroups(List.of(group)).all())
                            .values()
                            .stream()
                            .anyMatch(found -> found.groupState() != GroupState.DEAD);
        } catch (GroupIdNotFoundException | AuthorizationException e) {
            return false;
        }
    }

    private boolean isShareGroup() {
        try {
            return AdminCalls.await(admin.describeShareGroups(List.of(group)).all())
                    .containsKey(group);
        } catch (GroupIdNotFoundException | AuthorizationException e) {
            return false;
        }
    }

    private StartupException otherKind(String kind, String tool) {
        return new StartupException(("queue.mode is %s, but %s is a %s. Set queue.mode=auto, or stop the workers and"
                        + " delete the group with %s; docs/queue.md has the steps.")
                .formatted(settings.get(Topics.QUEUE_MODE), group, kind, tool));
    }
}
