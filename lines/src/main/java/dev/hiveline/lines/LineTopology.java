package dev.hiveline.lines;

import dev.hiveline.messaging.LineTopics;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.state.Stores;

/**
 * Events, requests and results pass a {@link Router} into the inbox, and from there to the {@link LineOwner} of their line.
 *
 * <p>Events take that way too, although their key is the line: Kafka's clients do not agree on the partition of a key.
 */
final class LineTopology {
    private static final String ROUTER = "router";
    private static final String OWNER = "owner";

    /** At the first start no line exists that an older run could matter to. */
    private static final Duration OLDEST_RUN = Duration.ofMinutes(10);

    private LineTopology() {}

    static Topology of(Settings settings, Messages messages, LineMetrics metrics) {
        Topics runs = Topics.of(settings);
        LineTopics lines = LineTopics.of(settings);
        var budget = new StateBudget(settings);
        metrics.watch(budget);
        var keys = Serdes.String();
        var values = Serdes.ByteArray();
        TimestampExtractor time =
                (record, latest) -> record.timestamp() < 0 ? System.currentTimeMillis() : record.timestamp();
        var topology = new Topology()
                .addSource(
                        AutoOffsetReset.earliest(),
                        "events",
                        time,
                        keys.deserializer(),
                        values.deserializer(),
                        lines.events())
                .addSource(
                        AutoOffsetReset.byDuration(OLDEST_RUN),
                        "runs",
                        time,
                        keys.deserializer(),
                        values.deserializer(),
                        runs.requests(),
                        runs.results())
                .addProcessor(ROUTER, () -> new Router(settings, messages), "events", "runs")
                .addSink("to-inbox", lines.inbox(), keys.serializer(), values.serializer(), ROUTER)
                .addSource(
                        AutoOffsetReset.earliest(),
                        "inbox",
                        time,
                        keys.deserializer(),
                        values.deserializer(),
                        lines.inbox())
                .addProcessor(OWNER, () -> new LineOwner(settings, messages, metrics, budget), "inbox")
                .addStateStore(
                        Stores.keyValueStoreBuilder(Stores.inMemoryKeyValueStore(LineTopics.STORE), keys, values),
                        OWNER);
        for (String topic :
                List.of(runs.requests(), runs.deadLetters(), lines.plans(), lines.status(), lines.history())) {
            topology.addSink(topic, topic, keys.serializer(), values.serializer(), OWNER);
        }
        return topology;
    }
}
