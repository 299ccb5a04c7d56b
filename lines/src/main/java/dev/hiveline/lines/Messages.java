package dev.hiveline.lines;

import dev.failsafe.Failsafe;
import dev.failsafe.RetryPolicy;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.mapping.RequestMapping;
import dev.hiveline.messaging.mapping.ResultMapping;
import dev.hiveline.messaging.serde.Decoded;
import dev.hiveline.messaging.serde.MessageCodec;
import dev.hiveline.messaging.serde.RegistryUnavailableException;
import dev.hiveline.schemas.Request;
import dev.hiveline.schemas.Result;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Encodes and decodes messages, and waits for the registry where it is needed: to go on without it would lose a record. */
public final class Messages {
    private static final Logger LOG = LoggerFactory.getLogger(Messages.class);

    private final MessageCodec codec;
    private final Topics topics;
    private final RetryPolicy<Object> whileRegistryIsAway;
    private volatile boolean waiting;

    public Messages(MessageCodec codec, Topics topics, BooleanSupplier closing) {
        this.codec = codec;
        this.topics = topics;
        whileRegistryIsAway = RetryPolicy.builder()
                .handleIf(failure -> failure instanceof RegistryUnavailableException && !closing.getAsBoolean())
                .withMaxAttempts(-1)
                .withDelay(Duration.ofMillis(200))
                .onRetry(event -> {
                    if (!waiting) {
                        LOG.warn(
                                "Waiting for the registry. {}",
                                event.getLastException().getMessage());
                    }
                    waiting = true;
                })
                .onSuccess(event -> waiting = false)
                .build();
    }

    boolean waitsForRegistry() {
        return waiting;
    }

    byte[] encode(String topic, SpecificRecord message) {
        return patiently(() -> codec.encode(topic, message));
    }

    <T extends SpecificRecord> Decoded<T> decode(String topic, byte @Nullable [] bytes, Class<T> type) {
        return patiently(() -> codec.decode(topic, bytes, type));
    }

    Map<String, String> fields(ConsumerRecord<?, byte[]> record, Set<String> names) {
        return patiently(() -> codec.fields(record, names));
    }

    byte[] encode(RunRequest request) {
        return encode(topics.requests(), RequestMapping.toAvro(request));
    }

    byte[] encode(RunResult result) {
        return encode(topics.results(), ResultMapping.toAvro(result));
    }

    /** Without an id, the one in the message counts. */
    RunRequest request(@Nullable String id, byte[] bytes) {
        Request message = decode(topics.requests(), bytes, Request.class).value();
        return RequestMapping.fromAvro(id == null ? String.valueOf(message.getId()) : id, message);
    }

    RunResult result(byte[] bytes) {
        return ResultMapping.fromAvro(
                decode(topics.results(), bytes, Result.class).value());
    }

    private <T> T patiently(Supplier<T> work) {
        return Failsafe.with(whileRegistryIsAway).get(work::get);
    }
}
