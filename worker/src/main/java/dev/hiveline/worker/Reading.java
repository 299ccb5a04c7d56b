package dev.hiveline.worker;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.messaging.mapping.RequestMapping;
import dev.hiveline.messaging.serde.BadRecordException;
import dev.hiveline.messaging.serde.Decoded;
import dev.hiveline.messaging.serde.MessageCodec;
import dev.hiveline.schemas.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** What a record of the requests topic turns out to hold. */
sealed interface Reading {
    /** A duration takes eight bytes in Avro and two in the tightest JSON, so the largest JSON request can grow. */
    int MOST_BYTES = Limits.REQUEST_BYTES + (2 << 20);

    int MOST_NAMED_FIELDS = 20;

    /** The run's id, or one made from the record's position. */
    String id();

    record Valid(String id, RunRequest request) implements Reading {}

    /** A well-formed request that breaks a rule of the model. */
    record Invalid(String id, RunError error, List<String> warnings) implements Reading {}

    /** Bytes that are no request. */
    record Unreadable(String id, RunError error) implements Reading {}

    /** Throws only when the registry is unavailable, which says nothing about the record. */
    static Reading of(@Nullable String key, ConsumerRecord<?, byte[]> record, MessageCodec codec) {
        String fallbackId = RequestMapping.runId(key, null, record.partition(), record.offset());
        if (record.serializedValueSize() > MOST_BYTES) {
            String message = String.format(
                    Locale.ROOT,
                    "The record has %,d bytes; the limit is 8 MiB per request, or 10 MiB as Avro.",
                    record.serializedValueSize());
            return new Unreadable(fallbackId, new RunError(InvalidInputException.LIMIT_EXCEEDED, message));
        }
        Decoded<Request> decoded;
        try {
            decoded = codec.decode(record.topic(), record.value(), Request.class);
        } catch (BadRecordException e) {
            return new Unreadable(fallbackId, new RunError(e.code(), String.valueOf(e.getMessage())));
        }
        String id = RequestMapping.runId(key, decoded.value(), record.partition(), record.offset());
        List<String> unknown = unknownFields(decoded);
        try {
            RunRequest request = RequestMapping.fromAvro(id, decoded.value());
            var warnings = new ArrayList<>(request.warnings());
            warnings.addAll(unknown);
            return new Valid(id, new RunRequest(id, request.batch(), request.options(), warnings));
        } catch (InvalidInputException e) {
            return new Invalid(id, RunError.of(e), unknown);
        }
    }

    /** Whether two records ask for the same, however they were encoded. */
    default boolean sameContent(Reading other) {
        if (this instanceof Valid mine && other instanceof Valid theirs) {
            return mine.request().batch().equals(theirs.request().batch())
                    && mine.request().options().equals(theirs.request().options());
        }
        return equals(other);
    }

    private static List<String> unknownFields(Decoded<Request> decoded) {
        int count = decoded.unknownFields().size();
        if (count == 0) {
            return List.of();
        }
        String names = String.join(
                ", ", decoded.unknownFields().stream().limit(MOST_NAMED_FIELDS).toList());
        String more = count > MOST_NAMED_FIELDS ? " and " + (count - MOST_NAMED_FIELDS) + " more" : "";
        return List.of("The request has fields that this worker does not know and has ignored: " + names + more + ".");
    }
}
