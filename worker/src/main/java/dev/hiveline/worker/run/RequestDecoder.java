package dev.hiveline.worker.run;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.messaging.RequestKeys;
import dev.hiveline.messaging.mapping.RequestMapping;
import dev.hiveline.messaging.serde.BadRecordException;
import dev.hiveline.messaging.serde.Decoded;
import dev.hiveline.messaging.serde.MessageCodec;
import dev.hiveline.messaging.serde.RegistryUnavailableException;
import dev.hiveline.schemas.Request;
import dev.hiveline.worker.kafka.Retrier;
import dev.hiveline.worker.take.Delivery;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Turns request records into their content. */
public final class RequestDecoder {
    /** A duration takes eight bytes in Avro and two in the tightest JSON, so the largest JSON request can grow. */
    private static final int MOST_BYTES = Limits.REQUEST_BYTES + (2 << 20);

    private static final int MOST_NAMED_FIELDS = 20;

    /** Fields that only a gateway can resolve. To ignore one would give a schedule for an empty line. */
    private static final Map<String, String> REFERENCES = Map.of(
            "after", "machinesFreeAt and previousFamily",
            "replan", "now and started");

    private final MessageCodec codec;
    private final RequestKeys keys;
    private final Retrier retrier;

    public RequestDecoder(MessageCodec codec, RequestKeys keys, Retrier retrier) {
        this.codec = codec;
        this.keys = keys;
        this.retrier = retrier;
    }

    RequestKeys keys() {
        return keys;
    }

    /** The id of a record's run, found without building its request. It waits as {@link #decode} does. */
    Optional<String> skimId(Delivery delivery, BooleanSupplier giveUp) {
        if (keys.idIn(delivery.key()) != null) {
            return Optional.of(idByKeyOrPlace(delivery));
        }
        return withRegistry(giveUp, () -> {
            try {
                String id = codec.fields(delivery.record(), Set.of("id")).get("id");
                return keys.runId(delivery.key(), id, delivery.partition(), delivery.origin());
            } catch (BadRecordException e) {
                return idByKeyOrPlace(delivery);
            }
        });
    }

    /** Waits for the registry; empty if {@code giveUp} comes true first. */
    Optional<RequestContent> decode(Delivery delivery, BooleanSupplier giveUp) {
        return withRegistry(giveUp, () -> decode(delivery));
    }

    /** The request of a record, if it is valid and the registry answers at once. */
    public Optional<RunRequest> validRequest(Delivery delivery) {
        return decode(delivery, () -> true)
                .map(content -> content instanceof RequestContent.Valid valid ? valid.request() : null);
    }

    private <T> Optional<T> withRegistry(BooleanSupplier giveUp, Supplier<T> step) {
        return retrier.untilDone("decode a request", () -> {
            try {
                return Optional.of(step.get());
            } catch (RegistryUnavailableException e) {
                if (giveUp.getAsBoolean()) {
                    return Optional.empty();
                }
                throw e;
            }
        });
    }

    private String idByKeyOrPlace(Delivery delivery) {
        return keys.runId(delivery.key(), null, delivery.partition(), delivery.origin());
    }

    private RequestContent decode(Delivery delivery) {
        ConsumerRecord<byte[], byte[]> record = delivery.record();
        if (record.serializedValueSize() > MOST_BYTES) {
            String message = String.format(
                    Locale.ROOT,
                    "The record has %,d bytes; the limit is 8 MiB per request, or 10 MiB as Avro.",
                    record.serializedValueSize());
            return new RequestContent.Unreadable(
                    idByKeyOrPlace(delivery), new RunError(InvalidInputException.LIMIT_EXCEEDED, message));
        }
        Decoded<Request> decoded;
        try {
            decoded = codec.decode(record, Request.class);
        } catch (BadRecordException e) {
            return new RequestContent.Unreadable(
                    idByKeyOrPlace(delivery), new RunError(e.code(), String.valueOf(e.getMessage())));
        }
        Request message = decoded.value();
        String id = keys.runId(delivery.key(), message.getId(), delivery.partition(), delivery.origin());
        List<String> unknown = unknownFields(decoded);
        try {
            refuseReferences(record, decoded);
            message.setLine(keys.line(delivery.key(), message.getLine()));
            // The checks on a batch can lay out large tables, whatever its size, so they take turns.
            synchronized (this) {
                return new RequestContent.Valid(id, withWarnings(RequestMapping.fromAvro(id, message), unknown));
            }
        } catch (InvalidInputException e) {
            return new RequestContent.Invalid(
                    id, RunError.of(e), unknown, keys.line(delivery.key(), message.getLine()));
        }
    }

    static RunRequest withWarnings(RunRequest request, List<String> more) {
        return more.isEmpty()
                ? request
                : request.withWarnings(Stream.concat(request.warnings().stream(), more.stream())
                        .toList());
    }

    /** A gateway leaves {@code replan} in a request that it has resolved, as a note of where the facts came from. */
    private void refuseReferences(ConsumerRecord<byte[], byte[]> record, Decoded<Request> decoded) {
        Request message = decoded.value();
        if (message.getReplan() != null && isEmpty(message.getStarted()) && isEmpty(message.getBaseline())) {
            throw unresolved("replan");
        }
        if (decoded.unknownFields().contains("after")
                && !codec.fields(record, Set.of("after")).isEmpty()) {
            throw unresolved("after");
        }
    }

    private static boolean isEmpty(@Nullable List<?> list) {
        return list == null || list.isEmpty();
    }

    private static InvalidInputException unresolved(String field) {
        return new InvalidInputException(
                field,
                "\"%s\" names an earlier run, which only a gateway can look up. Post the request to a gateway, or send %s in its place."
                        .formatted(field, REFERENCES.get(field)));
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
