package dev.hiveline.messaging;

import dev.hiveline.schemas.Control;
import dev.hiveline.schemas.DeadLetter;
import dev.hiveline.schemas.Progress;
import dev.hiveline.schemas.Request;
import dev.hiveline.schemas.Result;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;

/** The names of one installation's topics and group. */
public final class Topics {
    public static final Setting<String> PREFIX = Setting.matching(
            "topics.prefix",
            "hiveline",
            "[A-Za-z0-9._-]{1,200}",
            "letters, digits, dots, dashes and underscores",
            "What the names of the topics and of the workers' group start with, before a dot.");
    public static final Setting<Integer> REPLICATION = Setting.integer(
            "topics.replication", 0, 0, 99, "Replicas of each new topic; 0 takes the broker's default.");
    public static final Setting<Duration> RETENTION = Setting.duration(
            "topics.retention", "7d", "How long new topics keep their records, and so how long a run is remembered.");
    public static final Setting<Boolean> CREATE = Setting.flag(
            "topics.create", true, "Whether to create missing topics and configure the share group at start-up.");
    public static final Setting<String> QUEUE_MODE = Setting.choice(
            "queue.mode",
            "auto",
            List.of("auto", "share", "consumer"),
            "The kind of group that the workers form. `auto` takes a share group where the cluster has them.");
    public static final Setting<String> REQUEST_KEY = Setting.choice(
            "requests.key", "id", List.of("id", "line"), "What the key of a request names: the run, or its line.");
    public static final Setting<Duration> LOCK = Setting.duration(
            "group.lock",
            "15s",
            "How long a frozen worker keeps its run. A broker bounds it for a share group: 15s to 60s by default.");
    public static final Setting<Duration> STARTUP_TIMEOUT =
            Setting.duration("startup.timeout", "60s", "How long start-up waits for Kafka and the registry.");

    /** The largest record on the requests topic. */
    public static final int MAX_REQUEST_BYTES = 20 << 20;

    /** The largest record on the other topics: a dead letter holds a whole request and more. */
    public static final int MAX_MESSAGE_BYTES = 32 << 20;

    /** A trade is of no use after a few seconds. A seventh of this is the shortest segment that managed clusters allow. */
    private static final Duration TRADES_RETENTION = Duration.ofMinutes(70);

    private final String prefix;

    private Topics(String prefix) {
        this.prefix = prefix;
    }

    public static Topics of(Settings settings) {
        return new Topics(settings.get(PREFIX) + ".");
    }

    /**
     * Makes the topics, the share group's settings and the subjects ready, leaving alone what exists. Any number of
     * processes may call it at once.
     *
     * @throws StartupException when Kafka or the registry stays away, or lacks what we may not create
     */
    public static void setUp(Settings settings) {
        ClusterSetUp.run(settings);
    }

    public String requests() {
        return prefix + "requests";
    }

    public String progress() {
        return prefix + "progress";
    }

    public String results() {
        return prefix + "results";
    }

    public String control() {
        return prefix + "control";
    }

    public String deadLetters() {
        return prefix + "dead-letters";
    }

    /** Where the holder of a run and its helpers talk. An installation without it works, with no helpers. */
    public String trades() {
        return prefix + "trades";
    }

    /** Those that every installation has. */
    public List<String> all() {
        return List.of(requests(), progress(), results(), control(), deadLetters());
    }

    /** The group of the workers, of either kind. */
    public String group() {
        return prefix + "workers";
    }

    Map<String, Schema> schemas() {
        return Map.of(
                requests(), Request.getClassSchema(),
                progress(), Progress.getClassSchema(),
                results(), Result.getClassSchema(),
                control(), Control.getClassSchema(),
                deadLetters(), DeadLetter.getClassSchema());
    }

    TopicSpec tradesSpec() {
        return new TopicSpec(trades(), 1, MAX_MESSAGE_BYTES, TRADES_RETENTION);
    }

    /** One partition each: a share group pins members to partitions, so with more a run can wait beside an idle worker. */
    List<TopicSpec> specs(Duration retention) {
        return all().stream()
                .map(topic -> new TopicSpec(
                        topic, 1, topic.equals(requests()) ? MAX_REQUEST_BYTES : MAX_MESSAGE_BYTES, retention))
                .toList();
    }
}
