package dev.hiveline.lines;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.live.HistoryEntry;
import dev.hiveline.live.LiveLine;
import dev.hiveline.live.PlanInForce;
import dev.hiveline.messaging.LineTopics;
import dev.hiveline.messaging.RequestKeys;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.mapping.LineMapping;
import dev.hiveline.schemas.DeadLetter;
import java.nio.ByteBuffer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Publishes what lines have to say. It all joins the transaction that stores their states. */
final class Outbox {
    private static final String REFUSED = "EVENT_REFUSED";
    private static final int LONGEST_COPY = 512 << 10;
    private static final int LONGEST_REASON = 2_000;

    private final ProcessorContext<String, byte[]> context;
    private final Messages messages;
    private final Topics runs;
    private final LineTopics lines;
    private final RequestKeys keys;

    Outbox(ProcessorContext<String, byte[]> context, Settings settings, Messages messages) {
        this.context = context;
        this.messages = messages;
        runs = Topics.of(settings);
        lines = LineTopics.of(settings);
        keys = RequestKeys.of(settings);
    }

    /** Returns false, and sends nothing, if the request is larger than its topic takes. */
    boolean search(RunRequest request) {
        byte[] value = messages.encode(request);
        if (value.length >= Topics.MAX_REQUEST_BYTES / 2) {
            return false;
        }
        Headers own = new RecordHeaders().add(Router.OWN_SEARCH, new byte[0]);
        context.forward(
                new Record<>(
                        keys.key(requireNonNull(request.id()), request.line()), value, System.currentTimeMillis(), own),
                runs.requests());
        return true;
    }

    /** Without a plan, the line's record is deleted. */
    void plan(String line, @Nullable PlanInForce plan) {
        send(lines.plans(), line, plan == null ? null : LineMapping.toAvro(plan));
    }

    void status(String name, LiveLine line) {
        send(lines.status(), name, line.isDefined() ? LineMapping.toAvro(line.status()) : null);
    }

    void history(String line, HistoryEntry entry) {
        send(lines.history(), LineTopics.historyKey(line, entry.number()), LineMapping.toAvro(entry));
    }

    void deadLetter(String line, Origin origin, byte @Nullable [] value, String reason) {
        send(
                runs.deadLetters(),
                line,
                new DeadLetter(
                        REFUSED,
                        reason.substring(0, Math.min(reason.length(), LONGEST_REASON)),
                        origin.topic(),
                        origin.partition(),
                        origin.offset(),
                        origin.timestamp(),
                        line.isEmpty() ? null : ByteBuffer.wrap(line.getBytes(UTF_8)),
                        value == null ? null : ByteBuffer.wrap(value, 0, Math.min(value.length, LONGEST_COPY)),
                        value != null && value.length > LONGEST_COPY,
                        lines.group()));
    }

    private void send(String topic, String key, @Nullable SpecificRecord message) {
        context.forward(
                new Record<>(key, message == null ? null : messages.encode(topic, message), System.currentTimeMillis()),
                topic);
    }
}
