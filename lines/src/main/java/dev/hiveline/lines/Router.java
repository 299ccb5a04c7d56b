package dev.hiveline.lines;

import static java.util.Objects.requireNonNullElse;

import dev.hiveline.engine.Limits;
import dev.hiveline.messaging.LineTopics;
import dev.hiveline.messaging.RequestKeys;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.mapping.HandOver;
import dev.hiveline.messaging.serde.BadRecordException;
import dev.hiveline.messaging.serde.WireFormat;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/** Copies every event, and each request and result that names a line, to the inbox under the name of that line. */
final class Router extends ContextualProcessor<String, byte[], String, byte[]> {
    /** The header of a request that a line has made itself. */
    static final String OWN_SEARCH = "hiveline.line-search";

    private static final Set<String> NAMES = Set.of("id", "line");

    private final Messages messages;
    private final RequestKeys keys;
    private final String events;
    private final String requests;

    Router(Settings settings, Messages messages) {
        this.messages = messages;
        keys = RequestKeys.of(settings);
        events = LineTopics.of(settings).events();
        requests = Topics.of(settings).requests();
    }

    @Override
    public void process(Record<String, byte[]> record) {
        RecordMetadata at = context().recordMetadata().orElseThrow();
        var source = new ConsumerRecord<>(
                at.topic(),
                at.partition(),
                at.offset(),
                record.timestamp(),
                TimestampType.CREATE_TIME,
                ConsumerRecord.NULL_SIZE,
                ConsumerRecord.NULL_SIZE,
                record.key(),
                record.value(),
                record.headers(),
                Optional.empty());
        if (at.topic().equals(events)) {
            copy(source, requireNonNullElse(record.key(), ""), "");
        } else if (record.headers().lastHeader(OWN_SEARCH) == null
                && HandOver.of(record.headers()).isEmpty()) {
            Map<String, String> names = names(source);
            boolean isRequest = at.topic().equals(requests);
            String line = isRequest ? keys.line(record.key(), names.get("line")) : names.get("line");
            if (line != null) {
                copy(
                        source,
                        line,
                        isRequest ? keys.runId(record.key(), names.get("id"), at.partition(), at.offset()) : "");
            }
        }
    }

    /** It is for the workers to refuse a record that cannot be read. */
    private Map<String, String> names(ConsumerRecord<String, byte[]> source) {
        try {
            return messages.fields(source, NAMES);
        } catch (BadRecordException e) {
            return Map.of();
        }
    }

    /** A name that is too long to be one is cut, so that the copy always fits its topic. */
    private void copy(ConsumerRecord<String, byte[]> source, String line, String run) {
        var origin = new Origin(source.topic(), source.partition(), source.offset(), source.timestamp(), cut(run));
        context()
                .forward(new Record<>(
                        cut(line), WireFormat.framed(source), context().currentSystemTimeMs(), origin.headers()));
    }

    private static String cut(String name) {
        return name.substring(0, Math.min(name.length(), Limits.NAME_LENGTH + 1));
    }
}
