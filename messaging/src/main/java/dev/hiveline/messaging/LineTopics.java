package dev.hiveline.messaging;

import dev.hiveline.live.HistoryEntry;
import dev.hiveline.schemas.LineEvent;
import dev.hiveline.schemas.LineHistoryEntry;
import dev.hiveline.schemas.LinePlan;
import dev.hiveline.schemas.LineStatus;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;

/** The topics of live lines. Only their service creates them, so an installation without it needs none. */
public final class LineTopics {
    public static final Setting<Integer> PARTITIONS = Setting.integer(
            "lines.partitions",
            6,
            1,
            1_000,
            "The most threads, over all instances, that can share the live lines. It counts when the topics are created, and cannot change later.");

    /** The name of the store whose changelog {@link #changelog()} is. */
    public static final String STORE = "state";

    /** Events must outlast an outage of the service, however short the retention of runs is. */
    private static final Duration LEAST_RETENTION = Duration.ofDays(1);

    private final Settings settings;
    private final String prefix;

    private LineTopics(Settings settings) {
        this.settings = settings;
        prefix = settings.get(Topics.PREFIX) + ".";
    }

    public static LineTopics of(Settings settings) {
        return new LineTopics(settings);
    }

    public String events() {
        return prefix + "line-events";
    }

    public String plans() {
        return prefix + "plans";
    }

    public String status() {
        return prefix + "line-status";
    }

    public String history() {
        return prefix + "line-history";
    }

    /** Those that clients may use. */
    public List<String> forClients() {
        return List.of(events(), plans(), status(), history());
    }

    /** The service's group, and what its transactional ids and own topics start with. */
    public String group() {
        return prefix + "lines";
    }

    /** Every input of a line, in the partition of its owner. */
    public String inbox() {
        return group() + "-inbox";
    }

    public String changelog() {
        return group() + "-" + STORE + "-changelog";
    }

    /** The key of an entry of the history. A later entry takes it over, and compaction then drops this one. */
    public static String historyKey(String line, long number) {
        return line + "/" + number % HistoryEntry.KEPT;
    }

    public static String lineOfHistoryKey(String key) {
        return key.substring(0, Math.max(0, key.lastIndexOf('/')));
    }

    List<TopicSpec> specs() {
        Duration retention = Collections.max(List.of(settings.get(Topics.RETENTION), LEAST_RETENTION));
        int partitions = settings.get(PARTITIONS);
        return List.of(
                new TopicSpec(events(), 1, Topics.MAX_REQUEST_BYTES, retention),
                new TopicSpec(plans(), 1, Topics.MAX_MESSAGE_BYTES, null),
                new TopicSpec(status(), 1, Topics.MAX_MESSAGE_BYTES, null),
                new TopicSpec(history(), 1, Topics.MAX_MESSAGE_BYTES, null),
                new TopicSpec(inbox(), partitions, Topics.MAX_MESSAGE_BYTES, LEAST_RETENTION),
                new TopicSpec(changelog(), partitions, Topics.MAX_MESSAGE_BYTES, null));
    }

    Map<String, Schema> schemas() {
        return Map.of(
                events(),
                LineEvent.getClassSchema(),
                plans(),
                LinePlan.getClassSchema(),
                status(),
                LineStatus.getClassSchema(),
                history(),
                LineHistoryEntry.getClassSchema());
    }
}
